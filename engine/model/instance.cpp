#include "engine/model/instance.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "engine/model/disagreement.h"
#include "engine/model/errors.h"
#include "engine/model/norm.h"
#include "engine/model/preconditions.h"

namespace lamina {
namespace {

// Far enough inside the range of a double that squares and sums of weights stay finite.
constexpr double kLargestWeight = 1e100;

bool isWeight(double value) {
  return value >= 0 && value <= kLargestWeight;
}

void validateLayer(const InstanceLayer& layer, NodeId nodeCount) {
  const auto require = [&](bool holds, const char* cause) {
    if (!holds) throw InputError("layer \"" + layer.name + "\": " + cause);
  };
  constexpr const char* kWeightRange = "weights must lie between 0 and 1e100";
  require(layer.present.empty() || layer.present.size() == nodeCount, "it needs one presence flag a node");
  require(isWeight(layer.missing.positive) && isWeight(layer.missing.negative), kWeightRange);
  require(layer.missing.positive <= layer.missing.negative, "unlisted pairs must not attract");
  const Edge* previous = nullptr;
  for (const Edge& pair : layer.pairs) {
    require(0 <= pair.u && pair.u < pair.v && pair.v < nodeCount, "a pair needs 0 <= u < v < node count");
    require(previous == nullptr || pairBefore(*previous, pair), "pairs must be sorted and distinct");
    require(isWeight(pair.positive) && isWeight(pair.negative), kWeightRange);
    previous = &pair;
  }
  NodeId last = -1;
  double heaviest = 1;
  for (const auto& [node, mass] : layer.masses) {
    require(last < node && node < nodeCount, "masses must be sorted by node, each node once");
    require(mass > 0 && isWeight(mass), "masses must lie above 0 and up to 1e100");
    last = node;
    heaviest = std::max(heaviest, mass);
  }
  require(isWeight(layer.missing.negative * heaviest * heaviest), kWeightRange);
}

// One spelling for each meaning, so that layers can be compared.
void normalise(InstanceLayer& layer, NodeId nodeCount) {
  if (layer.missingPairCount(nodeCount) == 0) layer.missing = {};
  if (layer.missing.negative == 0) layer.masses = {};
  if (std::find(layer.present.begin(), layer.present.end(), false) == layer.present.end()) layer.present = {};
}

double unlistedShared(const InstanceLayer& layer, NodeId nodeCount) {
  return layer.missing.positive > 0 ? unlistedTotal(layer, nodeCount).positive : 0;
}

std::uint64_t nextIdentity() {
  static std::atomic<std::uint64_t> count = 0;
  return ++count;
}

}  // namespace

Instance::Instance(NodeId nodeCount, std::vector<InstanceLayer> layers, std::vector<std::string> notices,
                   Constraints constraints)
    : nodeCount_(nodeCount),
      notices_(std::move(notices)),
      constraints_(std::move(constraints)),
      identity_(nextIdentity()) {
  if (nodeCount_ < 0) throw InputError("the node count must not be negative");
  if (layers.empty()) throw InputError("at least one layer must be included");
  constraints_.validate(nodeCount_);
  for (InstanceLayer& layer : layers) {
    validateLayer(layer, nodeCount_);
    normalise(layer, nodeCount_);
    const PairWeights unlisted = unlistedTotal(layer, nodeCount_);
    double shared = unlisted.positive;
    double total = unlisted.positive + unlisted.negative;
    repulsion_ |= layer.missing.negative > layer.missing.positive;
    for (const Edge& pair : layer.pairs) {
      shared += std::min(pair.positive, pair.negative);
      total += pair.positive + pair.negative;
      repulsion_ |= pair.negative > pair.positive;
    }
    unavoidable_.push_back(shared);
    totalWeights_.push_back(total);
  }
  const auto everyLayer = [&](auto holds) {
    return std::all_of(layers.begin(), layers.end(),
                       [&](const auto& layer) { return holds(layer, nodeCount_); });
  };
  probability_ = everyLayer(layerMeetsProbabilityConstraint);
  unweighted_ = probability_ && everyLayer(layerIsUnweighted);
  triangle_ = probability_ && layersMeetTriangleInequality(layers, nodeCount_);
  layers_ = std::make_shared<const std::vector<InstanceLayer>>(std::move(layers));
}

std::int64_t Instance::listedPairCount() const {
  std::int64_t count = 0;
  for (const InstanceLayer& layer : layers()) count += static_cast<std::int64_t>(layer.pairs.size());
  return count;
}

std::vector<Disagreement> Instance::splitDisagreements(const Clustering& clustering) const {
  if (clustering.size() != nodeCount_) throw InputError("a clustering needs one cluster for each node");
  const auto outOfRange = [&](ClusterId label) { return label < 0 || label >= nodeCount_; };
  if (std::any_of(clustering.begin(), clustering.end(), outOfRange)) {
    return splitDisagreements(canonical(clustering));
  }
  std::vector<Disagreement> result;
  for (const Payment& paid : payments(layers(), clustering)) {
    const double unlisted = unlistedShared(layers()[result.size()], nodeCount_);
    const double sharedApart =
        paid.sharedOfListedApart + std::max(unlisted - paid.sharedOfUnlistedTogether, 0.0);
    const double sharedTogether = paid.sharedOfListedTogether + paid.sharedOfUnlistedTogether;
    result.push_back({paid.splitAttraction + sharedApart, paid.joinedRepulsion + sharedTogether, sharedApart,
                      sharedTogether});
  }
  return result;
}

std::vector<double> Instance::disagreements(const Clustering& clustering) const {
  std::vector<double> totals;
  for (const Disagreement& layer : splitDisagreements(clustering)) totals.push_back(layer.total());
  return totals;
}

double Instance::objective(const Clustering& clustering, double p) const {
  return norm(disagreements(clustering), p);
}

}  // namespace lamina
