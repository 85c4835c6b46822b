#include "engine/exact/proof_search.h"

#include "engine/model/derived_instances.h"

namespace lamina {
namespace {

Proof proveByComponent(const Instance& sum, const Clustering& incumbent, const WarmStart& warmStart,
                       double workLimit, const Job& job) {
  const PairTable whole(sum);
  Clustering componentOf(sum.nodeCount());
  for (NodeId node = 0; node < sum.nodeCount(); ++node) componentOf[node] = whole.componentOf(node);
  const std::vector<Instance> parts = splitInto(sum, componentOf);
  const std::vector<WarmStart> warmStarts = warmStart.splitInto(componentOf);

  // Between components, only what is unavoidable is paid.
  Proof proof{.clustering = singletons(sum.nodeCount()), .bound = whole.floor().front(), .closed = true};
  for (auto index = std::ssize(parts) - 1; index >= 0; --index) {
    const std::vector<NodeId>& nodes = whole.components()[index];
    if (nodes.size() == 1) continue;
    const PairTable table(parts[index]);
    const SearchSpace space(table, 1);
    Clustering start;
    for (const NodeId node : nodes) start.push_back(incumbent[node]);
    Control unseen;
    const Proof part = branchAndCut(space, ObjectiveGrid(parts[index], 1), space.connected(start),
                                    warmStarts[index], workLimit - proof.work, job.reportingTo(unseen));
    for (std::size_t place = 0; place < nodes.size(); ++place)
      proof.clustering[nodes[place]] = nodes[part.clustering[place]];
    proof.bound += part.bound - table.floor().front();
    proof.closed &= part.closed;
    proof.work += part.work;
    job.reports().reportLowerBound(proof.bound);
  }
  return proof;
}

}  // namespace

Proof searchForProof(const Instance& instance, const SearchSpace& space, const ObjectiveGrid& grid,
                     const Solution& incumbent, const WarmStart& warmStart, double workLimit,
                     const Job& job) {
  const bool splits = instance.layerCount() > 1 || space.table().components().size() > 1;
  if (space.p() == 1 && splits && sumStaysSparse(instance)) {
    return proveByComponent(summedLayers(instance), incumbent.clustering, warmStart, workLimit, job);
  }
  return branchAndCut(space, grid, incumbent, warmStart, workLimit, job);
}

}  // namespace lamina
