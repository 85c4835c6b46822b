#include "engine/study/inside.h"

#include <algorithm>

#include "engine/io/write/repeating_calls.h"
#include "engine/model/errors.h"
#include "engine/model/subnetwork.h"

namespace lamina {
namespace {

Constraints pairsAmongNodes(Constraints pairs, const std::vector<NodeId>& nodes, NodeId nodeCount) {
  std::vector<NodeId> place(nodeCount, -1);
  for (std::size_t at = 0; at < nodes.size(); ++at) place[nodes[at]] = static_cast<NodeId>(at);
  for (const auto side : {&Constraints::together, &Constraints::apart}) {
    for (NodePair& pair : pairs.*side) pair = {place[pair.u], place[pair.v]};
    std::erase_if(pairs.*side, [](const NodePair& pair) { return pair.u < 0 || pair.v < 0; });
  }
  return pairs;
}

}  // namespace

Project projectInside(const Network& network, const Source& source, const Options& options, const Run& run,
                      ClusterId cluster) {
  const std::vector<std::vector<NodeId>> members = clusterMembers(run.result.clustering);
  if (cluster < 0 || cluster >= members.size()) {
    throw InputError("--inside: there is no cluster " + std::to_string(cluster) + " among " +
                     std::to_string(members.size()));
  }
  const std::vector<NodeId>& nodes = members[cluster];
  Project project{subnetwork(network, nodes), {.evidence = run.evidence, .options = options}};
  Workspace& inner = project.workspace;
  // Its files would give the whole network, so it names none as its paths.
  inner.source.notices = {"This is a group of " + std::to_string(nodes.size()) +
                          " nodes, taken from a network of " + std::to_string(network.nodes.size()) + "."};
  if (std::ranges::count(run.unanswered, Unanswered::Part::Level, &Unanswered::part) > 0)
    inner.source.notices.emplace_back(
        "It is not a group of the level that was asked for, which was not reached.");
  inner.source.enclosing = callsThatLookInside(network, source, run, cluster);
  inner.source.files = source.files;
  inner.options.start.clear();
  inner.evidence.constraints = pairsAmongNodes(run.evidence.constraints, nodes, network.nodeCount());
  if (run.fit) inner.pendingFit = run.plan ? run.plan->fitsFirst.value_or(HeldSettings{}) : HeldSettings{};
  inner.groupCount = run.requirements().groupCount;
  inner.minSize = run.minSize;
  return project;
}

}  // namespace lamina
