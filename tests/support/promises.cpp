#include "tests/support/promises.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

constexpr NodeId kMostNodesOfBruteForce = 8;

int drawBetween(Random& random, int least, int most) {
  return least + static_cast<int>(random.below(most - least + 1));
}

// Drawn from one clustering, so that they never contradict each other.
Constraints drawPairs(Random& random, NodeId nodeCount) {
  Clustering witness(nodeCount);
  for (ClusterId& side : witness) side = drawBetween(random, 0, 3);
  Constraints pairs;
  for (int left = drawBetween(random, 1, nodeCount); left > 0; --left) {
    const NodeId u = drawBetween(random, 0, nodeCount - 2);
    const NodePair pair{u, drawBetween(random, u + 1, nodeCount - 1)};
    std::vector<NodePair>& side = witness[pair.u] == witness[pair.v] ? pairs.together : pairs.apart;
    if (std::ranges::count(side, pair) == 0) side.push_back(pair);
  }
  return pairs;
}

void drawEvidence(Random& random, const Network& network, RunPlan& plan) {
  plan.evidence = defaultEvidence(network);
  plan.evidence.rule = random.chance(0.5) ? EvidenceRule::Modularity : EvidenceRule::Balanced;
  if (random.chance(0.2)) plan.evidence.layers.back().included = false;
  if (random.chance(0.5)) plan.evidence.constraints = drawPairs(random, network.nodeCount());
  if (random.chance(0.5)) {
    HeldSettings& held = plan.fitsFirst.emplace();
    if (random.chance(0.2)) held.resolution = 1.5;
    if (random.chance(0.2)) held.layerWeights[0] = 2;
    return;
  }
  if (random.chance(0.3)) plan.evidence.resolution = 0.7;
  if (random.chance(0.2)) plan.evidence.layers.front().weight = 0.5;
  plan.evidence.equalLayerTotals = random.chance(0.2);
}

void drawSteps(Random& random, RunPlan& plan) {
  Questions& questions = plan.questions;
  if (random.chance(0.15)) questions.level = drawBetween(random, 1, 2);
  while (random.chance(0.25)) {
    FollowUp& step = plan.followUps.emplace_back();
    if (random.chance(0.3)) {
      step.level = drawBetween(random, 1, 2);
    } else {
      step = {.algorithm = random.chance(0.5) ? "auto" : "local-search", .seed = random.next() % 3};
    }
  }
  plan.polish = random.chance(0.3);
  questions.levels = random.chance(0.4);
  questions.confidence = random.chance(0.1);
  if (random.chance(0.2)) questions.byLayer = ByLayerOptions{.ordered = random.chance(0.5)};
}

bool keeps(const Clustering& clustering, const Constraints& pairs) {
  const auto joined = [&](const NodePair& pair) { return clustering[pair.u] == clustering[pair.v]; };
  return std::ranges::all_of(pairs.together, joined) && std::ranges::none_of(pairs.apart, joined);
}

bool says(const Run& run, const std::string& words) {
  return std::ranges::any_of(
      run.result.notices, [&](const std::string& notice) { return notice.find(words) != std::string::npos; });
}

class PromiseCheck {
 public:
  PromiseCheck(const Network& network, const Run& run)
      : run_(run),
        result_(run.result),
        instance_(makeInstance(network, run.evidence)),
        asked_{run.evidence.constraints, run.minSize,
               run.levelOverrulesCount ? std::nullopt : run.wantedGroups} {}

  std::vector<std::string> broken() {
    checkClustering();
    checkAnswers();
    if (instance_.nodeCount() <= kMostNodesOfBruteForce) checkAgainstAllPartitions();
    return broken_;
  }

 private:
  void require(bool holds, const char* promise) {
    if (!holds) broken_.emplace_back(promise);
  }
  double objectiveOf(const Clustering& clustering) const {
    return norm(costByDefinition(instance_, clustering), result_.options.p);
  }

  void checkClustering() {
    const Clustering& clustering = result_.clustering;
    const double objective = objectiveOf(clustering);
    require(std::abs(result_.objective - objective) <= roundingOf(objective),
            "the objective is the clusters'");
    const bool keepsPairs = keeps(clustering, asked_.pairs);
    require(keepsPairs || run_.isGiven(), "the pairs are kept");
    require(keepsPairs != says(run_, "breaks"), "it says so if and only if it breaks a pair");
    require(keepsPairs || !result_.lowerBound, "no bound stands beside a broken pair");
    require(result_.status != Status::Optimal ||
                (result_.lowerBound == result_.objective && result_.boundIsCertain),
            "optimal rests on a certain bound");
    const bool meetsShape = meets(clustering, {{}, asked_.minSize, asked_.groupCount});
    require(meetsShape != (says(run_, "In place of") || says(run_, "fewer than")),
            "it says so if and only if it misses the size or the number");
    require(!says(run_, "As asked") || asked_.groupCount, "only a number that applies is said to be met");
    if (meetsShape && asked_.groupCount)
      require(says(run_, " " + std::to_string(groupCount(clustering)) + " group"),
              "it gives its number of groups");
    const bool hasRoom = asked_.groupCount.value_or(0) * std::max(asked_.minSize, 2) <= instance_.nodeCount();
    require(meetsShape || !asked_.pairs.empty() || !hasRoom || run_.isGiven(),
            "without pairs, a size and a number that fit are met");
  }

