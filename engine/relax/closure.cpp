#include "engine/relax/closure.h"

#include <algorithm>
#include <cmath>

#include "engine/relax/kernels.h"

namespace lamina {
namespace {

using MetricRows = std::vector<std::vector<Metric::Neighbour>>;

void closeAsMatrix(const PairTable& table, std::span<const Ticks> lengths, const std::vector<NodeId>& nodes,
                   const Job& job, MetricRows& rows) {
  const std::size_t stride = kernels::wholeTiles(nodes.size());
  kernels::Floats matrix(nodes.size() * stride, 1);
  for (std::size_t from = 0; from < nodes.size(); ++from) {
    matrix[from * stride + from] = 0;
    std::size_t to = 0;  // Links and nodes are both in the order of their ids.
    for (const PairTable::Link& link : table.links(nodes[from])) {
      while (nodes[to] != link.node) ++to;
      matrix[from * stride + to] = fromTicks(lengths[link.edge]);
    }
  }
  for (std::size_t via = 0; via < nodes.size() && !job.shouldStop(); ++via) {
    kernels::shortenThrough(matrix.data(), nodes.size(), via);
  }
  for (std::size_t from = 0; from < nodes.size(); ++from) {
    for (std::size_t to = 0; to < nodes.size(); ++to) {
      const float distance = matrix[from * stride + to];
      if (to != from && distance < 1) rows[nodes[from]].push_back({nodes[to], distance});
    }
  }
}

std::vector<Metric::Neighbour> metricRow(const ShortestPaths& paths, const std::vector<NodeId>& component) {
  std::vector<Metric::Neighbour> row;
  row.reserve(paths.reached().size() - 1);
  const bool scanIsCheaperThanSort = paths.reached().size() * 16 > component.size();
  for (const NodeId node : scanIsCheaperThanSort ? component : paths.reached()) {
    if (node != paths.source() && paths.distance(node) < kTicksToOne) {
      row.push_back({node, fromTicks(paths.distance(node))});
    }
  }
  if (!scanIsCheaperThanSort) {
    std::sort(row.begin(), row.end(), [](const auto& a, const auto& b) { return a.node < b.node; });
  }
  return row;
}

}  // namespace

Ticks toTicks(double length, double snap) {
  if (!(length > snap)) return 0;
  return length >= 1 - snap ? kTicksToOne : static_cast<Ticks>(std::lround(length * kTicksToOne));
}

std::shared_ptr<const Metric> closure(const PairTable& table, std::span<const Ticks> lengths,
                                      const std::vector<bool>& dense, const Job& job,
                                      const PathVisitor& visit) {
  MetricRows rows(table.nodeCount());
  std::vector<NodeId> sources;
  for (std::size_t component = 0; component < table.components().size(); ++component) {
    const std::vector<NodeId>& nodes = table.components()[component];
    if (component < dense.size() && dense[component]) {
      closeAsMatrix(table, lengths, nodes, job, rows);
    } else if (nodes.size() > 1) {
      sources.insert(sources.end(), nodes.begin(), nodes.end());
    }
  }
  std::vector<std::optional<ShortestPaths>> searches(job.workers().threadCount());
  const int taskCount = static_cast<int>((sources.size() + 15) / 16);
  job.workers().run(taskCount, [&](int task, int thread) {
    if (job.shouldStop()) return;
    std::optional<ShortestPaths>& paths = searches[thread];
    if (!paths) paths.emplace(table, lengths);
    const Slice slice(sources.size(), task, taskCount);
    for (std::size_t index = slice.begin; index < slice.end; ++index) {
      const NodeId source = sources[index];
      paths->growFrom(source);
      rows[source] = metricRow(*paths, table.components()[table.componentOf(source)]);
      if (visit) visit(*paths, thread);
    }
  });
  return job.shouldStop() ? nullptr : std::make_shared<const Metric>(std::move(rows));
}

}  // namespace lamina
