#include <QDoubleSpinBox>

#include "engine/analysis/comparison.h"
#include "tests/ui/window_test.h"
#include "ui/panels/layer_table.h"

namespace lamina::test {
namespace {

using testing::HasSubstr;

class Fitting : public WindowTest {
 protected:
  Fitting() { open(writePlanted("planted.csv", recipe)); }

  QModelIndex cell(int layer, int column) { return layers.index(layer, column); }

  const PlantedOptions recipe{
      .nodes = 60, .layers = 3, .clusters = 3, .degree = 8, .noisyLayers = 1, .countSpread = 2};
  QAbstractItemModel& layers = *find<QTableView>("Layer settings").model();
};

TEST_F(Fitting, AFileRunsAtOnceAndShowsWhatWasChosen) {
  ASSERT_TRUE(document.currentRun());
  EXPECT_EQ(result().clustering, plantNetwork(recipe).truth);
  EXPECT_EQ(document.evidence(), fitEvidence(document.dataset()->network()).evidence);
  EXPECT_EQ(document.currentRun()->run.evidence, document.evidence());
  EXPECT_EQ(cell(2, ui::LayerModel::Weight).data(), "0");
  EXPECT_NE(cell(0, ui::LayerModel::Scale).data(), "raw");
  EXPECT_THAT(said("About the evidence"), HasSubstr("“layer3” says nothing about the groups"));
  EXPECT_FALSE(document.isModified());
}

TEST_F(Fitting, AnyFittedSettingCanBeOverruledAndFittedAgain) {
  const Evidence fitted = document.evidence();
  layers.setData(cell(2, ui::LayerModel::Weight), "0.5");
  layers.setData(cell(1, ui::LayerModel::Scale), "cube");
  find<QDoubleSpinBox>("Exact resolution").setValue(3);
  run("Local search");
  const lamina::Run& overruled = document.currentRun()->run;
  EXPECT_EQ(overruled.evidence.layers[0], fitted.layers[0]);
  EXPECT_EQ(overruled.evidence.layers[1].scale, WeightScale::Cube);
  EXPECT_EQ(overruled.evidence.layers[2].weight, 0.5);
  EXPECT_EQ(overruled.evidence.resolution, 3);
  EXPECT_FALSE(overruled.fit);
  click("Fit again on the next run");
  run("Local search");
  EXPECT_EQ(document.currentRun()->run.evidence, fitted);
}

TEST_F(Fitting, OtherLayersAreFittedAnewAroundWhatTheUserHolds) {
  layers.setData(cell(2, ui::LayerModel::Name), Qt::Unchecked, Qt::CheckStateRole);
  layers.setData(cell(0, ui::LayerModel::Weight), "7");
  EXPECT_THAT(said("About the evidence"), HasSubstr("The next run chooses"));
  run("Local search");
  ASSERT_TRUE(document.currentRun()->run.fit);
  EXPECT_EQ(document.evidence().layers[0].weight, 7);
  EXPECT_EQ(result().disagreements.size(), 2);
}

TEST_F(Fitting, AnotherRuleStartsFromPlainSettings) {
  choose("Evidence rule", "Balanced");
  EXPECT_EQ(document.evidence(), defaultEvidence(document.dataset()->network()));
}

TEST_F(Fitting, AProjectKeepsTheFit) {
  const Evidence fitted = document.evidence();
  const std::string account = said("About the evidence");
  trigger("Save project");
  chooseFile(path("fitted.lamina"));
  document.reset({});
  open(path("fitted.lamina"));
  EXPECT_EQ(document.evidence(), fitted);
  EXPECT_EQ(said("About the evidence"), account);
  EXPECT_TRUE(document.currentRun()->run.fit);
}

TEST_F(Fitting, StoppingTheFitStillGivesATrueRun) {
  window.files().open({writePlanted("large.csv", {.nodes = 6000, .countSpread = 1})});
  waitUntil([&] { return queue.activity() == "Finding groups" && queue.progress().clustering; });
  trigger("Stop");
  settle();
  ASSERT_TRUE(document.currentRun());
  EXPECT_EQ(result().status, Status::Stopped);
  EXPECT_LT(clusterCount(result().clustering), 1000);
  EXPECT_DOUBLE_EQ(result().objective, document.scene()->instance->objective(result().clustering, 1));
}

using QuickRun = WindowTest;

TEST_F(QuickRun, CanBeAskedWhileItsBoundTightensAndKeepsItsClusters) {
  open(writePlanted("large.csv", {.nodes = 900, .layers = 1, .clusters = 30, .degree = 8, .mixing = 0.3}));
  trigger("Run");
  waitUntil([&] { return !queue.busy(); });
  const Result quick = result();
  EXPECT_THAT(said("Standing of the run"), testing::HasSubstr("Still tightening"));
  trigger("How sure");
  settle();
  EXPECT_TRUE(document.currentRun()->run.confidence);
  EXPECT_EQ(result().clustering, quick.clustering);
  EXPECT_GT(result().lowerBound, quick.lowerBound);
  EXPECT_THAT(said("Standing of the run"), testing::Not(testing::HasSubstr("Still tightening")));
}

}  // namespace
}  // namespace lamina::test
