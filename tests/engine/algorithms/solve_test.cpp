#include "engine/solve.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <future>

#include "engine/model/errors.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

Options optionsFor(const AlgorithmInfo& algorithm, double p = kInfinity) {
  return {.algorithm = std::string(algorithm.name), .p = p, .threads = 1};
}

void expectTruthful(const Instance& instance, const Result& result, double optimum) {
  const double objective = norm(costByDefinition(instance, result.clustering), result.options.p);
  EXPECT_EQ(result.clustering, canonical(result.clustering));
  EXPECT_NEAR(result.objective, objective, roundingOf(objective));
  EXPECT_LE(result.lowerBound.value_or(0), optimum + roundingOf(optimum));
  if (result.status == Status::Optimal) {
    EXPECT_NEAR(objective, optimum, 2 * roundingOf(optimum));
  }
  if (result.guarantee.ratio && !result.guarantee.inExpectation) {
    EXPECT_LE(objective, *result.guarantee.ratio * optimum + 2 * roundingOf(optimum));
  }
}

TEST(Solve, EveryBoundIsBelowTheOptimumAndEveryAnswerKeepsItsGuarantee) {
  for (int seed = 0; seed < 72; ++seed) {
    const Instance instance = anyInstance(seed, 8);
    for (const double p : kUsualExponents) {
      const double optimum = bruteForceOptimum(instance, p);
      for (const AlgorithmInfo& algorithm : algorithms()) {
        SCOPED_TRACE(testing::Message() << algorithm.name << ", seed " << seed << ", p " << p);
        const Result result = solve(instance, optionsFor(algorithm, p));
        expectTruthful(instance, result, optimum);
        EXPECT_GE(result.objective, optimum - roundingOf(optimum));
        // Only the relaxation may fall short of fifteen orders of magnitude, and then it says so.
        if (algorithm.usesStart || static_cast<Weights>(seed % kWeightKinds) != Weights::Forced) {
          EXPECT_THAT(result.notices, testing::IsEmpty());
        }
        if (algorithm.name == "auto") {
          EXPECT_EQ(result.status, Status::Optimal);
        }
      }
    }
  }
}

TEST(Solve, ExtremeWeightsAndExponentsStillGetTheOptimum) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Instance instance =
        randomInstance(random, 7, 1 + seed % 3, seed % 4 == 0 ? Weights::WideRange : Weights::Forced);
    for (const double p : {1.0, 2.0, 1e6, kInfinity}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", p " << p);
      const double optimum = bruteForceOptimum(instance, p);
      const Result result = solve(instance, {.p = p, .threads = 1});
      expectTruthful(instance, result, optimum);
      EXPECT_NEAR(result.objective, optimum, 2 * roundingOf(optimum));
      expectTruthful(instance, solve(instance, {.algorithm = "region-growing", .p = p, .threads = 1}),
                     optimum);
    }
  }
}

TEST(Solve, ALooseToleranceShowsInTheGuarantee) {
  Random random(1);
  const Instance instance = randomInstance(random, 5, 2, Weights::Probability);
  EXPECT_THAT(guaranteeOf(instance, {.algorithm = "threshold", .tolerance = 0.9}).text,
              testing::StartsWith("At most 40 times"));
}

TEST(Solve, EachStageIsRecordedWithWhereItEnded) {
  Random random(1);
  Control control;
  const Result result = solve(randomInstance(random, 30, 2, Weights::Signed), {}, control);
  control.setPhase({});
  const std::vector<Stage> stages = control.stages();
  ASSERT_GE(stages.size(), 4);
  EXPECT_EQ(stages.front().phase, "Finding first clusters");
  EXPECT_EQ(stages.front().lowerBound, std::nullopt);
  EXPECT_NEAR(stages.back().objective.value_or(0), result.objective, roundingOf(result.objective));
}

TEST(Solve, RatiosInExpectationHoldForTheMeanOverSeeds) {
  for (const Weights weights : {Weights::Probability, Weights::Unweighted, Weights::Metric}) {
    Random random(4);
    const Instance instance = randomInstance(random, 8, 2, weights);
    const double optimum = bruteForceOptimum(instance, 1);
    for (const AlgorithmInfo& algorithm : algorithms()) {
      Options options = optionsFor(algorithm, 1);
      const Guarantee guarantee = guaranteeOf(instance, options);
      if (!guarantee.inExpectation) continue;
      double total = 0;
      for (options.seed = 1; options.seed <= 20; ++options.seed) total += solve(instance, options).objective;
      EXPECT_LE(total / 20, *guarantee.ratio * optimum) << algorithm.name;
    }
  }
}