  void checkAnswers() {
    require(run_.levels.empty() || run_.ownLevel() < run_.levels.size(), "the run is one of its levels");
    for (const Level& level : run_.levels) {
      if (level.isDefault) continue;
      require(keeps(level.clustering, asked_.pairs), "each level keeps the pairs");
      require(!asked_.pairs.together.empty() || meets(level.clustering, {{}, asked_.minSize}),
              "each level has the least size");
    }
    if (!run_.byLayer || !keeps(result_.clustering, asked_.pairs)) return;
    for (const std::vector<LayerMembership>& members : run_.byLayer->members) {
      std::map<NodeId, ClusterId> clusters;
      for (const auto& [node, cluster] : members) clusters[node] = cluster;
      for (const auto side : {&Constraints::together, &Constraints::apart}) {
        for (const auto& [u, v] : asked_.pairs.*side) {
          require(!clusters.contains(u) || !clusters.contains(v) ||
                      (clusters[u] == clusters[v]) == (side == &Constraints::together),
                  "each layer's clusters keep the pairs");
        }
      }
    }
  }

  void checkAgainstAllPartitions() {
    double bestOfAll = kInfinity;
    double bestWithPairs = kInfinity;
    bool canBeMet = false;
    forEachPartition(instance_.nodeCount(), [&](const Clustering& clustering) {
      const double objective = objectiveOf(clustering);
      bestOfAll = std::min(bestOfAll, objective);
      if (keeps(clustering, asked_.pairs)) bestWithPairs = std::min(bestWithPairs, objective);
      canBeMet = canBeMet || meets(clustering, asked_);
    });
    const double rounding = roundingOf(bestWithPairs);
    require(result_.lowerBound.value_or(0) <= bestWithPairs + rounding, "no clustering is below the bound");
    require(result_.status != Status::Optimal || result_.objective <= bestWithPairs + rounding,
            "optimal is the best");
    require(run_.freeObjective.value_or(bestOfAll) >= bestOfAll - rounding,
            "some clustering has the objective without the pairs");
    require(!canBeMet || run_.isGiven() || meets(result_.clustering, asked_),
            "requirements that can be met are met");
    require(!canBeMet || !says(run_, "as near as the network allows"),
            "only what is impossible is called so");
  }

  const Run& run_;
  const Result& result_;
  Instance instance_;
  Requirements asked_;
  std::vector<std::string> broken_;
};

}  // namespace

Network drawNetwork(Random& random, NodeId nodeCount) {
  Network network;
  Clustering planted;
  const int groups = drawBetween(random, 2, 2 + nodeCount / 6);
  for (NodeId node = 0; node < nodeCount; ++node) {
    network.nodes.push_back("n" + std::to_string(node));
    planted.push_back(drawBetween(random, 1, groups));
  }
  const double across = random.chance(0.3) ? 0 : 0.08;
  const int heaviest = random.chance(0.5) ? 1 : 4;
  for (int day = drawBetween(random, 2, 3); day > 0; --day) {
    Layer& layer = network.layers.emplace_back(Layer{"day " + std::to_string(network.layers.size() + 1)});
    for (NodeId u = 0; u < nodeCount; ++u) {
      for (NodeId v = u + 1; v < nodeCount; ++v) {
        if (v == 1 || random.chance(planted[u] == planted[v] ? 0.7 : across))
          layer.edges.push_back({u, v, static_cast<double>(drawBetween(random, 1, heaviest))});
      }
    }
  }
  return network;
}

RunPlan drawPlan(Random& random, const Network& network) {
  const NodeId nodeCount = network.nodeCount();
  RunPlan plan;
  drawEvidence(random, network, plan);
  std::vector<std::string> algorithms{"auto", "auto", "local-search"};
  if (nodeCount <= kMostNodesOfBruteForce) algorithms.emplace_back("exact");
  if (plan.evidence.constraints.empty())
    algorithms.insert(algorithms.end(), {"region-growing", "aggregate-pr-pivot"});
  Options& options = plan.options;
  options.algorithm = algorithms[random.below(algorithms.size())];
  options.p = kUsualExponents[random.below(kUsualExponents.size())];
  options.seed = random.below(100);
  options.effort = Effort::Quick;
  const bool usesStart = options.algorithm != "region-growing" && options.algorithm != "aggregate-pr-pivot";
  if (random.chance(0.1)) {
    plan.given = canonical(randomClustering(random, nodeCount));
  } else if (usesStart && random.chance(0.2)) {
    options.start = canonical(randomClustering(random, nodeCount));
  }
  if (random.chance(0.5)) plan.questions.minSize = drawBetween(random, 3, 3 + nodeCount / 6);
  if (random.chance(0.5)) plan.questions.groupCount = drawBetween(random, 1, 2 + nodeCount / 5);
  plan.keepsResolution = plan.questions.groupCount && random.chance(0.2);
  drawSteps(random, plan);
  return plan;
}

bool meets(const Clustering& clustering, const Requirements& requirements) {
  std::map<ClusterId, int> sizes;
  for (const ClusterId cluster : clustering) ++sizes[cluster];
  int groups = 0;
  for (const auto& [cluster, size] : sizes) {
    if (size == 1) continue;
    const bool isCrumb =
        requirements.groupCount && 20 * size * *requirements.groupCount < std::ssize(clustering);
    if (size < requirements.minSize || isCrumb) return false;
    ++groups;
  }
  return groups == requirements.groupCount.value_or(groups) && keeps(clustering, requirements.pairs);
}

std::vector<std::string> brokenPromises(const Network& network, const Run& run) {
  return PromiseCheck(network, run).broken();
}

}  // namespace lamina::test
