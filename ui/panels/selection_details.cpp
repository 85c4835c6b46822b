#include "ui/panels/selection_details.h"

#include <numeric>
#include <utility>

#include "engine/analysis/explanation.h"
#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

using Rows = DetailTable::Rows;

DetailTable clusterList(const Scene& scene) {
  DetailTable list{lacksStructure(scene.run->run) ? "Groups, no better than chance" : "Groups",
                   Rows::Discs,
                   {{.header = {"Group", "Nodes"}}}};
  const std::optional<Confidence>& confidence = scene.run->run.confidence;
  if (confidence) list.content.table.header.emplace_back("Stability");
  for (int index = 0; index < scene.layout.discs.size(); ++index) {
    const Disc& disc = scene.layout.discs[index];
    const bool single = disc.cluster != kNoCluster && disc.members.size() == 1;
    const std::string name = disc.cluster == kNoCluster ? "Each alone"
                             : single ? "Alone: " + scene.dataset->network().nodes[disc.members[0]]
                                      : scene.run->titles[disc.cluster];
    const bool isGroup = disc.cluster != kNoCluster && !single;
    std::vector<Cell> cells{name, std::int64_t{std::ssize(disc.members)}};
    if (confidence) cells.push_back(isGroup ? Cell(confidence->stabilities[disc.cluster]) : Cell());
    list.content.addRow(std::move(cells),
                        {.key = index,
                         .colour = scene.run->colourOfNode(disc.members[0]),
                         .tooltip = isGroup ? qtext(scene.run->traits[disc.cluster]) : QString()});
  }
  return list;
}

DetailTable memberList(const Scene& scene, const std::vector<NodeId>& nodes) {
  DetailTable list{"Members", Rows::Nodes, {{.header = {"Node"}}}};
  for (const NodeId node : nodes) {
    list.content.addRow({scene.dataset->network().nodes[node]},
                        {.key = node, .colour = scene.run ? scene.run->colourOfNode(node) : kAloneColour});
  }
  return list;
}

DetailTable pairList(const Scene& scene, int layer, const std::vector<NodeId>& among) {
  constexpr std::size_t kMostPairs = 200;
  const std::vector<std::string>& names = scene.dataset->network().nodes;
  DetailTable list{"Costliest pairs in " + scene.run->layerNames[layer],
                   Rows::Pairs,
                   {{.header = {"Pair", "Placed", "Cost"}}}};
  for (const CostlyPair& pair :
       costliestPairs(*scene.instance, layer, scene.run->clustering(), kMostPairs, among)) {
    const std::string both = names[pair.u] + " – " + names[pair.v];
    const char* fault = !pair.together ? "\nSimilar but apart"
                        : pair.listed  ? "\nDissimilar but together"
                                       : "\nTogether without an edge";
    list.content.addRow({both, std::string(pair.together ? "together" : "apart"), pair.cost},
                        {.key = pair.u, .secondKey = pair.v, .tooltip = qtext(both) + fault});
  }
  return list;
}

DetailTable supportList(const Scene& scene, ClusterId cluster) {
  DetailTable list{"Support by layer", Rows::Layers, {{.header = {"Layer", "Against ↔ for"}}}};
  const std::vector<ClusterSupport> layers =
      clusterSupport(*scene.instance, scene.run->clustering(), cluster);
  for (int layer = 0; layer < layers.size(); ++layer) {
    const ClusterSupport& support = layers[layer];
    const int source = scene.instance->layer(layer).networkLayer;
    const std::optional<double> strength = supportIn(scene.dataset->network(), scene.run->run.evidence,
                                                     source, scene.run->clustering())[cluster];
    list.content.addRow({scene.layerName(layer).toStdString(), strength ? Cell(*strength) : Cell()},
                        {.key = source,
                         .bar = strength.value_or(0),
                         .tooltip = scene.run->layerNames[layer] + "\nInside: " + rounded(support.insideFor) +
                                    " for, " + rounded(support.insideAgainst) +
                                    " against\nTo other groups: " + rounded(support.outwardFor) + " for"});
  }
  return list;
}

DetailTable attributeList(const Scene& scene, NodeId node) {
  DetailTable list{"", Rows::Plain, {{.header = {"Attribute", "Value"}}}};
  for (const Attribute& attribute : scene.dataset->network().attributes) {
    if (attribute.values[node].empty()) continue;
    list.heading = "Attributes";
    list.content.addRow({attribute.name, attribute.values[node]});
  }
  return list;
}

