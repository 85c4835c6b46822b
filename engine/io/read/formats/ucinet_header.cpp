#include "engine/io/read/formats/ucinet_header.h"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

std::string dlKeyword(const Tokens& tokens) {
  return tokens.isQuoted() ? "" : lowered(tokens.word());
}

// A list of labels has no end mark, so it runs until a command begins.
bool atDlCommand(Tokens tokens) {
  const std::string first = dlKeyword(tokens);
  tokens.take();
  const std::string second = dlKeyword(tokens);
  return (isAmong(first, "data labels") && isAmong(second, ": embedded")) ||
         (isAmong(first, "row col column matrix level") && second == "labels") ||
         (isAmong(first, "format diagonal n nm nr nc") && second == "=") ||
         (first == "diagonal" && isAmong(second, "present absent"));
}

void readDlLabels(Tokens& tokens, const std::string& owner, DlHeader& header) {
  const bool forRows = owner.empty() || owner == "row";
  const bool forColumns = owner.empty() || owner.starts_with("col");
  const bool embedded = dlKeyword(tokens) == "embedded";
  if (embedded) tokens.take();
  if (tokens.isMark(':') || tokens.isMark('=')) tokens.take();
  header.rowsEmbedded = header.rowsEmbedded || (embedded && forRows);
  header.columnsEmbedded = header.columnsEmbedded || (embedded && forColumns);
  std::vector<std::string>& labels = forRows      ? header.rowLabels
                                     : forColumns ? header.columnLabels
                                                  : header.matrixLabels;
  while (!embedded && !tokens.atEnd() && !atDlCommand(tokens)) labels.emplace_back(tokens.take());
}

std::string dlFormatNamed(const std::string& word) {
  constexpr std::string_view kNames =
      "fullmatrix upperhalf lowerhalf edgelist1 edgelist2 nodelist1 nodelist2 nodelist1b";
  const int abbreviated = rankAmong(word, "fm uh lh el1 el2 nl1 nl2 nl1b");
  const std::vector<std::string_view> names = split(kNames, ' ');
  if (abbreviated >= 0) return std::string(names[abbreviated]);
  const auto found =
      std::find_if(names.begin(), names.end(), [&](std::string_view name) { return name.starts_with(word); });
  return found == names.end() || word.empty() ? "" : std::string(*found);
}

// NR and NC count different things even if they are equal, unless the labels say that they are the same.
void decideModes(DlHeader& header, bool countsApart, const Document& document) {
  using Labels = std::set<std::string>;
  const bool labelsDiffer = Labels(header.rowLabels.begin(), header.rowLabels.end()) !=
                            Labels(header.columnLabels.begin(), header.columnLabels.end());
  const bool labelsBoth = !header.rowLabels.empty() && !header.columnLabels.empty();
  const bool labelsNone = header.rowLabels.empty() && header.columnLabels.empty() && !header.rowsEmbedded &&
                          !header.columnsEmbedded;
  header.twoMode =
      header.rows != header.columns || header.format.ends_with('2') ||
      (countsApart && !contains(header.format, "list1") && (labelsNone || (labelsBoth && labelsDiffer)));
  if (header.twoMode) return;
  if (labelsBoth && labelsDiffer) {
    document.report().notice(document.file().name() +
                             ": the columns are named unlike the rows, and were taken in the rows' order.");
  }
  if (header.rowLabels.empty()) header.rowLabels = header.columnLabels;
  if (labelsDiffer) header.columnLabels.clear();
}

}  // namespace

DlHeader readDlHeader(Tokens& tokens, const Document& document) {
  DlHeader header;
  bool countsApart = false;
  for (std::string owner; dlKeyword(tokens) != "data";) {
    if (tokens.atEnd()) document.fail(tokens.line(), "the file ends before its DATA: begins");
    const std::int64_t line = tokens.line();
    const std::string word = lowered(tokens.take());
    if (word != "labels" && tokens.isMark('=')) tokens.take();
    if (isAmong(word, "n nr nc nm")) {
      const std::int32_t count = document.declaredNodeCount(tokens.take(), line);
      if (word == "n" || word == "nr") header.rows = count;
      if (word == "n" || word == "nc") header.columns = count;
      countsApart = countsApart || word == "nc";
      if (word == "nm") header.matrices = count;
    } else if (word == "format") {
      const std::string name = lowered(tokens.take());
      header.format = dlFormatNamed(name);
      if (header.format.empty()) document.fail(line, "Lamina does not read the DL format " + inQuotes(name));
    } else if (word == "diagonal") {
      header.hasDiagonal = !isAmong(lowered(tokens.take()), "absent no");
    } else if (word == "labels") {
      readDlLabels(tokens, std::exchange(owner, ""), header);
    } else if (isAmong(word, "row col column matrix level")) {
      owner = word;
    } else if (word != "dl") {
      document.fail(line, "DL has no command " + inQuotes(word));
    }
  }
  tokens.take();
  if (tokens.isMark(':')) tokens.take();
  decideModes(header, countsApart, document);
  return header;
}

}  // namespace lamina::reading
