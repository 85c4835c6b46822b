#include "engine/io/write/table.h"

#include <algorithm>
#include <sstream>

#include "engine/io/write/atomic_save.h"
#include "engine/io/write/latex.h"
#include "engine/io/write/text.h"

namespace lamina {
namespace {

template <typename Kind>
std::vector<bool> columnsHolding(const Table& table) {
  std::vector<bool> holds(table.header.size());
  for (const std::vector<Cell>& row : table.rows) {
    for (std::size_t column = 0; column < holds.size(); ++column) {
      if (std::holds_alternative<Kind>(row.at(column))) holds[column] = true;
    }
  }
  return holds;
}

std::string exactCellText(const Cell& cell, char separator) {
  if (const auto* text = std::get_if<std::string>(&cell)) return delimitedField(*text, separator);
  if (const auto* number = std::get_if<double>(&cell)) return exactNumber(*number);
  if (const auto* bound = std::get_if<AtLeast>(&cell)) return exactNumber(bound->value);
  if (const auto* share = std::get_if<Share>(&cell)) return exactNumber(share->fraction);
  if (const auto* spread = std::get_if<Spread>(&cell)) return exactNumber(spread->mean);
  return cellText(cell);
}

void writeDelimitedTable(std::ostream& out, const Table& table, char separator) {
  const std::vector<bool> hasSpread = columnsHolding<Spread>(table);
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    if (column > 0) out << separator;
    out << delimitedField(table.header[column], separator);
    if (hasSpread[column]) out << separator << delimitedField(table.header[column] + " deviation", separator);
  }
  out << '\n';
  for (const std::vector<Cell>& row : table.rows) {
    for (std::size_t column = 0; column < table.header.size(); ++column) {
      if (column > 0) out << separator;
      out << exactCellText(row[column], separator);
      if (hasSpread[column]) out << separator;
      if (const auto* spread = std::get_if<Spread>(&row[column])) out << exactNumber(spread->deviation);
    }
    out << '\n';
  }
}

/// The header and then the rows, as readers see them.
std::vector<std::vector<std::string>> escapedLines(const Table& table,
                                                   std::string (*escaped)(std::string_view)) {
  std::vector<std::vector<std::string>> lines(1);
  for (const std::string& name : table.header) lines[0].push_back(escaped(name));
  for (const std::vector<Cell>& row : table.rows) {
    std::vector<std::string>& line = lines.emplace_back();
    for (std::size_t column = 0; column < table.header.size(); ++column) {
      line.push_back(escaped(cellText(row.at(column))));
    }
  }
  return lines;
}

void writeLatexTable(std::ostream& out, const Table& table) {
  const auto lines = escapedLines(table, latexEscaped);
  std::string allText;
  for (const auto& line : lines) {
    for (const std::string& cell : line) allText += cell;
  }
  out << "% Needs \\usepackage{booktabs}.\n" << latexFallbacks(allText) << "\\begin{tabular}{";
  for (const bool isText : columnsHolding<std::string>(table)) out << (isText ? 'l' : 'r');
  out << "}\n\\toprule\n";
  for (const auto& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column)
      out << (column > 0 ? " & " : "") << line[column];
    out << " \\\\\n" << (&line == &lines.front() ? "\\midrule\n" : "");
  }
  out << "\\bottomrule\n\\end{tabular}\n";
}

void writeHtmlTable(std::ostream& out, const Table& table) {
  const std::vector<bool> isText = columnsHolding<std::string>(table);
  const auto lines = escapedLines(table, markupEscaped);
  out << "<table>\n";
  for (const auto& line : lines) {
    const char* tag = &line == &lines.front() ? "th" : "td";
    out << "<tr>";
    for (std::size_t column = 0; column < line.size(); ++column) {
      out << '<' << tag << (isText[column] ? ">" : " class=\"number\">") << line[column] << "</" << tag
          << '>';
    }
    out << "</tr>\n";
  }
  out << "</table>\n";
}

// Characters of three bytes from U+3000 on, and of four, are mostly East Asian or emoji: two columns wide.
std::size_t terminalWidth(const std::string& text) {
  std::size_t width = 0;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if ((byte & 0xc0) != 0x80) width += byte >= 0xe3 ? 2 : 1;
  }
  return width;
}

void writeAlignedTable(std::ostream& out, const Table& table) {
  const std::vector<bool> isText = columnsHolding<std::string>(table);
  const auto lines = escapedLines(table, terminalEscaped);
  std::vector<std::size_t> widths(table.header.size());
  for (const auto& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      widths[column] = std::max(widths[column], terminalWidth(line[column]));
    }
  }
  for (const auto& line : lines) {
    std::string text;
    for (std::size_t column = 0; column < line.size(); ++column) {
      const std::size_t padding = widths[column] - terminalWidth(line[column]);
      text.append(isText[column] ? 0 : padding, ' ').append(line[column]);
      if (column + 1 < line.size()) text.append(isText[column] ? padding + 2 : 2, ' ');
    }
    out << text.substr(0, text.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace

std::optional<TableFormat> tableFormatOf(const std::string& path) {
  const std::string extension = extensionOf(path);
  if (extension == ".csv") return TableFormat::Csv;
  if (extension == ".tsv") return TableFormat::Tsv;
  if (extension == ".tex") return TableFormat::Latex;
  if (extension == ".txt") return TableFormat::Text;
  return std::nullopt;
}

void writeTable(std::ostream& out, const Table& table, TableFormat format) {
  switch (format) {
    case TableFormat::Csv:
      return writeDelimitedTable(out, table, ',');
    case TableFormat::Tsv:
      return writeDelimitedTable(out, table, '\t');
    case TableFormat::Latex:
      return writeLatexTable(out, table);
    case TableFormat::Html:
      return writeHtmlTable(out, table);
    case TableFormat::Text:
      return writeAlignedTable(out, table);
  }
}

std::string tableText(const Table& table, TableFormat format) {
  std::ostringstream out;
  writeTable(out, table, format);
  return out.str();
}

std::string cellText(const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  if (const auto* count = std::get_if<std::int64_t>(&cell)) return std::to_string(*count);
  if (const auto* number = std::get_if<double>(&cell)) return roundedNumber(*number);
  if (const auto* bound = std::get_if<AtLeast>(&cell)) return roundedDown(bound->value);
  if (const auto* share = std::get_if<Share>(&cell)) return percentText(share->fraction);
  if (const auto* spread = std::get_if<Spread>(&cell)) {
    return roundedNumber(spread->mean) + " ± " + roundedNumber(spread->deviation);
  }
  return {};
}

}  // namespace lamina
