#include "ui/panels/detail_tables.h"

#include "engine/analysis/explanation.h"
#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

using Rows = DetailTable::Rows;

constexpr std::size_t kMostRanked = 200;

std::string headingOfCost(CostPart part) {
  return part == CostPart::Avoidable ? "Avoidable" : "Cost";
}

// The positions of the costs above 0, the largest first.
std::vector<int> costliestFirst(const std::vector<double>& costs) {
  std::vector<int> ranked = singletons(static_cast<NodeId>(costs.size()));
  std::erase_if(ranked, [&](int item) { return costs[item] == 0; });
  const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(ranked.size(), kMostRanked));
  std::ranges::partial_sort(ranked, end, {}, [&](int item) { return std::pair(-costs[item], item); });
  ranked.erase(end, ranked.end());
  return ranked;
}

}  // namespace

DetailTable groupList(const Scene& scene) {
  DetailTable list{lacksStructure(scene.run->run) ? "These groups are no better than chance" : "",
                   Rows::Discs,
                   {{.header = {"Group", "Nodes"}}, {}, {0}}};
  const std::optional<Confidence>& confidence = scene.run->run.confidence;
  if (confidence) list.content.table.header.emplace_back("Stability");
  for (int index = 0; index < scene.layout.discs.size(); ++index) {
    const Disc& disc = scene.layout.discs[index];
    const bool single = disc.cluster != kNoCluster && disc.members.size() == 1;
    const std::string name = disc.cluster == kNoCluster ? "Lone nodes"
                             : single ? "Lone node " + scene.dataset->network().nodes[disc.members[0]]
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
  DetailTable list{"", Rows::Members, {{.header = {"Members"}}}};
  for (const NodeId node : nodes) {
    list.content.addRow({scene.dataset->network().nodes[node]},
                        {.key = node, .colour = scene.run ? scene.run->colourOfNode(node) : kAloneColour});
  }
  return list;
}

DetailTable costliestPairList(const Scene& scene, int layer, const std::vector<NodeId>& among,
                              CostPart part) {
  const std::vector<std::string>& names = scene.dataset->network().nodes;
  const std::string whose = among.size() == 1 ? "Its costliest pairs" : "Their costliest pairs";
  DetailTable list{"",
                   Rows::Pairs,
                   {{.header = {among.empty() ? "Costliest pairs" : whose, "Placed", headingOfCost(part)}}}};
  for (const CostlyPair& pair :
       costliestPairs(*scene.instance, layer, scene.run->clustering(), kMostRanked, among)) {
    const std::string both = names[pair.u] + " – " + names[pair.v];
    const char* fault = !pair.together ? "\nSimilar but apart"
                        : pair.listed  ? "\nDissimilar but together"
                                       : "\nTogether without an edge";
    list.content.addRow({both, std::string(pair.together ? "together" : "apart"),
                         part == CostPart::Avoidable ? pair.avoidable : pair.cost},
                        {.key = pair.u, .secondKey = pair.v, .tooltip = qtext(both) + fault});
  }
  return list;
}

DetailTable supportList(const Scene& scene, ClusterId cluster) {
  DetailTable list{"Which layers support it", Rows::Layers, {{.header = {"Layer", "Against ↔ for"}}}};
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
  DetailTable list;
  for (const Attribute& attribute : scene.dataset->network().attributes) {
    if (attribute.values[node].empty()) continue;
    list.content.table.header = {"Attribute", "Value"};
    list.content.addRow({attribute.name, attribute.values[node]});
  }
  return list;
}

std::string destinationName(const Scene& scene, ClusterId cluster) {
  const Clustering& clustering = scene.run->clustering();
  if (scene.run->sizes[cluster] > 1) return scene.run->titles[cluster];
  return "Lone node " +
         scene.dataset->network()
             .nodes[std::find(clustering.begin(), clustering.end(), cluster) - clustering.begin()];
}

DetailTable moveList(const Scene& scene, NodeId node) {
  constexpr std::size_t kMostMoves = 20;
  const RunRecord& run = *scene.run;
  DetailTable list{
      "What moving it would cost", Rows::Moves, {{.header = {"To", "Objective", "Change"}}, {}, {0}}};
  const std::vector<NodeMove> moves =
      cheapestMoves(*scene.instance, run.clustering(), node, run.result().options.p, kMostMoves);
  const auto leaving = std::ranges::find(moves, static_cast<ClusterId>(run.sizes.size()), &NodeMove::target);
  for (const NodeMove& move : moves) {
    const bool alone = move.target == run.sizes.size();
    // Pairing up with a lone node is worth a row only if it is better than having no group.
    if (!alone && run.sizes[move.target] == 1 && leaving != moves.end() &&
        move.objective >= leaving->objective)
      continue;
    list.content.addRow(
        {alone ? "No group" : destinationName(scene, move.target), move.objective, move.change},
        {.key = move.target,
         .colour = alone ? kAloneColour : run.colours[move.target],
         .tooltip = "Double-click to move it there"});
  }
  return list;
}

DetailTable layerListOfNode(const Scene& scene, NodeId node, CostPart part) {
  const RunRecord& run = *scene.run;
  const std::vector<double> costs =
      disagreementsOver(scene.instance->layers(), run.clustering(), {&node, 1}, part);
  const std::vector<LayerPlace> places = placesByLayer(*scene.instance, run.clustering(), node);
  DetailTable list{"What each layer says of it",
                   Rows::Layers,
                   {{.header = {"Layer", headingOfCost(part), "Would put it"}}, {}, {2}}};
  std::vector<int> layers = run.layerOrder.positions;
  if (!run.layerOrder.isTime)
    std::ranges::stable_sort(layers, std::greater<>(), [&](int layer) { return costs[layer]; });
  for (const int layer : layers) {
    const LayerPlace& place = places[layer];
    RowExtras extras{.key = run.networkLayers[layer], .colour = run.colourOfNode(node)};
    std::string where = "where it is";
    if (!place.hasSay) {
      where = "anywhere";
      extras.colour = kAloneColour;
      extras.dimmed = true;
    } else if (place.cluster != run.clustering()[node]) {
      const bool isAlone = place.cluster == run.sizes.size();
      where = isAlone ? "in no group" : destinationName(scene, place.cluster);
      extras.colour = isAlone ? kAloneColour : run.colours[place.cluster];
      extras.tooltip = qtext(where) + "\nThat would save this layer " + rounded(place.saving);
    }
    list.content.addRow({run.layerNames[layer].toStdString(), costs[layer], where}, std::move(extras));
  }
  return list;
}

std::vector<double> nodeCostsIn(const Scene& scene, int layer, CostPart part) {
  const std::span<const InstanceLayer> layers = scene.instance->layers();
  return nodeDisagreements(layer == kAllLayers ? layers : layers.subspan(layer, 1), scene.run->clustering(),
                           part);
}

DetailTable costliestNodeList(const Scene& scene, const std::vector<double>& nodeCosts, CostPart part) {
  DetailTable list{"", Rows::RankedNodes, {{.header = {"Costliest nodes", headingOfCost(part), "Share"}}}};
  const double total = norm(nodeCosts, 1);
  for (const NodeId node : costliestFirst(nodeCosts)) {
    list.content.addRow(
        {scene.dataset->network().nodes[node], nodeCosts[node], Share{nodeCosts[node] / total}},
        {.key = node, .colour = scene.run->colourOfNode(node), .tooltip = scene.describeNode(node)});
  }
  return list;
}

DetailTable costliestGroupList(const Scene& scene, const std::vector<double>& nodeCosts, CostPart part) {
  const RunRecord& run = *scene.run;
  const int groups = groupCount(run.clustering());
  std::vector<double> costs(groups + 1);
  for (NodeId node = 0; node < nodeCosts.size(); ++node)
    costs[std::min(run.clustering()[node], groups)] += nodeCosts[node];
  DetailTable list{
      "", Rows::Groups, {{.header = {"Costliest groups", headingOfCost(part), "Share"}}, {}, {0}}};
  const double total = norm(costs, 1);
  for (const ClusterId cluster : costliestFirst(costs)) {
    const bool isGroup = cluster < groups;
    list.content.addRow(
        {isGroup ? run.titles[cluster] : "Lone nodes", costs[cluster], Share{costs[cluster] / total}},
        {.key = isGroup ? cluster : kNoCluster, .colour = isGroup ? run.colours[cluster] : kAloneColour});
  }
  return list;
}

}  // namespace lamina::ui
