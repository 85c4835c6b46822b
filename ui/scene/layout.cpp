#include "ui/scene/layout.h"

#include <QPolygonF>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/model/check.h"
#include "ui/scene/disc_packing.h"
#include "ui/scene/seating.h"

namespace lamina::ui {
namespace {

constexpr std::size_t kMostRoomyDiscs = 40;
// A disc that grows uses up some of the room around it before any has to give way.
constexpr double kLeastShareOfGap = 0.3;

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

// The discs have their members, and a seat for each.
Layout unplacedLayout(const Clustering& clustering) {
  Layout layout{.discs = discsOf(clustering),
                .discOf = std::vector<int>(clustering.size()),
                .places = std::vector<QPointF>(clustering.size()),
                .seatOf = std::vector<int>(clustering.size())};
  for (int index = 0; index < layout.discs.size(); ++index) {
    Disc& disc = layout.discs[index];
    disc.seats = static_cast<int>(disc.members.size());
    for (const NodeId node : disc.members) layout.discOf[node] = index;
  }
  return layout;
}

// Gives the discs their radii, and returns those with the room around them.
std::vector<double> measureDiscs(Layout& layout) {
  // Few groups can afford room for their labels and the bands between them.
  const double roominess = layout.discs.size() <= kMostRoomyDiscs ? 1.35 : 1.12;
  std::vector<double> radiiWithGap;
  for (int index = 0; index < layout.discs.size(); ++index) {
    layout.discs[index].radius = radiusOfSeats(layout, index);
    radiiWithGap.push_back(roominess * layout.discs[index].radius + 0.25);
  }
  return radiiWithGap;
}

void centreDiscs(Layout& layout, const std::vector<QPointF>& centres) {
  layout.bounds = {};
  for (std::size_t index = 0; index < centres.size(); ++index) {
    Disc& disc = layout.discs[index];
    disc.centre = centres[index];
    const QPointF corner(disc.radius, disc.radius);
    layout.bounds |= QRectF(disc.centre - corner, disc.centre + corner);
  }
}

double areaOf(const QRectF& box) {
  return box.width() * box.height();
}

// The share of the bounds that discs of these radii would cover.
double fillOf(const Layout& layout, const std::vector<double>& radii) {
  double area = 0;
  for (const double radius : radii) area += std::numbers::pi * radius * radius;
  return area / areaOf(layout.bounds);
}

// A frame that followed every small change would shift and scale the whole picture.
QRectF steadiedBounds(const QRectF& before, const QRectF& needed) {
  constexpr double kOverhang = 0.015;
  constexpr double kLeastShareUsed = 0.75;
  const double margin = kOverhang * before.height();
  const bool stillFits = before.adjusted(-margin, -margin, margin, margin).contains(needed);
  return stillFits && areaOf(needed) >= kLeastShareUsed * areaOf(before) ? before : needed;
}

// The disc of `from` that most of the members were in, or −1 if none had more than half of them.
int majorityDisc(const std::vector<NodeId>& members, const Layout& from) {
  int leader = -1;
  int lead = 0;
  for (const NodeId node : members) {
    if (lead == 0) leader = from.discOf[node];
    lead += from.discOf[node] == leader ? 1 : -1;
  }
  const auto share = std::ranges::count(members, leader, [&](NodeId node) { return from.discOf[node]; });
  return 2 * share > std::ssize(members) ? leader : -1;
}

}  // namespace

Layout layOut(const Clustering& clustering, const std::vector<Tie>& attraction, Control& control) {
  Layout layout = unplacedLayout(clustering);
  const std::vector<double> radiiWithGap = measureDiscs(layout);
  centreDiscs(layout, packDiscs(radiiWithGap, tiesBetweenGroups(attraction, layout.discOf), control));
  const Neighbours neighbours = neighboursOf(clustering.size(), attraction);
  for (int index = 0; index < layout.discs.size(); ++index) {
    control.throwIfStopped();
    seatByTies(layout, index, neighbours);
  }
  return layout;
}

Layout layOutLike(const Layout& before, const Clustering& clustering, Control& control) {
  LAMINA_CHECK(!before.isMap && before.places.size() == clustering.size());
  Layout layout = unplacedLayout(clustering);
  const std::vector<ClusterId> formers = matchClusters(before.discOf, layout.discOf);
  std::vector<DiscWish> wishes;
  for (int index = 0; index < layout.discs.size(); ++index) {
    Disc& disc = layout.discs[index];
    if (formers[index] == kNoCluster) {
      wishes.push_back({middleOf(disc.members, before.places), false});
    } else {
      disc.seats = seatsAfter(before.discs[formers[index]], disc.members.size());
      wishes.push_back({before.discs[formers[index]].centre, true});
    }
  }
  const std::vector<double> radiiWithGap = measureDiscs(layout);
  std::vector<double> leastRadii(layout.discs.size());
  for (int index = 0; index < layout.discs.size(); ++index)
    leastRadii[index] = std::lerp(layout.discs[index].radius, radiiWithGap[index], kLeastShareOfGap);
  centreDiscs(layout, settleDiscs(radiiWithGap, leastRadii, wishes, control));

  // Where groups have gone, the others would be left small and far apart. They close in, in the same order.
  constexpr double kLeastFill = 0.4;
  constexpr double kWantedFill = 0.7;
  if (const double fill = fillOf(layout, radiiWithGap); fill < kLeastFill) {
    for (int index = 0; index < layout.discs.size(); ++index)
      wishes[index].centre = layout.discs[index].centre * std::sqrt(fill / kWantedFill);
    centreDiscs(layout, settleDiscs(radiiWithGap, leastRadii, wishes, control));
  }
  layout.bounds = steadiedBounds(before.bounds, layout.bounds);
  for (int index = 0; index < layout.discs.size(); ++index)
    seatAsBefore(layout, index, before, formers[index]);
  return layout;
}

Layout layoutBetween(const Layout& from, const Layout& to, double share) {
  LAMINA_CHECK(from.places.size() == to.places.size());
  const auto between = [share](QPointF start, QPointF end) { return start + share * (end - start); };
  Layout layout = to;
  for (std::size_t node = 0; node < layout.places.size(); ++node)
    layout.places[node] = between(from.places[node], to.places[node]);
  for (Disc& disc : layout.discs) {
    // A group that is new, or a small part of an old one, grows out of the middle of its members.
    const int former = majorityDisc(disc.members, from);
    const bool continues = former >= 0 && 2 * disc.members.size() > from.discs[former].members.size();
    disc.centre =
        between(continues ? from.discs[former].centre : middleOf(disc.members, from.places), disc.centre);
    disc.radius = std::lerp(continues ? from.discs[former].radius : 0, disc.radius, share);
  }
  layout.bounds = {between(from.bounds.topLeft(), to.bounds.topLeft()),
                   between(from.bounds.bottomRight(), to.bounds.bottomRight())};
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
