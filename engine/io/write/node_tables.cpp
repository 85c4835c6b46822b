// The tables of result_tables.h that list nodes and clusters.
#include <algorithm>

#include "engine/analysis/comparison.h"
#include "engine/analysis/portrait.h"
#include "engine/analysis/traits.h"
#include "engine/io/write/result_tables.h"

namespace lamina {
namespace {

std::string memberNames(const Network& network, const std::vector<NodeId>& members, std::size_t mostNames) {
  std::string names;
  for (std::size_t index = 0; index < std::min(members.size(), mostNames); ++index) {
    const std::string& name = network.nodes[members[index]];
    const char* quote = name.find(',') == std::string::npos ? "" : "\"";
    names.append(index > 0 ? ", " : "").append(quote).append(name).append(quote);
  }
  if (members.size() > mostNames) names += " and " + std::to_string(members.size() - mostNames) + " more";
  return names;
}

std::string givenName(const Run& run, ClusterId cluster) {
  return run.clusterNames.contains(cluster) ? run.clusterNames.at(cluster) : "";
}

}  // namespace

Table clusteringTable(const Network& network, const Clustering& clustering) {
  Table table{.header = {"node", "cluster"}};
  table.rows.reserve(network.nodes.size());
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    table.rows.push_back({network.nodes[node], std::int64_t{clustering.at(node)}});
  }
  return table;
}

Table clusteringTable(const Network& network, const Run& run) {
  Table table = clusteringTable(network, run.result.clustering);
  if (!run.clusterNames.empty()) table.header.emplace_back("cluster_name");
  if (run.confidence) table.header.insert(table.header.end(), {"confidence", "runner_up"});
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    std::vector<Cell>& row = table.rows[node];
    if (!run.clusterNames.empty()) row.emplace_back(givenName(run, run.result.clustering[node]));
    if (!run.confidence) continue;
    const ClusterId runnerUp = run.confidence->runnersUp[node];
    row.insert(row.end(),
               {run.confidence->ofNodes[node], runnerUp < 0 ? Cell() : Cell(std::int64_t{runnerUp})});
  }
  for (std::size_t level = 0; level < run.levels.size(); ++level) {
    table.header.push_back("level_" + std::to_string(level + 1));
    for (NodeId node = 0; node < network.nodeCount(); ++node)
      table.rows[node].emplace_back(std::int64_t{run.levels[level].clustering[node]});
  }
  return table;
}

Table memberTable(const Network& network, const Run& run, std::size_t mostNames) {
  const std::vector<std::string> traits = traitsOf(network, run.result.clustering);
  const bool anyTrait = std::ranges::any_of(traits, [](const std::string& text) { return !text.empty(); });
  Table table{.header = {"Group", "Size", "Label"}};
  const std::vector<std::string> labels = labelsOf(network, run.result.clustering);
  if (run.confidence) table.header.emplace_back("Stability");
  if (anyTrait) table.header.emplace_back("What sets it apart");
  table.header.emplace_back("Members");
  const std::vector<std::vector<NodeId>> clusters = clusterMembers(run.result.clustering);
  std::vector<NodeId> alone;
  for (ClusterId cluster = 0; cluster < clusters.size(); ++cluster) {
    if (clusters[cluster].size() == 1) {
      alone.push_back(clusters[cluster][0]);
      continue;
    }
    std::vector<Cell> row{std::to_string(cluster), std::int64_t{std::ssize(clusters[cluster])}};
    row.emplace_back(run.clusterNames.contains(cluster) ? givenName(run, cluster) : labels[cluster]);
    if (run.confidence) row.emplace_back(run.confidence->stabilities[cluster]);
    if (anyTrait) row.emplace_back(traits[cluster]);
    row.emplace_back(memberNames(network, clusters[cluster], mostNames));
    table.rows.push_back(std::move(row));
  }
  if (alone.empty()) return table;
  std::vector<Cell>& row =
      table.rows.emplace_back(std::vector<Cell>{"lone nodes", std::int64_t{std::ssize(alone)}});
  row.resize(table.header.size());
  row.back() = memberNames(network, alone, mostNames);
  return table;
}

Table levelTable(const Run& run, const ClusteringTable& known) {
  Table table{.header = {"Level", "Groups", "Resolution", "Persists"}};
  if (!known.clustering.empty()) table.header.emplace_back("Agreement (ARI)");
  for (std::size_t index = 0; index < run.levels.size(); ++index) {
    const Level& level = run.levels[index];
    std::vector<Cell>& row = table.rows.emplace_back(std::vector<Cell>{
        std::to_string(index + 1) + (level.isDefault ? " (default)" : ""),
        std::int64_t{groupCount(level.clustering)}, exactNumber(level.resolution),
        level.lowest == level.highest ? "only here"
                                      : exactNumber(level.lowest) + " to " + exactNumber(level.highest)});
    if (!known.clustering.empty())
      row.emplace_back(agreement(known.clustering, level.clustering, known.unlabelled).adjustedRand);
  }
  return table;
}

Table unsureTable(const Network& network, const Run& run) {
  Table table{.header = {"Node", "Group", "Confidence", "Runner-up"}};
  if (!run.confidence) return table;
  const Confidence& confidence = *run.confidence;
  const std::vector<std::string> titles = clusterTitles(network, run);
  std::vector<NodeId> nodes = singletons(network.nodeCount());
  std::erase_if(nodes, [&](NodeId node) { return confidence.ofNodes[node] >= Confidence::kSure; });
  std::stable_sort(nodes.begin(), nodes.end(),
                   [&](NodeId a, NodeId b) { return confidence.ofNodes[a] < confidence.ofNodes[b]; });
  for (const NodeId node : nodes) {
    const ClusterId runnerUp = confidence.runnersUp[node];
    table.rows.push_back({network.nodes[node], titleAmong(titles, run.result.clustering[node]),
                          confidence.ofNodes[node],
                          lacksStructure(run) ? kRunnerUpOfChance
                          : runnerUp < 0      ? ""
                                              : titleAmong(titles, runnerUp)});
  }
  return table;
}

Table layerClusterTable(const Network& network, const Run& run) {
  Table table{.header = {"layer", "node", "cluster"}};
  if (!run.byLayer) return table;
  const LayerClusters& byLayer = *run.byLayer;
  for (std::size_t index = 0; index < byLayer.layers.size(); ++index) {
    for (const auto& [node, cluster] : byLayer.members[index])
      table.rows.push_back(
          {network.layers[byLayer.layers[index]].name, network.nodes[node], std::int64_t{cluster}});
  }
  return table;
}

Table changeTable(const Network& network, const Run& run) {
  Table table{.header = {"Node", "From", "To", "In layer"}};
  if (!run.byLayer) return table;
  const std::vector<std::string> titles = clusterTitles(network, run);
  for (const auto& [node, layer, from, to] : changesOf(*run.byLayer, run.result.clustering))
    table.rows.push_back(
        {network.nodes[node], titleAmong(titles, from), titleAmong(titles, to), network.layers[layer].name});
  return table;
}

Table constraintTable(const Network& network, const Constraints& constraints) {
  Table table{.header = {"Node", "Other node", "Keep"}};
  for (const auto& [u, v] : constraints.together)
    table.rows.push_back({network.nodes[u], network.nodes[v], "together"});
  for (const auto& [u, v] : constraints.apart)
    table.rows.push_back({network.nodes[u], network.nodes[v], "apart"});
  return table;
}

}  // namespace lamina
