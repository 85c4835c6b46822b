#include "ui/scene/run_record.h"

#include <set>

#include "engine/analysis/comparison.h"
#include "engine/analysis/traits.h"
#include "engine/io/write/result_tables.h"
#include "engine/model/modularity.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

std::vector<int> inheritedColours(const RunRecord& record, const RunRecord* reference) {
  std::vector<int> colours(record.sizes.size(), kAloneColour);
  if (reference != nullptr) {
    const std::vector<ClusterId> matches = matchClusters(reference->clustering(), record.clustering());
    for (std::size_t cluster = 0; cluster < colours.size(); ++cluster) {
      if (record.sizes[cluster] > 1 && matches[cluster] != kNoCluster) {
        colours[cluster] = reference->colours[matches[cluster]];
      }
    }
  }
  const std::set<int> taken(colours.begin(), colours.end());
  int next = 0;
  for (std::size_t cluster = 0; cluster < colours.size(); ++cluster) {
    if (record.sizes[cluster] == 1 || colours[cluster] != kAloneColour) continue;
    while (taken.contains(next)) ++next;
    colours[cluster] = next++;
  }
  return colours;
}

}  // namespace

int RunRecord::colourOfCluster(ClusterId cluster) const {
  if (cluster < colours.size()) return colours[cluster];
  return *std::max_element(colours.begin(), colours.end()) + 1 + cluster - static_cast<int>(colours.size());
}

bool RunRecord::hasUnavoidable() const {
  return std::any_of(split.begin(), split.end(), [](const Disagreement& layer) {
    return layer.unavoidableApart + layer.unavoidableTogether > 0;
  });
}

QString RunRecord::modularityText(int layer) const {
  if (modularities.empty()) return {};
  const std::optional<double>& modularity = modularities[layer];
  return modularity ? qtext(modularityTitle(run.evidence)) + ": " + rounded(*modularity) : QString();
}

QString RunRecord::name() const {
  if (!run.name.empty()) return qtext(run.name);
  const Options& options = result().options;
  const AlgorithmInfo* algorithm = run.algorithm();
  if (algorithm == nullptr) return qtext(options.algorithm);
  return qtext(algorithm->title) +
         (algorithm->usesC && options.c != Options{}.c ? ", c = " + exact(options.c) : "");
}

QString RunRecord::label() const {
  return '#' + QString::number(number) + ' ' + name();
}

bool RunRecord::comparesWith(const Evidence& evidence, double p) const {
  return result().options.p == p && sameWeights(run.evidence, evidence);
}

RunRecord makeRecord(int number, Run run, const Network& network, const Instance& instance,
                     const RunRecord* reference) {
  RunRecord record{.number = number, .run = std::move(run)};
  record.split = instance.splitDisagreements(record.clustering());
  for (const InstanceLayer& layer : instance.layers()) {
    record.layerNames.push_back(qtext(layer.name));
    record.networkLayers.push_back(layer.networkLayer);
  }
  record.modularities = layerModularities(network, record.run.evidence, record.clustering());
  record.run.result.totalWeights = instance.totalWeights();
  record.traits = traitsOf(network, record.clustering());
  record.breaksConstraints = instance.constraints().brokenBy(record.clustering()) > 0;
  record.sizes = clusterSizes(record.clustering());
  record.colours = inheritedColours(record, reference);
  return record;
}

void inheritNames(Run& run, const RunRecord* reference) {
  if (reference == nullptr || reference->run.clusterNames.empty()) return;
  const std::vector<NodeId> sizes = clusterSizes(run.result.clustering);
  for (const auto& [from, to, nodes] : flows(reference->clustering(), run.result.clustering)) {
    if (reference->run.clusterNames.contains(from) && 2 * nodes > std::max(reference->sizes[from], sizes[to]))
      run.clusterNames[to] = reference->run.clusterNames.at(from);
  }
}

}  // namespace lamina::ui
