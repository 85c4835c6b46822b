#include <algorithm>

#include "engine/io/read.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"
#include "engine/model/errors.h"

namespace lamina {
namespace reading {
namespace {

// Nodes by name and, where the network shows labels, by their ids in its file.
class NodeFinder {
 public:
  explicit NodeFinder(const Network& network) {
    for (const std::string& name : network.nodes) names_.add(name);
    for (const Attribute& attribute : network.attributes) {
      for (NodeId node = 0; attribute.name == "id" && node < network.nodeCount(); ++node) {
        if (ids_.add(attribute.values[node]) == nodeOfId_.size()) nodeOfId_.push_back(node);
      }
    }
  }

  /// −1 if there is none.
  NodeId find(std::string_view name) const {
    name = withoutFormulaGuard(name);
    const NodeId named = names_.find(name);
    return named >= 0 || name.empty() || ids_.find(name) < 0 ? named : nodeOfId_[ids_.find(name)];
  }

 private:
  NameIndex names_;
  NameIndex ids_;
  std::vector<NodeId> nodeOfId_;
};

int columnCalled(const Cells& header, std::string_view names, int otherwise) {
  const auto found = std::find_if(header.begin(), header.end(),
                                  [&](const std::string& name) { return isAmong(keyword(name), names); });
  return found == header.end() ? otherwise : static_cast<int>(found - header.begin());
}

ClusteringTable readAssignments(Document& document, const Network& network) {
  const NodeFinder nodes(network);
  const Table& table = document.table();
  const int nodeColumn =
      columnCalled(table.header(), "node name id nodeid item",
                   table.width() > 2 && !table.header().empty() && table.header()[0].empty() ? 1 : 0);
  const int clusterColumn = columnCalled(
      table.header(), "cluster community group module membership class modularityclass partition",
      nodeColumn == 0                  ? 1
      : nodeColumn + 1 < table.width() ? nodeColumn + 1
                                       : 0);

  Clustering clustering(network.nodes.size(), -1);
  NameIndex clusters;
  std::vector<std::string> strangers;
  for (RowReader row = table.rows(); row.next();) {
    table.check(row);
    if (row.size() <= std::max(nodeColumn, clusterColumn))
      document.fail(row, "a node and its cluster are needed");
    const NodeId node = nodes.find(row[nodeColumn]);
    if (node < 0) strangers.push_back(inQuotes(row[nodeColumn]));
    if (node < 0 || row[clusterColumn].empty()) continue;
    const ClusterId cluster = clusters.add(row[clusterColumn]);
    if (clustering[node] >= 0 && clustering[node] != cluster)
      document.fail(row, "the node " + inQuotes(row[nodeColumn]) + " is put in a second cluster");
    clustering[node] = cluster;
  }
  if (clusters.size() == 0) document.fail(0, "it gives a cluster to no node of the network");

  std::vector<std::string> missing;
  std::vector<NodeId> unlabelled;
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    if (clustering[node] >= 0) continue;
    clustering[node] = clusters.size() + static_cast<ClusterId>(missing.size());
    missing.push_back(inQuotes(network.nodes[node]));
    unlabelled.push_back(node);
  }
  ClusteringTable result{.clustering = canonical(clustering), .unlabelled = std::move(unlabelled)};
  const std::string name = document.file().name();
  if (!missing.empty())
    result.notices.push_back(name + " leaves out " + counted(missing.size(), "node") +
                             ", each now a cluster of its own: " + listed(missing) + ".");
  if (!strangers.empty())
    result.notices.push_back(name + " names " + counted(strangers.size(), "node") +
                             " that the network does not have: " + listed(strangers) + ".");
  return result;
}

std::vector<NodePair> readPairRows(Document& document, const Network& network) {
  const NodeFinder nodes(network);
  const Table& table = document.table();
  std::vector<NodePair> pairs;
  for (RowReader row = table.rows(); row.next();) {
    table.check(row);
    if (row.size() < 2 || row.filledWidth() > std::max<std::size_t>(table.header().size(), 2))
      document.fail(row, "a row must name two nodes");
    for (const int column : {0, 1}) {
      if (nodes.find(row[column]) < 0) document.fail(row, "the network has no node " + inQuotes(row[column]));
    }
    pairs.push_back({nodes.find(row[0]), nodes.find(row[1])});
  }
  return pairs;
}

// Reads a file that must be one table. `headerAnswer` sees the first row and answers "yes", "no" or nothing.
template <typename HeaderAnswer, typename Read>
auto readNodeTable(const std::string& path, const HeaderAnswer& headerAnswer, const Read& read) {
  Control control;
  ReadOptions options;
  ReadResult unused;
  ReadContext context{options, control, Report(unused), Inputs(control)};
  context.inputs.add(path);
  if (context.inputs.files().size() > 1)
    throw InputError(path, 0, "one table is needed, and this holds several");
  Document probe(context.inputs.files()[0], context);
  const Table& table = probe.table();
  const bool hasHeader = !table.header().empty();
  if (hasHeader || !table.head().empty())
    options.header = headerAnswer(hasHeader ? table.header() : table.head()[0].cells);
  Document document(context.inputs.files()[0], context);
  return read(document);
}

}  // namespace
}  // namespace reading

// In both, the network says whether the first row is data: it is if it names a node.
ClusteringTable readClustering(const std::string& path, const Network& network) {
  using namespace reading;
  const auto headerAnswer = [&](const Cells& first) {
    return !isAmong(keyword(first.back()), "cluster") && NodeFinder(network).find(first[0]) >= 0 ? "no" : "";
  };
  return readNodeTable(path, headerAnswer,
                       [&](Document& document) { return readAssignments(document, network); });
}

std::vector<NodePair> readPairs(const std::string& path, const Network& network) {
  using namespace reading;
  const auto headerAnswer = [&](const Cells& first) {
    const NodeFinder nodes(network);
    return nodes.find(first[0]) >= 0 || (first.size() > 1 && nodes.find(first[1]) >= 0) ? "no" : "yes";
  };
  std::vector<NodePair> pairs =
      readNodeTable(path, headerAnswer, [&](Document& document) { return readPairRows(document, network); });
  if (pairs.empty()) throw InputError(path, 0, "it names no pair of the network's nodes");
  return pairs;
}

}  // namespace lamina
