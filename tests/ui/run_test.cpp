#include <QDoubleSpinBox>
#include <QLineEdit>

#include "tests/ui/window_test.h"
#include "ui/charts/point_chart.h"

namespace lamina::test {
namespace {

using testing::HasSubstr;
using Running = WindowTest;

TEST_F(Running, AnExampleIsOneClickFromAPictureAndIsNotWorkToSave) {
  click("Grooming and fights");
  settle();
  ASSERT_TRUE(document.currentRun());
  EXPECT_EQ(document.scene()->run, document.currentRun());
  EXPECT_THAT(said("Quality of the run"), HasSubstr("the least possible for this evidence"));
  EXPECT_TRUE(window.close());
}

TEST_F(Running, GivesWhatTheEngineGivesForTheChosenSettings) {
  openTriangles();
  EXPECT_FALSE(find<QDoubleSpinBox>("c").isEnabled());
  choose("Goal", "In between");
  choose("Algorithm", "Region growing");
  EXPECT_TRUE(find<QDoubleSpinBox>("c").isEnabled());
  find<QDoubleSpinBox>("p").setValue(3.5);
  find<QDoubleSpinBox>("c").setValue(3);
  run("Region growing");
  const Options options{.algorithm = "region-growing", .p = 3.5, .c = 3};
  EXPECT_EQ(result().options, options);
  EXPECT_EQ(result().clustering, solve(*document.instance(), options).clustering);
  choose("Algorithm", "Threshold");
  EXPECT_THAT(said("Guarantee"), HasSubstr("No guarantee"));
}

TEST_F(Running, ShowsItsBestAnswerSoFarAndKeepsItOnStop) {
  openPlain(writeHardNetwork());
  choose("Algorithm", "Exact");
  trigger("Run");
  waitUntil([&] { return document.shownRun() && document.shownRun()->provisional; });
  const double shown = document.shownRun()->result().objective;
  trigger("Stop");
  settle();
  EXPECT_EQ(result().status, Status::Stopped);
  EXPECT_LE(result().objective, shown);
  // The clusters of another search check the bound, which this one cannot have been fitted to.
  const Result other = solve(*document.instance(), {.algorithm = "local-search", .seed = 2});
  EXPECT_LE(result().lowerBound.value_or(kInfinity), other.objective);
}

TEST_F(Running, ClosingOrOpeningInTheMiddleAsksFirst) {
  openPlain(writeHardNetwork());
  choose("Algorithm", "Exact");
  trigger("Run");
  EXPECT_FALSE(window.close());
  click("Cancel");
  waitUntil([] { return QApplication::activeModalWidget() == nullptr; });
  EXPECT_TRUE(queue.busy());
  window.files().open({write("triangles.csv", kTwoTriangles)});
  waitUntil([] { return QApplication::activeModalWidget() != nullptr; });
  click("Discard it");
  settle();
  EXPECT_EQ(document.dataset()->network().nodeCount(), 7);
  EXPECT_EQ(document.runs().byNumber.size(), 1);
}

TEST_F(Running, ARunThatIsStoppedOnClosingCanBeSaved) {
  openPlain(writeHardNetwork());
  choose("Algorithm", "Exact");
  trigger("Run");
  trigger("Close");
  click("Stop it");
  waitUntil([&] { return document.isModified() && QApplication::activeModalWidget() != nullptr; });
  EXPECT_EQ(result().status, Status::Stopped);
}

TEST_F(Running, PolishAddsARunAndKeepImprovingReplacesOne) {
  openPlain(writeHardNetwork());
  run("Representative, pivot");
  const double rough = result().objective;
  find<QDoubleSpinBox>("Time limit").setValue(0.2);
  trigger("Polish");
  settle();
  EXPECT_EQ(document.runs().find(1)->result().objective, rough);
  const double polished = result().objective;
  EXPECT_LT(polished, rough);
  EXPECT_THAT(notice(), testing::StartsWith("Polish found better groups"));
  const ui::RunPtr before = document.currentRun();
  trigger("Keep improving");
  settle();
  EXPECT_EQ(document.currentRun()->number, before->number);
  EXPECT_EQ(result().options.seed, before->result().options.seed + 1);
  EXPECT_EQ(result().options.start, before->clustering());
  EXPECT_EQ(table("Runs").rows.size(), 2);
  EXPECT_LE(result().objective, polished);
  EXPECT_THAT(notice(),
              testing::StartsWith(result().objective < polished ? "Keep improving found better"
                                                                : "Keep improving found no better"));
  for (const char* label : {"Quality of the run", "Remarks on the run"})
    EXPECT_THAT(said(label), testing::Not(HasSubstr("time limit")));
}

TEST_F(Running, ARunUnderOtherSettingsIsMarkedAndNotRanked) {
  openTriangles();
  run("Automatic");
  const double before = result().disagreements[0];
  QAbstractItemModel& layers = *find<QTableView>("Layer settings").model();
  EXPECT_FALSE(layers.setData(layers.index(0, 2), "-1"));
  layers.setData(layers.index(0, 2), "2,5");
  layers.setData(layers.index(1, 0), Qt::Unchecked, Qt::CheckStateRole);
  EXPECT_THAT(said("Standing of the run"), HasSubstr("other evidence"));
  run("Automatic");
  EXPECT_EQ(result().disagreements.size(), 1);
  EXPECT_EQ(document.currentRun()->run.evidence.layers[0].weight, 2.5);
  EXPECT_EQ(document.runs().find(1)->result().disagreements[0], before);
  EXPECT_TRUE(find<ui::TableView>("Runs").content().extras[0].dimmed);
  EXPECT_EQ(document.chartedRuns().size(), 1);

  layers.setData(layers.index(0, 0), Qt::Unchecked, Qt::CheckStateRole);
  settle();
  EXPECT_FALSE(action("Run")->isEnabled());
  EXPECT_THAT(said("Remarks on the evidence"), HasSubstr("layer"));
}

TEST_F(Running, CompleteLayersAreOfferedSimilarityEvidence) {
  openPlain(write("complete.csv", "source,target,weight\na,b,0.9\nb,c,0.1\na,c,0.2\n"));
  EXPECT_THAT(said("Remarks on the evidence"), HasSubstr("Nothing counts against"));
  click("Use similarity evidence");
  run("Automatic");
  EXPECT_THAT(result().clustering, testing::ElementsAre(0, 0, 1));
}

TEST_F(Running, CompareAllFillsATableAndSkipsOnlyOneAlgorithm) {
  openTriangles();
  trigger("Compare all");
  click("Skip this algorithm");
  settle();
  const std::vector<std::string> expected = applicableAlgorithms(*document.instance());
  ASSERT_EQ(table("Comparison").rows.size(), expected.size());
  EXPECT_EQ(std::get<std::int64_t>(table("Comparison").rows[0][1]), 1);
  EXPECT_EQ(std::get<std::int64_t>(table("Comparison").rows[1][1]), 3);
  EXPECT_EQ(document.chartedRuns().size(), expected.size());
  clickRow("Comparison", 2);
  EXPECT_EQ(result().options.algorithm, expected[2]);
}

TEST_F(Running, ASweepPlotsEachValueAndAClickOpensItsRun) {
  openTriangles();
  showPage("Sweep");
  choose("Parameter to sweep", "c");
  click("Run for each value");
  EXPECT_THAT(notice(), HasSubstr("cannot start"));
  choose("Algorithm", "Region growing");
  find<QLineEdit>("Values to sweep").setText("2.1, 3, 10");
  click("Run for each value");
  settle();
  auto& chart = find<ui::PointChart>("Sweep");
  ASSERT_EQ(chart.content().series.at(0).points.size(), 3);
  QTest::mouseClick(&chart, Qt::LeftButton, {},
                    chart.toScreen(chart.content().series[0].points[1].at).toPoint());
  EXPECT_EQ(result().options.c, 3);
}

}  // namespace
}  // namespace lamina::test
