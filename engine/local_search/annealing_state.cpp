#include "engine/local_search/annealing_state.h"

#include <algorithm>
#include <cstring>
#include <limits>

namespace lamina {
namespace {

// What the loops here cost, for budgets.
constexpr double kStepsOfScannedTile = 4;
constexpr double kStepsOfTransferredFloat = 0.125;

// With one layer and no more clusters than this, looking at all of them beats drawing one.
constexpr int kMostClustersScanned = 32;

// The random choices of one proposal, cut from one draw of 64 bits: a draw costs as much as the rest of it.
class ProposalDice {
 public:
  explicit ProposalDice(Random& random) : bits_(random.next()) {}

  /// Bits 0 to 3: true 15 times in 16.
  bool takesStrongestAttraction() const { return (bits_ & 0xf) != 0; }
  /// Bits 4 to 6: true 7 times in 8.
  bool followsLink() const { return (bits_ & 0x70) != 0; }
  /// Bits 20 to 39 for attempt 0, and 40 to 59 for attempt 1, each read as a fraction of `count`.
  std::size_t linkAmong(std::size_t count, int attempt) const {
    return (((bits_ >> (kLinkBits * (attempt + 1))) & ((1 << kLinkBits) - 1)) * count) >> kLinkBits;
  }

 private:
  static constexpr int kLinkBits = 20;

