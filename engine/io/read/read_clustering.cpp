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
      table.fail(row, "a node and its cluster are needed");
    const NodeId node = nodes.find(row[nodeColumn]);
    if (node < 0) strangers.push_back(inQuotes(row[nodeColumn]));
    if (node < 0 || row[clusterColumn].empty()) continue;
    const ClusterId cluster = clusters.add(row[clusterColumn]);
    if (clustering[node] >= 0 && clustering[node] != cluster)
      table.fail(row, "the node " + inQuotes(row[nodeColumn]) + " is put in a second cluster");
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

}  // namespace
}  // namespace reading

ClusteringTable readClustering(const std::string& path, const Network& network) {
  Control control;
  ReadOptions options;
  ReadResult unused;
  reading::ReadContext context{options, control, reading::Report(unused), reading::Inputs(control)};
  context.inputs.add(path);
  if (context.inputs.files().size() > 1)
    throw InputError(path, 0, "a clustering is one table, and this holds several");
  // Here the network says whether the first row is data: it is if it begins with a node.
  reading::Document probe(context.inputs.files()[0], context);
  const std::vector<std::string>& header = probe.table().header();
  if (!header.empty() && !reading::isAmong(reading::keyword(header.back()), "cluster") &&
      reading::NodeFinder(network).find(header[0]) >= 0)
    options.header = "no";
  reading::Document document(context.inputs.files()[0], context);
  return reading::readAssignments(document, network);
}

}  // namespace lamina
