// UCINET's DL language.
#include <algorithm>

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/tokens.h"

namespace lamina::reading {
namespace {

struct DlHeader {
  std::int32_t rows = 0;
  std::int32_t columns = 0;
  std::int32_t matrices = 1;
  bool twoMode = false;
  std::string format = "fullmatrix";
  bool hasDiagonal = true;
  bool rowsEmbedded = false;
  bool columnsEmbedded = false;
  std::vector<std::string> rowLabels;
  std::vector<std::string> columnLabels;
  std::vector<std::string> matrixLabels;
};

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

DlHeader readDlHeader(Tokens& tokens, const Document& document) {
  DlHeader header;
  for (std::string owner; dlKeyword(tokens) != "data";) {
    if (tokens.atEnd()) document.fail(tokens.line(), "the file ends before its DATA: begins");
    const std::int64_t line = tokens.line();
    const std::string word = lowered(tokens.take());
    if (word != "labels" && tokens.isMark('=')) tokens.take();
    if (isAmong(word, "n nr nc nm")) {
      const std::int32_t count = document.declaredNodeCount(tokens.take(), line);
      if (word == "n" || word == "nr") header.rows = count;
      if (word == "n" || word == "nc") header.columns = count;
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
  header.twoMode = header.rows != header.columns || header.format.ends_with('2');
  if (!header.twoMode && header.rowLabels.empty()) header.rowLabels = header.columnLabels;
  return header;
}

class DlReader {
 public:
  explicit DlReader(Document& document)
      : document_(document),
        tokens_(document, {",", ":=!", ""}),
        header_(readDlHeader(tokens_, document)),
        draft_(document) {}

  Draft read() {
    const bool isList = contains(header_.format, "list");
    if (header_.rows == 0 && !(isList && header_.rowsEmbedded))
      document_.fail(1, "the header does not give N, the number of nodes");
    draft_.fromMatrix = !isList;
    declareNodes(false, header_.rows, header_.rowLabels);
    if (header_.twoMode) declareNodes(true, header_.columns, header_.columnLabels);
    for (int matrix = 0; matrix < header_.matrices; ++matrix) {
      const int layer = draft_.layer(header_.matrices > 1 ? std::to_string(matrix + 1) : "");
      if (matrix < header_.matrixLabels.size()) draft_.layers[layer].name = header_.matrixLabels[matrix];
      if (isList) {
        readList(layer);
      } else {
        readMatrix(layer);
      }
      if (tokens_.isMark('!')) tokens_.take();
    }
    if (!tokens_.atEnd() && tokens_.word() != "\x1a")
      document_.fail(tokens_.line(),
                     "there is more data than the header announces, from " + inQuotes(tokens_.word()));
    return std::move(draft_);
  }

 private:
  bool embeds(bool isColumn) const { return isColumn ? header_.columnsEmbedded : header_.rowsEmbedded; }

  NodeId numbered(bool isColumn, std::int64_t number) {
    const std::string id = std::to_string(number);
    return draft_.node(!header_.twoMode ? id : isColumn ? columnNode(id) : rowNode(id));
  }

  void declareNodes(bool isColumn, std::int32_t count, const std::vector<std::string>& labels) {
    if (!labels.empty() && labels.size() != count)
      document_.fail(0, "there are " + counted(labels.size(), "label") + " for " + counted(count, "node"));
    for (std::int32_t at = 0; at < count && (!embeds(isColumn) || !labels.empty()); ++at) {
      const NodeId node = embeds(isColumn) ? draft_.node(labels[at]) : numbered(isColumn, at + 1);
      if (!labels.empty()) draft_.setLabel(node, labels[at]);
    }
  }

  std::string_view take(std::string_view what) {
    if (tokens_.atEnd())
      document_.fail(tokens_.line(), "the data ends where " + std::string(what) + " should follow");
    return tokens_.take();
  }

  NodeId takeNode(bool isColumn) {
    const std::int64_t line = tokens_.line();
    const std::string_view word = take("a node");
    if (embeds(isColumn) && !word.empty()) return draft_.node(word);
    const std::int64_t number = parseCount(word).value_or(0);
    const std::int32_t count = isColumn ? header_.columns : header_.rows;
    if (number < 1 || number > count)
      document_.fail(line, inQuotes(word) + " is no node from 1 to " + grouped(count));
    return numbered(isColumn, number);
  }

  void readMatrix(int layer) {
    std::vector<NodeId> columns;
    columns.reserve(header_.columns);
    for (std::int32_t at = 0; at < header_.columns; ++at) {
      columns.push_back(embeds(true)                        ? takeNode(true)
                        : embeds(false) && !header_.twoMode ? -1
                                                            : numbered(true, at + 1));
    }
    std::vector<NodeId> rows;
    std::vector<Edge> cells;  // Between positions, since a row may be named after its column is used.
    for (std::int32_t row = 0; row < header_.rows; ++row) {
      rows.push_back(embeds(false)                      ? takeNode(false)
                     : embeds(true) && !header_.twoMode ? columns[row]
                                                        : numbered(false, row + 1));
      const std::int32_t end =
          header_.format == "lowerhalf" ? std::min(row + 1, header_.columns) : header_.columns;
      for (std::int32_t column = header_.format == "upperhalf" ? row : 0; column < end; ++column) {
        if (column == row && !header_.hasDiagonal) continue;
        const std::int64_t line = tokens_.line();
        const std::string_view word = take("a value");
        if (word == "." || lowered(word) == "na") {
          document_.report().tally(1, "missing value was read as no edge",
                                   "missing values were read as no edges", document_.place(line));
        } else if (const double weight = document_.number(word, line); weight != 0) {
          draft_.weighted = draft_.weighted || weight != 1;
          cells.push_back(signedEdge(row, column, weight));
        }
      }
    }
    for (const Edge& cell : cells)
      draft_.addEdge(layer, {rows[cell.u], columns[cell.v] < 0 ? rows[cell.v] : columns[cell.v],
                             cell.positive, cell.negative});
  }

  void readList(int layer) {
    const auto lineGoesOn = [&] { return !tokens_.startsLine() && !tokens_.isMark('!'); };
    for (std::int64_t row = 1; !tokens_.atEnd() && !tokens_.isMark('!'); ++row) {
      const std::int64_t line = tokens_.line();
      const bool counts = header_.format == "nodelist1b";  // A row begins with its length, not its node.
      if (counts) tokens_.take();
      const NodeId u = counts ? numbered(false, row) : takeNode(false);
      if (header_.format.starts_with("node")) {
        while (lineGoesOn()) draft_.addEdge(layer, signedEdge(u, takeNode(true), 1));
        continue;
      }
      if (!lineGoesOn()) continue;  // A node without edges.
      const NodeId v = takeNode(true);
      draft_.weighted = draft_.weighted || lineGoesOn();
      draft_.addEdge(layer, signedEdge(u, v, lineGoesOn() ? document_.number(tokens_.take(), line) : 1));
      if (lineGoesOn())
        document_.fail(line,
                       "an edge has two nodes and a weight, but " + inQuotes(tokens_.word()) + " follows");
    }
  }

  Document& document_;
  Tokens tokens_;
  DlHeader header_;
  Draft draft_;
};

}  // namespace

Match matchUcinet(Document& document) {
  const std::string start = lowered(trimmed(document.text()).substr(0, 40));
  if (!start.starts_with("dl") || start.size() < 3 || (!isBlank(start[2]) && start[2] != ','))
    return Match::No;
  return matchIf(contains(lowered(document.text().substr(0, 200)), "=") ||
                 contains(lowered(document.text()), "data:"));
}

Drafts readUcinet(Document& document) {
  return only(DlReader(document).read());
}

}  // namespace lamina::reading
