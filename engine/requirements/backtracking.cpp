#include "engine/requirements/backtracking.h"

#include <algorithm>
#include <utility>

namespace lamina {
namespace {

// Each block is one level of the recursion.
constexpr NodeId kMostBlocks = 1000;
constexpr int kMostPlacings = 1'000'000;
constexpr int kUnplaced = -1;

// A *slot* is a group in the making. The *shortfall* is how many nodes the slots still need.
class Backtracking {
 public:
  Backtracking(const BlockPartition& near, std::optional<int> wanted)
      : blocks_(near.blocks()),
        least_(near.leastSize()),
        fillsAllSlots_(wanted.has_value()),
        order_(singletons(blocks_.blockCount())),
        homeOf_(order_.size(), kUnplaced),
        slotOf_(order_.size(), kUnplaced),
        sizes_(wanted.value_or(blocks_.nodeCount() / least_)) {
    // The blocks with the fewest choices come first.
    std::ranges::stable_sort(order_, std::greater<>(), [&](NodeId block) {
      return std::pair(blocks_.sizeOf(block) > 1, blocks_.rivalsOf(block).size());
    });
    int slot = 0;
    for (auto group = near.groups().rbegin(); group != near.groups().rend() && slot < sizes_.size();
         ++group) {
      for (const NodeId block : near.membersOf(group->second)) homeOf_[block] = slot;
      ++slot;
    }
  }

  std::optional<Clustering> search() {
    if (!placeFrom(0, blocks_.nodeCount(), shortfallOf(0) * static_cast<NodeId>(sizes_.size())))
      return std::nullopt;
    Clustering clustering;
    for (NodeId node = 0; node < blocks_.nodeCount(); ++node) {
      const int slot = slotOf_[blocks_.blockOf(node)];
      clustering.push_back(slot != kUnplaced ? slot : static_cast<ClusterId>(sizes_.size()) + node);
    }
    return canonical(clustering);
  }

 private:
  NodeId shortfallOf(NodeId size) const {
    return size > 0 || fillsAllSlots_ ? std::max(least_ - size, 0) : 0;
  }

  bool placeFrom(std::size_t position, NodeId nodesLeft, NodeId shortfall) {
    if (shortfall > nodesLeft) return false;
    if (position == order_.size()) return true;
    const NodeId block = order_[position];
    const NodeId size = blocks_.sizeOf(block);
    const auto fitsIn = [&](int slot) {
      if (++placings_ > kMostPlacings) return false;
      if (slot == kUnplaced) return size == 1 && placeFrom(position + 1, nodesLeft - 1, shortfall);
      const auto isThere = [&](NodeId rival) { return slotOf_[rival] == slot; };
      if (std::ranges::any_of(blocks_.rivalsOf(block), isThere)) return false;
      const NodeId gain = shortfallOf(sizes_[slot]) - shortfallOf(sizes_[slot] + size);
      slotOf_[block] = slot;
      sizes_[slot] += size;
      if (placeFrom(position + 1, nodesLeft - size, shortfall - gain)) return true;
      slotOf_[block] = kUnplaced;
      sizes_[slot] -= size;
      return false;
    };
    const int home = homeOf_[block];
    if (fitsIn(home)) return true;
    // Empty slots are all alike, so one of them is enough.
    bool triedEmpty = home != kUnplaced && sizes_[home] == 0;
    for (int slot = 0; slot < sizes_.size() && placings_ <= kMostPlacings; ++slot) {
      if (slot == home || (sizes_[slot] == 0 && std::exchange(triedEmpty, true))) continue;
      if (fitsIn(slot)) return true;
    }
    return home != kUnplaced && fitsIn(kUnplaced);
  }

  const BlockGraph& blocks_;
  NodeId least_;
  bool fillsAllSlots_;
  std::vector<NodeId> order_;
  std::vector<int> homeOf_;
  std::vector<int> slotOf_;
  std::vector<NodeId> sizes_;
  int placings_ = 0;
};

}  // namespace

std::optional<Clustering> anyClusteringThatFits(const BlockPartition& near, std::optional<int> wanted) {
  const bool hasRoom = wanted.value_or(0) <= near.blocks().nodeCount() / near.leastSize();
  if (!hasRoom || near.blocks().blockCount() > kMostBlocks) return std::nullopt;
  return Backtracking(near, wanted).search();
}

}  // namespace lamina
