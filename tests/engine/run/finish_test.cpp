#include "engine/run/finish.h"

#include <gmock/gmock.h>

#include "engine/analysis/planted.h"
#include "engine/model/bound_check.h"
#include "engine/model/errors.h"
#include "engine/run/deadline.h"
#include "engine/run/workshop.h"
#include "tests/support/faults.h"

namespace lamina::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Finishing : public testing::Test {
 protected:
  // A path of three nodes whose ends repel. The best clusterings cost 1, and lone nodes 2.
  const Network network_{.nodes = {"a", "b", "c"}, .layers = {{"x", {{0, 1, 1}, {0, 2, 0, 3}, {1, 2, 1}}}}};
  lamina::Run run_{.evidence = {.rule = EvidenceRule::Signed}, .result = {.clustering = {0, 0, 1}}};

  void finishIt() { finish(run_, makeInstance(network_, run_.evidence)); }
};

TEST_F(Finishing, DerivesTheStatusFromTheBound) {
  run_.result = {.status = Status::Optimal, .clustering = {0, 1, 2}, .objective = 1, .lowerBound = 1};
  finishIt();
  EXPECT_EQ(run_.result.objective, 2);
  EXPECT_EQ(run_.result.status, Status::Finished);
  run_.result.clustering = {5, 5, 2};
  finishIt();
  EXPECT_EQ(run_.result.status, Status::Optimal);
  run_.result.boundIsCertain = false;
  finishIt();
  EXPECT_EQ(run_.result.status, Status::Finished);
  EXPECT_THAT(run_.result.notices, testing::ElementsAre(kNoticeOfLikelyBound));
}

TEST_F(Finishing, DropsABoundAboveTheObjectiveAndReportsIt) {
  const ExpectedFaults faults;
  run_.result.lowerBound = 1.000001;
  run_.result.status = Status::Optimal;
  finishIt();
  EXPECT_EQ(run_.result.clustering, (Clustering{0, 0, 1}));
  EXPECT_EQ(run_.result.lowerBound, std::nullopt);
  EXPECT_EQ(run_.result.status, Status::Finished);
  EXPECT_THAT(run_.result.notices, Contains(HasSubstr("please report")));
  EXPECT_EQ(ExpectedFaults::heard().size(), 1);
}

TEST_F(Finishing, NeverClampsALateBound) {
  const ExpectedFaults faults;
  finishIt();
  finishWithBound(run_, {.lowerBound = 0.5});
  EXPECT_EQ(run_.result.lowerBound, 0.5);
  adoptBound(run_.result, {.status = Status::Optimal, .objective = 1.5, .lowerBound = 1.5});
  EXPECT_EQ(run_.result.lowerBound, std::nullopt);
  EXPECT_EQ(ExpectedFaults::heard().size(), 1);
}

TEST_F(Finishing, WritesItsVerdictsAnewAndKeepsOtherNotices) {
  run_.wantedGroups = 1;
  run_.result.notices = {"A remark."};
  finishIt();
  finishIt();
  EXPECT_THAT(run_.result.notices, testing::ElementsAre("A remark.", "As asked, there is 1 group."));
  run_.result.clustering = {0, 1, 2};
  finishIt();
  EXPECT_THAT(run_.result.notices,
              testing::ElementsAre("A remark.", "In place of 1 group, there are 0 groups."));
}

TEST_F(Finishing, LetsOnlyAGivenClusteringBreakAPair) {
  const ExpectedFaults faults;
  run_.evidence.constraints.apart = {{0, 1}};
  run_.result.lowerBound = 1;
  EXPECT_THAT([&] { finishIt(); }, testing::ThrowsMessage<InternalError>(HasSubstr("finish.cpp")));
  run_.result.options.algorithm = "given";
  finishIt();
  EXPECT_EQ(run_.result.lowerBound, std::nullopt);
  EXPECT_THAT(run_.result.notices, Contains(HasSubstr("breaks 1 of the pairs")));
}

TEST_F(Finishing, AQuestionThatFailsCostsNothingElse) {
  const Control control;
  EXPECT_FALSE(attempt(Unanswered::Part::Confidence, run_, control, [] { throw std::bad_alloc(); }));
  finishIt();
  EXPECT_EQ(run_.result.objective, 1);
  EXPECT_THAT(run_.result.notices,
              testing::ElementsAre("It could not find out how sure it is: there was not enough memory."));
  EXPECT_TRUE(attempt(Unanswered::Part::Confidence, run_, control, [] {}));
  finishIt();
  EXPECT_THAT(run_.result.notices, testing::IsEmpty());
}

TEST(Deadline, SharesWhatIsLeftAmongTheTasksToCome) {
  constexpr double kLong = 3e6;
  Deadline deadline(kLong);
  deadline.expect(RunPlan{.questions = {.confidence = true}, .fitsFirst = HeldSettings{}});
  // None of them uses its time here, so it goes to the next.
  EXPECT_NEAR(deadline.begin(Task::Fit).value_or(0), kLong / 2, 1000);
  EXPECT_NEAR(deadline.begin(Task::Search).value_or(0), kLong * 4 / 14, 1000);
  EXPECT_NEAR(deadline.begin(Task::Confidence).value_or(0), kLong, 1000);
  deadline.postpone(-2 * kLong);
  EXPECT_EQ(deadline.begin(Task::Levels), 0);
  EXPECT_EQ(Deadline(std::nullopt).begin(Task::Search), std::nullopt);
}

TEST(Validation, ComesBeforeAnyWork) {
  const Network network = plantNetwork({}).network;
  const std::vector<std::pair<std::string, std::function<void(RunPlan&)>>> mistakes{
      {"1 or more", [](RunPlan& plan) { plan.questions.groupCount = 0; }},
      {"no level 6", [](RunPlan& plan) { plan.questions.level = 6; }},
      {"leaves out", [](RunPlan& plan) { plan.questions.byLayer = ByLayerOptions{.order = {0}}; }},
      {"each node", [](RunPlan& plan) { plan.options.start = {0}; }},
      {"cannot start", [](RunPlan& plan) { plan.followUps = {{.algorithm = "aggregate"}}; }},
      {"cannot keep pairs", [](RunPlan& plan) {
         plan.options.algorithm = "threshold";
         plan.evidence.constraints.apart = {{0, 1}};
       }}};
  for (const auto& mistake : mistakes) {
    RunPlan plan{.fitsFirst = HeldSettings{}};
    mistake.second(plan);
    Control control;
    EXPECT_THAT([&] { perform(network, plan, control); },
                testing::ThrowsMessage<InputError>(HasSubstr(mistake.first)));
    EXPECT_EQ(control.progress().phase, "");
  }
}

TEST(StoppedRun, SaysWhetherItHadAnAnswer) {
  const PlantedNetwork planted = plantNetwork({});
  Control stopped;
  stopped.requestStop();
  RunPlan plan{.options = groupsOptions(), .fitsFirst = HeldSettings{}};
  EXPECT_FALSE(perform(planted.network, plan, stopped).result.hasAnswer);
  plan.options.start = planted.truth;
  const lamina::Run started = perform(planted.network, plan, stopped);
  EXPECT_TRUE(started.result.hasAnswer);
  EXPECT_EQ(started.result.status, Status::Stopped);
  EXPECT_EQ(started.result.clustering, planted.truth);
}

}  // namespace
}  // namespace lamina::test
