#include "engine/io/read/formats/starred_sections.h"

#include <algorithm>

#include "engine/io/read/text/entities.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kStarredComments = "%#";

std::string sectionOfLine(std::string_view line) {
  if (!line.starts_with('*')) return {};
  line = trimmed(line.substr(1));
  std::size_t length = 0;
  while (length < line.size() && isLetter(line[length])) ++length;
  return lowered(line.substr(0, length));
}

// The lines above "*Vertices 5" or "*Network", if one of these comes soon.
std::string_view starredTitle(std::string_view text) {
  constexpr int kLongestTitle = 100;
  std::string_view rest = text;
  for (int count = 0; count < kLongestTitle && !rest.empty(); ++count) {
    const std::string_view above = text.substr(0, text.size() - rest.size());
    const std::string_view line = trimmed(takeLine(rest));
    const std::string section = sectionOfLine(line);
    if (section == "network" || (section == "vertices" && isDigit(line.back()))) return above;
    if (isAmong(section,
                "vertices nodes arcs edges links partition vector multilayer multiplex intra states"))
      break;
  }
  return {};
}

// The text up to the end of the first line that has a quote, or of a label that runs over several lines.
std::string_view throughQuotedLine(std::string_view text) {
  const std::size_t quote = text.find('"');
  std::size_t end = text.find('\n', quote);
  if (end == std::string_view::npos) return text;
  const std::size_t next = text.find('"', quote + 1);
  if (next > end && next != std::string_view::npos && !isDigit(text[end + 1]) && text[end + 1] != '*' &&
      (next + 1 == text.size() || isBlank(text[next + 1])))
    end = text.find('\n', next);
  return text.substr(0, end);
}

std::string replacedAll(std::string_view text, std::string_view from, char to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;
       text.remove_prefix(at + from.size()))
    result.append(text.substr(0, at)).push_back(to);
  return result.append(text);
}

}  // namespace

void forEachStarredRow(Document& document, const std::function<void(const RowReader&)>& visit) {
  std::string_view rest = document.text();
  std::string_view part = starredTitle(rest);
  if (const std::string_view title = firstLine(part, kStarredComments); !title.empty())
    document.report().notice("The text above the first section was skipped: " + inQuotes(title) + ".");
  std::int64_t line = 1 + std::count(part.begin(), part.end(), '\n');
  rest.remove_prefix(part.size());
  while (!rest.empty()) {
    part = throughQuotedLine(rest);
    for (RowReader row(part, {' ', kStarredComments}, line); row.next();) {
      document.reached(row.text());
      if (row.hasOpenQuote() && std::count(row.text().begin(), row.text().end(), '"') < 2)
        document.fail(row, "a quote is opened and never closed");
      visit(row);
    }
    line += 1 + std::count(part.begin(), part.end(), '\n');
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  }
}

std::string starredSection(const RowReader& row) {
  return row[0].starts_with('*') ? sectionOfLine(trimmed(row.text())) : "";
}

bool hasStarredSection(std::string_view text, std::string_view names) {
  text.remove_prefix(starredTitle(text).size());
  if (sectionOfLine(firstLine(text, kStarredComments)).empty()) return false;
  while (!text.empty()) {
    const std::string section = sectionOfLine(trimmed(takeLine(text)));
    if (!section.empty() && isAmong(section, names)) return true;
  }
  return false;
}

std::string vertexLabel(const Document& document, const RowReader& row) {
  std::string_view text = trimmed(row.text());
  text = trimmed(text.substr(std::min(text.find_first_of(" \t"), text.size())));
  if (!text.starts_with('"')) return withoutEntities(row[1]);
  text.remove_prefix(1);
  // The label ends at the first quote behind a word that leaves the quotes of the rest in pairs.
  std::int64_t left = std::count(text.begin(), text.end(), '"');
  if (left == 0) document.fail(row, "a quote is opened and never closed");
  std::size_t end = text.find('"');
  while (--left > 0 && (left % 2 != 0 || !isBlank(text[end + 1]))) end = text.find('"', end + 1);
  // Some writers put a backslash before an inner quote, and some double it.
  const std::string label = replacedAll(text.substr(0, end), "\\\"", '"');
  const bool doubles = !contains(replacedAll(label, "\"\"", ' '), "\"");
  return withoutEntities(doubles ? replacedAll(label, "\"\"", '"') : label);
}

}  // namespace lamina::reading
