#include "engine/io/write/network_formats.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "engine/io/write/text.h"

namespace lamina {
namespace {

bool needsBothWeights(const Network& network) {
  const auto hasBoth = [](const Edge& edge) { return edge.positive > 0 && edge.negative > 0; };
  return network.weightKind == WeightKind::ForAndAgainst ||
         std::any_of(network.layers.begin(), network.layers.end(), [&](const Layer& layer) {
           return std::any_of(layer.edges.begin(), layer.edges.end(), hasBoth);
         });
}

/// By layer, the nodes that a table of its edges would lose.
std::vector<std::vector<NodeId>> edgelessNodes(const Network& network) {
  std::vector<std::vector<NodeId>> edgeless;
  std::vector<bool> seen(network.nodes.size());
  for (const Layer& layer : network.layers) {
    edgeless.push_back(layer.isolatedNodes);
    // One node has no pairs, so naming one keeps an empty layer and changes nothing in it.
    if (layer.edges.empty() && layer.isolatedNodes.empty() && !seen.empty()) edgeless.back().push_back(0);
    for (const NodeId node : edgeless.back()) seen[node] = true;
    for (const Edge& edge : layer.edges) seen[edge.u] = seen[edge.v] = true;
  }
  for (NodeId node = 0; node < network.nodeCount() && !edgeless.empty(); ++node) {
    if (!seen[node]) edgeless[0].push_back(node);
  }
  return edgeless;
}

/// What GraphML and GEXF both declare for nodes or for edges.
struct XmlAttribute {
  std::string id;
  std::string name;  ///< Escaped.
  const char* type;
};

/// One for each of the network's attributes, renamed where a name of ours or of the format is in the way,
/// and then the run's columns.
std::vector<XmlAttribute> nodeDeclarations(const Network& network, const Table& ofNodes) {
  std::vector<std::string> taken{"id", "label"};
  for (std::size_t column = 1; column < ofNodes.header.size(); ++column)
    taken.push_back(ofNodes.header[column]);
  std::vector<XmlAttribute> declared;
  for (const Attribute& attribute : network.attributes) {
    std::string name = attribute.name;
    while (std::find(taken.begin(), taken.end(), name) != taken.end()) name += " (input)";
    declared.push_back({"a" + std::to_string(declared.size()), markupEscaped(name), "string"});
    taken.push_back(std::move(name));
  }
  for (std::size_t column = 1; column < ofNodes.header.size() && !ofNodes.rows.empty(); ++column) {
    const Cell& first = ofNodes.rows[0][column];
    const char* type = std::holds_alternative<std::string>(first) ? "string"
                       : std::holds_alternative<double>(first)    ? "double"
                                                                  : "long";
    declared.push_back({ofNodes.header[column], ofNodes.header[column], type});
  }
  return declared;
}

std::vector<XmlAttribute> edgeDeclarations(bool bothWeights) {
  std::vector<XmlAttribute> declared{{"layer", "layer", "string"}};
  if (bothWeights) {
    declared.push_back({"positive", "positive", "double"});
    declared.push_back({"negative", "negative", "double"});
  }
  return declared;
}

using XmlValueWriter = void (*)(std::ostream& out, const std::string& id, const std::string& escaped);

void writeNodeValues(std::ostream& out, const Network& network, const Table& ofNodes, NodeId node,
                     XmlValueWriter writeValue) {
  for (std::size_t index = 0; index < network.attributes.size(); ++index) {
    const std::string& value = network.attributes[index].values.at(node);
    if (!value.empty()) writeValue(out, "a" + std::to_string(index), markupEscaped(value));
  }
  for (std::size_t column = 1; column < ofNodes.header.size(); ++column) {
    const Cell& cell = ofNodes.rows.at(node)[column];
    const std::string text =
        std::holds_alternative<double>(cell) ? exactNumber(std::get<double>(cell)) : cellText(cell);
    if (!text.empty()) writeValue(out, ofNodes.header[column], markupEscaped(text));
  }
}

void writeEdgeValues(std::ostream& out, const std::string& layerName, const Edge& edge, bool bothWeights,
                     XmlValueWriter writeValue) {
  writeValue(out, "layer", layerName);
  if (!bothWeights) return;
  writeValue(out, "positive", exactNumber(edge.positive));
  writeValue(out, "negative", exactNumber(edge.negative));
}

// Edges alone would lose the layers' order, and the empty ones.
std::string layerNamesAsJson(const Network& network) {
  auto names = nlohmann::ordered_json::array();
  for (const Layer& layer : network.layers) names.push_back(layer.name);
  return markupEscaped(names.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
}

std::string xmlEdgeStart(std::int64_t number, const Edge& edge) {
  return "<edge id=\"e" + std::to_string(number) + "\" source=\"n" + std::to_string(edge.u) +
         "\" target=\"n" + std::to_string(edge.v) + '"';
}

void writeGraphMlKeys(std::ostream& out, const char* owner, const std::vector<XmlAttribute>& attributes) {
  for (const XmlAttribute& attribute : attributes) {
    out << "<key id=\"" << attribute.id << "\" for=\"" << owner << "\" attr.name=\"" << attribute.name
        << "\" attr.type=\"" << attribute.type << "\"/>\n";
  }
}

void writeGraphMlValue(std::ostream& out, const std::string& id, const std::string& escaped) {
  out << "<data key=\"" << id << "\">" << escaped << "</data>";
}

void writeGexfAttributes(std::ostream& out, const char* owner, const std::vector<XmlAttribute>& attributes) {
  out << "<attributes class=\"" << owner << "\">\n";
  for (const XmlAttribute& attribute : attributes) {
    out << "<attribute id=\"" << attribute.id << "\" title=\"" << attribute.name << "\" type=\""
        << attribute.type << "\"/>\n";
  }
  out << "</attributes>\n";
}

void writeGexfValue(std::ostream& out, const std::string& id, const std::string& escaped) {
  out << "<attvalue for=\"" << id << "\" value=\"" << escaped << "\"/>";
}

constexpr const char* kXmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

}  // namespace

void writeEdgeList(std::ostream& out, const Network& network, char separator) {
  const bool bothWeights = needsBothWeights(network);
  std::string line = bothWeights ? "layer,source,target,positive,negative\n" : "layer,source,target,weight\n";
  std::replace(line.begin(), line.end(), ',', separator);
  out << line;
  std::vector<std::string> names;
  names.reserve(network.nodes.size());
  for (const std::string& name : network.nodes) names.push_back(delimitedField(name, separator) + separator);

  const std::vector<std::vector<NodeId>> edgeless = edgelessNodes(network);
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const std::string layerName = delimitedField(network.layers[index].name, separator) + separator;
    const auto writeRow = [&](const Edge& edge) {
      line.assign(layerName).append(names[edge.u]).append(names[edge.v]);
      if (bothWeights) line.append(exactNumber(edge.positive)).push_back(separator);
      line.append(exactNumber(bothWeights ? edge.negative : edge.positive - edge.negative)).push_back('\n');
      out << line;
    };
    for (const Edge& edge : network.layers[index].edges) writeRow(edge);
    for (const NodeId node : edgeless[index]) writeRow({node, node, 0, 0});
  }
}

void writeGraphMl(std::ostream& out, const Network& network, const Table& ofNodes) {
  const bool bothWeights = needsBothWeights(network);
  out << kXmlDeclaration << "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  writeGraphMlKeys(out, "graph", {{"layers", "layers", "string"}});
  writeGraphMlKeys(out, "node", {{"label", "label", "string"}});
  writeGraphMlKeys(out, "node", nodeDeclarations(network, ofNodes));
  writeGraphMlKeys(out, "edge", {{"weight", "weight", "double"}});
  writeGraphMlKeys(out, "edge", edgeDeclarations(bothWeights));
  out << "<graph id=\"G\" edgedefault=\"undirected\">\n";
  writeGraphMlValue(out, "layers", layerNamesAsJson(network));
  out << '\n';
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    out << "<node id=\"n" << std::to_string(node) << "\">";
    writeGraphMlValue(out, "label", markupEscaped(network.nodes[node]));
    writeNodeValues(out, network, ofNodes, node, writeGraphMlValue);
    out << "</node>\n";
  }
  std::int64_t number = 0;
  for (const Layer& layer : network.layers) {
    const std::string layerName = markupEscaped(layer.name);
    for (const Edge& edge : layer.edges) {
      out << xmlEdgeStart(number++, edge) << '>';
      writeGraphMlValue(out, "weight", exactNumber(edge.positive - edge.negative));
      writeEdgeValues(out, layerName, edge, bothWeights, writeGraphMlValue);
      out << "</edge>\n";
    }
  }
  out << "</graph>\n</graphml>\n";
}

