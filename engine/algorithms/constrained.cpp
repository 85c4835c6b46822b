// The algorithm is given another instance with the same optimum.
//
// Nodes that must be together become one, their *leader*, which takes their pairs and the sum of their
// masses. The others stay behind without weights. What the pairs within a set pay is the same for every
// clustering, and goes on the pair of the leader and one follower as weight both for and against.
//
// A pair that must be apart gets, on each layer, more weight against than one of its nodes has for in all. If
// a clustering joins the pair, that node leaving to be alone then lowers every layer's disagreement. So no
// clustering that breaks a constraint is better than all that do not, and one that does is mended without
// loss.
#include "engine/algorithms/constrained.h"

#include <algorithm>
#include <map>

#include "engine/model/disjoint_sets.h"
#include "engine/model/missing_pairs.h"

namespace lamina {
namespace {

// With just the node's own weight, searches would not mind which way the pair goes.
constexpr double kPenaltyOverAttraction = 2;

class Contraction {
 public:
  explicit Contraction(const Instance& instance) : instance_(instance), leaderOf_(instance.nodeCount()) {
    DisjointSets sets(instance.nodeCount());
    for (const auto& [u, v] : instance.constraints().together) sets.unite(u, v);
    for (NodeId node = 0; node < instance.nodeCount(); ++node) {
      leaderOf_[node] = sets.find(node);
      if (leaderOf_[node] != node) followerOf_[leaderOf_[node]] = node;
    }
    for (const auto& [u, v] : instance.constraints().apart) parted_.push_back({leaderOf_[u], leaderOf_[v]});
  }

  Instance contracted() const {
    std::vector<InstanceLayer> layers;
    for (const InstanceLayer& layer : instance_.layers()) layers.push_back(contract(layer));
    return {instance_.nodeCount(), std::move(layers)};
  }

  // Any clustering becomes one that meets the constraints.
  Clustering expanded(const Clustering& ofLeaders) const {
    Clustering labels = canonical(ofLeaders);
    ClusterId unused = clusterCount(labels);
    for (const auto& [u, v] : parted_) {
      if (labels[u] == labels[v]) labels[u] = unused++;
    }
    for (NodeId node = 0; node < labels.size(); ++node) labels[node] = labels[leaderOf_[node]];
    return canonical(labels);
  }

 private:
  // A pair of leaders with the listed weights between their sets, and the products of masses that those stand
  // for.
  struct Merged {
    Edge pair;
    long double listedProducts = 0;
  };

  InstanceLayer contract(const InstanceLayer& layer) const {
    const LayerMasses masses(instance_.nodeCount(), layer);
    std::vector<long double> massOfSet(instance_.nodeCount());
    std::map<NodeId, long double> productsWithin;
    for (const auto& [node, mass] : masses.nodes()) {
      const NodeId leader = leaderOf_[node];
      if (leader != node) productsWithin[leader] += massOfSet[leader] * mass;
      massOfSet[leader] += mass;
    }
    InstanceLayer result{.name = layer.name, .missing = layer.missing, .networkLayer = layer.networkLayer};
    for (NodeId node = 0; node < instance_.nodeCount(); ++node) {
      if (massOfSet[node] > 0) result.masses.push_back({node, static_cast<double>(massOfSet[node])});
    }
    for (Merged& merged : mergedPairs(layer, masses)) {
      Edge& pair = merged.pair;
      const long double products =
          pair.u == pair.v ? productsWithin[pair.u] : massOfSet[pair.u] * massOfSet[pair.v];
      const long double unlisted = products - merged.listedProducts;
      if (unlisted > kRoundingOfProducts * products) {
        pair.positive += layer.missing.positive * static_cast<double>(unlisted);
        pair.negative += layer.missing.negative * static_cast<double>(unlisted);
      }
      result.pairs.push_back(
          pair.u == pair.v ? Edge{pair.u, followerOf_.at(pair.u), pair.negative, pair.negative} : pair);
    }
    std::sort(result.pairs.begin(), result.pairs.end(), pairBefore);
    addPenalties(result.pairs);
    return result;
  }

  // Every parted pair is among them, and every set's leader paired with itself.
  std::vector<Merged> mergedPairs(const InstanceLayer& layer, const LayerMasses& masses) const {
    std::vector<Merged> all;
    const auto add = [&](NodeId u, NodeId v, PairWeights weights, long double product) {
      all.push_back({{std::min(u, v), std::max(u, v), weights.positive, weights.negative}, product});
    };
    for (const Edge& pair : layer.pairs) {
      add(leaderOf_[pair.u], leaderOf_[pair.v], {pair.positive, pair.negative},
          static_cast<long double>(masses[pair.u]) * masses[pair.v]);
    }
    for (const auto& [u, v] : parted_) add(u, v, {}, 0);
    for (const auto& entry : followerOf_) add(entry.first, entry.first, {}, 0);
    std::stable_sort(all.begin(), all.end(),
                     [](const Merged& a, const Merged& b) { return pairBefore(a.pair, b.pair); });
    std::vector<Merged> merged;
    for (const Merged& next : all) {
      if (merged.empty() || pairBefore(merged.back().pair, next.pair))
        merged.push_back({{next.pair.u, next.pair.v}});
      merged.back().pair.positive += next.pair.positive;
      merged.back().pair.negative += next.pair.negative;
      merged.back().listedProducts += next.listedProducts;
    }
    return merged;
  }

  void addPenalties(std::vector<Edge>& pairs) const {
    std::vector<double> attraction(instance_.nodeCount());
    for (const Edge& pair : pairs) {
      for (const NodeId node : {pair.u, pair.v})
        attraction[node] += std::max(pair.positive - pair.negative, 0.0);
    }
    for (const auto& [u, v] : parted_) {
      Edge& pair =
          *std::lower_bound(pairs.begin(), pairs.end(), Edge{std::min(u, v), std::max(u, v)}, pairBefore);
      pair.negative += kPenaltyOverAttraction * attraction[u];
    }
  }

  static constexpr long double kRoundingOfProducts = 1e-17L;

  const Instance& instance_;
  std::vector<NodeId> leaderOf_;
  std::map<NodeId, NodeId> followerOf_;
  std::vector<NodePair> parted_;  // Of leaders. The first is the one that leaves.
};

}  // namespace

Answer runConstrained(const RunContext& run, Answer (*algorithm)(const RunContext&)) {
  const Contraction contraction(run.instance);
  const Instance contracted = contraction.contracted();
  const Job job =
      run.job.translatedBy([&](const Clustering& clustering) { return contraction.expanded(clustering); });
  Answer answer = algorithm({contracted, run.options, job, run.store});
  answer.clustering = contraction.expanded(answer.clustering);
  if (answer.relaxation) answer.relaxation->metric.reset();  // Its followers are at no meaningful distance.
  return answer;
}

}  // namespace lamina
