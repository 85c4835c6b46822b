#include "ui/scene/seating.h"

#include <QLineF>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "engine/model/check.h"

namespace lamina::ui {
namespace {

constexpr int kLargestRing = 7;
// A disc keeps its seating while at least this share of its seats keep their nodes.
constexpr double kLeastShareSeated = 0.8;

// Seats are even spots around the centre: a ring for a few, and a sunflower's seeds for more. Three are
// hardly ever in line, so ties do not hide each other. A sunflower grows at its rim, and its other seats
// stay.
QPointF offsetOfSeat(const Layout& layout, int disc, int seat) {
  constexpr double kSpacingOfLoneNodes = 0.65;
  const int seats = layout.discs[disc].seats;
  if (seats == 1) return {};
  const bool isCrowded = layout.discs[disc].cluster == kNoCluster && layout.discs.size() > 1;
  const bool isRing = seats <= kLargestRing;
  const double radius = isRing ? 0.55 / std::sin(std::numbers::pi / seats) : 0.62 * std::sqrt(seat + 0.5);
  const double angle = 2 * std::numbers::pi * (isRing ? (seat + 0.2) / seats : seat * std::numbers::phi);
  return (isCrowded ? kSpacingOfLoneNodes : 1) * radius * QPointF(std::cos(angle), std::sin(angle));
}

struct Seat {
  QPointF place;
  int number;
};

struct Wish {
  QPointF place;
  NodeId node;
};

std::vector<Seat> seatsOf(const Layout& layout, int disc) {
  std::vector<Seat> seats;
  seats.reserve(layout.discs[disc].seats);
  for (int seat = 0; seat < layout.discs[disc].seats; ++seat)
    seats.push_back({layout.discs[disc].centre + offsetOfSeat(layout, disc, seat), seat});
  return seats;
}

void sit(Layout& layout, NodeId node, const Seat& seat) {
  layout.places[node] = seat.place;
  layout.seatOf[node] = seat.number;
}

// Gives each node a seat, keeping their wished order from left to right and from top to bottom.
void grantWishes(std::span<Wish> wishes, std::span<Seat> seats, bool byX, Layout& layout) {
  LAMINA_CHECK(wishes.size() == seats.size());
  if (wishes.empty()) return;
  if (wishes.size() == 1) return sit(layout, wishes[0].node, seats[0]);
  const auto key = [byX](QPointF point) { return byX ? point.x() : point.y(); };
  const auto half = static_cast<std::ptrdiff_t>(wishes.size() / 2);
  std::nth_element(wishes.begin(), wishes.begin() + half, wishes.end(), [&](const Wish& a, const Wish& b) {
    return std::pair(key(a.place), a.node) < std::pair(key(b.place), b.node);
  });
  std::nth_element(seats.begin(), seats.begin() + half, seats.end(),
                   [&](const Seat& a, const Seat& b) { return key(a.place) < key(b.place); });
  grantWishes(wishes.first(half), seats.first(half), !byX, layout);
  grantWishes(wishes.subspan(half), seats.subspan(half), !byX, layout);
}

// From the disc's centre: amid the node's neighbours, where those outside stand at the rim.
QPointF wishOf(NodeId node, const Layout& layout, const Neighbours& neighbours) {
  const Disc& disc = layout.discs[layout.discOf[node]];
  QPointF sum;
  double total = 0;
  for (const Neighbour& other : neighbours[node]) {
    QPointF offset = layout.places[other.item] - disc.centre;
    if (layout.discOf[other.item] != layout.discOf[node]) {
      offset = layout.discs[layout.discOf[other.item]].centre - disc.centre;
      offset *= disc.radius / std::sqrt(QPointF::dotProduct(offset, offset));
    }
    sum += other.weight * offset;
    total += other.weight;
  }
  const QPointF own = layout.places[node] - disc.centre;
  return total > 0 ? 0.25 * own + 0.75 * QPointF(sum.x() / total, sum.y() / total) : own;
}

}  // namespace

double radiusOfSeats(const Layout& layout, int disc) {
  const int seats = layout.discs[disc].seats;
  const QPointF outermost = offsetOfSeat(layout, disc, seats - 1);
  return std::hypot(outermost.x(), outermost.y()) + (seats == 1 ? 0.25 : 0.45);
}

int seatsAfter(const Disc& former, std::size_t members) {
  // Five seats in a row face five ways, so that a newcomer finds one on the side that it comes from.
  constexpr int kMostSpareSeats = 4;
  constexpr int kSeatsForEachSpare = 20;
  const int needed = static_cast<int>(members);
  if (needed > former.seats) return needed + std::min(kMostSpareSeats, needed / kSeatsForEachSpare);
  return needed > 1 && needed >= kLeastShareSeated * former.seats ? former.seats : needed;
}

void seatByTies(Layout& layout, int disc, const Neighbours& neighbours) {
  const std::vector<NodeId>& members = layout.discs[disc].members;
  std::vector<Seat> seats = seatsOf(layout, disc);
  for (std::size_t member = 0; member < members.size(); ++member) sit(layout, members[member], seats[member]);
  std::vector<Wish> wishes;
  const int rounds = seats.size() <= kLargestRing ? 2 : 16;
  for (int round = 0; round < rounds; ++round) {
    wishes.clear();
    for (const NodeId node : members) wishes.push_back({wishOf(node, layout, neighbours), node});
    grantWishes(wishes, seats, round % 2 == 0, layout);
  }
}

void seatAsBefore(Layout& layout, int disc, const Layout& before, int former) {
  const Disc& ground = layout.discs[disc];
  const auto canStay = [&](NodeId node) {
    return before.discOf[node] == former && before.seatOf[node] < ground.seats;
  };
  const auto staying = static_cast<double>(std::ranges::count_if(ground.members, canStay));
  const bool keepsSeats = staying + 1 >= kLeastShareSeated * ground.seats;
  std::vector<Seat> seats = seatsOf(layout, disc);
  std::vector<bool> isTaken(seats.size());
  std::vector<Wish> wishes;
  for (const NodeId node : ground.members) {
    if (keepsSeats && canStay(node)) {
      sit(layout, node, seats[before.seatOf[node]]);
      isTaken[before.seatOf[node]] = true;
    } else {
      wishes.push_back({before.places[node], node});
    }
  }
  std::erase_if(seats, [&](const Seat& seat) { return isTaken[seat.number]; });
  if (wishes.size() == 1)
    std::ranges::sort(seats, {},
                      [&](const Seat& seat) { return QLineF(seat.place, wishes[0].place).length(); });
  grantWishes(wishes, std::span(seats).first(wishes.size()), true, layout);
}

}  // namespace lamina::ui
