#include <algorithm>
#include <utility>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/entities.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/tokens.h"

namespace lamina::reading {
namespace {

class GmlReader {
 public:
  explicit GmlReader(Document& document) : document_(document), tokens_(document, {"", "[]", "#"}) {}

  Drafts read() {
    Drafts drafts;
    while (!tokens_.atEnd()) {
      if (lowered(tokens_.take()) == "graph" && tokens_.isMark('[')) {
        if (drafts.size() >= kMaxLayers)
          refuseCount(kMaxLayers, "graph", document_.file().path, tokens_.line());
        drafts.push_back(readGraph());
      } else {
        skipValue();
      }
    }
    if (drafts.empty()) document_.fail(0, "the file holds no graph");
    for (std::size_t at = 0; drafts.size() > 1 && at < drafts.size(); ++at)
      drafts[at].name += " " + std::to_string(at + 1);
    return drafts;
  }

 private:
  using Fields = std::vector<std::pair<std::string_view, std::string>>;

  // Calls `visit` with each key of a list, standing at its value.
  template <typename Visit>
  void readList(const Visit& visit) {
    const std::int64_t opened = tokens_.line();
    tokens_.take();
    while (!tokens_.isMark(']')) {
      if (tokens_.atEnd()) document_.fail(opened, "the list that opens here is never closed");
      const std::int64_t line = tokens_.line();
      // A no-break space would make one word of a key and its value.
      const bool isKey = !tokens_.isQuoted() && !contains(tokens_.word(), "\u00a0") &&
                         (isLetter(tokens_.word()[0]) || tokens_.word()[0] == '_');
      const std::string_view key = tokens_.take();
      if (!isKey) document_.fail(line, "a key should stand here, not " + inQuotes(key));
      if (tokens_.isMark(']')) document_.fail(line, "the key " + inQuotes(key) + " has no value");
      visit(key, line);
    }
    tokens_.take();
  }

  void skipValue() {
    const std::int64_t opened = tokens_.line();
    int depth = 0;
    do {
      if (tokens_.atEnd() && depth > 0) document_.fail(opened, "the list that opens here is never closed");
      depth += (tokens_.isMark('[') ? 1 : 0) - (tokens_.isMark(']') ? 1 : 0);
      if (depth > kMaxNesting) refuseNesting(kMaxNesting, "lists", document_.file().path, tokens_.line());
      tokens_.take();
    } while (depth > 0);
  }

  // Inner lists, such as graphics, say nothing about the network.
  Fields readFields() {
    Fields fields;
    readList([&](std::string_view key, std::int64_t) {
      if (tokens_.isMark('[')) return skipValue();
      fields.emplace_back(key, withoutEntities(tokens_.take()));
    });
    return fields;
  }

  static std::string takeField(Fields& fields, std::string_view key) {
    const auto found =
        std::find_if(fields.begin(), fields.end(), [&](const auto& field) { return field.first == key; });
    return found == fields.end() ? "" : std::exchange(found->second, "");
  }

  Draft readGraph() {
    AttributedGraph graph(document_);
    readList([&](std::string_view key, std::int64_t line) {
      if (!tokens_.isMark('[') || (key != "node" && key != "edge")) return skipValue();
      Fields fields = readFields();
      if (key == "node") {
        const NodeId node = graph.declareNode(takeField(fields, "id"), line);
        for (const auto& [name, value] : fields) graph.setNodeValue(node, name, value);
      } else {
        graph.addEdge(takeField(fields, "source"), takeField(fields, "target"), line);
        for (const auto& [name, value] : fields) graph.setEdgeValue(name, value);
      }
    });
    return graph.finish();
  }

  Document& document_;
  Tokens tokens_;
};

}  // namespace

Match matchGml(Document& document) {
  // Any keys may stand before the graph, so a table is told by the lack of "graph [" outside quotes.
  const std::string start = lowered(document.text().substr(0, 10'000));
  for (std::size_t at = 0; (at = start.find("graph", at)) != std::string::npos; ++at) {
    const std::size_t lineStart = start.rfind('\n', at) + 1;
    const auto quotes = std::count(start.begin() + lineStart, start.begin() + at, '"');
    const std::string_view after = trimmed(std::string_view(start).substr(at + 5));
    if (quotes % 2 != 0 || (at > 0 && !isBlank(start[at - 1])) || start[lineStart] == '#' ||
        !after.starts_with('['))
      continue;
    const std::string_view inside = trimmed(after.substr(1));
    if (trimmed(start.substr(lineStart, at - lineStart)).empty() || contains(inside, "node"))
      return Match::Yes;
  }
  return Match::No;
}

Drafts readGml(Document& document) {
  return GmlReader(document).read();
}

}  // namespace lamina::reading
