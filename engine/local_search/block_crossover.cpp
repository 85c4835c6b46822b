#include "engine/local_search/block_crossover.h"

#include <algorithm>
#include <cmath>

#include "engine/local_search/cluster_masses.h"
#include "engine/model/disjoint_sets.h"
#include "engine/model/norm.h"

namespace lamina {
namespace {

struct Block {
  std::vector<NodeId> nodes;
  std::vector<double> change;  // Of each layer, when the block takes the other parent's clusters.
};

std::vector<std::vector<NodeId>> sharedBlocks(const Clustering& first, const Clustering& second) {
  DisjointSets blocks(static_cast<NodeId>(first.size()));
  for (const Clustering* parent : {&first, &second}) {
    std::vector<NodeId> someMember(first.size(), -1);
    for (NodeId node = 0; node < first.size(); ++node) {
      NodeId& member = someMember[(*parent)[node]];
      if (member >= 0) blocks.unite(member, node);
      member = node;
    }
  }
  return clusterMembers(blocks.clustering());
}

// Adds `sign` times the block's disagreement under a clustering, up to a constant.
void addBlockCost(const SearchSpace& space, const Clustering& clustering, double sign, ClusterMasses& earlier,
                  Block& block) {
  const LevelGraph& graph = space.graph();
  for (const NodeId node : block.nodes) {
    for (const LevelGraph::Link& link : graph.links(node)) {
      if (link.node < node && clustering[link.node] == clustering[node])
        block.change[link.layer] -= sign * link.weight;
    }
  }
  std::vector<double> products(graph.masses.setCount);
  for (const NodeId node : block.nodes) {
    for (const auto& [set, mass] : graph.masses.of(node))
      products[set] += mass * earlier.at(clustering[node], set);
    earlier.add(clustering[node], graph.masses.of(node));
  }
  for (const NodeId node : block.nodes) earlier.clear(clustering[node], graph.masses.of(node));
  for (const auto& [layer, set, repulsion] : space.missingCharges())
    block.change[layer] += sign * repulsion * products[set];
}

std::vector<Block> differingBlocks(const SearchSpace& space, const Clustering& first,
                                   const Clustering& second) {
  std::vector<Block> blocks;
  ClusterMasses scratch(space.graph().masses);
  for (std::vector<NodeId>& nodes : sharedBlocks(first, second)) {
    const auto inOneCluster = [&](NodeId node) {
      return first[node] == first[nodes[0]] && second[node] == second[nodes[0]];
    };
    if (std::all_of(nodes.begin(), nodes.end(), inOneCluster)) continue;
    Block& block = blocks.emplace_back(Block{std::move(nodes), std::vector<double>(space.layerCount())});
    addBlockCost(space, first, -1, scratch, block);
    addBlockCost(space, second, 1, scratch, block);
  }
  return blocks;
}

// A short annealing over the blocks' choices. With one layer its last, cold sweep is exact.
std::vector<bool> chooseBlocks(const SearchSpace& space, const Solution& first, std::vector<Block>& blocks,
                               std::span<const double> multipliers, Random& random) {
  const int sweeps = space.layerCount() == 1 ? 1 : std::clamp<int>(20'000 / blocks.size(), 3, 200);
  SmoothedObjective smoothed(space.p(), first.disagreements, space.typicalWeight(), multipliers);
  const double unit = space.typicalWeight() * norm(smoothed.gradient(), 1) / space.layerCount();
  std::vector<bool> taken(blocks.size());
  std::vector<bool> best = taken;
  Score bestScore = first.score;
  for (int sweep = 1; sweep <= sweeps; ++sweep) {
    const double temperature = unit * (sweeps - sweep) / sweeps;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      if (!smoothed.tryChange(blocks[index].change, -temperature * std::log1p(-random.uniform()))) continue;
      taken[index].flip();
      for (double& change : blocks[index].change) change = -change;
      const Score score(smoothed.disagreements(), space.p());
      if (!score.beats(bestScore)) continue;
      bestScore = score;
      best = taken;
    }
  }
  return best;
}

}  // namespace

Solution crossBlocks(const SearchSpace& space, const Solution& first, const Solution& second,
                     std::span<const double> multipliers, Random& random) {
  std::vector<Block> blocks = differingBlocks(space, first.clustering, second.clustering);
  if (blocks.empty()) return first;
  const std::vector<bool> taken = chooseBlocks(space, first, blocks, multipliers, random);
  if (std::find(taken.begin(), taken.end(), true) == taken.end()) return first;
  Clustering mixed = first.clustering;
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    if (!taken[index]) continue;
    for (const NodeId node : blocks[index].nodes)
      mixed[node] = space.table().nodeCount() + second.clustering[node];
  }
  renumber(mixed);
  Solution child = space.solution(std::move(mixed));
  if (child.score.beats(first.score)) return child;
  return first;
}

}  // namespace lamina
