#include "engine/relax/flow_bound.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/model/norm.h"
#include "engine/model/random.h"
#include "engine/relax/flow_router.h"

namespace lamina {
namespace {

constexpr int kRouterCount = 8;
constexpr int kBatchesInRound = 96;
constexpr double kFirstLength = 0.35;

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
        room_(table.edges().size()),
        lengths_(room_.size(), kFirstLength),
        meanLengths_(room_.size()),
        meanExcess_(room_.size()),
        meanMultipliers_(multipliers_.size()) {}

  double work() const { return work_; }

  // Returns false if the job stopped.
  bool runRound() {
    ++rounds_;
    // Later rounds have the better lengths, so they count for more.
    weight_ = 2.0 / (rounds_ + 1);
    for (std::vector<double>* means : {&meanLengths_, &meanExcess_, &meanMultipliers_}) {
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

  // Any clustering pays for the repulsion that was sent, unless it cuts an edge on its way. An edge can be
  // blamed for no more than its attraction, so what it carries beyond that is taken off.
  FlowRound outcome() const {
    long double overload = 0;
    for (const double excess : meanExcess_) overload += std::max(excess, 0.0);
    const double length = norm(meanMultipliers_, dualExponent(p_));
    const double bound =
        (meanGain_ - static_cast<double>(overload) - 1e-9 * (meanGain_ + totalRoom_)) / length;
    return {rounds_, std::isfinite(bound) ? bound : 0, meanMultipliers_, meanLengths_};
  }

 private:
  void weighPairs() {
    const double length = norm(multipliers_, dualExponent(p_));
    double gain = 0;
    for (int layer = 0; layer < table_.layerCount(); ++layer) {
      multipliers_[layer] /= length;
      meanMultipliers_[layer] += weight_ * multipliers_[layer];
      gain += multipliers_[layer] * table_.floor()[layer];
    }
    network_.missingRates = table_.missing().ratesUnder(multipliers_);
    PairTable::EdgeId edge = 0;
    forEachWeighedPair(table_, multipliers_, [&](NodeId /*u*/, PairTable::PairId pair, PairWeights weights) {
      gain += std::min(weights.positive, weights.negative);
      network_.demands[pair] = std::max(weights.negative - weights.positive, 0.0);
      if (edge < room_.size() && table_.edges()[edge].pair == pair)
        room_[edge++] = std::max(weights.positive - weights.negative, 0.0);
    });
    meanGain_ += weight_ * gain;
    totalRoom_ = std::accumulate(room_.begin(), room_.end(), 0.0);
    work_ += 3.0 * table_.pairCount() * table_.layerCount();
  }

  bool routeBatch(Slice batch) {
    for (std::size_t edge = 0; edge < room_.size(); ++edge) {
      const double length = room_[edge] > 0 ? std::min(lengths_[edge], 1.0) : 1;
      network_.steps[edge] = static_cast<std::uint16_t>(1 + length * FlowNetwork::kStepsToOne);
      meanLengths_[edge] += weight_ * length / kBatchesInRound;
    }
    job_.workers().run(kRouterCount, [&](int index, int /*thread*/) {
      const Slice part(batch.size(), index, kRouterCount);
      for (std::size_t at = part.begin; at < part.end && !job_.shouldStop(); ++at)
        routers_[index].routeFrom(sources_[batch.begin + at]);
    });
    const double rate = 0.8 / std::pow(rounds_, 0.6);
    const double typicalRoom = 0.2 * totalRoom_ / static_cast<double>(room_.size());
    for (std::size_t edge = 0; edge < room_.size(); ++edge) {
      double excess = -room_[edge] / kBatchesInRound;
      for (FlowRouter& router : routers_) excess += std::exchange(router.loads[edge], 0);
      meanExcess_[edge] += weight_ * excess;
      if (room_[edge] > 0)
        lengths_[edge] = std::clamp(lengths_[edge] + rate * excess / (room_[edge] + typicalRoom), 0.0, 2.0);
    }
    for (FlowRouter& router : routers_) {
      meanGain_ += weight_ * std::exchange(router.sent, 0);
      work_ += std::exchange(router.work, 0);
    }
    work_ += 15.0 * static_cast<double>(room_.size());
    return !job_.shouldStop();
  }

  // Towards the layers that disagree most with the present lengths.
  void reweighLayers() {
    std::vector<double> costs = table_.floor();
    for (std::size_t edge = 0; edge < room_.size(); ++edge) {
      for (const auto& [layer, net] : table_.entries(table_.edges()[edge].pair))
        costs[layer] += std::max(net, 0.0) * std::min(lengths_[edge], 1.0);
    }
    for (FlowRouter& router : routers_) {
      for (int layer = 0; layer < costs.size(); ++layer)
        costs[layer] += std::exchange(router.togetherCosts[layer], 0);
    }
    const double worst = norm(costs, kInfinity);
    if (p_ == 1 || worst == 0) return;
    const std::vector<double> best = normGradient(costs, p_);
    const double rate = 2 / std::sqrt(rounds_);
    for (int layer = 0; layer < costs.size(); ++layer) {
      double& multiplier = multipliers_[layer];
      multiplier = std::isinf(p_) ? std::max(multiplier, 1e-3 / costs.size()) *
                                        std::exp(rate * (costs[layer] / worst - 1))
                                  : multiplier + (best[layer] - multiplier) * std::min(0.5, rate / p_);
    }
  }

  const PairTable& table_;
  double p_;
  const Job& job_;
  std::vector<double> multipliers_;
  FlowNetwork network_;
  std::vector<FlowRouter> routers_;
  std::vector<NodeId> sources_;
  std::vector<double> room_;  // By edge, how far its attraction exceeds its repulsion.
  double totalRoom_ = 0;
  std::vector<double> lengths_;
  std::vector<double> meanLengths_;
  std::vector<double> meanExcess_;
  std::vector<double> meanMultipliers_;
  double meanGain_ = 0;
  double weight_ = 1;  // Of this round in the means.
  int rounds_ = 0;
  double work_ = 0;
  Random random_{1};
};

}  // namespace

void boundByFlows(const PairTable& table, double p, std::vector<double> multipliers, double work,
                  const Job& job, const std::function<bool(const FlowRound&)>& goOn) {
  double workOfRound = 0;
  for (const std::vector<NodeId>& nodes : table.components()) {
    for (const NodeId node : nodes)
      workOfRound += 2.0 * static_cast<double>(nodes.size() * table.links(node).size());
  }
  if (workOfRound == 0 || 2 * workOfRound > work) return;
  PricedFlow flow(table, p, std::move(multipliers), job);
  while (flow.work() + workOfRound <= work) {
    const double before = flow.work();
    if (!flow.runRound() || !goOn(flow.outcome())) return;
    workOfRound = flow.work() - before;
  }
}

}  // namespace lamina
