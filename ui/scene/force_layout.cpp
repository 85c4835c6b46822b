// The forces of ForceAtlas2 (Jacomy et al. 2014): ties pull in proportion to their length, and nodes push
// each other off with the inverse of their distance. Unlike those of t-SNE or UMAP, they do not tear a
// gradient into clumps. The push is estimated from a few random nodes, so a round takes time in the number of
// ties.
#include "ui/scene/force_layout.h"

#include <algorithm>
#include <cmath>

#include "engine/model/random.h"
#include "ui/scene/ties.h"

namespace lamina::ui {
namespace {

constexpr double kVisitsOfLayout = 1.5e8;
constexpr int kFewestRoundsOfForces = 40;
constexpr int kMostRoundsOfForces = 1000;
constexpr int kPushersOfNode = 12;
constexpr double kGravity = 0.03;
// Keeps the push of a very near node finite, as a squared distance.
constexpr double kSoftening = 0.02;
constexpr double kSpacingOfNodes = 0.9;
constexpr int kRoundsOfSpacing = 40;
// The median distance from the middle, over the root of the number of nodes.
constexpr double kMedianRadius = 0.8;

double squaredLength(QPointF offset) {
  return QPointF::dotProduct(offset, offset);
}

// Each node's weights add up to 1.
Neighbours sharesOfNeighbours(const Network& network) {
  std::vector<Tie> ties;
  for (const Layer& layer : network.layers) {
    double total = 0;
    for (const Edge& edge : layer.edges) total += edge.positive;
    for (const Edge& edge : layer.edges) {
      if (edge.positive > edge.negative)
        ties.push_back({edge.u, edge.v, (edge.positive - edge.negative) / total});
    }
  }
  Neighbours neighbours = neighboursOf(network.nodes.size(), mergedTies(std::move(ties)));
  for (std::vector<Neighbour>& ofNode : neighbours) {
    double total = 0;
    for (const Neighbour& other : ofNode) total += other.weight;
    for (Neighbour& other : ofNode) other.weight = total > 0 ? other.weight / total : 0;
  }
  return neighbours;
}

std::vector<QPointF> balanceForces(const Neighbours& neighbours, Control& control) {
  Random random(1);
  std::vector<QPointF> places(neighbours.size());
  double visits = 1;
  for (std::size_t node = 0; node < places.size(); ++node) {
    places[node] = {random.normal(), random.normal()};
    visits += static_cast<double>(neighbours[node].size()) + 4 * kPushersOfNode;
  }
  const int rounds = static_cast<int>(
      std::clamp<double>(kVisitsOfLayout / visits, kFewestRoundsOfForces, kMostRoundsOfForces));
  for (int round = 0; round < rounds; ++round) {
    control.throwIfStopped();
    // The last third cools down, which averages the sampling out.
    const double step = std::min(1.0, 3.0 * (rounds - round) / rounds);
    for (std::size_t node = 0; node < places.size(); ++node) {
      QPointF force = -kGravity * places[node];
      for (const Neighbour& other : neighbours[node])
        force += other.weight * (places[other.item] - places[node]);
      for (int pusher = 0; pusher < kPushersOfNode; ++pusher) {
        const QPointF offset = places[node] - places[random.below(places.size())];
        force += offset / (kPushersOfNode * (squaredLength(offset) + kSoftening));
      }
      places[node] += step * step * force;
    }
  }
  return places;
}

// Centres them, turns their longest axis level, and draws in the far nodes that would leave the rest small.
void frame(std::vector<QPointF>& places) {
  QPointF middle;
  for (const QPointF place : places) middle += place / static_cast<double>(places.size());
  std::vector<double> radii;
  double wider = 0;
  double slant = 0;
  for (QPointF& place : places) {
    place -= middle;
    radii.push_back(std::sqrt(squaredLength(place)));
    wider += (place.x() * place.x() - place.y() * place.y()) / (squaredLength(place) + 1);
    slant += 2 * place.x() * place.y() / (squaredLength(place) + 1);
  }
  std::ranges::nth_element(radii, radii.begin() + std::ssize(radii) / 2);
  const double median = std::max(radii[radii.size() / 2], kSoftening);
  const double turn = std::atan2(slant, wider) / 2;
  for (QPointF& place : places) {
    const double angle = std::atan2(place.y(), place.x()) - turn;
    const double medians = std::sqrt(squaredLength(place)) / median;
    const double drawnIn = medians < 1 ? medians : 1 + std::log(medians);
    place = kMedianRadius * std::sqrt(places.size()) * drawnIn * QPointF(std::cos(angle), std::sin(angle));
  }
}

// Parts nodes that cover each other. They are sorted into square cells, so that each meets only those near
// it.
void spaceOut(std::vector<QPointF>& places, Control& control) {
  constexpr std::int64_t kCellsOfRow = 1 << 20;
  std::vector<std::pair<std::int64_t, int>> cells(places.size());
  for (int round = 0; round < kRoundsOfSpacing; ++round) {
    control.throwIfStopped();
    for (int node = 0; node < places.size(); ++node) {
      const QPoint cell = (places[node] / kSpacingOfNodes).toPoint();
      cells[node] = {cell.y() * kCellsOfRow + cell.x(), node};
    }
    std::ranges::sort(cells);
    for (auto own = cells.begin(); own != cells.end(); ++own) {
      for (const std::int64_t middle : {own->first, own->first + kCellsOfRow}) {
        for (auto other = std::lower_bound(own + 1, cells.end(), std::pair(middle - 1, 0));
             other != cells.end() && other->first <= middle + 1; ++other) {
          const QPointF offset = places[own->second] - places[other->second];
          const double distance = std::sqrt(squaredLength(offset));
          if (distance >= kSpacingOfNodes || distance == 0) continue;
          const QPointF shift = offset * ((kSpacingOfNodes - distance) / (2 * distance));
          places[own->second] += shift;
          places[other->second] -= shift;
        }
      }
    }
  }
}

}  // namespace

std::vector<QPointF> placesByTies(const Network& network, Control& control) {
  std::vector<QPointF> places = balanceForces(sharesOfNeighbours(network), control);
  frame(places);
  spaceOut(places, control);
  return places;
}

}  // namespace lamina::ui
