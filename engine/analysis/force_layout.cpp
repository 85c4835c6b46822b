// The forces of ForceAtlas2 (Jacomy et al. 2014): ties pull in proportion to their length, and nodes push
// each other off with the inverse of their distance. Unlike those of t-SNE or UMAP, they do not tear a
// gradient into clumps. The push is estimated from a few random nodes, so a round takes time in the number of
// ties.
#include "engine/analysis/force_layout.h"

#include <algorithm>
#include <cmath>

#include "engine/model/random.h"

namespace lamina {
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

struct Neighbour {
  NodeId item;
  double weight;
};
using Neighbours = std::vector<std::vector<Neighbour>>;

// Each node's weights add up to 1.
Neighbours sharesOfNeighbours(const Network& network) {
  std::vector<Edge> ties;
  for (const Layer& layer : network.layers) {
    double total = 0;
    for (const Edge& edge : layer.edges) total += edge.positive;
    for (const Edge& edge : layer.edges) {
      if (edge.positive > edge.negative)
        ties.push_back({edge.u, edge.v, (edge.positive - edge.negative) / total});
    }
  }
  std::ranges::stable_sort(ties, pairBefore);
  Neighbours neighbours(network.nodes.size());
  for (const Edge& tie : ties) {
    for (const auto& [node, other] : {NodePair{tie.u, tie.v}, NodePair{tie.v, tie.u}}) {
      if (neighbours[node].empty() || neighbours[node].back().item != other)
        neighbours[node].push_back({other, 0});
      neighbours[node].back().weight += tie.positive;
    }
  }
  for (std::vector<Neighbour>& ofNode : neighbours) {
    double total = 0;
    for (const Neighbour& other : ofNode) total += other.weight;
    for (Neighbour& other : ofNode) other.weight = total > 0 ? other.weight / total : 0;
  }
  return neighbours;
}

std::vector<Place> balanceForces(const Neighbours& neighbours, Control& control) {
  Random random(1);
  std::vector<Place> places(neighbours.size());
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
      Place force = -kGravity * places[node];
      for (const Neighbour& other : neighbours[node])
        force += other.weight * (places[other.item] - places[node]);
      for (int pusher = 0; pusher < kPushersOfNode; ++pusher) {
        const Place offset = places[node] - places[random.below(places.size())];
        force += offset / (kPushersOfNode * (std::norm(offset) + kSoftening));
      }
      places[node] += step * step * force;
    }
  }
  return places;
}

// Centres them, turns their longest axis level, and draws in the far nodes that would leave the rest small.
void frame(std::vector<Place>& places) {
  Place middle;
  for (const Place place : places) middle += place / static_cast<double>(places.size());
  std::vector<double> radii;
  double wider = 0;
  double slant = 0;
  for (Place& place : places) {
    place -= middle;
    radii.push_back(std::sqrt(std::norm(place)));
    wider += (place.real() * place.real() - place.imag() * place.imag()) / (std::norm(place) + 1);
    slant += 2 * place.real() * place.imag() / (std::norm(place) + 1);
  }
  std::ranges::nth_element(radii, radii.begin() + std::ssize(radii) / 2);
  const double median = std::max(radii[radii.size() / 2], kSoftening);
  const double turn = std::atan2(slant, wider) / 2;
  for (Place& place : places) {
    const double angle = std::atan2(place.imag(), place.real()) - turn;
    const double medians = std::sqrt(std::norm(place)) / median;
    const double drawnIn = medians < 1 ? medians : 1 + std::log(medians);
    place = kMedianRadius * std::sqrt(places.size()) * drawnIn * Place(std::cos(angle), std::sin(angle));
  }
}

// Parts nodes that cover each other. They are sorted into square cells, so that each meets only those near
// it.
void spaceOut(std::vector<Place>& places, Control& control) {
  constexpr std::int64_t kCellsOfRow = 1 << 20;
  std::vector<std::pair<std::int64_t, int>> cells(places.size());
  for (int round = 0; round < kRoundsOfSpacing; ++round) {
    control.throwIfStopped();
    for (int node = 0; node < places.size(); ++node) {
      const Place cell = places[node] / kSpacingOfNodes;
      cells[node] = {std::llround(cell.imag()) * kCellsOfRow + std::llround(cell.real()), node};
    }
    std::ranges::sort(cells);
    for (auto own = cells.begin(); own != cells.end(); ++own) {
      for (const std::int64_t middle : {own->first, own->first + kCellsOfRow}) {
        for (auto other = std::lower_bound(own + 1, cells.end(), std::pair(middle - 1, 0));
             other != cells.end() && other->first <= middle + 1; ++other) {
          const Place offset = places[own->second] - places[other->second];
          const double distance = std::sqrt(std::norm(offset));
          if (distance >= kSpacingOfNodes || distance == 0) continue;
          const Place shift = offset * ((kSpacingOfNodes - distance) / (2 * distance));
          places[own->second] += shift;
          places[other->second] -= shift;
        }
      }
    }
  }
}

}  // namespace

std::vector<Place> placesByTies(const Network& network, Control& control) {
  std::vector<Place> places = balanceForces(sharesOfNeighbours(network), control);
  frame(places);
  spaceOut(places, control);
  return places;
}

}  // namespace lamina
