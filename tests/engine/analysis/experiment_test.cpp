#include "engine/analysis/experiment.h"

#include <gmock/gmock.h>

#include "engine/model/errors.h"
#include "tests/support/random_instances.h"

namespace lamina {
namespace {

TEST(Experiment, OnlySuitedAlgorithmsThatEndApply) {
  using testing::Contains;
  Random random(1);
  const auto general = applicableAlgorithms(test::randomInstance(random, 6, 2, test::Weights::Signed));
  EXPECT_THAT(general, Contains("region-growing"));
  EXPECT_THAT(general, testing::Not(Contains("threshold")));
  const auto probability =
      applicableAlgorithms(test::randomInstance(random, 6, 2, test::Weights::Probability));
  EXPECT_THAT(probability, Contains("threshold"));
  EXPECT_THAT(probability, testing::Not(Contains("exact")));
}

TEST(Experiment, OnlyRandomisedAlgorithmsRepeat) {
  const std::vector<Options> plan = comparisonPlan({"aggregate", "local-search"}, {.seed = 7}, 3);
  ASSERT_EQ(plan.size(), 4);
  EXPECT_EQ(plan[0], (Options{.algorithm = "aggregate", .seed = 7}));
  EXPECT_EQ(plan[3], (Options{.algorithm = "local-search", .seed = 9}));
  EXPECT_THROW(comparisonPlan({"leiden"}, {}, 1), InputError);
  EXPECT_THROW(comparisonPlan({"auto"}, {}, 0), InputError);
}

TEST(Experiment, SeedsShareARowAndAllRowsTheBestBound) {
  std::vector<Result> results{
      {.options = {.seed = 1}, .clustering = {0, 1}, .objective = 14, .lowerBound = 8},
      {.options = {.algorithm = "aggregate"}, .clustering = {0, 0}, .objective = 20},
      {.options = {.seed = 2},
       .status = Status::Stopped,
       .clustering = {0, 1},
       .objective = 10,
       .lowerBound = 10},
      {.options = {.seed = 3}, .clustering = {0, 1}, .objective = 12}};
  const Comparison comparison = summarise(results);
  EXPECT_EQ(comparison.lowerBound, 10);
  ASSERT_EQ(comparison.rows.size(), 2);
  const AlgorithmSummary& row = comparison.rows[0];
  EXPECT_THAT(row.runs, testing::ElementsAre(0, 2, 3));
  EXPECT_EQ(row.bestRun, 2);
  EXPECT_EQ(row.cutShort, 1);
  EXPECT_DOUBLE_EQ(row.objective.mean, 12);
  EXPECT_DOUBLE_EQ(row.objective.deviation, 2);
  EXPECT_NEAR(row.gap.value(), 0.2, 1e-12);
  EXPECT_EQ(comparison.rows[1].gap, 1);
  results[1].options.p = 2;
  EXPECT_THROW(summarise(results), InputError);
}

TEST(Experiment, ASweepChangesOneThingAndRefusesWhatHasNoEffect) {
  const std::vector<double> values{3, 4};
  EXPECT_EQ(sweepPlan(SweepParameter::P, values, {}, {})[1].options, Options{.p = 4});
  EXPECT_EQ(sweepPlan(SweepParameter::C, values, {}, {.algorithm = "aggregate"})[0].options.c, 3);
  EXPECT_EQ(sweepPlan(SweepParameter::Resolution, values, {}, {})[1].evidence, Evidence{.resolution = 4});
  EXPECT_THROW(sweepPlan(SweepParameter::C, values, {}, {}), InputError);
  EXPECT_THROW(sweepPlan(SweepParameter::Resolution, values, {.rule = EvidenceRule::Signed}, {}), InputError);
  EXPECT_THROW(sweepPlan(SweepParameter::P, std::vector{0.5}, {}, {}), InputError);
}

}  // namespace
}  // namespace lamina
