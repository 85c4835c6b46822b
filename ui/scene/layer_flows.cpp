#include "ui/scene/layer_flows.h"

#include <algorithm>
#include <map>

#include "engine/questions/in_both_layers.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

constexpr std::size_t kMostLayerBands = 30;
constexpr int kMostLayersCompared = 150;

// The clusters with most appearances get bands. One that only some layers have lies below the shared cluster
// that its first member belongs to, so that a split shows as a fork.
void chooseBands(LayerFlows& flows) {
  std::map<ClusterId, std::int64_t> appearances;
  std::map<ClusterId, ClusterId> parents;
  for (const std::vector<LayerMembership>& members : flows.byLayer.members) {
    for (const auto& [node, cluster] : members) {
      ++appearances[cluster];
      parents.try_emplace(cluster,
                          cluster < flows.run->sizes.size() ? cluster : flows.run->clustering()[node]);
    }
  }
  std::vector<ClusterId>& bands = flows.clusterOfBand;
  for (const auto& [cluster, count] : appearances) {
    const bool isLone = cluster < flows.run->sizes.size() && flows.run->sizes[cluster] == 1;
    if (count > flows.columnCount() || (appearances.size() <= kMostLayerBands && !isLone))
      bands.push_back(cluster);
  }
  std::stable_sort(bands.begin(), bands.end(),
                   [&](ClusterId a, ClusterId b) { return appearances[a] > appearances[b]; });
  bands.resize(std::min(bands.size(), kMostLayerBands));
  std::sort(bands.begin(), bands.end(),
            [&](ClusterId a, ClusterId b) { return std::pair(parents[a], a) < std::pair(parents[b], b); });
  flows.bandOfCluster.assign(appearances.empty() ? 0 : appearances.rbegin()->first + 1,
                             static_cast<int>(bands.size()));
  for (int band = 0; band < bands.size(); ++band) flows.bandOfCluster[bands[band]] = band;
  if (bands.size() < appearances.size()) bands.push_back(-1);
}

}  // namespace

QString LayerFlows::columnName(int column) const {
  return dataset->layerName(byLayer.layers[column]);
}

std::vector<QString> LayerFlows::columnNames() const {
  std::vector<QString> names(columnCount());
  for (int column = 0; column < columnCount(); ++column) names[column] = columnName(column);
  return names;
}

QString LayerFlows::bandName(int band) const {
  return clusterOfBand[band] < 0 ? "The rest" : run->titleOf(clusterOfBand[band]);
}

std::vector<QString> LayerFlows::bandNames() const {
  std::vector<QString> names(clusterOfBand.size());
  for (int band = 0; band < names.size(); ++band) names[band] = bandName(band);
  return names;
}

int LayerFlows::bandColour(int band) const {
  return clusterOfBand[band] < 0 ? kAloneColour : run->colourOfCluster(clusterOfBand[band]);
}

std::vector<NodeId> LayerFlows::nodesIn(int column, int band, int nextBand) const {
  std::vector<NodeId> nodes;
  forEachInBoth(byLayer.members[column], byLayer.members[column + (nextBand < 0 ? 0 : 1)],
                [&](NodeId node, ClusterId from, ClusterId to) {
                  if (bandOfCluster[from] == band && (nextBand < 0 || bandOfCluster[to] == nextBand))
                    nodes.push_back(node);
                });
  return nodes;
}

std::vector<NodeId> LayerFlows::nodesThatDiffer(int column, int other) const {
  std::vector<NodeId> nodes;
  forEachInBoth(byLayer.members[column], byLayer.members[other],
                [&](NodeId node, ClusterId from, ClusterId to) {
                  if (from != to) nodes.push_back(node);
                });
  return nodes;
}

std::vector<LayerFlows::Ribbon> LayerFlows::ribbonsOf(int column, const std::vector<NodeId>& nodes) const {
  std::map<std::pair<int, int>, NodeId> counts;
  forEachInBoth(byLayer.members[column], byLayer.members[column + 1],
                [&](NodeId node, ClusterId from, ClusterId to) {
                  if (std::binary_search(nodes.begin(), nodes.end(), node))
                    ++counts[{bandOfCluster[from], bandOfCluster[to]}];
                });
  std::vector<Ribbon> found;
  found.reserve(counts.size());
  for (const auto& [ends, count] : counts) found.push_back({ends.first, ends.second, count});
  return found;
}

LayerFlowsPtr countFlows(const DatasetPtr& dataset, const RunPtr& run, Control& control) {
  if (!run->run.byLayer) return nullptr;
  LayerFlows flows{dataset, run, *run->run.byLayer};
  flows.changes = changesOf(flows.byLayer, run->clustering());
  chooseBands(flows);
  const std::vector<NodeId> everyone = singletons(dataset->network().nodeCount());
  const auto& members = flows.byLayer.members;
  for (int column = 0; column < flows.columnCount(); ++column) {
    control.throwIfStopped();
    std::vector<NodeId>& sizes = flows.sizes.emplace_back(flows.clusterOfBand.size());
    for (const LayerMembership& member : members[column]) ++sizes[flows.bandOfCluster[member.cluster]];
    if (column + 1 < flows.columnCount()) flows.ribbons.push_back(flows.ribbonsOf(column, everyone));
    if (flows.columnCount() > kMostLayersCompared) continue;
    auto& row = flows.resemblances.emplace_back(flows.columnCount());
    for (int other = 0; other <= column; ++other)
      flows.resemblances[other][column] = row[other] = resemblance(members[column], members[other]);
  }
  return std::make_shared<const LayerFlows>(std::move(flows));
}

}  // namespace lamina::ui
