#include "engine/io/read/formats/starred_sections.h"

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

std::string sectionOfLine(std::string_view line) {
  if (!line.starts_with('*')) return {};
  line = trimmed(line.substr(1));
  std::size_t length = 0;
  while (length < line.size() && isLetter(line[length])) ++length;
  return lowered(line.substr(0, length));
}

}  // namespace

std::string starredSection(const RowReader& row) {
  return row[0].starts_with('*') ? sectionOfLine(trimmed(row.text())) : "";
}

bool hasStarredSection(std::string_view text, std::string_view names) {
  if (sectionOfLine(firstLine(text, "%#")).empty()) return false;
  while (!text.empty()) {
    const std::string section = sectionOfLine(trimmed(takeLine(text)));
    if (!section.empty() && isAmong(section, names)) return true;
  }
  return false;
}

void failAtRow(const Document& document, const RowReader& row, const std::string& cause) {
  document.fail(row.line(), cause + ", in the row " + inQuotes(row.text()));
}

}  // namespace lamina::reading
