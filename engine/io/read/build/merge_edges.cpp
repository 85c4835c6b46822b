#include "engine/io/read/build/merge_edges.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>

#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/large_vector.h"

namespace lamina::reading {
namespace {

enum class Combine { Sum, Mean, Max, Once };

Combine combineNamed(std::string_view name) {
  return static_cast<Combine>(rankAmong(name, "sum mean max once"));
}

NodeId lowEnd(const Edge& edge) {
  return std::min(edge.u, edge.v);
}
NodeId highEnd(const Edge& edge) {
  return std::max(edge.u, edge.v);
}

// Weights are part of the order, so that sums are taken in one order whatever that of the rows.
constexpr auto kRowBefore = [](const Edge& a, const Edge& b) {
  if (lowEnd(a) != lowEnd(b)) return lowEnd(a) < lowEnd(b);
  if (highEnd(a) != highEnd(b)) return highEnd(a) < highEnd(b);
  return std::tie(a.u, a.positive, a.negative) < std::tie(b.u, b.positive, b.negative);
};

// Deals the edges into runs of neighbouring low ends and sorts each run, which fits the cache.
void sortRows(std::vector<Edge>& edges, NodeId nodeCount, Control& control) {
  if (std::is_sorted(edges.begin(), edges.end(), kRowBefore)) return;
  int shift = 0;
  while ((nodeCount >> shift) > edges.size() / 4) ++shift;
  std::vector<std::uint32_t> next((nodeCount >> shift) + 2);
  for (const Edge& edge : edges) ++next[(lowEnd(edge) >> shift) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Edge> sorted;
  reserveLarge(sorted, edges.size());
  sorted.resize(edges.size());
  for (const Edge& edge : edges) sorted[next[lowEnd(edge) >> shift]++] = edge;
  std::uint32_t start = 0;
  for (const std::uint32_t end : next) {
    control.throwIfStopped();
    std::sort(sorted.begin() + start, sorted.begin() + end, kRowBefore);
    start = end;
  }
  edges = std::move(sorted);
}

// Sorted rows that come as mirror images, to within the rounding of a printed matrix.
bool isSymmetric(const DraftLayer& layer) {
  const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-5 * std::max(a, b) + 1e-12; };
  if (layer.edges.size() % 2 != 0) return false;
  for (std::size_t at = 0; at < layer.edges.size(); at += 2) {
    const Edge& a = layer.edges[at];
    const Edge& b = layer.edges[at + 1];
    if (a.u != b.v || a.v != b.u || !close(a.positive, b.positive) || !close(a.negative, b.negative))
      return false;
  }
  return true;
}

// Weights for and against combine apart, so that 2 and −3 stay 2 for and 3 against.
Edge combined(std::span<const Edge> rows, Combine rule) {
  Edge total{lowEnd(rows[0]), highEnd(rows[0])};
  for (const auto side : {&Edge::positive, &Edge::negative}) {
    double& weight = total.*side;
    for (const Edge& row : rows)
      weight = rule == Combine::Max ? std::max(weight, row.*side) : weight + row.*side;
    if (rule == Combine::Mean) weight /= rows.size();
    if (rule == Combine::Once) weight = weight > 0 ? 1 : 0;
  }
  return total;
}

struct Merger {
  Combine repeats;
  Combine directions;
  bool missingDirectionIsZero;
  std::int64_t repeatCount = 0;
  std::int64_t oppositeCount = 0;
  bool overflowed = false;

  void merge(std::vector<Edge>& edges) {
    auto out = edges.begin();
    for (auto first = edges.begin(); first != edges.end();) {
      const auto endOfRun = [&](auto from, NodeId u, NodeId v) {
        return std::find_if(from, edges.end(), [&](const Edge& edge) { return edge.u != u || edge.v != v; });
      };
      const auto middle = endOfRun(first + 1, first->u, first->v);
      const auto last = endOfRun(middle, first->v, first->u);
      Edge ways[2] = {combined({first, middle}, repeats), {}};
      const bool both = middle != last;
      if (both) ways[1] = combined({middle, last}, repeats);
      oppositeCount += both ? 1 : 0;
      repeatCount += (last - first) - (both ? 2 : 1);
      *out = both || missingDirectionIsZero || directions == Combine::Once ? combined(ways, directions)
                                                                           : ways[0];
      overflowed = overflowed || !std::isfinite(out->positive + out->negative);
      ++out;
      first = last;
    }
    edges.erase(out, edges.end());
    if (edges.size() < edges.capacity() * 3 / 4) edges.shrink_to_fit();
  }
};

std::string outcomeOf(Combine rule) {
  switch (rule) {
    case Combine::Sum:
      return "the weights were summed";
    case Combine::Mean:
      return "the weights were averaged";
    case Combine::Max:
      return "the largest weight was kept";
    case Combine::Once:
      break;
  }
  return "the pair counts once";
}

}  // namespace

void mergeEdges(Draft& draft, NodeId nodeCount, ReadContext& context) {
  if (draft.computedPairs) {
    for (DraftLayer& layer : draft.layers) {
      for (Edge& edge : layer.edges) edge = {lowEnd(edge), highEnd(edge), edge.positive, edge.negative};
      sortRows(layer.edges, nodeCount, context.control);
    }
    return;
  }
  std::int64_t loops = 0;
  for (DraftLayer& layer : draft.layers) {
    std::erase_if(layer.edges, [&](const Edge& edge) {
      if (edge.u != edge.v) return false;
      layer.present.push_back(edge.u);
      loops += edge.positive > 0 || edge.negative > 0 ? 1 : 0;  // One of weight 0 only lists its node.
      return true;
    });
    sortRows(layer.edges, nodeCount, context.control);
  }
  Report& report = context.report;
  if (draft.fromMatrix) {
    report.tally(loops, "value on a diagonal was skipped", "values on a diagonal were skipped");
  } else {
    report.tally(loops, "self-loop was skipped", "self-loops were skipped");
  }

  // One decision for the whole file keeps its layers on one scale.
  const bool symmetric = (draft.fromMatrix || draft.listsBothWays) &&
                         std::all_of(draft.layers.begin(), draft.layers.end(), isSymmetric);
  const ReadOptions& options = context.options;
  const std::string repeats = !options.repeats.empty() ? options.repeats : draft.weighted ? "sum" : "once";
  const std::string directions = !options.directions.empty() ? options.directions
                                 : symmetric                 ? "mean"
                                                             : repeats;
  const std::string why =
      draft.fromMatrix ? "The matrix is symmetric" : "Each pair is listed in both directions";
  report.guess("", {&ReadOptions::repeats, repeats});
  report.guess("",
               {&ReadOptions::directions, directions, symmetric && options.directions.empty() ? why : ""});
  Merger merger{combineNamed(repeats), combineNamed(directions), draft.fromMatrix};
  for (DraftLayer& layer : draft.layers) {
    context.control.throwIfStopped();
    merger.merge(layer.edges);
  }
  if (merger.overflowed)
    throw InputError(draft.path, 0, "the weights of a pair add up to more than a number can hold");
  const std::string repeated = " a pair within its layer: " + outcomeOf(merger.repeats);
  report.tally(merger.repeatCount, "edge repeats" + repeated, "edges repeat" + repeated);
  if (symmetric && draft.fromMatrix && options.directions.empty()) return;
  const std::string opposite = " repeated in the opposite direction: " + outcomeOf(merger.directions);
  report.tally(merger.oppositeCount, "pair is" + opposite, "pairs are" + opposite);
}

}  // namespace lamina::reading
