#include "ui/scene/disc_packing.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <queue>
#include <unordered_map>
#include <utility>

namespace lamina::ui {
namespace {

double lengthOf(QPointF vector) {
  return std::sqrt(QPointF::dotProduct(vector, vector));
}

// Places one disc at a time: it slides along rays from where its neighbours pull it, and keeps the best
// of the first free spots.
class DiscPacker {
 public:
  DiscPacker(const std::vector<double>& radii, const std::vector<Tie>& ties)
      : radii_(radii),
        neighbours_(neighboursOf(radii.size(), ties)),
        centres_(radii.size()),
        placed_(radii.size()),
        rays_(std::clamp<int>(60'000 / static_cast<int>(radii.size() + 1), 3, 48)) {
    double area = 0;
    for (const double radius : radii) area += radius * radius;
    cellSize_ = 2 * std::sqrt(area / static_cast<double>(radii.size()));
    extent_ = std::sqrt(area);
  }

  // Next comes the disc that is tied most strongly to those in place, or else the largest one left.
  void placeAll(Control& control) {
    std::vector<double> pull(radii_.size());
    std::priority_queue<std::pair<double, int>> waiting;
    for (int largest = 0; largest < radii_.size(); ++largest) {
      for (waiting.emplace(0, -largest); !waiting.empty();) {
        const int disc = -waiting.top().second;
        waiting.pop();
        if (placed_[disc]) continue;
        control.throwIfStopped();
        place(disc);
        for (const Neighbour& other : neighbours_[disc]) {
          if (!placed_[other.item]) waiting.emplace(pull[other.item] += other.weight, -other.item);
        }
      }
    }
  }

  void place(int disc) {
    const bool wasPlaced = placed_[disc];
    placed_[disc] = false;
    const QPointF start = barycentre(disc);
    QPointF best = centres_[disc];
    double least = wasPlaced ? cost(disc, best) : HUGE_VAL;
    for (int ray = 0; ray < rays_; ++ray) {
      const QPointF spot = firstFreeSpot(disc, start, directionOf(ray, disc));
      if (const double spotCost = cost(disc, spot); spotCost < least) {
        least = spotCost;
        best = spot;
      }
    }
    put(disc, best);
  }

  void placeNearest(int disc, QPointF wished, double radiusIfMoved) {
    const bool hasRoom = firstFreeSpot(disc, wished, {1, 0}) == wished;
    if (hasRoom) return put(disc, wished);
    const double leastRadius = std::exchange(radii_[disc], radiusIfMoved);
    QPointF best;
    double least = HUGE_VAL;
    for (int ray = 0; ray < rays_; ++ray) {
      const QPointF spot = firstFreeSpot(disc, wished, directionOf(ray, disc));
      // Screens are wider than high.
      const double distance = lengthOf({(spot - wished).x() / std::sqrt(kAspect), (spot - wished).y()});
      if (distance >= least) continue;
      least = distance;
      best = spot;
    }
    radii_[disc] = leastRadius;
    put(disc, best);
  }

  const std::vector<QPointF>& centres() const { return centres_; }

 private:
  static constexpr double kAspect = 2;

  QPointF directionOf(int ray, int disc) const {
    const double angle = 2 * std::numbers::pi * (ray + disc * std::numbers::phi) / rays_;
    return {std::cos(angle), std::sin(angle)};
  }

  void put(int disc, QPointF centre) {
    centres_[disc] = centre;
    placed_[disc] = true;
    // Entries left behind by a move do no harm, since overlap is judged by the true centre.
    anyCell(centre, radii_[disc], [&](std::int64_t cell) {
      cells_[cell].push_back(disc);
      return false;
    });
  }

  QPointF barycentre(int disc) const {
    QPointF sum;
    double total = 0;
    for (const Neighbour& other : neighbours_[disc]) {
      if (!placed_[other.item]) continue;
      sum += other.weight * centres_[other.item];
      total += other.weight;
    }
    return total > 0 ? QPointF(sum.x() / total, sum.y() / total) : QPointF();
  }

  double cost(int disc, QPointF spot) const {
    double distance = 0;
    double total = 0;
    for (const Neighbour& other : neighbours_[disc]) {
      if (!placed_[other.item]) continue;
      distance += other.weight * lengthOf(spot - centres_[other.item]);
      total += other.weight;
    }
    const double offCentre = lengthOf({spot.x() / kAspect, spot.y()}) + radii_[disc];
    return (total > 0 ? distance / total : 0) + 1.2 * offCentre * offCentre / extent_;
  }

  template <typename Visit>
  bool anyCell(QPointF centre, double radius, Visit visit) const {
    const auto index = [&](double at) { return static_cast<std::int64_t>(std::floor(at / cellSize_)); };
    for (auto x = index(centre.x() - radius); x <= index(centre.x() + radius); ++x) {
      for (auto y = index(centre.y() - radius); y <= index(centre.y() + radius); ++y) {
        if (visit(x * 1'000'003 + y)) return true;
      }
    }
    return false;
  }

  QPointF firstFreeSpot(int disc, QPointF spot, QPointF direction) const {
    const auto slidePastAnObstacle = [&](std::int64_t cell) {
      const auto found = cells_.find(cell);
      if (found == cells_.end()) return false;
      for (const int other : found->second) {
        const QPointF offset = centres_[other] - spot;
        const double reach = radii_[disc] + radii_[other];
        const double depth = reach * reach - QPointF::dotProduct(offset, offset);
        if (other == disc || depth <= 0) continue;
        const double ahead = QPointF::dotProduct(offset, direction);
        spot += (ahead + std::sqrt(ahead * ahead + depth) + 1e-6) * direction;
        return true;
      }
      return false;
    };
    while (anyCell(spot, radii_[disc], slidePastAnObstacle)) {
    }
    return spot;
  }

  std::vector<double> radii_;
  Neighbours neighbours_;
  std::vector<QPointF> centres_;
  std::vector<bool> placed_;
  int rays_;
  double cellSize_ = 1;
  double extent_ = 1;
  std::unordered_map<std::int64_t, std::vector<int>> cells_;
};

}  // namespace

std::vector<QPointF> packDiscs(const std::vector<double>& radii, const std::vector<Tie>& ties,
                               Control& control) {
  if (radii.empty()) return {};
  DiscPacker packer(radii, ties);
  packer.placeAll(control);
  // Early discs were placed before their neighbours, so a few are worth placing again.
  constexpr std::size_t kMostRevisited = 400;
  for (int pass = 0; pass < 4 && radii.size() <= kMostRevisited; ++pass) {
    control.throwIfStopped();
    for (int disc = 0; disc < radii.size(); ++disc) packer.place(disc);
  }
  return packer.centres();
}

std::vector<QPointF> settleDiscs(const std::vector<double>& radii, const std::vector<double>& leastRadii,
                                 const std::vector<DiscWish>& wishes, Control& control) {
  if (radii.empty()) return {};
  std::vector<int> order(radii.size());
  std::iota(order.begin(), order.end(), 0);
  // A large part of a group that split should not be thrown far to spare a tiny neighbour.
  constexpr double kPrivilegeOfStaying = 2;
  std::ranges::stable_sort(order, std::greater<>(), [&](int disc) {
    return radii[disc] * (wishes[disc].wasThere ? kPrivilegeOfStaying : 1);
  });
  DiscPacker packer(leastRadii, {});
  for (const int disc : order) {
    control.throwIfStopped();
    packer.placeNearest(disc, wishes[disc].centre, radii[disc]);
  }
  return packer.centres();
}

}  // namespace lamina::ui
