#include "engine/io/write/run_summary.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/analysis/portrait.h"
#include "engine/io/project/project.h"
#include "engine/io/write/text.h"

namespace lamina {
namespace {

std::string disagreementText(const Network& network, const Run& run) {
  const Result& result = run.result;
  const std::vector<double>& costs = result.disagreements;
  const std::string objective = roundedNumber(result.objective);
  if (std::isinf(result.options.p) && costs.size() > 1) {
    const std::size_t worst = std::max_element(costs.begin(), costs.end()) - costs.begin();
    const std::optional<double> share = shareOfWeight(result, worst);
    return "worst layer " + includedLayerNames(network, run.evidence).at(worst) + ": " +
           (share ? shortPercent(*share) + " of its weight disagrees (" + objective + ")" : objective);
  }
  const bool isSum = result.options.p == 1 || costs.size() == 1;
  const std::string figure = isSum ? objective : objective + " at p = " + exactNumber(result.options.p);
  const double total = norm(result.totalWeights, 1);
  return total > 0 ? shortPercent(norm(costs, 1) / total) + " of the weight disagrees (" + figure + ")"
                   : "disagreement " + figure;
}

std::string orderText(const Network& network, const std::vector<int>& layers) {
  constexpr std::size_t kMostNamed = 12;
  const std::vector<std::string> names = shortLayerNames(network);
  std::string text = " The order: ";
  for (std::size_t at = 0; at < layers.size(); ++at) {
    if (at + 1 == kMostNamed && layers.size() > kMostNamed) {
      text += " → …";
      at = layers.size() - 1;
    }
    text.append(at == 0 ? "" : " → ").append(names[layers[at]]);
  }
  return text + ".";
}

}  // namespace

std::string groupsText(const Clustering& clustering) {
  const int alone = loneNodeCount(clustering);
  return countForReaders(groupCount(clustering), "group") +
         (alone > 0 ? " and " + countForReaders(alone, "lone node") : "");
}

std::optional<double> shareOfWeight(const Result& result, std::size_t layer) {
  if (layer >= result.totalWeights.size() || result.totalWeights[layer] == 0) return std::nullopt;
  return result.disagreements[layer] / result.totalWeights[layer];
}

std::string shortPercent(double fraction) {
  const double percent = 100 * fraction;
  if (percent > 0 && percent < 0.1) return "< 0.1 %";
  return exactNumber(percent < 10 ? std::round(10 * percent) / 10 : std::round(percent)) + " %";
}

std::string percentAtMost(double fraction) {
  const double percent = std::max(100 * fraction, 0.01);
  const double scale = percent < 0.1 ? 100 : percent < 10 ? 10 : 1;
  return exactNumber(std::ceil(percent * scale) / scale) + " %";
}

std::string boundedClustering(const Run& run) {
  return run.evidence.constraints.empty() ? "clustering" : "clustering that keeps the pairs";
}

bool searchedOnForItsTime(const Run& run) {
  return run.result.status == Status::TimeLimit && run.plan && !run.plan->followUps.empty() &&
         !run.plan->followUps.back().level && !run.plan->polish;
}

bool lacksStructure(const Run& run) {
  return run.confidence && !run.confidence->structure.found;
}

std::string headline(const Network& network, const Run& run) {
  return groupsText(run.result.clustering) +
         (lacksStructure(run) ? ", but no more structure than chance" : "") + " · " +
         qualityText(network, run);
}

std::string qualityText(const Network& network, const Run& run) {
  const Result& result = run.result;
  std::string text = disagreementText(network, run);
  if (result.status == Status::Optimal) return text + " · proved the best possible for these weights";
  if (const auto gap = result.gap()) {
    text += *gap < 9 ? " · within " + percentAtMost(*gap) + " of the best possible for these weights"
                     : " · the best possible is at least " + roundedDown(result.lowerBound.value_or(0));
  }
  if (result.status == Status::Stopped) text += " · stopped early";
  if (result.status == Status::TimeLimit)
    text += searchedOnForItsTime(run) ? " · searched on for the time it was given" : " · time limit reached";
  return text;
}

std::string confidenceText(const Network& network, const Run& run) {
  if (!run.confidence) return {};
  const Confidence& confidence = *run.confidence;
  const Structure& structure = confidence.structure;
  const std::string test = "Of the weight that was held out, " + shortPercent(structure.withinGroups) +
                           " agrees with groups found without it, against " +
                           shortPercent(structure.byChance) + " by chance";
  const auto sure =
      std::ranges::count_if(confidence.ofNodes, [](double share) { return share >= Confidence::kSure; });
  const std::string counted =
      std::to_string(sure) + " of " + countText(std::ssize(confidence.ofNodes), "node");
  if (confidence.repeats == 0) {
    return counted + " had a confidence of 0.9 or more. " + test +
           ". An earlier version worked this out, and took all pairs for independent; ask again.";
  }
  std::string text = structure.found
                         ? counted + (sure == 1 ? " is" : " are") +
                               " sure: in the same group in 9 of 10 repeats of the study. " + test + "."
                         : test + ": no more structure than chance, so no node is sure.";
  if (structure.found && 2 * sure < std::ssize(confidence.ofNodes))
    text += " So there is structure, but most places rest on few observations, or on borders that move.";
  text += " Resampled: " + structure.resampled + ".";
  if (network.observationsLost)
    text +=
        " This project did not keep its observations. If it was made of sightings, votes or signals, open "
        "those again.";
  return text;
}

std::string changesText(const Network& network, const Run& run) {
  if (!run.byLayer) return {};
  if (!run.byLayer->hasStructure)
    return "There is no more structure than chance, so no node can be said to change group.";
  std::set<NodeId> movers;
  const std::vector<Change> changes = changesOf(*run.byLayer, run.result.clustering);
  for (const Change& change : changes) movers.insert(change.node);
  std::string who = movers.empty() ? "No node changes group"
                                   : countText(std::ssize(movers), "node") +
                                         (movers.size() == 1 ? " changes" : " change") + " group";
  if (changes.size() > movers.size()) who += ", " + countText(std::ssize(changes), "time") + " in all";
  return who + ". A node leaves " +
         (run.byLayer->ordered ? "its group of the layer before" : "its usual group") +
         " only if the evidence for that weighs more than " + exactNumber(run.byLayer->cost) + "." +
         (run.byLayer->ordered ? orderText(network, run.byLayer->layers) : "");
}

std::string constraintsText(const Run& run) {
  if (!run.freeObjective) return {};
  const double cost = run.result.objective - *run.freeObjective;
  const std::string start = "Keeping " +
                            countText(static_cast<std::int64_t>(run.evidence.constraints.size()), "pair") +
                            " together or apart costs ";
  if (cost <= 1e-9 * run.result.objective)
    return start + "nothing: no better clustering was found that breaks any.";
  return start + roundedNumber(cost) + ": without them an objective of " + roundedNumber(*run.freeObjective) +
         " was found.";
}

std::string doubtText(const Run& run) {
  constexpr std::size_t kTellingNodes = 8;
  constexpr double kNearlyAll = 0.95;
  const Clustering& clustering = run.result.clustering;
  if (clustering.size() < kTellingNodes || run.isGiven() || run.wantedGroups) return {};
  const bool isOne = clusterSizes(clustering).front() >= kNearlyAll * static_cast<double>(clustering.size());
  if (!isOne && groupCount(clustering) > 0) return {};
  return std::string(isOne ? "One big group" : "Only lone nodes") +
         " can mean that the data were misread, as when distances, codes or times are taken for ties. Check "
         "how they were read.";
}

std::vector<std::string> findings(const Network& network, const Run& run) {
  std::vector<std::string> texts{doubtText(run), constraintsText(run), confidenceText(network, run),
                                 changesText(network, run)};
  std::erase(texts, "");
  return texts;
}

std::vector<std::string> clusterTitles(const Network& network, const Run& run) {
  std::vector<std::string> titles = labelsOf(network, run.result.clustering);
  for (ClusterId cluster = 0; cluster < titles.size(); ++cluster) {
    titles[cluster] = run.clusterNames.contains(cluster) ? run.clusterNames.at(cluster)
                                                         : std::to_string(cluster) + ": " + titles[cluster];
  }
  return titles;
}

std::string titleAmong(const std::vector<std::string>& titles, ClusterId cluster) {
  return cluster < titles.size() ? titles[cluster] : std::to_string(cluster) + ": in some layers";
}

}  // namespace lamina
