#include "ui/scene/layout.h"

#include <gmock/gmock.h>

#include <QLineF>
#include <set>

#include "engine/analysis/planted.h"
#include "engine/model/random.h"

namespace lamina::test {
namespace {

class LayingOut : public testing::Test {
 protected:
  LayingOut() {
    for (const Edge& edge : planted.network.layers[0].edges) ties.push_back({edge.u, edge.v, edge.positive});
    first = ui::layOut(planted.truth, ties, control);
  }

  static void expectNoOverlap(const ui::Layout& layout) {
    std::set<std::pair<int, int>> seats;
    for (const ui::Disc& disc : layout.discs) {
      for (const NodeId node : disc.members) {
        EXPECT_LT(QLineF(disc.centre, layout.places[node]).length(), disc.radius);
        EXPECT_TRUE(seats.emplace(layout.discOf[node], layout.seatOf[node]).second);
      }
      for (const ui::Disc* other = layout.discs.data(); other != &disc; ++other)
        EXPECT_GT(QLineF(disc.centre, other->centre).length(), disc.radius + other->radius);
    }
  }

  const PlantedNetwork planted = plantNetwork({.nodes = 400, .clusters = 37});
  std::vector<ui::Tie> ties;
  Control control;
  ui::Layout first;
};

TEST_F(LayingOut, IsRepeatableAndKeepsClustersApart) {
  EXPECT_EQ(first.places, ui::layOut(planted.truth, ties, control).places);
  expectNoOverlap(first);
}

TEST_F(LayingOut, AMoveOfOneNodeMovesNoOther) {
  for (NodeId node = 0; node < 400; node += 13) {
    Clustering moved = planted.truth;
    moved[node] = (moved[node] + 1 + node % 36) % 37;
    const ui::Layout next = ui::layOutLike(first, canonical(moved), control);
    std::vector<QPointF> expected = first.places;
    expected[node] = next.places[node];
    EXPECT_TRUE(next.places == expected) << node;
    EXPECT_EQ(next.bounds, first.bounds);
  }
}

TEST_F(LayingOut, AnyRowOfMergesAndSplitsLeavesNoOverlapAndLittleWaste) {
  Random random(3);
  Clustering clustering = planted.truth;
  ui::Layout layout = first;
  for (int step = 0; step < 150; ++step) {
    SCOPED_TRACE(step);
    const ClusterId from = clustering[random.below(400)];
    const ClusterId to = random.chance(0.5) ? clustering[random.below(400)] : clusterCount(clustering);
    const double share = random.chance(0.5) ? 1 : 0.3;
    for (ClusterId& cluster : clustering) cluster = cluster == from && random.chance(share) ? to : cluster;
    clustering = canonical(clustering);
    layout = ui::layOutLike(layout, clustering, control);
    expectNoOverlap(layout);
    EXPECT_LT(layout.bounds.width() * layout.bounds.height(),
              2.5 * first.bounds.width() * first.bounds.height());
  }
}

}  // namespace
}  // namespace lamina::test
