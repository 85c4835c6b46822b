#include "engine/bounds/affinity_matrix.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/model/large_vector.h"

namespace lamina {
namespace {

constexpr int kSlicesOfProduct = 16;

template <typename Visit>
void forEachEntry(const PairTable& table, const Visit& visit) {
  for (NodeId u = 0; u < table.nodeCount(); ++u) {
    for (auto pair = table.firstPair(u); pair < table.firstPair(u + 1); ++pair) {
      table.prefetchMassesAfter(pair);
      for (const PairTable::Entry& entry : table.entries(pair)) visit(u, table.partner(pair), entry);
    }
  }
}

float roundedUpToFloat(double value) {
  const auto nearest = static_cast<float>(value);
  return nearest < value ? std::nextafter(nearest, INFINITY) : nearest;
}

}  // namespace

AffinityMatrix::AffinityMatrix(const PairTable& table, const Clustering& clustering,
                               std::span<const double> multipliers)
    : table_(table), apartOfLayer_(table.floor()) {
  const MassTable& masses = table.missing().masses();
  masses_.setCount = masses.setCount;
  std::vector<NodeId> rankOf(table.nodeCount());
  std::vector<double> totalMasses(masses.setCount);
  for (const std::vector<NodeId>& members : clusterMembers(canonical(clustering))) {
    firstOfCluster_.push_back(size());
    for (const NodeId node : members) {
      rankOf[node] = size();
      clusterOf_.push_back(static_cast<ClusterId>(firstOfCluster_.size()) - 1);
      for (const SetMass& entry : masses.of(node))
        totalMasses[entry.set] += masses_.entries.emplace_back(entry).mass;
      masses_.first.push_back(masses_.entries.size());
    }
  }
  firstOfCluster_.push_back(size());

  double attraction = 0;
  forEachEntry(table, [&](NodeId /*u*/, NodeId /*v*/, const PairTable::Entry& entry) {
    apartOfLayer_[entry.layer] += std::max(entry.net, 0.0);
    attraction += multipliers[entry.layer] * std::max(entry.net, 0.0);
  });
  double repulsion = 0;
  for (const auto& [layer, set, rate] : table.missing().charges())
    repulsion += multipliers[layer] * rate * totalMasses[set] * totalMasses[set] / 2;
  if (repulsion > attraction) shareBetween_ = attraction / repulsion;
  linkPairs(rankOf);
  reweigh(multipliers);
}

// The masses charge a listed pair as though it were missing, so that is given back in its link.
void AffinityMatrix::linkPairs(const std::vector<NodeId>& rankOf) {
  firstLink_.assign(size() + 1, 0);
  forEachEntry(table_, [&](NodeId u, NodeId v, const PairTable::Entry& /*entry*/) {
    ++firstLink_[rankOf[u] + 1];
    ++firstLink_[rankOf[v] + 1];
  });
  std::partial_sum(firstLink_.begin(), firstLink_.end(), firstLink_.begin());
  const auto makeRoom = [&](auto& links) {
    reserveLarge(links, firstLink_.back());
    links.resize(firstLink_.back());
  };
  makeRoom(partners_);
  makeRoom(layers_);
  makeRoom(plainWeights_);
  makeRoom(weights_);
  std::vector<std::size_t> next = firstLink_;
  forEachEntry(table_, [&](NodeId u, NodeId v, const PairTable::Entry& entry) {
    const double weight =
        entry.net + keptShare(rankOf[u], rankOf[v]) * table_.missing().repulsionOn(entry.layer, u, v);
    for (const auto& [from, to] : {std::pair(u, v), std::pair(v, u)}) {
      const std::size_t link = next[rankOf[from]]++;
      partners_[link] = rankOf[to];
      layers_[link] = entry.layer;
      plainWeights_[link] = weight;
    }
  });
}

void AffinityMatrix::reweigh(std::span<const double> multipliers) {
  const double apart = std::inner_product(multipliers.begin(), multipliers.end(), apartOfLayer_.begin(), 0.0);
  unit_ = apart > 0 ? apart / size() : 1;
  allApart_ = apart / unit_;
  std::vector<double> scaled(multipliers.begin(), multipliers.end());
  for (double& multiplier : scaled) multiplier /= unit_;
  rates_ = table_.missing().ratesUnder(scaled);
  // A pair that repels more than everything attracts may as well repel that much.
  for (std::size_t link = 0; link < linkCount(); ++link)
    weights_[link] = roundedUpToFloat(std::max(scaled[layers_[link]] * plainWeights_[link], -allApart_));
}

double AffinityMatrix::degree(NodeId node) const {
  double sum = 0;
  for (std::size_t link = firstLink_[node]; link < firstLink_[node + 1]; ++link)
    sum += std::abs(weights_[link]);
  return sum;
}

template <typename Value, typename ValueOf>
void AffinityMatrix::addMasses(NodeId begin, NodeId end, const ValueOf& valueOf,
                               std::vector<Value>& sums) const {
  for (NodeId node = begin; node < end; ++node) {
    for (const auto& [set, mass] : masses_.of(node)) sums[set] += mass * valueOf(node);
  }
}

void AffinityMatrix::multiply(const Eigen::VectorXd& vector, Eigen::VectorXd& product,
                              Workers& workers) const {
  const auto valueOf = [&](NodeId node) { return vector[node]; };
  std::vector<std::vector<double>> parts(kSlicesOfProduct, std::vector<double>(masses_.setCount));
  workers.run(kSlicesOfProduct, [&](int index, int /*thread*/) {
    const Slice slice(size(), index, kSlicesOfProduct);
    addMasses(slice.begin, slice.end, valueOf, parts[index]);
  });
  std::vector<double> overAll(masses_.setCount);
  for (const std::vector<double>& part : parts)
    std::ranges::transform(overAll, part, overAll.begin(), std::plus<>());

  const bool clustersMatter = shareBetween_ < 1;
  workers.run(kSlicesOfProduct, [&](int index, int /*thread*/) {
    const Slice slice(size(), index, kSlicesOfProduct);
    std::vector<double> overCluster(masses_.setCount);
    for (auto node = static_cast<NodeId>(slice.begin); node < slice.end; ++node) {
      const ClusterId cluster = clusterOf_[node];
      if (clustersMatter && (node == slice.begin || node == firstOfCluster_[cluster])) {
        std::ranges::fill(overCluster, 0);
        addMasses(firstOfCluster_[cluster], firstOfCluster_[cluster + 1], valueOf, overCluster);
      }
      double sum = 0;
      for (std::size_t link = firstLink_[node]; link < firstLink_[node + 1]; ++link)
        sum += weights_[link] * vector[partners_[link]];
      for (const auto& [set, mass] : masses_.of(node)) {
        const double others =
            shareBetween_ * overAll[set] + (1 - shareBetween_) * overCluster[set] - mass * vector[node];
        sum -= rates_[set] * mass * others;
      }
      product[node] = sum;
    }
  });
}

// The mixing method of Wang, Chang and Kolter (2017): coordinate ascent on the semidefinite relaxation.
void AffinityMatrix::align(std::vector<Direction>& directions, Eigen::VectorXd& lengths) const {
  using Sum = Eigen::Matrix<double, kRank, 1>;
  const auto valueOf = [&](NodeId node) -> Sum { return directions[node].cast<double>(); };
  std::vector<Sum> overAll(masses_.setCount, Sum::Zero());
  addMasses(0, size(), valueOf, overAll);
  // By set, the masses that repel the cluster at hand, times their directions: all its own, and a share of
  // others.
  std::vector<Sum> repelling;
  std::vector<Sum> atFirst;
  for (std::size_t cluster = 0; cluster + 1 < firstOfCluster_.size(); ++cluster) {
    repelling.assign(masses_.setCount, Sum::Zero());
    addMasses(firstOfCluster_[cluster], firstOfCluster_[cluster + 1], valueOf, repelling);
    for (int set = 0; set < masses_.setCount; ++set)
      repelling[set] += shareBetween_ * (overAll[set] - repelling[set]);
    atFirst = repelling;
    for (NodeId node = firstOfCluster_[cluster]; node < firstOfCluster_[cluster + 1]; ++node) {
      Direction sparse = Direction::Zero();
      for (std::size_t link = firstLink_[node]; link < firstLink_[node + 1]; ++link)
        sparse += weights_[link] * directions[partners_[link]];
      Sum gradient = sparse.cast<double>();
      double ownCharge = 0;
      for (const auto& [set, mass] : masses_.of(node)) {
        gradient -= rates_[set] * mass * repelling[set];
        ownCharge += rates_[set] * mass * mass;
      }
      const Sum before = valueOf(node);
      gradient += ownCharge * before;
      lengths[node] = gradient.norm();
      if (!(lengths[node] > 0)) continue;
      directions[node] = (gradient / lengths[node]).cast<float>();
      const Sum turn = valueOf(node) - before;
      for (const auto& [set, mass] : masses_.of(node)) repelling[set] += mass * turn;
    }
    for (int set = 0; set < masses_.setCount; ++set) overAll[set] += repelling[set] - atFirst[set];
  }
}

std::vector<double> AffinityMatrix::layerCosts(const std::vector<Direction>& directions) const {
  using Sum = Eigen::Matrix<double, kRank, 1>;
  const auto valueOf = [&](NodeId node) -> Sum { return directions[node].cast<double>(); };
  std::vector<double> costs = apartOfLayer_;
  std::vector<double> products(masses_.setCount);
  const auto addSquares = [&](NodeId begin, NodeId end, double share) {
    std::vector<Sum> sums(masses_.setCount, Sum::Zero());
    addMasses(begin, end, valueOf, sums);
    for (int set = 0; set < masses_.setCount; ++set) products[set] += share * sums[set].squaredNorm() / 2;
  };
  addSquares(0, size(), shareBetween_);
  for (std::size_t cluster = 0; shareBetween_ < 1 && cluster + 1 < firstOfCluster_.size(); ++cluster)
    addSquares(firstOfCluster_[cluster], firstOfCluster_[cluster + 1], 1 - shareBetween_);
  for (NodeId node = 0; node < size(); ++node) {
    for (const auto& [set, mass] : masses_.of(node)) products[set] -= mass * mass / 2;
    for (std::size_t link = firstLink_[node]; link < firstLink_[node + 1]; ++link) {
      if (partners_[link] > node)
        costs[layers_[link]] -= plainWeights_[link] * directions[node].dot(directions[partners_[link]]);
    }
  }
  for (const auto& [layer, set, repulsion] : table_.missing().charges())
    costs[layer] += repulsion * products[set];
  return costs;
}

}  // namespace lamina
