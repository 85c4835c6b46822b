// The window as one more caller of the engine: whatever it makes keeps the promises and can be repeated.
#include <QClipboard>
#include <QProcess>
#include <nlohmann/json.hpp>

#include "tests/support/promises.h"
#include "tests/ui/window_test.h"

namespace lamina::test {
namespace {

class Requiring : public WindowTest {
 protected:
  const Network& network() const { return document.dataset()->network(); }

  void takeSettingsOf(const RunPlan& plan) {
    document.chooseRule(plan.fitsFirst ? std::nullopt : std::optional(plan.evidence.rule));
    if (!plan.fitsFirst) document.change(&Evidence::resolution, plan.evidence.resolution);
    document.changePairsAndPins("the pairs", plan.evidence.constraints, {});
    Options options = plan.options;
    options.start.clear();
    document.setOptions(options);
    document.setMinSize(plan.questions.minSize);
    document.setGroupCount(plan.questions.groupCount);
    settle();
  }

  void takeAnyStep(Random& random) {
    const lamina::Run& current = document.currentRun()->run;
    const std::size_t choice = random.below(8);
    if (choice < 2) queue.polish();
    if (choice == 2) queue.ask({.levels = true});
    if (choice == 3) queue.ask({.confidence = true});
    if (choice == 4) queue.ask({.byLayer = ByLayerOptions{}});
    if (choice == 5) queue.sweep(SweepParameter::P, {1, 2});
    if (choice > 5 && !current.levels.empty()) queue.showLevel(random.below(current.levels.size()));
    settle();
  }

  // The clusters that the copied command gives, as names.
  nlohmann::json clustersOfCopiedCommand(const ui::MainWindow& from) {
    for (QAction* entry : from.findChildren<QAction*>()) {
      if (entry->text() == "Copy the run as a co&mmand") entry->trigger();
    }
    QProcess shell;
    shell.setWorkingDirectory(path(""));
    shell.start("env", {"PATH=" + QCoreApplication::applicationDirPath(), "/bin/sh", "-c",
                        QApplication::clipboard()->text() + " --output again.json"});
    shell.waitForFinished(-1);
    EXPECT_EQ(shell.exitCode(), 0) << shell.readAllStandardError().toStdString();
    return nlohmann::json::parse(fileBytes(folder / "again.json"))["clusters"];
  }

  static nlohmann::json clustersIn(const ui::Document& of) {
    nlohmann::json clusters;
    for (NodeId node = 0; node < of.dataset()->network().nodeCount(); ++node)
      clusters[of.dataset()->network().nodes[node]] = of.currentRun()->clustering()[node];
    return clusters;
  }
};

TEST_F(Requiring, DrawnSettingsAndStepsKeepEveryPromiseAndAreRepeatedByTheCommand) {
  std::size_t followUps = 0;
  for (int draw = 0; draw < 24 && !HasFailure(); ++draw) {
    SCOPED_TRACE(draw);
    Random random(qEnvironmentVariableIntValue("LAMINA_TEST_SEED"), draw);
    std::ostringstream edges;
    writeEdgeList(edges, drawNetwork(random, draw % 2 == 0 ? 8 : 24));
    document.reset({});
    openPlain(write("drawn.csv", edges.str()));
    const RunPlan plan = drawPlan(random, network());
    takeSettingsOf(plan);
    queue.run();
    settle();
    ASSERT_TRUE(document.currentRun()) << notice();
    for (int step = 0; step < 4; ++step) takeAnyStep(random);
    for (const auto& [number, record] : document.runs().byNumber) {
      EXPECT_THAT(brokenPromises(network(), record->run), testing::IsEmpty());
      EXPECT_EQ(record->run.minSize, plan.questions.minSize);
      EXPECT_EQ(record->run.wantedGroups, plan.questions.groupCount);
      EXPECT_EQ(record->run.evidence.constraints, plan.evidence.constraints);
    }
    followUps += document.currentRun()->run.plan->followUps.size();
    EXPECT_EQ(clustersOfCopiedCommand(window), clustersIn(document));
  }
  EXPECT_GT(followUps, 3);
}

TEST_F(Requiring, HoldsInAComparisonWhoseRunsAllHaveTheSameWeights) {
  openExample("birds");
  document.chooseRule(std::nullopt);
  document.setMinSize(6);
  document.setGroupCount(3);
  settle();
  queue.compareAll(2);
  settle();
  const std::vector<ui::RunPtr> runs = document.runs().find(document.runs().comparison);
  ASSERT_GT(runs.size(), 4);
  for (const ui::RunPtr& record : runs) {
    EXPECT_TRUE(meets(record->clustering(), {{}, 6, 3}));
    EXPECT_EQ(record->run.evidence, document.evidence());
  }
}

TEST_F(Requiring, HoldsInsideAGroupWhoseRunTheCommandRepeats) {
  openExample("ants");
  document.setMinSize(4);
  document.setGroupCount(2);
  run("Automatic");
  window.bench().editor.pin({clusterMembers(result().clustering).at(1).at(0)});
  settle();
  run("Automatic");
  document.select(clusterMembers(result().clustering).at(1));
  ui::MainWindow inner;
  inner.files().openInside(document);
  settle();
  const ui::Document& inside = inner.bench().document;
  EXPECT_EQ(inside.dataset()->network().nodeCount(), document.selection().size());
  EXPECT_TRUE(inside.evidence().constraints.empty());  // A pin says nothing of the groups within its group.
  EXPECT_TRUE(meets(inside.currentRun()->clustering(), {{}, 4, 2}));
  EXPECT_EQ(clustersOfCopiedCommand(inner), clustersIn(inside));
}

TEST_F(Requiring, AnEditThatBreaksThemSaysSoAndPolishMendsIt) {
  openExample("birds");
  document.setGroupCount(3);
  run("Automatic");
  window.bench().editor.moveNodes(clusterMembers(result().clustering).at(2), 0);
  settle();
  EXPECT_THAT(said("Remarks on the run"), testing::HasSubstr("In place of 3 groups, there are 2"));
  trigger("Copy the run as a command");
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(), testing::StartsWith("# No command finds"));
  trigger("Polish");
  settle();
  EXPECT_EQ(groupCount(result().clustering), 3);
}

TEST_F(Requiring, NoExportReplacesAnInput) {
  open(write("triangles.csv", kTwoTriangles));
  trigger("Groups as CSV");
  chooseFile(path("triangles.csv"));
  EXPECT_THAT(notice(), testing::HasSubstr("also an input"));
  EXPECT_EQ(fileBytes(folder / "triangles.csv"), kTwoTriangles);
}

}  // namespace
}  // namespace lamina::test
