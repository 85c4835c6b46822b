// Node-link JSON as NetworkX, D3, graphology and vis.js write it, and Cytoscape's .cyjs.
#include <algorithm>
#include <utility>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/json_records.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

using JsonEnds = std::vector<std::string>;  ///< Each edge's source, then its target.

// Older D3 and NetworkX give an edge's ends as positions in the list of nodes.
bool arePositions(const JsonEnds& ends, const std::vector<std::string>& ids) {
  NameIndex known;
  for (const std::string& id : ids) known.add(id);
  return std::any_of(ends.begin(), ends.end(),
                     [&](const std::string& end) { return !end.empty() && known.find(end) < 0; }) &&
         std::all_of(ends.begin(), ends.end(), [&](const std::string& end) {
           return parseCount(end).value_or(end.empty() ? 0 : ids.size()) < ids.size();
         });
}

Draft jsonDraft(JsonGraph& found, Document& document) {
  std::vector<std::string> ids;
  for (JsonRecord& node : found.nodes) ids.push_back(node.take("id key"));
  JsonEnds ends;
  for (JsonRecord& edge : found.edges) {
    ends.push_back(edge.take("source from"));
    ends.push_back(edge.take("target to"));
  }
  const bool byPosition = arePositions(ends, ids);
  if (byPosition)
    document.report().notice("The ends of the edges were taken for positions in the list of nodes.");

  AttributedGraph graph(document);
  for (std::size_t at = 0; at < ids.size(); ++at) {
    JsonRecord& record = found.nodes[at];
    if (ids[at].empty()) ids[at] = byPosition ? std::to_string(at) : record.take("name label");
    const NodeId node = graph.declareNode(ids[at], record.line);
    for (const auto& [name, value] : record.fields) graph.setNodeValue(node, name, value);
  }
  for (std::string& end : ends) {
    if (byPosition && !end.empty()) end = ids[parseCount(end).value_or(0)];
  }
  for (std::size_t at = 0; at < found.edges.size(); ++at) {
    graph.addEdge(ends[2 * at], ends[2 * at + 1], found.edges[at].line);
    for (const auto& [name, value] : std::exchange(found.edges[at].fields, {}))
      graph.setEdgeValue(name, value);
  }
  return graph.finish();
}

// One list of nodes may stand beside a list of edges for each layer.
void shareNodes(std::vector<JsonGraph>& graphs, const Document& document) {
  const auto hasNodes = [](const JsonGraph& graph) { return !graph.nodes.empty(); };
  const auto owner = std::find_if(graphs.begin(), graphs.end(), hasNodes);
  if (std::count_if(graphs.begin(), graphs.end(), hasNodes) != 1 || owner->listsEdges) return;
  const std::vector<JsonRecord> nodes = std::move(owner->nodes);
  graphs.erase(owner);
  std::int64_t values = 0;
  for (const JsonRecord& node : nodes) values += 1 + node.fields.size();
  document.context().totals.declareNodes(values * graphs.size(), document, 0);
  for (JsonGraph& graph : graphs) graph.nodes = nodes;
}

}  // namespace

Match matchJson(Document& document) {
  const std::string_view text = trimmed(document.text());
  const std::string_view second = trimmed(text.substr(1, 1000)).substr(0, 1);
  const bool opensObject = text.starts_with('{') && (second == "\"" || second == "'");
  const bool opensList = text.starts_with('[') && (second == "{" || second == "[");
  return matchIf(opensObject || opensList || firstLine(text) == "{" || firstLine(text) == "[");
}

Drafts readJson(Document& document) {
  const std::string_view text = document.text();
  if (const std::size_t quote = text.find_first_of("\"'");
      quote != std::string_view::npos && text[quote] == '\'')
    document.fail(0, "this is how Python prints a dictionary, not JSON; write it with json.dump");
  std::vector<JsonGraph> graphs = jsonGraphs(document);
  if (std::none_of(graphs.begin(), graphs.end(), [](const JsonGraph& graph) { return graph.listsEdges; })) {
    document.fail(
        0,
        "this is JSON without a list of \"links\" or \"edges\"; save the network as node-link JSON, "
        "as GraphML or as a table of edges");
  }
  shareNodes(graphs, document);
  Drafts drafts;
  for (JsonGraph& graph : graphs) {
    Draft& draft = drafts.emplace_back(jsonDraft(graph, document));
    if (graphs.size() > 1)
      draft.name = graph.name.empty() ? "graph " + std::to_string(drafts.size()) : graph.name;
  }
  return drafts;
}

}  // namespace lamina::reading
