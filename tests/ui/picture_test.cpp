// Levels, labels, the layout by ties, the map of support and the room for the picture.
#include <QAbstractButton>

#include "engine/model/random.h"
#include "tests/ui/window_test.h"
#include "ui/style/theme.h"
#include "ui/views/levels_view.h"
#include "ui/views/support_view.h"

namespace lamina::test {
namespace {

using testing::HasSubstr;

class Picture : public WindowTest {
 protected:
  using Chance = std::function<double(int, int)>;

  void openLayers(const std::vector<std::pair<std::string, Chance>>& layers) {
    std::string text = "layer,source,target\n";
    Random random(1);
    for (const auto& [name, chance] : layers) {
      for (int u = 0; u < 90; ++u) {
        for (int v = u + 1; v < 90; ++v) {
          if (random.chance(chance(u, v)))
            text += name + ",n" + std::to_string(100 + u) + ",n" + std::to_string(100 + v) + '\n';
        }
      }
    }
    open(write("layers.csv", text));
  }
  void openHerds() {
    const auto nested = [](int u, int v) { return u / 10 == v / 10 ? 0.9 : u / 30 == v / 30 ? 0.2 : 0.01; };
    openLayers({{"herds-of-the-wet-season", nested}, {"herds-of-the-dry-season", nested}});
  }
  void goToGroups(int groups) {
    while (groupCount(result().clustering) != groups) {
      click(groupCount(result().clustering) < groups ? "Finer" : "Coarser");
      settle();
    }
  }
};

TEST_F(Picture, LevelsComeByThemselvesAndAreOrdinaryRuns) {
  openHerds();
  goToGroups(3);
  const ui::RunPtr herds = document.currentRun();
  goToGroups(9);
  EXPECT_TRUE(result().lowerBound);
  EXPECT_EQ(document.evidence(), document.currentRun()->run.evidence);
  for (NodeId node = 0; node < 90; ++node)
    EXPECT_EQ(document.currentRun()->colourOfNode(node) % ui::kColourCount,
              herds->colourOfNode(node) % ui::kColourCount);
  const std::size_t runs = document.runs().byNumber.size();
  goToGroups(3);
  EXPECT_EQ(document.runs().byNumber.size(), runs);
  EXPECT_FALSE(document.isModified());

  showPage("Members");
  EXPECT_THAT(table("Members").header, testing::Contains("Level 2"));
  showPage("Levels");
  auto& view = find<ui::LevelsView>("Levels");
  QTest::mouseClick(&view, Qt::LeftButton, {}, {view.width() - 20, 10});
  settle();
  EXPECT_EQ(document.currentRun()->run.ownLevel() + 1, herds->run.levels.size());
}

TEST_F(Picture, LookingInsideOpensTheGroupInAWindowOfItsOwn) {
  openHerds();
  goToGroups(3);
  document.select(document.scene()->layout.discs[0].members);
  settle();
  click("Look inside");
  settle();
  int opened = 0;
  for (QWidget* widget : QApplication::topLevelWidgets()) {
    auto* inner = qobject_cast<ui::MainWindow*>(widget);
    if (inner == nullptr || inner == &window) continue;
    EXPECT_THAT(inner->bench().document.currentRun()->sizes, testing::ElementsAre(10, 10, 10));
    opened += inner->close() ? 1 : 0;
  }
  EXPECT_EQ(opened, 1);
  settle();
}

TEST_F(Picture, TheLayoutByTiesIsTheSameForAllRunsAndKeepsNeighboursNear) {
  openHerds();
  choose("Layout", "By ties");
  settle();
  const std::vector<QPointF> places = document.scene()->layout.places;
  for (NodeId node = 1; node < 30; ++node)
    EXPECT_LT(QLineF(places[0], places[node]).length(), QLineF(places[0], places[node + 30]).length());
  run("Region growing");
  EXPECT_EQ(document.scene()->layout.places, places);
}

TEST_F(Picture, BandsHoldAllTheWeightThatCrosses) {
  openHerds();
  double crossing = 0;
  double all = 0;
  for (const Layer& layer : document.dataset()->network().layers) {
    for (const Edge& edge : layer.edges) {
      all += 1;
      crossing += result().clustering[edge.u] != result().clustering[edge.v] ? 1 : 0;
    }
  }
  double banded = 0;
  for (const ui::Tie& band : document.scene()->allTies.ofDiscs) banded += band.weight;
  EXPECT_NEAR(banded, crossing / all, 1e-9);
  EXPECT_NEAR(document.currentRun()->cohesion.within, 1 - banded, 1e-9);
  EXPECT_THAT(document.currentRun()->layerNames, testing::ElementsAre("wet", "dry"));
}

TEST_F(Picture, LayersThatDisagreeAreMappedAndOffered) {
  const auto byClass = [](int u, int v) { return u / 30 == v / 30 ? 0.4 : 0.02; };
  openLayers({{"lessons", byClass},
              {"lunch", byClass},
              {"clubs", [](int u, int v) { return u % 3 == v % 3 ? 0.3 : 0.02; }},
              {"fights", [](int u, int v) { return u / 30 == v / 30 ? 0.005 : 0.1; }}});
  EXPECT_GT(document.scene()->support[0][0], 0.7);
  EXPECT_LT(document.scene()->support[3][0], -0.7);
  showPage("Support");
  auto& map = find<ui::SupportView>("Support by layer");
  QTest::mouseClick(&map, Qt::LeftButton, {}, {200, 40});
  EXPECT_EQ(document.selection().size(), 30);

  settle();
  click("Back to the weights");
  click("Count “fights” against");
  settle();
  EXPECT_GT(document.scene()->support[3][0], 0.7);
  click("Show the groups of “clubs”");
  settle();
  for (NodeId node = 3; node < 90; ++node)
    EXPECT_EQ(result().clustering[node], result().clustering[node % 3]);
}

TEST_F(Picture, HasHalfOfTheWindowAndOneKeyGivesItAll) {
  openHerds();
  const auto share = [&] {
    settle();
    const QSize size = find<ui::View>("Groups").size();
    return size.width() * size.height() / static_cast<double>(window.width() * window.height());
  };
  EXPECT_GT(share(), 0.5);
  trigger("Picture only");
  EXPECT_GT(share(), 0.8);
  trigger("Picture only");
  trigger("Small chart");
  EXPECT_TRUE(WindowDriver().find<ui::View>("Disagreement in brief").parentWidget()->isHidden());
  trigger("Small chart");
}

TEST_F(Picture, CompareAllNamesWhatItLeavesOutAndRunsIt) {
  open(write("triangles.csv", kTwoTriangles));
  showPage("Compare");
  EXPECT_THAT(said("Algorithms left out"),
              testing::AllOf(HasSubstr("Algorithm 2"), HasSubstr("Algorithm 3"), HasSubstr("Exact")));
  click("Run them too");
  settle();
  EXPECT_EQ(table("Comparison").rows.size(), algorithms().size());
  click("Use similarity evidence");
  settle();
  EXPECT_EQ(table("Comparison").rows.size(),
            std::ranges::count(algorithms(), false, &AlgorithmInfo::openEnded));
}

}  // namespace
}  // namespace lamina::test
