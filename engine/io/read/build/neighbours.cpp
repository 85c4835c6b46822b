#include "engine/io/read/build/neighbours.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/workers.h"

namespace lamina::reading {
namespace {

// As is usual for single cells, but fewer where a group could not have that many members.
constexpr double kUsualNeighbours = 15;
constexpr int kItemsOfBlock = 128;

using Points = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

// The nearest so far, as a heap with the farthest of them on top.
class Nearest {
 public:
  void offer(double distance, NodeId node, std::size_t most) {
    if (heap_.size() == most) {
      if (distance >= heap_.front().first) return;
      std::ranges::pop_heap(heap_);
      heap_.pop_back();
    }
    heap_.emplace_back(distance, node);
    std::ranges::push_heap(heap_);
  }
  const std::vector<std::pair<double, NodeId>>& all() const { return heap_; }

 private:
  std::vector<std::pair<double, NodeId>> heap_;
};

std::size_t neighboursAmong(std::size_t items, ReadContext& context) {
  const std::string& chosen = context.options.neighbours;
  const auto usual = static_cast<std::int64_t>(std::min(kUsualNeighbours, std::ceil(std::sqrt(items))));
  const std::int64_t count = parseCount(chosen).value_or(usual);
  context.report.guess("", {&ReadOptions::neighbours, std::to_string(count)});
  return std::clamp<std::size_t>(count, 1, std::max<std::size_t>(items, 2) - 1);
}

void addNeighbours(Draft& draft, int layer, const std::vector<Nearest>& ofNodes) {
  std::vector<NodePair> pairs;
  for (NodeId node = 0; node < ofNodes.size(); ++node) {
    for (const auto& [distance, other] : ofNodes[node].all())
      pairs.push_back({std::min(node, other), std::max(node, other)});
  }
  std::ranges::sort(pairs);
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const bool isMutual = at + 1 < pairs.size() && pairs[at + 1] == pairs[at];
    draft.addEdge(layer, {pairs[at].u, pairs[at].v, isMutual ? 2.0 : 1.0});
    at += isMutual ? 1 : 0;
  }
  draft.computedPairs = true;
  draft.fromMatrix = false;
}

// As of words in texts: none is negative, and most are 0.
bool holdsSparseCounts(const Recording& items) {
  std::int64_t lead = 0;
  for (const Signal& item : items) {
    for (const double value : item.values) {
      if (value < 0) return false;
      lead += value == 0 ? 1 : -1;
    }
  }
  return lead > 0;
}

// A gap gets its feature's mean. All are scaled to at most 1 first, so that nothing overflows.
Points pointsOf(const Recording& items, bool standardises, Report& report) {
  Points points(std::ssize(items), std::ssize(items.front().values));
  double largest = 0;
  for (const Signal& item : items) {
    for (const double value : item.values) largest = std::fmax(largest, std::abs(value));
  }
  Eigen::ArrayXd values(points.rows());
  for (Eigen::Index feature = 0; feature < points.cols(); ++feature) {
    for (Eigen::Index item = 0; item < points.rows(); ++item)
      values[item] = items[item].values[feature] / (largest > 0 ? largest : 1);
    const Eigen::Index gaps = values.isNaN().count();
    report.tally(gaps, "value is missing and was taken for the mean of its feature",
                 "values are missing and were taken for the means of their features");
    const double mean = values.isNaN().select(0, values).sum() / std::max<double>(points.rows() - gaps, 1);
    values = values.isNaN().select(mean, values);
    if (standardises) {
      const bool varies = values.minCoeff() < values.maxCoeff();
      values = varies ? Eigen::ArrayXd((values - mean) / std::sqrt((values - mean).square().mean()))
                      : Eigen::ArrayXd::Zero(points.rows());
    }
    points.col(feature) = values.cast<float>();
  }
  return points;
}

// |a − b|² = |a|² + |b|² − 2 a·b, and the products of a block of items with all are one matrix product.
// Between vectors of length 1 that orders as the cosine does, and as the correlation if they are centred too.
std::vector<Nearest> nearestOf(Points points, const Recording& items, const std::string& distance,
                               Draft& draft, ReadContext& context) {
  if (distance == "correlation") points.colwise() -= Eigen::VectorXf(points.rowwise().mean());
  for (Eigen::Index item = 0; distance != "euclidean" && item < points.rows(); ++item)
    points.row(item).normalize();
  points.rowwise() -= Eigen::RowVectorXf(points.colwise().mean());
  const Eigen::VectorXf squares = points.rowwise().squaredNorm();
  const std::size_t most = neighboursAmong(items.size(), context);
  draft.checkRoomFor(static_cast<std::int64_t>(most * items.size()));
  std::vector<Nearest> ofNodes(draft.ids().size());
  Workers(0).run(
      static_cast<int>((points.rows() + kItemsOfBlock - 1) / kItemsOfBlock), [&](int block, int /*thread*/) {
        context.control.throwIfStopped();
        const Eigen::Index first = Eigen::Index{block} * kItemsOfBlock;
        const Points products =
            points.middleRows(first, std::min<Eigen::Index>(kItemsOfBlock, points.rows() - first)) *
            points.transpose();
        for (Eigen::Index row = 0; row < products.rows(); ++row) {
          Nearest& nearest = ofNodes[items[first + row].node];
          // Starting after the item spreads the choice among equals.
          for (Eigen::Index step = 1; step < points.rows(); ++step) {
            const Eigen::Index other =
                first + row + step - (first + row + step < points.rows() ? 0 : points.rows());
            nearest.offer(squares[other] - 2 * products(row, other), items[other].node, most);
          }
        }
      });
  return ofNodes;
}

}  // namespace

