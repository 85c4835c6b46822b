#include "engine/bounds/flow_bound.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/bounds/flow_certificate.h"
#include "engine/bounds/flow_router.h"
#include "engine/bounds/multipliers.h"
#include "engine/model/budget.h"
#include "engine/model/norm.h"
#include "engine/model/random.h"

namespace lamina {
namespace {

// What the loops here cost, for budgets.
constexpr double kStepsOfLinkAtLeast = 2;
constexpr double kStepsOfRepricedEdge = 15;
constexpr double kStepsOfWeighedLayer = 3;

constexpr int kRouterCount = 8;
constexpr int kBatchesInRound = 96;
constexpr double kFirstLength = 0.35;

// Past 1 an edge is cut whatever its length, but a longer one takes longer to come back.
constexpr double kLongestLength = 2;
// In round k a length moves by kLengthRate / k^kRateDecay times its edge's overload over its capacity. Light
// edges count as though they had kCapacityCushion of the mean capacity more, or they would swing wildly.
constexpr double kLengthRate = 0.8;
constexpr double kRateDecay = 0.6;
constexpr double kCapacityCushion = 0.2;
// In round k the multipliers move at kMultiplierRateOfFlows / √k, and none falls below this share of an even
// one.
constexpr double kMultiplierRateOfFlows = 2;
constexpr double kLeastMultiplierOfFlows = 1e-3;

// A subgradient method on the edges' lengths, which are the prices of their capacities. Any flow gives a
// valid bound by flow_certificate.h; this only looks for one that overloads little.
class PricedFlow {
 public:
  PricedFlow(const PairTable& table, double p, std::vector<double> multipliers, const Job& job)
      : table_(table),
        p_(p),
        job_(job),
        multipliers_(std::move(multipliers)),
        network_{table, std::vector<std::uint16_t>(table.edges().size()),
                 std::vector<double>(table.pairCount())},
        routers_(kRouterCount, FlowRouter(network_)),
        sources_(singletons(table.nodeCount())),
        capacities_(table.edges().size()),
        lengths_(capacities_.size(), kFirstLength),
        meanLengths_(capacities_.size()),
        meanOverloads_(capacities_.size()),
        meanMultipliers_(multipliers_.size()) {}

  double work() const { return work_; }

  // Returns false if the job stopped.
  bool runRound() {
    ++rounds_;
    // Later rounds have the better lengths, so they count for more.
    weight_ = 2.0 / (rounds_ + 1);
    for (std::vector<double>* means : {&meanLengths_, &meanOverloads_, &meanMultipliers_}) {
      for (double& mean : *means) mean *= 1 - weight_;
    }
    meanGain_ *= 1 - weight_;
    weighPairs();
    random_.shuffle(sources_);
    for (int batch = 0; batch < kBatchesInRound; ++batch) {
      if (!routeBatch(Slice(sources_.size(), batch, kBatchesInRound))) return false;
    }
    reweighLayers();
    return true;
  }

  FlowRound outcome() const {
    return {rounds_, certifiedBound(meanGain_, meanOverloads_, meanMultipliers_, p_), meanMultipliers_,
            meanLengths_};
  }

 private:
  void weighPairs() {
    normaliseMultipliers(multipliers_, p_);
    for (int layer = 0; layer < table_.layerCount(); ++layer)
      meanMultipliers_[layer] += weight_ * multipliers_[layer];
    network_.missingRates = table_.missing().ratesUnder(multipliers_);
    WeighedPairs weighed(table_, multipliers_);
    meanGain_ += weight_ * weighed.certain;
    network_.demands = std::move(weighed.demands);
    capacities_ = std::move(weighed.capacities);
    totalCapacity_ = std::accumulate(capacities_.begin(), capacities_.end(), 0.0);
    work_ += kStepsOfWeighedLayer * table_.pairCount() * table_.layerCount();
  }