// A node that is alone goes by its name, since no picture shows its cluster's number.
std::string destinationName(const Scene& scene, ClusterId cluster) {
  const Clustering& clustering = scene.run->clustering();
  if (scene.run->sizes[cluster] > 1) return scene.run->titles[cluster];
  return "Node " + scene.dataset->network()
                       .nodes[std::find(clustering.begin(), clustering.end(), cluster) - clustering.begin()];
}

DetailTable moveList(const Scene& scene, NodeId node) {
  constexpr std::size_t kMostMoves = 20;
  const RunRecord& run = *scene.run;
  DetailTable list{"What moving it would cost", Rows::Moves, {{.header = {"To", "Objective", "Change"}}}};
  for (const NodeMove& move :
       cheapestMoves(*scene.instance, run.clustering(), node, run.result().options.p, kMostMoves)) {
    const bool alone = move.target == run.sizes.size();
    list.content.addRow({alone ? "Alone" : destinationName(scene, move.target), move.objective, move.change},
                        {.key = move.target,
                         .colour = alone ? kAloneColour : run.colours[move.target],
                         .tooltip = "Double-click to move it there"});
  }
  return list;
}

std::vector<ClusterId> destinationsOf(const Scene& scene, const std::vector<NodeId>& selection,
                                      ClusterId home) {
  constexpr std::size_t kMostDestinations = 20;
  const Clustering& clustering = scene.run->clustering();
  std::vector<bool> selected(clustering.size());
  for (const NodeId node : selection) selected[node] = true;
  std::vector<double> pull(scene.run->sizes.size());
  for (const Tie& tie : scene.allTies.ofNodes) {
    if (tie.weight <= 0) continue;
    if (selected[tie.u]) pull[clustering[tie.v]] += tie.weight;
    if (selected[tie.v]) pull[clustering[tie.u]] += tie.weight;
  }
  std::vector<ClusterId> clusters(pull.size());
  std::iota(clusters.begin(), clusters.end(), 0);
  std::erase(clusters, home);
  std::stable_sort(clusters.begin(), clusters.end(),
                   [&](ClusterId a, ClusterId b) { return pull[a] > pull[b]; });
  clusters.resize(std::min(clusters.size(), kMostDestinations));
  return clusters;
}

SelectionDetails describeRun(const Scene& scene, int layer) {
  if (!scene.run) return {"Nothing is selected", "Click a node to see its attributes."};
  if (layer == kAllLayers)
    return {"Nothing is selected", "Click a node or a group, or a bar of the chart.", clusterList(scene)};
  const Disagreement& cost = scene.run->split[layer];
  return {"Layer " + scene.run->layerNames[layer],
          rounded(cost.apart) + " similar but apart, " + rounded(cost.together) +
              " dissimilar but together. " + scene.run->modularityText(layer),
          pairList(scene, layer, {})};
}

}  // namespace

SelectionDetails describeSelection(const Scene& scene, const std::vector<NodeId>& selection, int focusLayer) {
  const int layer = scene.instanceLayer(focusLayer);
  if (selection.empty()) return describeRun(scene, layer);
  const NodeId first = selection[0];
  const bool single = selection.size() == 1;
  SelectionDetails details{
      .title = single ? scene.dataset->nodeName(first) : counted(std::ssize(selection), "node"),
      .upper = single ? attributeList(scene, first) : memberList(scene, selection)};
  if (!scene.run) return details;

  const Clustering& clustering = scene.run->clustering();
  const ClusterId home = clustering[first];
  const bool together =
      std::all_of(selection.begin(), selection.end(), [&](NodeId node) { return clustering[node] == home; });
  details.isWholeCluster = together && selection.size() == scene.run->sizes[home];
  for (const ClusterId cluster : destinationsOf(scene, selection, together ? home : kNoCluster)) {
    details.destinations.emplace_back(cluster, qtext(destinationName(scene, cluster)));
  }
  details.subtitle = !together                     ? "In several groups"
                     : scene.run->sizes[home] == 1 ? "Alone"
                                                   : "In " + qtext(scene.run->titles[home]) + ", of " +
                                                         counted(scene.run->sizes[home], "node");
  if (single && scene.run->run.confidence) details.subtitle += '\n' + scene.describeConfidence(first);
  if (details.isWholeCluster && !single) {
    details.subtitle = std::exchange(details.title, qtext(scene.run->titles[home]));
    if (const auto& confidence = scene.run->run.confidence)
      details.subtitle += ", stability " + rounded(confidence->stabilities[home]);
    if (!scene.run->traits[home].empty()) details.subtitle += '\n' + qtext(scene.run->traits[home]);
    details.lower = supportList(scene, home);
  } else if (layer != kAllLayers) {
    details.lower = pairList(scene, layer, selection);
  } else if (single) {
    details.lower = moveList(scene, first);
  }
  return details;
}

}  // namespace lamina::ui