Draft joinByFeatures(Draft draft, std::vector<Recording> views, Document& document) {
  ReadContext& context = document.context();
  context.control.setPhase("Finding the nearest neighbours");
  for (int layer = 0; layer < views.size(); ++layer) {
    Recording& items = views[layer];
    const auto isBlank = [](const Signal& item) {
      return std::ranges::all_of(item.values, [](double value) { return std::isnan(value); });
    };
    context.report.tally(static_cast<std::int64_t>(std::erase_if(items, isBlank)),
                         "item has no values, and so no neighbours",
                         "items have no values, and so no neighbours");
    if (items.empty()) continue;
    // The order of the rows must not decide between equally near items.
    std::ranges::sort(items, {},
                      [&](const Signal& item) -> const std::string& { return draft.ids()[item.node]; });
    const bool isSparse = holdsSparseCounts(items);
    const std::string distance = document.decide({&ReadOptions::distance, isSparse ? "cosine" : "euclidean"});
    const bool standardises = document.decide({&ReadOptions::standardise, isSparse ? "no" : "yes"}) == "yes";
    addNeighbours(draft, layer,
                  nearestOf(pointsOf(items, standardises, context.report), items, distance, draft, context));
    if (layer > 0) continue;
    document.details += ", joining each to its " + grouped(neighboursAmong(items.size(), context)) +
                        " nearest by " + distance + " distance" +
                        (standardises ? " after standardising" : "");
  }
  return draft;
}

void joinByDistances(Draft& draft, ReadContext& context) {
  const NodeId nodes = draft.ids().size();
  const std::size_t most = neighboursAmong(nodes, context);
  const bool isMatrix = draft.fromMatrix;
  for (int layer = 0; layer < draft.layers.size(); ++layer) {
    std::vector<Edge> pairs = std::exchange(draft.layers[layer].edges, {});
    context.edgeCount -= std::ssize(pairs);
    for (Edge& pair : pairs) {
      if (pair.negative > 0) throw InputError(draft.path, 0, "a distance cannot be below 0 (--numbers)");
      pair = {std::min(pair.u, pair.v), std::max(pair.u, pair.v), pair.positive};
    }
    const auto endsOf = [](const Edge& pair) { return NodePair{pair.u, pair.v}; };
    std::ranges::sort(pairs, {}, [](const Edge& pair) { return std::tuple(pair.u, pair.v, pair.positive); });
    const auto isSamePair = [&](const Edge& a, const Edge& b) { return endsOf(a) == endsOf(b); };
    pairs.erase(std::unique(pairs.begin(), pairs.end(), isSamePair), pairs.end());
    // A matrix leaves its zeros out. In a full one they are the nearest of all.
    const std::vector<NodePair> unobserved = std::exchange(draft.layers[layer].unobserved, {});
    std::vector<Nearest> ofNodes(nodes);
    const auto offer = [&](NodeId u, NodeId v, double distance) {
      ofNodes[u].offer(distance, v, most);
      ofNodes[v].offer(distance, u, most);
    };
    const bool hasZeros =
        isMatrix && unobserved.empty() && 4 * std::ssize(pairs) > std::int64_t{nodes} * nodes;
    for (NodeId u = 0; hasZeros && u < nodes; ++u) {
      for (NodeId v = u + 1; v < nodes; ++v) {
        if (!std::ranges::binary_search(pairs, NodePair{u, v}, {}, endsOf)) offer(u, v, 0);
      }
    }
    for (const Edge& pair : pairs) {
      if (pair.u != pair.v) offer(pair.u, pair.v, pair.positive);
    }
    addNeighbours(draft, layer, ofNodes);
  }
  context.report.notice("The numbers were read as distances, and each node was joined to its " +
                        grouped(most) + " nearest.");
}

}  // namespace lamina::reading