  bool routeBatch(Slice batch) {
    for (std::size_t edge = 0; edge < capacities_.size(); ++edge) {
      const double length = capacities_[edge] > 0 ? std::min(lengths_[edge], 1.0) : 1;
      network_.steps[edge] = static_cast<std::uint16_t>(1 + length * FlowNetwork::kStepsToOne);
      meanLengths_[edge] += weight_ * length / kBatchesInRound;
    }
    job_.workers().run(kRouterCount, [&](int index, int /*thread*/) {
      const Slice part(batch.size(), index, kRouterCount);
      for (std::size_t at = part.begin; at < part.end && !job_.shouldStop(); ++at)
        routers_[index].routeFrom(sources_[batch.begin + at]);
    });
    const double rate = kLengthRate / std::pow(rounds_, kRateDecay);
    const double cushion = kCapacityCushion * totalCapacity_ / static_cast<double>(capacities_.size());
    for (std::size_t edge = 0; edge < capacities_.size(); ++edge) {
      double overload = -capacities_[edge] / kBatchesInRound;
      for (FlowRouter& router : routers_) overload += std::exchange(router.loads[edge], 0);
      meanOverloads_[edge] += weight_ * overload;
      if (capacities_[edge] > 0)
        lengths_[edge] =
            std::clamp(lengths_[edge] + rate * overload / (capacities_[edge] + cushion), 0.0, kLongestLength);
    }
    for (FlowRouter& router : routers_) {
      meanGain_ += weight_ * std::exchange(router.sent, 0);
      work_ += std::exchange(router.spent, 0);
    }
    work_ += kStepsOfRepricedEdge * static_cast<double>(capacities_.size());
    return !job_.shouldStop();
  }

  // Towards the layers that disagree most with the present lengths.
  void reweighLayers() {
    std::vector<double> costs = table_.floor();
    for (std::size_t edge = 0; edge < capacities_.size(); ++edge) {
      for (const auto& [layer, net] : table_.entries(table_.edges()[edge].pair))
        costs[layer] += std::max(net, 0.0) * std::min(lengths_[edge], 1.0);
    }
    for (FlowRouter& router : routers_) {
      for (int layer = 0; layer < costs.size(); ++layer)
        costs[layer] += std::exchange(router.togetherCosts[layer], 0);
    }
    const double rate = kMultiplierRateOfFlows / std::sqrt(rounds_);
    shiftMultipliers(multipliers_, costs, p_,
                     {rate, std::min(0.5, rate / p_), kLeastMultiplierOfFlows / table_.layerCount()});
  }

  const PairTable& table_;
  double p_;
  const Job& job_;
  std::vector<double> multipliers_;
  FlowNetwork network_;
  std::vector<FlowRouter> routers_;
  std::vector<NodeId> sources_;
  std::vector<double> capacities_;
  double totalCapacity_ = 0;
  std::vector<double> lengths_;
  std::vector<double> meanLengths_;
  std::vector<double> meanOverloads_;
  std::vector<double> meanMultipliers_;
  double meanGain_ = 0;
  double weight_ = 1;  // Of this round in the means.
  int rounds_ = 0;
  double work_ = 0;
  Random random_{1};
};

}  // namespace

void boundByFlows(const PairTable& table, double p, std::vector<double> multipliers, double budget,
                  const Job& job, const std::function<bool(const FlowRound&)>& goOn) {
  double workOfRound = 0;
  for (const std::vector<NodeId>& nodes : table.components()) {
    for (const NodeId node : nodes)
      workOfRound += kStepsOfLinkAtLeast * static_cast<double>(nodes.size() * table.links(node).size());
  }
  if (workOfRound == 0 || 2 * workOfRound > budget) return;
  PricedFlow flow(table, p, std::move(multipliers), job);
  while (flow.work() + workOfRound <= budget) {
    const double before = flow.work();
    if (!flow.runRound() || !goOn(flow.outcome())) return;
    workOfRound = flow.work() - before;
  }
}

}  // namespace lamina
