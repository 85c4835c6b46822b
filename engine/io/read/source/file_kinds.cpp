#include "engine/io/read/source/file_kinds.h"

#include <algorithm>
#include <set>

#include "engine/io/read/source/archive.h"
#include "engine/io/read/table/layout.h"
#include "engine/io/read/table/roles.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kTellingBytes = 1 << 14;
constexpr std::string_view kTableExtensions = "csv tsv tab dat edges edgelist ncol";
constexpr std::string_view kNetworkExtensions =
    "xlsx ods graphml gexf gml xgmml net paj dl mpx mtx sif cyjs npy npz mat zip tar tgz";

// Prose and legends have uneven rows of words that do not come again as nodes do.
bool beginsLikeEdges(const InputFile& file) {
  const std::string start = file.start(kTellingBytes);
  const std::string first = lowered(firstLine(start, "%#"));
  if (first.starts_with("*vertices") || first.starts_with("dl n") || first.starts_with("<?xml")) return true;
  std::vector<HeadRow> rows = headRows(RowReader(start, {file.isSheet ? ',' : guessSeparator(start)}));
  if (start.size() == kTellingBytes && rows.size() > 1) rows.pop_back();
  const std::size_t width = usualWidth(rows);
  if (width < 2) return false;
  std::erase_if(rows, [&](const HeadRow& row) { return row.cells.size() < 2; });
  if (rows.empty()) return false;
  if (rows[0].cells.size() == width && namedEnds(rows[0].cells) && (width < 4 || rows.size() > 1)) {
    if (file.isSheet || guessSeparator(start) != ' ') return true;
  }

  std::set<std::string_view> sources;
  for (const HeadRow& row : rows) sources.insert(row.cells[0]);
  std::size_t even = 0;
  std::size_t numeric = 0;
  bool recurs = false;
  for (const HeadRow& row : rows) {
    even += row.cells.size() == width ? 1 : 0;
    numeric += parseAnyNumber(row.cells.back()) && (width > 2 || parseAnyNumber(row.cells[0])) ? 1 : 0;
    recurs = recurs || sources.contains(row.cells[1]);
  }
  if (even + rows.size() / 10 < rows.size()) return false;
  return recurs || (rows.size() > 1 && numeric + 1 >= rows.size()) ||
         isAmong(file.extension(), kTableExtensions);
}

// Most JSON beside data describes it.
bool beginsLikeJsonNetwork(const InputFile& file) {
  std::string start = file.start(kTellingBytes);
  std::erase_if(start, [](char c) { return isBlank(c) || c == '\r'; });
  const auto lists = {"\"nodes\":[{", "\"links\":[{", "\"edges\":[{"};
  return isPacked(start) ||
         std::any_of(lists.begin(), lists.end(), [&](const char* list) { return contains(start, list); });
}

}  // namespace

bool isAboutTheData(const InputFile& file) {
  const std::string name = lowered(file.name());
  const std::string extension = file.extension();
  const std::string firstWord = name.substr(0, name.find_first_of("._- "));
  if (firstWord == "readme" || name.ends_with('~') ||
      isAmong(extension,
              "md rst pdf doc docx odt rtf html htm tex bib cff png jpg jpeg gif svg r "
              "rmd py ipynb m sh log ini db bak lamina"))
    return true;
  if (extension == "json") return !beginsLikeJsonNetwork(file);
  if (isAmong(extension, kNetworkExtensions)) return false;
  if (isAmong(firstWord, "license licence copying citation changelog") ||
      (file.isSheet && isAmong(firstWord, "notes note about info legend description")))
    return !isPacked(file.start(kTellingBytes)) && !beginsLikeEdges(file);
  // KONECT's meta.NAME and ent.NAME.
  return !file.isSheet && isAmong(name.substr(0, name.find('.')), "meta ent rel") && extension != "txt" &&
         !isAmong(extension, kTableExtensions);
}

CompanionKind companionKindByName(const InputFile& file) {
  const std::string stem = lowered(file.stem());
  if (contains(stem, "edge") || contains(stem, "link")) return CompanionKind::None;
  const std::string lastWord = stem.substr(stem.find_last_of("_-. ") + 1);
  if (lastWord == "layers") return CompanionKind::Layers;
  if (contains(stem, "labels") || isAmong(lastWord, "names regions")) return CompanionKind::Labels;
  const bool listsNodes = isAmong(lastWord, "node nodelist vertices actors layout attributes attrs") ||
                          contains(stem, "nodes") || contains(stem, "metadata");
  return listsNodes ? CompanionKind::Nodes : CompanionKind::None;
}

bool isArrayFile(const InputFile& file, std::string_view start) {
  if (start.starts_with("\x93NUMPY") ||
      (start.starts_with("MATLAB ") && contains(start.substr(0, 20), " MAT-file")))
    return true;
  // Version 4 has no mark, and Pajek and Octave call text files .mat too, which may be in UTF-16.
  return file.extension() == "mat" && contains(start.substr(0, 20), std::string_view("\0\0", 2));
}

}  // namespace lamina::reading
