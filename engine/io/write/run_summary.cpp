#include "engine/io/write/run_summary.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/io/project/project.h"
#include "engine/io/write/text.h"

namespace lamina {
namespace {

// "Within" is a promise, so round up.
std::string percentAtMost(double fraction) {
  const double percent = std::max(100 * fraction, 0.01);
  const double scale = percent < 0.1 ? 100 : percent < 10 ? 10 : 1;
  return exactNumber(std::ceil(percent * scale) / scale) + " %";
}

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

}  // namespace

std::string groupsText(const Clustering& clustering) {
  const int groups = groupCount(clustering);
  const int alone = clusterCount(clustering) - groups;
  return countText(groups, "group") + (alone > 0 ? " and " + countText(alone, "lone node") : "");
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

std::string headline(const Network& network, const Run& run) {
  const Result& result = run.result;
  std::string text = groupsText(result.clustering);
  if (run.confidence && !run.confidence->structure.found) text += ", but no more structure than chance";
  text += " · " + disagreementText(network, run);
  if (result.status == Status::Optimal) return text + " · proved the best possible for these weights";
  if (const auto gap = result.gap()) {
    text += *gap < 9 ? " · within " + percentAtMost(*gap) + " of the best possible for these weights"
                     : " · the best possible is at least " + roundedDown(result.lowerBound.value_or(0));
  }
  if (result.status == Status::Stopped) text += " · stopped early";
  if (result.status == Status::TimeLimit) text += " · time limit reached";
  return text;
}

std::string confidenceText(const Run& run) {
  if (!run.confidence) return {};
  const std::vector<double>& nodes = run.confidence->ofNodes;
  const Structure& structure = run.confidence->structure;
  const auto sure = std::ranges::count_if(nodes, [](double chance) { return chance >= Confidence::kSure; });
  return std::to_string(sure) + " of " + countText(std::ssize(nodes), "node") +
         (sure == 1 ? " has" : " have") + " a confidence of 0.9 or more. Of ties that were held out, " +
         shortPercent(structure.withinGroups) + " agree with groups found without them, against " +
         shortPercent(structure.byChance) + " by chance" +
         (structure.found ? "." : ": no more structure than chance.");
}

std::string changesText(const Run& run) {
  if (!run.byLayer) return {};
  std::set<NodeId> movers;
  const std::vector<Change> changes = changesOf(*run.byLayer, run.result.clustering);
  for (const Change& change : changes) movers.insert(change.node);
  std::string who = movers.empty() ? "No node changes group"
                                   : countText(std::ssize(movers), "node") +
                                         (movers.size() == 1 ? " changes" : " change") + " group";
  if (changes.size() > movers.size()) who += ", " + countText(std::ssize(changes), "time") + " in all";
  return who + ". Each layer is tied to " +
         (run.byLayer->ordered ? "the one before it" : "the shared groups") + ", and a change costs " +
         exactNumber(run.byLayer->cost) + ".";
}

std::string constraintsText(const Run& run) {
  if (!run.freeObjective) return {};
  const double cost = run.result.objective - *run.freeObjective;
  const std::string start = "Keeping " +
                            countText(static_cast<std::int64_t>(run.evidence.constraints.size()), "pair") +
                            " together or apart costs ";
  if (cost <= 1e-9 * run.result.objective)
    return start + "nothing: no better clustering was found without them.";
  return start + roundedNumber(cost) + ": without them an objective of " + roundedNumber(*run.freeObjective) +
         " was found.";
}

std::vector<std::string> findings(const Run& run) {
  std::vector<std::string> texts{constraintsText(run), confidenceText(run), changesText(run)};
  std::erase(texts, "");
  return texts;
}

std::string clusterTitle(const Run& run, ClusterId cluster) {
  const auto named = run.clusterNames.find(cluster);
  return named != run.clusterNames.end() ? named->second : "Cluster " + std::to_string(cluster);
}

}  // namespace lamina
