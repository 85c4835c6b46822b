// Every option with every other, on small random networks. LAMINA_TEST_SEED draws other ones.
#include "tests/support/promises.h"

#include <gmock/gmock.h>

#include <cstdlib>

#include "engine/io/save.h"
#include "engine/io/write/repeating_calls.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_files.h"
#include "engine/model/errors.h"
#include "engine/run/plans.h"
#include "engine/study/study.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

class QuietHost final : public StudyHost {
  void notice(const std::string& /*text*/) override {}
  void watch(const std::string& /*label*/, const std::function<void(Control&)>& work) override {
    Control control;
    work(control);
  }
};

class DrawnPlans : public testing::Test {
 protected:
  // Calls `check` with each run. A level that the network lacks is the only excuse for having none.
  void forEachRun(int draws, NodeId leastNodes, NodeId mostNodes,
                  const std::function<void(const RunPlan&, const lamina::Run&)>& check) {
    const char* shift = std::getenv("LAMINA_TEST_SEED");
    int made = 0;
    for (int draw = 0; draw < draws && !HasFailure(); ++draw) {
      SCOPED_TRACE(draw);
      Random random(shift != nullptr ? std::stoul(shift) : 0, 1000 * leastNodes + draw);
      network_ =
          drawNetwork(random, leastNodes + static_cast<NodeId>(random.below(mostNodes - leastNodes + 1)));
      const RunPlan plan = drawPlan(random, network_);
      try {
        check(plan, perform(network_, plan, control_));
        ++made;
      } catch (const InputError& error) {
        EXPECT_THAT(error.what(), testing::StartsWith("there is no level"));
      }
    }
    EXPECT_GT(made, 0.8 * draws);
  }

  // Gives the run's command to a study, as the command line would.
  lamina::Run repeated(const lamina::Run& run) {
    const Invocation call = callsThatRepeat(network_, {}, run).at(0);
    const Clustering& table = run.plan->given.empty() ? run.plan->options.start : run.plan->given;
    if (!table.empty()) saveTable(folder_ / "clustering.csv", clusteringTable(network_, table));
    std::vector<std::string> arguments;
    for (const auto& [flag, value] : call.settings) {
      arguments.push_back(flag);
      if (value) arguments.push_back(value == "clustering.csv" ? folder_ / *value : *value);
    }
    Request request;
    const std::map<std::string, std::vector<FlagGroup> (*)(Request&)> flags{
        {"groups", groupsFlags}, {"solve", solveFlags}, {"evaluate", evaluateFlags}};
    parseFlags(arguments, flags.at(call.command)(request));
    QuietHost host;
    return Study(request, host, Input{{network_}}).run();
  }

  Network network_;
  Control control_;
  ScratchFolder folder_;
};

auto findingsOf(const lamina::Run& run) {
  const Result& result = run.result;
  return std::tuple(result.clustering, result.objective, result.lowerBound, result.status, run.levels,
                    run.confidence, run.byLayer, run.freeObjective, run.verdicts);
}

TEST_F(DrawnPlans, KeepEveryPromiseAgainstAllPartitions) {
  int optimal = 0;
  int yielding = 0;
  forEachRun(400, 4, 8, [&](const RunPlan& /*plan*/, const lamina::Run& run) {
    EXPECT_THAT(brokenPromises(network_, run), testing::IsEmpty());
    optimal += run.result.status == Status::Optimal ? 1 : 0;
    yielding += meets(run.result.clustering, run.requirements()) ? 0 : 1;
  });
  EXPECT_GT(optimal, 50);
  EXPECT_GT(yielding, 20);
}

TEST_F(DrawnPlans, KeepEveryPromiseAndAreRepeatedByTheirCommandAndTheirProject) {
  int atOtherLevel = 0;
  forEachRun(80, 12, 30, [&](const RunPlan& /*plan*/, const lamina::Run& run) {
    EXPECT_THAT(brokenPromises(network_, run), testing::IsEmpty());
    atOtherLevel += !run.levels.empty() && !run.levels[run.ownLevel()].isDefault ? 1 : 0;
    saveRuns(folder_ / "run.lamina", network_, {run});
    const lamina::Run reopened = loadRuns(folder_ / "run.lamina").runs.at(0);
    EXPECT_EQ(findingsOf(reopened), findingsOf(run));
    EXPECT_EQ(reopened.result.notices, run.result.notices);
    EXPECT_EQ(findingsOf(repeated(reopened)), findingsOf(run));
  });
  EXPECT_GT(atOtherLevel, 0);
}

TEST_F(DrawnPlans, AreFollowedByRunsThatKeepTheRequirementsAndAreNoWorse) {
  forEachRun(60, 6, 20, [&](const RunPlan& plan, const lamina::Run& parent) {
    const lamina::Run child = followUp(network_, parent, {.seed = 7}, control_);
    EXPECT_THAT(brokenPromises(network_, child), testing::IsEmpty());
    EXPECT_EQ(child.requirements(), parent.requirements());
    EXPECT_EQ(repeated(child).result.clustering, child.result.clustering);
    if (meets(parent.result.clustering, parent.requirements())) {
      EXPECT_TRUE(meets(child.result.clustering, parent.requirements()));
      EXPECT_LE(child.result.objective, parent.result.objective + roundingOf(parent.result.objective));
    }
    EXPECT_EQ(parent.plan->options, plan.options);
    EXPECT_EQ(parent.plan->questions, plan.questions);
  });
}

TEST_F(DrawnPlans, KeepEveryPromiseWithNoTimeAtAllOrAfterAStop) {
  forEachRun(60, 6, 20, [&](RunPlan plan, const lamina::Run& /*run*/) {
    plan.followUps.clear();
    Control stopped;
    stopped.requestStop();
    EXPECT_THAT(brokenPromises(network_, perform(network_, plan, stopped)), testing::IsEmpty());
    plan.options.timeLimit = 0;
    const lamina::Run hurried = perform(network_, plan, control_);
    EXPECT_THAT(brokenPromises(network_, hurried), testing::IsEmpty());
    EXPECT_FALSE(hurried.confidence || hurried.byLayer);
    EXPECT_EQ(plan.questions.confidence,
              std::ranges::count(hurried.unanswered, Unanswered::Part::Confidence, &Unanswered::part) == 1);
    EXPECT_EQ(hurried.plan->options.timeLimit, 0);
  });
}

}  // namespace
}  // namespace lamina::test
