#include "engine/local_search/level_graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/model/large_vector.h"

namespace lamina {
namespace {

// Adds up the masses of one group after another, in time that follows the masses and not the sets.
class MassAdder {
 public:
  explicit MassAdder(int setCount) : sums_(setCount) {}

  void add(std::span<const SetMass> masses) {
    for (const auto& [set, mass] : masses) {
      if (sums_[set] == 0) sets_.push_back(set);
      sums_[set] += mass;
    }
  }

  void appendTo(MassTable& table) {
    std::sort(sets_.begin(), sets_.end());
    for (const int set : sets_) table.entries.push_back({set, std::exchange(sums_[set], 0)});
    table.first.push_back(table.entries.size());
    sets_.clear();
  }

 private:
  std::vector<double> sums_;
  std::vector<int> sets_;
};

}  // namespace

void LevelGraph::contract(const Clustering& groups, NodeId groupCount, LevelGraph& coarse) const {
  coarse.layerCount = layerCount;
  coarse.charges = charges;
  coarse.firstLink.assign(1, 0);
  coarse.masses.setCount = masses.setCount;
  coarse.masses.first.assign(1, 0);
  coarse.masses.entries.clear();
  reserveLarge(coarse.masses.entries, masses.entries.size());
  coarse.allLinks.clear();
  reserveLarge(coarse.allLinks, allLinks.size());  // Pages that stay untouched cost nothing.
  std::vector<NodeId> firstMember(groupCount + 1);
  for (const ClusterId group : groups) ++firstMember[group];
  std::partial_sum(firstMember.begin(), firstMember.end(), firstMember.begin());
  std::vector<NodeId> members(nodeCount());
  for (NodeId node = nodeCount() - 1; node >= 0; --node) members[--firstMember[groups[node]]] = node;

  MassAdder groupMasses(masses.setCount);
  std::vector<std::vector<Link>> byLayer(layerCount);
  std::vector<std::uint32_t> slotAfter(groupCount);
  std::size_t first = 0;  // Where the links of the group and layer at hand begin.
  const auto merge = [&](const Link& link) {
    if (slotAfter[link.node] > first) {
      coarse.allLinks[slotAfter[link.node] - 1].weight += link.weight;
    } else {
      coarse.allLinks.push_back(link);
      slotAfter[link.node] = static_cast<std::uint32_t>(coarse.allLinks.size());
    }
  };
  for (NodeId group = 0; group < groupCount; ++group) {
    first = coarse.allLinks.size();
    for (NodeId index = firstMember[group]; index < firstMember[group + 1]; ++index) {
      const NodeId node = members[index];
      prefetchAfter(members, index, groups);
      groupMasses.add(masses.of(node));
      for (const Link& link : links(node)) {
        const Link coarser{groups[link.node], link.layer, link.weight};
        if (coarser.node == group) continue;
        // The first layer is merged at once, and the others wait their turn.
        link.layer == 0 ? merge(coarser) : byLayer[link.layer].push_back(coarser);
      }
    }
    for (std::vector<Link>& ofLayer : byLayer) {
      first = coarse.allLinks.size();
      std::ranges::for_each(ofLayer, merge);
      ofLayer.clear();
    }
    coarse.firstLink.push_back(coarse.allLinks.size());
    groupMasses.appendTo(coarse.masses);
  }
}

ClusterId renumberByCluster(Clustering& groups, const Clustering& clusters) {
  const ClusterId count = renumber(groups);
  Clustering number(count);
  for (std::size_t node = 0; node < groups.size(); ++node) number[groups[node]] = clusters[node];
  std::vector<ClusterId> next(clusterCount(number) + 1);
  for (const ClusterId cluster : number) ++next[cluster + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (ClusterId& entry : number) entry = next[entry]++;
  for (ClusterId& group : groups) group = number[group];
  return count;
}

ClusterId renumber(Clustering& labels) {
  std::vector<ClusterId> number(clusterCount(labels), -1);
  ClusterId count = 0;
  for (ClusterId& label : labels) {
    if (number[label] < 0) number[label] = count++;
    label = number[label];
  }
  return count;
}

}  // namespace lamina
