#include <QHeaderView>
#include <QLineEdit>
#include <QTextBrowser>

#include "tests/ui/window_test.h"
#include "ui/charts/disagreement_chart.h"
#include "ui/scene/matrix_cells.h"
#include "ui/views/cluster_view.h"
#include "ui/views/pair_view.h"

namespace lamina::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Exploring : public WindowTest {
 protected:
  Exploring() {
    openTriangles();
    run("Automatic");
  }

  QPoint placeOf(NodeId node) const {
    return clusters.toScreen().map(document.scene()->layout.places[node]).toPoint();
  }

  ui::ClusterView& clusters = find<ui::ClusterView>("Groups");
};

TEST_F(Exploring, OneSelectionRunsThroughAllViews) {
  QTest::mouseClick(&clusters, Qt::LeftButton, {}, placeOf(3));
  settle();
  EXPECT_EQ(said("Selection title"), "d");
  trigger("Select the whole group");
  showPage("Members");
  EXPECT_EQ(find<ui::TableView>("Members").selectedRows().size(), document.selection().size());
  EXPECT_EQ(table("Selection details").rows.size(), 2);
  clickRow("Members", 0);
  EXPECT_THAT(document.selection(), ElementsAre(document.scene()->order[0]));
}

TEST_F(Exploring, TheGlossaryExplainsOurColumnsAndNotTheUsersOwn) {
  Network network = document.dataset()->network();
  network.attributes = {{.name = "Cost", .values = network.nodes}};
  Control control;
  document.reset(ui::stateOf({network, ui::workspaceOf(document.state())}, "priced", control));
  showPage("Members");
  auto& members = find<ui::TableView>("Members");
  const auto meaningOfColumn = [&](const std::string& heading) {
    const std::vector<std::string>& header = members.content().table.header;
    const auto column = static_cast<int>(std::ranges::find(header, heading) - header.begin());
    EXPECT_LT(column, header.size()) << heading;
    return members.model()->headerData(column, Qt::Horizontal, Qt::ToolTipRole).toString().toStdString();
  };
  EXPECT_THAT(meaningOfColumn("Disagreement"), HasSubstr("similar pairs"));
  EXPECT_EQ(meaningOfColumn("Cost"), "");
  members.horizontalHeader()->setSortIndicator(0, Qt::DescendingOrder);
  settle();
  EXPECT_EQ(meaningOfColumn("Cost"), "");
}

TEST_F(Exploring, ANodeIsFoundByName) {
  auto& finder = find<QLineEdit>("Find a node");
  finder.setText("F");
  QTest::keyClick(&finder, Qt::Key_Return);
  settle();
  EXPECT_THAT(document.selection(), ElementsAre(5));
}

TEST_F(Exploring, AClickOnABarOfTheSmallChartListsPairsThatAddUpToIt) {
  auto& chart = find<ui::DisagreementChart>("Disagreement in brief");
  const auto boundLine = [&] { return chart.contentAt(chart.size(), ui::Theme::of(chart)).bound; };
  const int worst = result().disagreements[0] > result().disagreements[1] ? 0 : 1;
  QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.pointOfLayer(worst));
  settle();
  EXPECT_EQ(document.focusLayer(), worst);
  double sum = 0;
  for (const std::vector<Cell>& row : table("Selection").rows) sum += std::get<double>(row[2]);
  EXPECT_DOUBLE_EQ(sum, result().objective);
  EXPECT_EQ(boundLine(), result().lowerBound);
  choose("Goal", "All layers");
  run("Automatic");
  EXPECT_EQ(boundLine(), std::nullopt);
}

TEST_F(Exploring, ADraggedNodeCostsWhatThePanelSaidAndCanBeUndone) {
  const Clustering before = result().clustering;
  document.select({2});
  settle();
  const ui::TableContent moves = find<ui::TableView>("Selection details").content();
  const auto toD = std::find_if(moves.extras.begin(), moves.extras.end(),
                                [&](const ui::RowExtras& row) { return row.key == before[3]; });
  ASSERT_NE(toD, moves.extras.end());
  QTest::mousePress(&clusters, Qt::LeftButton, {}, placeOf(2));
  QTest::mouseRelease(&clusters, Qt::LeftButton, {}, placeOf(3));
  settle();
  EXPECT_EQ(result().clustering[2], result().clustering[3]);
  EXPECT_DOUBLE_EQ(result().objective, std::get<double>(moves.table.rows[toD - moves.extras.begin()][1]));
  EXPECT_EQ(document.runs().find(1)->clustering(), before);
  trigger("Undo");
  EXPECT_EQ(result().clustering, before);
  trigger("Redo");
  EXPECT_EQ(table("Runs").rows.size(), 2);
}

TEST_F(Exploring, ClustersMergeAndSplitByHand) {
  const ClusterId count = clusterCount(result().clustering);
  clickRow("Selection", 0);
  settle();
  ASSERT_EQ(said("Selection title"), "0: a, b");
  trigger("1: ");
  settle();
  EXPECT_EQ(clusterCount(result().clustering), count - 1);
  document.select({0, 1});
  settle();
  click("Split off");
  settle();
  EXPECT_EQ(clusterCount(result().clustering), count);
  EXPECT_EQ(table("Runs").rows.size(), 2);
}

TEST_F(Exploring, KnownGroupsBecomeARunToCompareWith) {
  trigger("From a node,cluster table");
  chooseFile(write("known.csv", "node,cluster\na,1\nb,1\nc,2\nd,2\ne,2\nf,2\ng,2\n"));
  showPage("Two runs");
  const auto& pair = find<ui::PairView>("Two runs").pair();
  ASSERT_TRUE(pair);
  EXPECT_DOUBLE_EQ(pair->agreement.adjustedRand,
                   adjustedRandIndex(result().clustering, document.runs().find(1)->clustering()));
  EXPECT_EQ(table("Nodes that moved").rows.size(), pair->moved.size());
  EXPECT_EQ(document.currentRun()->colourOfNode(3), document.runs().find(1)->colourOfNode(3));
  trigger("Delete run");
  settle();
  EXPECT_FALSE(pair);
}

TEST_F(Exploring, AgreementLeavesOutTheNodesWithoutAKnownGroup) {
  trigger("From a node,cluster table");
  chooseFile(write("known.csv", "node,cluster\na,1\nb,1\nd,2\ne,2\n"));
  showPage("Two runs");
  EXPECT_EQ(find<ui::PairView>("Two runs").pair()->summary(),
            "0 of 4 labelled nodes moved · adjusted Rand index 1.000 · NMI 1.000");
}

TEST_F(Exploring, TheMatrixShowsTheInstancesWeights) {
  for (const char* rule : {"Balanced", "Modularity"}) {
    choose("Evidence rule", rule);
    run("Local search");
    const ui::Scene& scene = *document.scene();
    const ui::MatrixCells cells = ui::weightCells(scene, 1, {0, 0, 7}, 7);
    for (int row = 0; row < 7; ++row) {
      for (int column = 0; column < row; ++column) {
        const PairWeights weights = scene.instance->layer(1).weights(scene.order[row], scene.order[column]);
        EXPECT_NEAR(cells.values[row * 7 + column], weights.positive - weights.negative, 1e-12);
      }
    }
  }
}

TEST_F(Exploring, TheManualIsCompiledIn) {
  trigger("Manual");
  EXPECT_THAT(window.findChild<QTextBrowser*>()->toPlainText().toStdString(),
              HasSubstr("Birds across four seasons"));
}

}  // namespace
}  // namespace lamina::test
