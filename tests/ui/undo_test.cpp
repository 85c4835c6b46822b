#include <QDoubleSpinBox>

#include "tests/ui/window_test.h"

namespace lamina::test {
namespace {

class Undoing : public WindowTest {
 protected:
  ui::RunEditor& editor = window.bench().editor;

  void openRoughRun() {
    openPlain(writeHardNetwork());
    find<QDoubleSpinBox>("Time limit").setValue(0.05);
    run("Local search");
  }
};

TEST_F(Undoing, TakesBackKeepImprovingAndTheNameOneByOneAndRedoesBoth) {
  openRoughRun();
  const ui::RunPtr first = document.currentRun();
  editor.nameCluster(first->number, 0, "North");
  const ui::RunPtr named = document.currentRun();
  finish("Keep improving");
  const ui::RunPtr improved = document.currentRun();
  ASSERT_NE(improved, named);
  finish("Undo Keep improving");
  EXPECT_EQ(document.currentRun(), named);
  finish("Undo naming a group");
  EXPECT_EQ(document.currentRun(), first);
  finish("Redo naming a group");
  finish("Redo Keep improving");
  EXPECT_EQ(document.currentRun(), improved);
}

TEST_F(Undoing, KeepsAnAnswerWithinReachAfterAnotherChange) {
  openRoughRun();
  finish("Keep improving");
  const ui::RunPtr improved = document.currentRun();
  finish("Undo");
  document.setMinSize(5);
  finish("Undo changing the least size");
  finish("Undo going back");
  EXPECT_EQ(document.currentRun(), improved);
}

TEST_F(Undoing, ForgetsAnUndoneEditAsUsualAndTakesADragOfANumberAsOne) {
  openTriangles();
  document.setMinSize(5);
  finish("Undo");
  for (const double resolution : {2, 3, 4}) document.change(&Evidence::resolution, resolution);
  finish("Undo changing the resolution");
  EXPECT_EQ(document.evidence().resolution, 1);
  EXPECT_FALSE(action("Undo")->isEnabled());
}

TEST_F(Undoing, LosesNeitherANameNorAnAnswerThatCameAtTheSameTime) {
  openExample("birds");
  trigger("How sure");
  editor.nameCluster(document.runs().current, 0, "North");
  settle();
  EXPECT_TRUE(document.currentRun()->run.confidence);
  EXPECT_EQ(document.currentRun()->run.clusterNames.at(0), "North");

  trigger("Who changes");
  editor.remove({document.runs().current});
  settle();
  ASSERT_TRUE(document.currentRun());
  EXPECT_TRUE(document.currentRun()->run.byLayer);
}

TEST_F(Undoing, KeepsTheLevelsThatWereFoundMeanwhile) {
  openExample("birds");
  trigger("Run");
  QObject::connect(&queue, &ui::RunQueue::busyChanged, &queue, [this] {
    if (!queue.busy()) editor.rename(document.runs().current, "Renamed");
  });
  settle();
  ASSERT_FALSE(document.currentRun()->run.levels.empty());
  finish("Undo renaming");
  EXPECT_FALSE(document.currentRun()->run.levels.empty());
}

TEST_F(Undoing, ReturnsToTheSavedProjectAndTakesAComparisonAsOne) {
  openTriangles();
  run("Automatic");
  showPage("Groups");
  trigger("Save project as");
  chooseFile(path("work.lamina"));
  const std::string saved = projectBytes();
  finish("Compare all");
  EXPECT_TRUE(document.isModified());
  finish("Undo the comparison");
  EXPECT_FALSE(document.isModified());
  showPage("Groups");
  EXPECT_TRUE(projectBytes() == saved);
}

}  // namespace
}  // namespace lamina::test