void writeGexf(std::ostream& out, const Network& network, const Table& ofNodes) {
  const bool bothWeights = needsBothWeights(network);
  // NetworkX reads no version after 1.2, so the layer cannot be an edge's "kind".
  out << kXmlDeclaration << "<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"
      << "<meta><creator>Lamina " LAMINA_VERSION "</creator><keywords>" << layerNamesAsJson(network)
      << "</keywords></meta>\n<graph mode=\"static\" defaultedgetype=\"undirected\">\n";
  writeGexfAttributes(out, "node", nodeDeclarations(network, ofNodes));
  writeGexfAttributes(out, "edge", edgeDeclarations(bothWeights));
  out << "<nodes>\n";
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    out << "<node id=\"n" << std::to_string(node) << "\" label=\"" << markupEscaped(network.nodes[node])
        << "\"><attvalues>";
    writeNodeValues(out, network, ofNodes, node, writeGexfValue);
    out << "</attvalues></node>\n";
  }
  out << "</nodes>\n<edges>\n";
  std::int64_t number = 0;
  for (const Layer& layer : network.layers) {
    const std::string layerName = markupEscaped(layer.name);
    for (const Edge& edge : layer.edges) {
      out << xmlEdgeStart(number++, edge) << " label=\"" << layerName << "\" weight=\""
          << exactNumber(edge.positive - edge.negative) << "\"><attvalues>";
      writeEdgeValues(out, layerName, edge, bothWeights, writeGexfValue);
      out << "</attvalues></edge>\n";
    }
  }
  out << "</edges>\n</graph>\n</gexf>\n";
}

}  // namespace lamina
