#include "engine/relax/relaxation_plan.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "engine/model/errors.h"
#include "engine/model/metric.h"
#include "engine/relax/triangle_rows.h"

namespace lamina {
namespace {

// What a round of the first-order solver is expected to cost, for budgets.
constexpr double kStepsOfDenseTriple = 3;
constexpr double kStepsOfClosedPair = 30;

// With the limit of 8 GB, this also keeps node ids and path lengths within the bits of ShortestPaths.
constexpr double kBytesPerNode = 500;
// From here on, sweeping all triangles is faster than finding paths.
constexpr double kFewestDenseNodes = 24;
constexpr double kLeastDenseShare = 0.12;
constexpr double kFewestNodesForFlows = 800;

std::string wholeMegabytes(double bytes) {
  return std::to_string(std::llround(bytes / 1e6)) + " MB";
}

}  // namespace

RelaxationPlan::RelaxationPlan(const PairTable& table) : bytes(kBytesPerNode * table.nodeCount()) {
  const double limit = byteLimit();
  for (const std::vector<NodeId>& nodes : table.components()) {
    const auto size = static_cast<double>(nodes.size());
    double links = 0;
    for (const NodeId node : nodes) links += static_cast<double>(table.links(node).size());
    const double triangleBytes = TriangleRows::mostBytes(nodes.size());
    const bool isDense =
        size >= kFewestDenseNodes && links >= kLeastDenseShare * size * size && triangleBytes <= limit / 2;
    dense.push_back(isDense);
    // The best metric and the next one are held at once.
    bytes += 2 * sizeof(Metric::Neighbour) * size * size;
    bytes += (isDense ? size * size : 4 * links) * (32 + 10.0 * table.layerCount()) +
             (isDense ? triangleBytes : 0);
    workOfRound +=
        isDense ? kStepsOfDenseTriple * size * size * size : size * (kStepsOfClosedPair * size + links);
    suitsFlows |= table.missing().anyRepel() && !isDense && size >= kFewestNodesForFlows;
    largestComponent = std::max(largestComponent, nodes.size());
  }
}

double RelaxationPlan::byteLimit() {
  double usable = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  rlimit addressSpace{};
  if (getrlimit(RLIMIT_AS, &addressSpace) == 0)
    usable = std::min(usable, static_cast<double>(addressSpace.rlim_cur));
  return std::min(usable / 2, 8e9);
}

bool RelaxationPlan::fits() const {
  return bytes <= byteLimit();
}

void RelaxationPlan::require() const {
  if (fits()) return;
  throw TooLargeError("this network is too large for the relaxation: its largest connected part has " +
                      std::to_string(largestComponent) + " nodes, and it could need " +
                      wholeMegabytes(bytes) + " where the limit is " + wholeMegabytes(byteLimit()) +
                      ". Use auto, which gives a cheaper bound, or local-search");
}

}  // namespace lamina
