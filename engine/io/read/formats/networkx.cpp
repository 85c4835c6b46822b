// The edge list that NetworkX writes by default: a b {'weight': 2.5, 'layer': 'spring'}
#include <charconv>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/entities.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

std::string withoutPythonEscapes(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char escaped = text[at] == '\\' && at + 1 < text.size() ? text[++at] : '\0';
    const std::string_view digits = text.substr(at + 1, escaped == 'x'   ? 2
                                                        : escaped == 'u' ? 4
                                                        : escaped == 'U' ? 8
                                                                         : 0);
    if (digits.empty()) {
      plain += escaped == 'n' || escaped == 'r' ? '\n' : escaped == 't' ? '\t' : text[at];
      continue;
    }
    std::uint32_t code = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    plain += characterText(code).empty() ? "\ufffd" : characterText(code);
    at += digits.size();
  }
  return plain;
}

// Removes a key or a value of a Python dictionary from `text`, with the colon or comma behind it.
std::string takeLiteral(std::string_view& text) {
  std::size_t end = 0;
  char quote = 0;
  for (int depth = 0;
       end < text.size() && (quote != 0 || depth > 0 || (text[end] != ',' && text[end] != ':')); ++end) {
    const char c = text[end];
    if (quote != 0) {
      if (c == quote) quote = 0;
      if (c == '\\') ++end;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else {
      depth += (contains("([{", {&c, 1}) ? 1 : 0) - (contains(")]}", {&c, 1}) ? 1 : 0);
    }
  }
  std::string_view literal = trimmed(text.substr(0, end));
  text.remove_prefix(std::min(end + 1, text.size()));
  if (literal.starts_with("np.") && literal.ends_with(')') && contains(literal, "(")) {  // np.float64(0.5)
    literal = literal.substr(literal.find('(') + 1);
    literal.remove_suffix(1);
  }
  const bool quoted = literal.size() > 1 && (literal[0] == '\'' || literal[0] == '"');
  if (quoted) return withoutPythonEscapes(literal.substr(1, literal.size() - 2));
  return std::string(literal == "None" ? "" : literal);
}

}  // namespace

Match matchNetworkX(Document& document) {
  const std::string_view line = firstLine(document.text(), "#");
  return matchIf(line.ends_with('}') && line[0] != '{' && (line.ends_with("{}") || contains(line, "{'")));
}

Drafts readNetworkX(Document& document) {
  AttributedGraph graph(document);
  std::string_view rest = document.text();
  for (std::int64_t number = 1; !rest.empty(); ++number) {
    document.reached(rest);
    const std::string_view line = trimmed(takeLine(rest));
    if (line.empty() || line[0] == '#') continue;
    const std::size_t brace = line.find('{');
    const bool hasValues = brace != std::string_view::npos && brace > 0 && line.ends_with('}');
    const std::vector<std::string_view> ends =
        hasValues ? split(line.substr(0, brace - 1), line[brace - 1]) : split(line, ' ');
    if (ends.size() != 2)
      document.fail(number, "two nodes and their {attributes} are needed, in the row " + inQuotes(line));
    graph.addEdge(ends[0], ends[1], number);
    for (std::string_view values = hasValues ? line.substr(brace + 1, line.size() - brace - 2) : "";
         !values.empty();) {
      const std::string name = takeLiteral(values);
      graph.setEdgeValue(name, takeLiteral(values));
    }
  }
  return only(graph.finish());
}

}  // namespace lamina::reading