  std::uint64_t bits_;
};

// A table makes pricing free and a move cost a row. It pays from the cluster size at which adding up the
// members for every price costs more; a table of several layers has longer rows.
bool tablesPay(double typicalClusterSize, double componentSize, bool oneLayer) {
  return typicalClusterSize > (oneLayer ? 1 + componentSize / 60 : 3 + componentSize / 30);
}

using LayerGroup = float __attribute__((vector_size(CostMatrices::kLayerGroup * sizeof(float))));

template <typename Sum>
Sum sumOver(const std::vector<NodeId>& places, const float* row, int stride) {
  Sum sum{};
  for (const NodeId place : places) {
    Sum weights;
    std::memcpy(&weights, row + place * stride, sizeof weights);
    sum += weights;
  }
  return sum;
}

}  // namespace

// A component of k nodes owns k cluster labels: its nodes' ids.
AnnealingState::AnnealingState(const SearchSpace& space, const CostMatrices& costs, const Clustering& start)
    : table_(space.table()), costs_(costs), clusterOf_(start.size()), clusters_(start.size()) {
  std::vector<int> labelOf(start.size(), kNowhere);
  for (ClusterId index = 0; index < table_.components().size(); ++index) {
    const std::vector<NodeId>& nodes = table_.components()[index];
    Component& component =
        components_.emplace_back(Component{.clusters = nodes, .rowLength = costs.rowLength(index)});
    double pairsTogether = 0;
    for (const NodeId node : nodes) {
      clusters_[node].rank = costs.place(node);
      if (labelOf[start[node]] == kNowhere) labelOf[start[node]] = nodes[component.inUse++];
      clusterOf_[node] = labelOf[start[node]];
      pairsTogether += static_cast<double>(clusters_[clusterOf_[node]].places.size());
      clusters_[clusterOf_[node]].places.push_back(costs.place(node));
    }
    if (nodes.size() == 1) continue;
    movable_.insert(movable_.end(), nodes.begin(), nodes.end());
    const auto size = static_cast<double>(nodes.size());
    const double typicalClusterSize = 1 + 2 * pairsTogether / size;
    component.keepsTables = tablesPay(typicalClusterSize, size, costs.pairStride() == 1);
    if (!component.keepsTables) continue;
    for (const NodeId node : nodes) {
      kernels::Floats& attractions = clusters_[clusterOf_[node]].attractions;
      attractions.resize(component.rowLength);
      std::transform(attractions.begin(), attractions.end(), costs.row(node), attractions.begin(),
                     std::plus<>());
    }
    if (costs.pairStride() > 1) continue;
    for (const NodeId node : nodes)
      component.labels.push_back(static_cast<float>(costs.place(clusterOf_[node])));
    component.labels.resize(component.rowLength);
    listAttractions(component);
  }
}

void AnnealingState::listAttractions(Component& component) const {
  component.attractions.clear();
  for (const int cluster : std::span(component.clusters).first(component.inUse)) {
    component.attractions.push_back(
        {clusters_[cluster].attractions.data(), static_cast<float>(costs_.place(cluster))});
  }
}

std::size_t AnnealingState::firstHopeful(std::size_t from, const float* draws, float temperature) const {
  while (from < movable_.size() && costs_.pairStride() == 1) {
    const Component& component = components_[table_.componentOf(movable_[from])];
    if (component.labels.empty()) break;
    const std::size_t size = component.clusters.size();
    const std::size_t begin = costs_.place(movable_[from]);
    const std::size_t first = from - begin;
    const std::size_t found =
        std::min(size, kernels::firstHopefulPlace(component.attractions, component.labels.data(),
                                                  draws + first, temperature, begin, size));
    work_ +=
        (1 + static_cast<double>(found - begin) / kernels::kTile) * (kStepsOfScannedTile + component.inUse);
    from = first + found;
    if (found < size) break;
  }
  return from;
}

int AnnealingState::strongestOtherAttraction(NodeId node, const Component& component) const {
  const int home = clusterOf_[node];
  const NodeId place = costs_.place(node);
  const bool mayLeave = clusters_[home].places.size() > 1;
  int best = mayLeave ? component.clusters[component.inUse] : kNowhere;
  float strongest = mayLeave ? 0 : std::numeric_limits<float>::lowest();
  for (int rank = 0; rank < component.inUse; ++rank) {
    const int cluster = component.clusters[rank];
    const float attraction =
        cluster == home ? std::numeric_limits<float>::lowest() : clusters_[cluster].attractions[place];
    best = attraction > strongest ? cluster : best;
    strongest = std::max(strongest, attraction);
  }
  work_ += component.inUse;
  return best;
}

int AnnealingState::propose(NodeId node, Random& random) const {
  const Component& component = components_[table_.componentOf(node)];
  const ProposalDice dice(random);
  if (costs_.pairStride() == 1 && component.keepsTables && component.inUse <= kMostClustersScanned &&
      dice.takesStrongestAttraction()) {
    return strongestOtherAttraction(node, component);
  }
  const int home = clusterOf_[node];
  const auto links = table_.links(node);
  // Two neighbours, and then an empty cluster, so that few proposals are wasted on the node's own.
  for (int attempt = 0; attempt < 2 && dice.followsLink(); ++attempt) {
    const int target = clusterOf_[links[dice.linkAmong(links.size(), attempt)].node];
    if (target != home) return target;
  }
  return clusters_[home].places.size() > 1 ? component.clusters[component.inUse] : kNowhere;
}

void AnnealingState::price(NodeId node, int target, float* change) const {
  const Cluster& from = clusters_[clusterOf_[node]];
  const Cluster& to = clusters_[target];
  const int stride = costs_.pairStride();
  if (!from.attractions.empty()) {
    const std::size_t at = static_cast<std::size_t>(costs_.place(node)) * stride;
    std::copy_n(&from.attractions[at], stride, change);
    if (!to.places.empty()) {
#pragma omp simd
      for (int layer = 0; layer < stride; ++layer) change[layer] -= to.attractions[at + layer];
    }
    return;
  }
  const float* row = costs_.row(node);
  const int groups = (stride + 3) / 4;
  work_ += static_cast<double>((from.places.size() + to.places.size()) * groups);
  if (stride == 1) {
    *change = sumOver<float>(from.places, row, 1) - sumOver<float>(to.places, row, 1);
    return;
  }
  for (int layer = 0; layer < stride; layer += CostMatrices::kLayerGroup) {
    const LayerGroup difference = sumOver<LayerGroup>(from.places, row + layer, stride) -
                                  sumOver<LayerGroup>(to.places, row + layer, stride);
    std::memcpy(change + layer, &difference, sizeof difference);
  }
}

void AnnealingState::swapRanks(Component& component, int cluster, int rank) {
  const int other = component.clusters[rank];
  std::swap(component.clusters[rank], component.clusters[clusters_[cluster].rank]);
  std::swap(clusters_[cluster].rank, clusters_[other].rank);
}

void AnnealingState::move(NodeId node, int target) {
  Component& component = components_[table_.componentOf(node)];
  const int home = clusterOf_[node];
  Cluster& from = clusters_[home];
  Cluster& to = clusters_[target];
  const bool opensOrCloses = to.places.empty() || from.places.size() == 1;
  if (to.places.empty()) swapRanks(component, target, component.inUse++);
  if (component.keepsTables) {
    if (to.places.empty()) to.attractions.assign(component.rowLength, 0);
    kernels::transfer(costs_.row(node), from.attractions.data(), to.attractions.data(), component.rowLength);
    work_ += kStepsOfTransferredFloat * static_cast<double>(component.rowLength);
  }
  *std::find(from.places.begin(), from.places.end(), costs_.place(node)) = from.places.back();
  from.places.pop_back();
  to.places.push_back(costs_.place(node));
  clusterOf_[node] = target;
  if (from.places.empty()) swapRanks(component, home, --component.inUse);
  if (component.labels.empty()) return;
  component.labels[costs_.place(node)] = static_cast<float>(costs_.place(target));
  if (opensOrCloses) listAttractions(component);
}

}  // namespace lamina
