#include "ui/scene/layout.h"

#include <QPolygonF>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "ui/scene/disc_packing.h"

namespace lamina::ui {
namespace {

constexpr std::size_t kLargestRing = 7;
constexpr std::size_t kMostRoomyDiscs = 40;

// Even spots around the origin: a ring for a few, and a sunflower's seeds for more. Three are hardly
// ever in line, so ties do not hide each other.
std::vector<QPointF> evenSpots(std::size_t count, double spacing) {
  if (count == 1) return {QPointF()};
  std::vector<QPointF> spots;
  const auto size = static_cast<double>(count);
  for (int index = 0; index < count; ++index) {
    const bool ring = count <= kLargestRing;
    const double radius = ring ? 0.55 / std::sin(std::numbers::pi / size) : 0.62 * std::sqrt(index + 0.5);
    const double angle = 2 * std::numbers::pi * (ring ? (index + 0.2) / size : index * std::numbers::phi);
    spots.push_back(spacing * radius * QPointF(std::cos(angle), std::sin(angle)));
  }
  return spots;
}

std::vector<Disc> discsOf(const Clustering& clustering) {
  std::vector<std::vector<NodeId>> clusters = clusterMembers(clustering);
  const auto alone = std::count_if(clusters.begin(), clusters.end(),
                                   [](const auto& members) { return members.size() == 1; });
  constexpr int kMostScattered = 12;
  const bool pooled = alone > kMostScattered || alone == clusters.size();
  std::vector<Disc> discs;
  Disc pool;
  for (ClusterId cluster = 0; cluster < clusters.size(); ++cluster) {
    if (pooled && clusters[cluster].size() == 1) {
      pool.members.push_back(clusters[cluster][0]);
    } else {
      discs.push_back({.cluster = cluster, .members = std::move(clusters[cluster])});
    }
  }
  if (!pool.members.empty()) discs.push_back(std::move(pool));
  return discs;
}

QPointF middleOf(const std::vector<NodeId>& nodes, const std::vector<QPointF>& places) {
  QPointF middle;
  for (const NodeId node : nodes) middle += places[node] / static_cast<double>(nodes.size());
  return middle;
}

struct Wish {
  QPointF place;
  NodeId node;
};

// Gives each node a spot, keeping their wished order from left to right and from top to bottom.
void grantWishes(std::span<Wish> wishes, std::span<QPointF> spots, bool byX, std::vector<QPointF>& places) {
  if (wishes.size() == 1) {
    places[wishes[0].node] = spots[0];
    return;
  }
  const auto key = [byX](QPointF point) { return byX ? point.x() : point.y(); };
  const auto half = static_cast<std::ptrdiff_t>(wishes.size() / 2);
  std::nth_element(wishes.begin(), wishes.begin() + half, wishes.end(), [&](const Wish& a, const Wish& b) {
    return std::pair(key(a.place), a.node) < std::pair(key(b.place), b.node);
  });
  std::nth_element(spots.begin(), spots.begin() + half, spots.end(),
                   [&](QPointF a, QPointF b) { return key(a) < key(b); });
  grantWishes(wishes.first(half), spots.first(half), !byX, places);
  grantWishes(wishes.subspan(half), spots.subspan(half), !byX, places);
}

// Each node wishes to be amid its neighbours, where those outside stand at the rim.
void arrangeMembers(int index, std::vector<QPointF> spots, const Neighbours& neighbours, Layout& layout) {
  const Disc& disc = layout.discs[index];
  for (std::size_t member = 0; member < spots.size(); ++member) {
    layout.places[disc.members[member]] = spots[member] += disc.centre;
  }
  std::vector<Wish> wishes;
  const int rounds = spots.size() <= kLargestRing ? 2 : 16;
  for (int round = 0; round < rounds; ++round) {
    wishes.clear();
    for (const NodeId node : disc.members) {
      QPointF sum;
      double total = 0;
      for (const Neighbour& other : neighbours[node]) {
        QPointF offset = layout.places[other.item] - disc.centre;
        if (layout.discOf[other.item] != index) {
          offset = layout.discs[layout.discOf[other.item]].centre - disc.centre;
          offset *= disc.radius / std::sqrt(QPointF::dotProduct(offset, offset));
        }
        sum += other.weight * offset;
        total += other.weight;
      }
      const QPointF own = layout.places[node] - disc.centre;
      wishes.push_back(
          {total > 0 ? 0.25 * own + 0.75 * QPointF(sum.x() / total, sum.y() / total) : own, node});
    }
    grantWishes(wishes, spots, round % 2 == 0, layout.places);
  }
}

}  // namespace

Layout layOut(const Clustering& clustering, const std::vector<Tie>& attraction, Control& control) {
  Layout layout{.discs = discsOf(clustering),
                .discOf = std::vector<int>(clustering.size()),
                .places = std::vector<QPointF>(clustering.size())};
  std::vector<std::vector<QPointF>> spots;
  std::vector<double> radiiWithGap;
  for (Disc& disc : layout.discs) {
    for (const NodeId node : disc.members) layout.discOf[node] = static_cast<int>(spots.size());
    const bool crowded = disc.cluster == kNoCluster && layout.discs.size() > 1;
    const QPointF outermost = spots.emplace_back(evenSpots(disc.members.size(), crowded ? 0.65 : 1)).back();
    disc.radius = std::hypot(outermost.x(), outermost.y()) + (disc.members.size() == 1 ? 0.25 : 0.45);
    // Few groups can afford room for their labels and the bands between them.
    radiiWithGap.push_back((layout.discs.size() <= kMostRoomyDiscs ? 1.35 : 1.12) * disc.radius + 0.25);
  }
  const std::vector<QPointF> centres =
      packDiscs(radiiWithGap, tiesBetweenGroups(attraction, layout.discOf), control);
  for (std::size_t index = 0; index < centres.size(); ++index) {
    Disc& disc = layout.discs[index];
    disc.centre = centres[index];
    const QPointF corner(disc.radius, disc.radius);
    layout.bounds |= QRectF(disc.centre - corner, disc.centre + corner);
  }
  const Neighbours neighbours = neighboursOf(clustering.size(), attraction);
  for (int index = 0; index < layout.discs.size(); ++index) {
    control.throwIfStopped();
    arrangeMembers(index, std::move(spots[index]), neighbours, layout);
  }
  return layout;
}

void turnIntoMap(Layout& layout, std::vector<QPointF> places) {
  const auto isKnown = [](QPointF place) { return std::isfinite(place.x() + place.y()); };
  QPolygonF known;
  std::ranges::copy_if(places, std::back_inserter(known), isKnown);
  const QRectF extent = known.boundingRect();
  const double side = 2 * std::sqrt(places.size()) + 2;
  const double scale = side / std::max({extent.width(), extent.height(), 1e-100});
  const int perRow = static_cast<int>(side);
  int& unplaced = layout.unplaced = 0;
  std::vector<bool> placed;
  std::ranges::transform(places, std::back_inserter(placed), isKnown);
  for (QPointF& place : places) {
    const int row = unplaced / perRow;
    place = isKnown(place) ? (place - extent.topLeft()) * scale
                           : QPointF(unplaced++ % perRow, scale * extent.height() + 2 + row);
  }
  moveNodesTo(layout, std::move(places));
  for (Disc& disc : layout.discs) {
    std::vector<NodeId> located;
    std::ranges::copy_if(disc.members, std::back_inserter(located),
                         [&](NodeId node) { return placed[node]; });
    if (!located.empty()) disc.centre = middleOf(located, layout.places);
  }
}

void moveNodesTo(Layout& layout, std::vector<QPointF> places) {
  layout.places = std::move(places);
  layout.bounds = QPolygonF(QVector<QPointF>(layout.places.begin(), layout.places.end()))
                      .boundingRect()
                      .adjusted(-1, -1, 1, 1);
  for (Disc& disc : layout.discs) {
    disc.centre = middleOf(disc.members, layout.places);
    disc.radius = 0;
  }
  layout.isMap = true;
}

}  // namespace lamina::ui
