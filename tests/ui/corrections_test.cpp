// A correction by hand holds, and the picture stays as the user knows it.
#include <QLineEdit>
#include <QPainterPath>

#include "tests/ui/window_test.h"
#include "ui/views/cluster_view.h"

namespace lamina::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Correcting : public WindowTest {
 protected:
  Correcting() {
    open(writePlanted("planted.csv", {.nodes = 80, .layers = 3, .clusters = 4}));
    found = result().clustering;
    node = clusterMembers(found).at(0).at(0);
    hosts = clusterMembers(found).at(2);
    waitForPicture();
  }

  const ui::Layout& layout() const { return document.scene()->layout; }
  QPoint placeOf(NodeId of) const { return picture.toScreen().map(layout().places[of]).toPoint(); }

  void waitForPicture() {
    settle();
    waitUntil([&] { return !picture.isInMotion(); });
    settle();
  }

  void dragToHosts() {
    QTest::mouseClick(&picture, Qt::LeftButton, {}, placeOf(node));
    QTest::mousePress(&picture, Qt::LeftButton, {}, placeOf(node));
    QTest::mouseRelease(&picture, Qt::LeftButton, {}, placeOf(hosts[0]));
    settle();
  }

  // With most of its hosts, and without most of those that it left.
  bool isWithHosts() const {
    const auto isMate = [&](NodeId other) { return result().clustering[other] == result().clustering[node]; };
    const std::vector<NodeId> left = clusterMembers(found).at(0);
    return 2 * std::ranges::count_if(hosts, isMate) > std::ssize(hosts) &&
           2 * std::ranges::count_if(left, isMate) < std::ssize(left);
  }

  ui::ClusterView& picture = find<ui::ClusterView>("Groups");
  Clustering found;
  NodeId node = 0;
  std::vector<NodeId> hosts;
};

TEST_F(Correcting, AMovedNodeIsPinnedThroughLaterRunsUntilItIsReleased) {
  dragToHosts();
  EXPECT_THAT(pinnedNodesKeptBy(document.state().pins, result().clustering), ElementsAre(node));
  EXPECT_THAT(said("Quality of the run"), HasSubstr("with your pins"));
  for (const char* command : {"Polish", "Run"}) {
    finish(command);
    EXPECT_TRUE(isWithHosts()) << command;
  }
  // A run from before the move is polished under the pin too.
  choose("Shown run", "#1");
  EXPECT_EQ(said("Standing of the run"), "Breaks a pin or pair");
  finish("Polish");
  EXPECT_TRUE(isWithHosts());
  EXPECT_THAT(notice(), HasSubstr("to meet your pins"));

  click("Release");
  EXPECT_TRUE(document.evidence().constraints.empty());
  finish("Polish");
  EXPECT_EQ(result().clustering, found);
  EXPECT_THAT(notice(), HasSubstr("found better groups"));
}

TEST_F(Correcting, APinIsSeenSavedAndUndone) {
  dragToHosts();
  waitForPicture();
  const QImage pinned = picture.grab().toImage();
  const Pins pins = document.state().pins;
  trigger("Save project as");
  chooseFile(path("pinned.lamina"));
  finish("Release all pins");
  EXPECT_NE(picture.grab().toImage(), pinned);
  finish("Undo releasing 1 node");
  EXPECT_EQ(document.state().pins, pins);
  finish("Undo moving 1 node");
  EXPECT_TRUE(document.state().pins.empty() && document.evidence().constraints.empty());

  document.reset({});
  open(path("pinned.lamina"));
  EXPECT_EQ(document.state().pins, pins);
  EXPECT_EQ(document.currentRun()->pins, pins);
  EXPECT_TRUE(document.state().ownPairs().empty());
}

TEST_F(Correcting, WhatCannotKeepAPinSaysSo) {
  document.select({node, hosts[0]});
  finish("Keep the selection apart");
  document.select(hosts);
  finish("Keep the selection together");
  finish("Run");
  waitForPicture();
  dragToHosts();
  EXPECT_THAT(notice(), HasSubstr("not pinned"));
  EXPECT_TRUE(document.state().pins.empty());

  finish("Undo");
  finish("Pin the selection");
  run("Region growing");
  EXPECT_THAT(notice(), HasSubstr("cannot keep pinned nodes"));
}

TEST_F(Correcting, GroupsKeepTheirPlacesAndWhatMovesIsSeenToMove) {
  picture.zoomAt(picture.rect().center(), 1.1);
  const ui::Layout before = layout();
  const QTransform toScreen = picture.toScreen();
  bool wasInMotion = false;
  const QObject listener;
  QObject::connect(&document, &ui::Document::sceneChanged, &listener,
                   [&] { wasInMotion |= picture.isInMotion(); });
  dragToHosts();
  EXPECT_TRUE(wasInMotion);
  for (const char* command : {"Select nothing", "Run"}) {
    finish(command);
    EXPECT_EQ(picture.toScreen(), toScreen);
    for (NodeId other = 0; other < 80; ++other)
      EXPECT_EQ(layout().places[other] == before.places[other], other != node) << other;
  }
}

TEST_F(Correcting, ALabelIsClickedAndRenamedWhereItStands) {
  const ui::GroupLabel label = picture.groupLabels().at(1);
  const QPoint point = label.box.center().toPoint();
  QTest::mouseClick(&picture, Qt::LeftButton, {}, point);
  EXPECT_EQ(document.selection(), layout().discs[label.disc].members);
  auto& editor = *picture.findChild<QLineEdit*>();
  for (const Qt::Key key : {Qt::Key_Escape, Qt::Key_Return}) {
    EXPECT_TRUE(document.currentRun()->run.clusterNames.empty());
    QTest::mouseDClick(&picture, Qt::LeftButton, {}, point);
    ASSERT_TRUE(editor.isVisible() && editor.geometry().contains(point));
    QTest::keyClicks(&editor, "North");
    QTest::keyClick(&editor, key);
    EXPECT_FALSE(editor.isVisible());
  }
  EXPECT_EQ(document.currentRun()->titleOf(layout().discs[label.disc].cluster), "North");
}

TEST_F(Correcting, NoLabelCoversAnotherGroup) {
  open(writePlanted("many.csv",
                    {.nodes = 900, .layers = 2, .clusters = 60, .mixing = 0.1, .sizeSpread = 0.7}));
  for (const double zoom : {1.0, 2.0}) {
    picture.zoomAt(picture.rect().center(), zoom);
    waitForPicture();
    EXPECT_GT(picture.groupLabels().size(), 10);
    for (const ui::GroupLabel& label : picture.groupLabels()) {
      for (int disc = 0; disc < layout().discs.size(); ++disc) {
        QPainterPath ground;
        ground.addEllipse(layout().discs[disc].centre, 0.99 * layout().discs[disc].radius,
                          0.99 * layout().discs[disc].radius);
        EXPECT_TRUE(disc == label.disc || !picture.toScreen().map(ground).intersects(label.box));
      }
    }
  }
}

}  // namespace
}  // namespace lamina::test
