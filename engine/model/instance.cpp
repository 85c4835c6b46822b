#include "engine/model/instance.h"

#include <algorithm>
#include <atomic>
#include <cmath>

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
}

std::int64_t presentPairsTogether(const InstanceLayer& layer, const Clustering& clustering) {
  std::vector<NodeId> sizes(clustering.size());
  std::int64_t together = 0;
  for (NodeId node = 0; node < clustering.size(); ++node) {
    if (layer.isPresent(node)) together += sizes[clustering[node]]++;
  }
  return together;
}

// Adds only non-negative terms, so a small disagreement beside large weights keeps its digits.
Disagreement layerDisagreement(const InstanceLayer& layer, std::int64_t missingPairs,
                               const Clustering& clustering) {
  Disagreement sum;
  std::int64_t listedTogether = 0;
  for (const Edge& pair : layer.pairs) {
    const double shared = std::min(pair.positive, pair.negative);
    if (clustering[pair.u] == clustering[pair.v]) {
      sum.together += pair.negative;
      sum.unavoidableTogether += shared;
      listedTogether += layer.covers(pair.u, pair.v) ? 1 : 0;
    } else {
      sum.apart += pair.positive;
      sum.unavoidableApart += shared;
    }
  }
  if (layer.missing.negative > 0) {
    const std::int64_t together = presentPairsTogether(layer, clustering) - listedTogether;
    const double apart = layer.missing.positive * static_cast<double>(missingPairs - together);
    sum.together += layer.missing.negative * static_cast<double>(together);
    sum.unavoidableTogether += layer.missing.positive * static_cast<double>(together);
    sum.apart += apart;
    sum.unavoidableApart += apart;
  }
  return sum;
}

std::uint64_t nextIdentity() {
  static std::atomic<std::uint64_t> count = 0;
  return ++count;
}

}  // namespace

PairWeights InstanceLayer::weights(NodeId u, NodeId v) const {
  const Edge key{std::min(u, v), std::max(u, v)};
  const auto found = std::lower_bound(pairs.begin(), pairs.end(), key, pairBefore);
  if (found != pairs.end() && !pairBefore(key, *found)) return {found->positive, found->negative};
  return covers(u, v) ? missing : PairWeights{};
}

std::int64_t InstanceLayer::missingPairCount(NodeId nodeCount) const {
  if (present.empty()) return pairsAmong(nodeCount) - static_cast<std::int64_t>(pairs.size());
  return pairsAmong(std::count(present.begin(), present.end(), true)) -
         std::count_if(pairs.begin(), pairs.end(), [&](const Edge& pair) { return covers(pair.u, pair.v); });
}

Instance::Instance(NodeId nodeCount, std::vector<InstanceLayer> layers, std::vector<std::string> notices)
    : nodeCount_(nodeCount),
      layers_(std::move(layers)),
      notices_(std::move(notices)),
      identity_(nextIdentity()) {
  if (nodeCount_ < 0) throw InputError("the node count must not be negative");
  if (layers_.empty()) throw InputError("at least one layer must be included");
  for (InstanceLayer& layer : layers_) {
    validateLayer(layer, nodeCount_);
    missingPairs_.push_back(layer.missingPairCount(nodeCount_));
    if (missingPairs_.back() == 0) layer.missing = {};
    if (std::find(layer.present.begin(), layer.present.end(), false) == layer.present.end())
      layer.present = {};
    double shared = layer.missing.positive * static_cast<double>(missingPairs_.back());
    repulsion_ |= layer.missing.negative > layer.missing.positive;
    for (const Edge& pair : layer.pairs) {
      shared += std::min(pair.positive, pair.negative);
      repulsion_ |= pair.negative > pair.positive;
    }
    unavoidable_.push_back(shared);
  }
  const auto everyLayer = [&](auto holds) {
    return std::all_of(layers_.begin(), layers_.end(),
                       [&](const auto& layer) { return holds(layer, nodeCount_); });
  };
  probability_ = everyLayer(layerMeetsProbabilityConstraint);
  unweighted_ = probability_ && everyLayer(layerIsUnweighted);
  triangle_ = probability_ && layersMeetTriangleInequality(layers_, nodeCount_);
}

std::int64_t Instance::listedPairCount() const {
  std::int64_t count = 0;
  for (const InstanceLayer& layer : layers_) count += static_cast<std::int64_t>(layer.pairs.size());
  return count;
}

std::vector<Disagreement> Instance::splitDisagreements(const Clustering& clustering) const {
  if (clustering.size() != nodeCount_) throw InputError("a clustering needs one cluster for each node");
  const auto outOfRange = [&](ClusterId label) { return label < 0 || label >= nodeCount_; };
  if (std::any_of(clustering.begin(), clustering.end(), outOfRange)) {
    return splitDisagreements(canonical(clustering));
  }
  std::vector<Disagreement> result;
  result.reserve(layers_.size());
  for (int index = 0; index < layerCount(); ++index) {
    result.push_back(layerDisagreement(layers_[index], missingPairs_[index], clustering));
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