TEST(Solve, AGuaranteeIsGivenOnlyWhereItsPreconditionHolds) {
  const auto ratio = [](Weights weights, const char* algorithm, double p = kInfinity) {
    Random random(1);
    const Options options{.algorithm = algorithm, .p = p, .tolerance = 1e-9};
    return guaranteeOf(randomInstance(random, 10, 3, weights), options).ratio.value_or(0);
  };
  EXPECT_NEAR(ratio(Weights::Probability, "representative-lp"), 4.5, 1e-6);
  EXPECT_NEAR(ratio(Weights::Unweighted, "representative-lp"), 4.06, 1e-6);
  EXPECT_NEAR(ratio(Weights::Metric, "representative-lp"), 3.5, 1e-6);
  EXPECT_NEAR(ratio(Weights::Probability, "representative-pivot"), 7, 1e-6);
  EXPECT_NEAR(ratio(Weights::Probability, "representative-exact"), 3, 1e-6);
  EXPECT_NEAR(ratio(Weights::Probability, "threshold"), 4, 1e-6);
  EXPECT_GT(ratio(Weights::Signed, "aggregate", 1), 0);
  for (const char* algorithm :
       {"threshold", "representative-lp", "representative-pivot", "representative-exact", "pick-best",
        "aggregate", "aggregate-pr-lp", "aggregate-pr-pivot"}) {
    EXPECT_EQ(ratio(Weights::Signed, algorithm), 0) << algorithm;
  }
}

TEST(Solve, TheSameSeedGivesTheSameResultOnAnyThreadCount) {
  Random random(9);
  const Instance instance = randomInstance(random, 18, 3, Weights::Signed);
  for (const AlgorithmInfo& algorithm : algorithms()) {
    Options options = optionsFor(algorithm);
    options.seed = 7;
    const Result first = solve(instance, options);
    options.threads = 3;
    options.seed += algorithm.randomised ? 0 : 1;
    const Result second = solve(instance, options);
    EXPECT_EQ(first.objective, second.objective) << algorithm.name;
    EXPECT_EQ(first.lowerBound, second.lowerBound) << algorithm.name;
    EXPECT_EQ(first.clustering, second.clustering) << algorithm.name;
  }
}

TEST(Solve, DegenerateInstancesJustWork) {
  const InstanceLayer zeros{.pairs = {{0, 1, 0, 0}, {1, 2, 0, 0}}};
  for (const Instance& instance : {Instance(1, {{}}), Instance(4, {{}, {}}), Instance(3, {zeros, zeros})}) {
    for (const AlgorithmInfo& algorithm : algorithms()) {
      for (const double p : kUsualExponents) {
        const Result result = solve(instance, optionsFor(algorithm, p));
        EXPECT_EQ(result.objective, 0) << algorithm.name;
        EXPECT_EQ(result.clustering.size(), instance.nodeCount()) << algorithm.name;
      }
    }
  }
}

TEST(Solve, ARunThatIsCutShortAnswersTruthfully) {
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Instance instance =
        randomInstance(random, 8, 3, seed % 2 == 0 ? Weights::Probability : Weights::Signed);
    const double optimum = bruteForceOptimum(instance, kInfinity);
    for (const AlgorithmInfo& algorithm : algorithms()) {
      SCOPED_TRACE(algorithm.name);
      Options options = optionsFor(algorithm);
      Control stopped;
      stopped.requestStop();
      const Result result = solve(instance, options, stopped);
      EXPECT_EQ(result.status, Status::Stopped);
      EXPECT_FALSE(result.guarantee.ratio);
      expectTruthful(instance, result, optimum);
      options.timeLimit = 1e-6 + 1e-3 * random.uniform();
      expectTruthful(instance, solve(instance, options), optimum);
    }
  }
}

TEST(Solve, StopKeepsTheAnswerThatWasLastShown) {
  Random random(1);
  const Instance instance = randomInstance(random, 120, 3, Weights::Signed);
  Control control;
  auto running =
      std::async(std::launch::async, [&] { return solve(instance, {.algorithm = "exact"}, control); });
  while (!control.progress().lowerBound) std::this_thread::yield();
  const Progress shown = control.progress();
  control.requestStop();
  const Result result = running.get();
  EXPECT_EQ(result.status, Status::Stopped);
  EXPECT_NEAR(instance.objective(*shown.clustering, kInfinity), *shown.objective,
              roundingOf(*shown.objective));
  EXPECT_LE(result.objective, *shown.objective + roundingOf(*shown.objective));
  EXPECT_GE(*result.lowerBound, *shown.lowerBound);
}

TEST(Solve, ASearchNeverReturnsWorseThanItsStart) {
  Random random(3);
  const Instance instance = randomInstance(random, 40, 4, Weights::Missing);
  const Result first = solve(instance, {.algorithm = "local-search"});
  const Options options{.algorithm = "local-search", .seed = 2, .timeLimit = 1e-4, .start = first.clustering};
  EXPECT_LE(solve(instance, options).objective, first.objective + roundingOf(first.objective));
}

TEST(Solve, BadOptionsAreRefused) {
  const Instance instance(2, {{}});
  EXPECT_THROW(solve(instance, {.p = 0.5}), InputError);
  EXPECT_THROW(solve(instance, {.c = 2}), InputError);
  EXPECT_THROW(solve(instance, {.start = {0}}), InputError);
  EXPECT_THAT([&] { solve(instance, {.algorithm = "leiden"}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("region-growing")));
}

}  // namespace
}  // namespace lamina::test
