#include "ui/scene/run_record.h"

#include <set>

#include "engine/analysis/comparison.h"
#include "engine/analysis/traits.h"
#include "engine/io/write/run_summary.h"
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

// Each group takes the colour of the one that it shares most nodes with, or else that colour's next shade.
std::vector<int> shadesFrom(const Clustering& known, const std::vector<int>& colours,
                            const Clustering& next) {
  const std::vector<NodeId> sizes = clusterSizes(next);
  std::vector<Flow> shared = flows(known, next);
  std::ranges::stable_sort(shared, std::greater<>(), &Flow::nodes);
  std::vector<int> shades(sizes.size(), kAloneColour);
  std::map<int, int> usesOfColour;
  for (const auto& [from, to, nodes] : shared) {
    if (shades[to] != kAloneColour || sizes[to] == 1) continue;
    const int colour = std::max(colours[from], 0) % kColourCount;
    shades[to] = colour + kColourCount * usesOfColour[colour]++;
  }
  return shades;
}

}  // namespace

std::vector<std::vector<int>> coloursOfLevels(const RunRecord& record) {
  const std::vector<Level>& levels = record.run.levels;
  std::vector<std::vector<int>> colours(levels.size());
  if (levels.empty()) return colours;
  const std::size_t own = record.run.ownLevel();
  colours[own] = record.colours;
  for (std::size_t level = own + 1; level < levels.size(); ++level)
    colours[level] = shadesFrom(levels[level - 1].clustering, colours[level - 1], levels[level].clustering);
  for (std::size_t level = own; level > 0; --level)
    colours[level - 1] = shadesFrom(levels[level].clustering, colours[level], levels[level - 1].clustering);
  return colours;
}

int RunRecord::colourOfCluster(ClusterId cluster) const {
  if (cluster < colours.size()) return colours[cluster];
  return *std::max_element(colours.begin(), colours.end()) + 1 + cluster - static_cast<int>(colours.size());
}

QString RunRecord::titleOf(ClusterId cluster) const {
  return qtext(titleAmong(titles, cluster));
}

void RunRecord::retitle(const Network& network) {
  titles = clusterTitles(network, run);
}

bool RunRecord::hasUnavoidable() const {
  return std::any_of(split.begin(), split.end(), [](const Disagreement& layer) {
    return layer.unavoidableApart + layer.unavoidableTogether > 0;
  });
}

QString RunRecord::modularityText(int layer) const {
  if (modularities.empty()) return {};
  const std::optional<double>& modularity = modularities[layer];
  if (!modularity) return {};
  const QString chance = run.evidence.resolution == 1 ? "" : exact(run.evidence.resolution) + " times ";
  return "Share of its ties within groups, less " + chance +
         "that by chance (modularity): " + rounded(*modularity);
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
  return result().options.p == p && sameLayerWeights(run.evidence, evidence);
}

QString RunRecord::differenceFrom(const Evidence& evidence, double p) const {
  if (!sameLayerWeights(run.evidence, evidence)) return "other evidence";
  if (result().options.p != p) return "other p";
  return evidence.constraints.brokenBy(clustering()) > 0 ? "breaks a pin or pair" : "";
}

bool sameLayerWeights(const Evidence& a, const Evidence& b) {
  if (a.constraints == b.constraints) return sameWeights(a, b);
  Evidence withPairsOfB = a;
  withPairsOfB.constraints = b.constraints;
  return sameWeights(withPairsOfB, b);
}

RunRecord makeRecord(int number, Run run, const Network& network, const Instance& instance,
                     const RunRecord* reference) {
  RunRecord record{.number = number, .run = std::move(run)};
  record.split = instance.splitDisagreements(record.clustering());
  const std::vector<std::string> layerNames = shortLayerNames(network);
  std::vector<std::string> wholeNames;
  for (const InstanceLayer& layer : instance.layers()) {
    wholeNames.push_back(network.layers[layer.networkLayer].name);
    record.layerNames.push_back(qtext(layerNames[layer.networkLayer]));
    record.networkLayers.push_back(layer.networkLayer);
  }
  record.layerOrder = orderByMeaning(wholeNames);
  record.modularities = layerModularities(network, record.run.evidence, record.clustering());
  record.traits = traitsOf(network, record.clustering());
  record.retitle(network);
  record.cohesion = cohesionOf(network, record.run.evidence, record.clustering());
  record.violations = record.run.requirements().violatedBy(record.clustering());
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
