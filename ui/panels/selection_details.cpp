#include "ui/panels/selection_details.h"

#include <numeric>
#include <utility>

#include "engine/analysis/portrait.h"
#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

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

QString summaryOfLayer(const Scene& scene, int layer, CostPart part) {
  const RunRecord& run = *scene.run;
  Evidence alone = run.run.evidence;
  alone.layers.resize(scene.dataset->network().layers.size());
  for (int index = 0; index < alone.layers.size(); ++index)
    alone.layers[index].included = index == run.networkLayers[layer];
  const Cohesion cohesion = cohesionOf(scene.dataset->network(), alone, run.clustering());
  QString cost = disagreementOfLayerText(run, layer, part) + '.';
  if (cohesion.byChance == 0) return cost;
  return cost + qtext(" Within groups: " + shortPercent(cohesion.within) + " of its ties' weight (" +
                      shortPercent(cohesion.byChance) + " by chance).");
}

SelectionDetails describeRun(const Scene& scene, int layer, CostPart part) {
  if (!scene.run) return {"No groups yet", "Press Run to find them, or click a node to see its attributes."};
  if (layer == kAllLayers) {
    return {.title = qtext(groupsText(scene.run->clustering())),
            .subtitle = "Click a node, a group or a layer's bar for more.",
            .list = groupList(scene)};
  }
  return {.title = scene.layerTitle(layer),
          .subtitle = summaryOfLayer(scene, layer, part),
          .explanation = costliestNodeList(scene, nodeCostsIn(scene, layer, part), part),
          .list = costliestPairList(scene, layer, {}, part)};
}

// A few short attributes need no table, which would take the room of the others.
void foldAttributesIntoSubtitle(SelectionDetails& details) {
  constexpr int kLongestInLine = 100;
  QStringList attributes;
  for (const std::vector<Cell>& row : details.list.content.table.rows)
    attributes << qtext(cellText(row[0]) + ": " + cellText(row[1]));
  const QString line = attributes.join(" · ");
  if (line.isEmpty() || line.size() > kLongestInLine) return;
  details.subtitle += '\n' + line;
  details.list = {};
}

QString placeOf(const RunRecord& run, ClusterId home) {
  if (run.sizes[home] == 1) return "A lone node";
  return "In " + run.titleOf(home) + " (" + counted(run.sizes[home], "node") + ')';
}

}  // namespace

LayerDetails describeLayer(const Scene& scene, const std::vector<NodeId>& selection, int focusLayer,
                           const ChartChoice& choice) {
  const int layer = scene.instanceLayer(focusLayer);
  const CostPart part = choice.partFor(*scene.run);
  const std::vector<double> costs = nodeCostsIn(scene, layer, part);
  LayerDetails details{.title = "All layers",
                       .summary = "Click a layer's bar to see over whom it disagrees.",
                       .nodes = costliestNodeList(scene, costs, part)};
  if (selection.size() == 1) {
    details.byLayer = layerListOfNode(scene, selection[0], part);
    details.byLayer.heading = "What each layer says of " + scene.dataset->nodeName(selection[0]);
  } else {
    details.groups = costliestGroupList(scene, costs, part);
  }
  if (layer == kAllLayers) return details;
  details.title = scene.layerTitle(layer);
  details.summary = summaryOfLayer(scene, layer, part);
  details.modularity = scene.run->modularityText(layer);
  details.pairs = costliestPairList(scene, layer, selection, part);
  return details;
}

SelectionDetails describeSelection(const Scene& scene, const std::vector<NodeId>& selection, int focusLayer,
                                   const ChartChoice& choice) {
  const int layer = scene.instanceLayer(focusLayer);
  const CostPart part = scene.run ? choice.partFor(*scene.run) : CostPart::All;
  if (selection.empty()) return describeRun(scene, layer, part);
  const NodeId first = selection[0];
  const bool single = selection.size() == 1;
  SelectionDetails details{
      .title = single ? scene.dataset->nodeName(first) : counted(std::ssize(selection), "node"),
      .list = single ? attributeList(scene, first) : memberList(scene, selection)};
  if (!scene.run) return details;

  const Clustering& clustering = scene.run->clustering();
  const ClusterId home = clustering[first];
  const bool together =
      std::all_of(selection.begin(), selection.end(), [&](NodeId node) { return clustering[node] == home; });
  details.isWholeCluster = together && selection.size() == scene.run->sizes[home];
  for (const ClusterId cluster : destinationsOf(scene, selection, together ? home : kNoCluster)) {
    details.destinations.emplace_back(cluster, qtext(destinationName(scene, cluster)));
  }
  details.subtitle = together ? placeOf(*scene.run, home) : "In several groups";
  if (single) details.byLayer = layerListOfNode(scene, first, part);
  if (single && scene.run->run.confidence) details.subtitle += '\n' + scene.describeConfidence(first);
  if (single) foldAttributesIntoSubtitle(details);
  if (details.isWholeCluster && !single) {
    details.subtitle = std::exchange(details.title, qtext(scene.run->titles[home]));
    if (const auto& confidence = scene.run->run.confidence)
      details.subtitle += ", stability " + rounded(confidence->stabilities[home]);
    if (!scene.run->traits[home].empty()) details.subtitle += '\n' + qtext(scene.run->traits[home]);
    details.explanation = supportList(scene, home);
  } else if (layer != kAllLayers) {
    details.explanation = costliestPairList(scene, layer, selection, part);
    details.explanation.heading = "In layer " + scene.layerName(layer);
  } else if (single) {
    details.explanation = moveList(scene, first);
  }
  return details;
}

}  // namespace lamina::ui
