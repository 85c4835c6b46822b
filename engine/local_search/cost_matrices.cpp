#include "engine/local_search/cost_matrices.h"

#include <algorithm>

namespace lamina {
namespace {

constexpr double kMostMatrixBytes = 100e6;

int paddedLayers(int layerCount) {
  constexpr int kGroup = CostMatrices::kLayerGroup;
  return layerCount == 1 ? 1 : (layerCount + kGroup - 1) / kGroup * kGroup;
}

}  // namespace

bool CostMatrices::affordable(const SearchSpace& space) {
  double pairs = 0;
  for (const auto& nodes : space.table().components())
    pairs += static_cast<double>(nodes.size()) * nodes.size();
  return pairs * sizeof(float) * std::max(paddedLayers(space.layerCount()), kLayerGroup) <= kMostMatrixBytes;
}

CostMatrices::CostMatrices(const SearchSpace& space)
    : pairStride_(paddedLayers(space.layerCount())),
      places_(space.table().nodeCount()),
      firstOfRow_(space.table().nodeCount()) {
  const PairTable& table = space.table();
  std::size_t length = 0;
  for (const auto& nodes : table.components()) {
    rowLengths_.push_back(nodes.size() > 1 ? kernels::wholeTiles(nodes.size() * pairStride_) : 0);
    for (NodeId place = 0; place < nodes.size(); ++place) {
      places_[nodes[place]] = place;
      firstOfRow_[nodes[place]] = length;
      length += rowLengths_.back();
    }
  }
  weights_.resize(length);
  std::vector<double> net(table.layerCount());
  for (const auto& nodes : table.components()) {
    for (const NodeId u : nodes) {
      PairTable::PairId next = table.firstPair(u);
      for (NodeId place = places_[u] + 1; place < nodes.size(); ++place) {
        const NodeId v = nodes[place];
        const bool listed = next < table.firstPair(u + 1) && table.partner(next) == v;
        table.netWeights(u, v, listed ? next++ : PairTable::kUnlisted, net);
        float* pair = &weights_[firstOfRow_[u] + place * pairStride_];
        for (int layer = 0; layer < net.size(); ++layer) {
          pair[space.layerFor(layer)] +=
              static_cast<float>(std::clamp(net[layer] / space.typicalWeight(), -1e20, 1e20));
        }
        std::copy_n(pair, pairStride_, &weights_[firstOfRow_[v] + places_[u] * pairStride_]);
      }
    }
  }
}

}  // namespace lamina
