#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/bounds/flow_bound.h"
#include "engine/bounds/packing_bound.h"
#include "engine/model/errors.h"
#include "engine/relax/first_order_solver.h"
#include "engine/relax/kernels.h"
#include "engine/relax/simplex_solver.h"
#include "engine/solve.h"
#include "tests/support/random_instances.h"
#include "tests/support/solving.h"
#include "tests/support/triangle_program.h"

namespace lamina::test {
namespace {

Result relaxed(const Instance& instance, double p, RelaxationMethod method, int threads = 1) {
  return solve(instance, {.algorithm = "region-growing", .p = p, .threads = threads, .relaxation = method});
}

// The distances are an exact pseudometric, `upper` is their value, and λ lies in the dual ball.
void expectCertificate(const Instance& instance, double p, const Relaxation& relaxation) {
  const auto x = [&](NodeId u, NodeId v) { return relaxation.metric->distance(u, v); };
  int violated = 0;
  for (NodeId u = 0; u < instance.nodeCount(); ++u) {
    for (NodeId v = 0; v < instance.nodeCount(); ++v) {
      violated += x(u, v) != x(v, u) || x(u, v) < 0 || x(u, v) > 1 ? 1 : 0;
      for (NodeId w = 0; w < u; ++w) violated += x(u, w) > x(u, v) + x(v, w) ? 1 : 0;
    }
  }
  EXPECT_EQ(violated, 0);
  EXPECT_NEAR(relaxation.upper, norm(costByDefinition(instance, x), p), roundingOf(relaxation.upper));
  EXPECT_THAT(relaxation.multipliers, testing::Each(testing::Ge(0)));
  EXPECT_NEAR(norm(relaxation.multipliers, dualExponent(p)), 1, 1e-9);
}

void expectClosed(const Instance& instance, double p, const Relaxation& relaxation) {
  const double avoidable = relaxation.upper - norm(instance.unavoidable(), p);
  EXPECT_LE(relaxation.upper - relaxation.lower, 1e-4 * avoidable + roundingOf(relaxation.upper));
}

void expectOverlap(const Relaxation& first, const Relaxation& second) {
  EXPECT_LE(first.lower, second.upper + roundingOf(second.upper));
  EXPECT_LE(second.lower, first.upper + roundingOf(first.upper));
}

// best() caps the lower value at the upper one, so the two are compared as the solver offered them.
Relaxation uncrossed(const Bracket& bracket) {
  EXPECT_LE(bracket.lower(), bracket.upper() + roundingOf(bracket.upper()));
  return bracket.best();
}

Relaxation byFirstOrder(const Instance& instance, double p, bool dense, double work = kInfinity) {
  PlainJob plain;
  const PairTable table(instance);
  Bracket bracket(table, p, plain.control);
  FirstOrderSolver(table, std::vector<bool>(table.components().size(), dense),
                   singletons(instance.nodeCount()), p)
      .solve({.tolerance = 1e-4, .bytes = 1e9, .pays = [&](double spent) { return spent <= work; }},
             plain.job, bracket);
  return uncrossed(bracket);
}

Relaxation bySimplex(const Instance& instance, double p, double budget = kInfinity) {
  PlainJob plain;
  const PairTable table(instance);
  Bracket bracket(table, p, plain.control);
  solveBySimplex(table, 1e-4, budget, plain.job, bracket);
  return uncrossed(bracket);
}

// Two layers on a dense component of 40 nodes and a sparse one of 60.
Instance denseAndSparse() {
  Random random(5);
  auto layers = randomInstance(random, 40, 2, Weights::Signed).layers();
  for (InstanceLayer& layer : layers) {
    for (NodeId u = 40; u < 100; ++u) {
      for (NodeId v = u + 1; v < 100; ++v) {
        const bool attracts = v == u + 1 || random.chance(0.01);
        if (attracts || random.chance(0.1))
          layer.pairs.push_back({u, v, attracts ? 1.0 : 0, attracts ? 0 : 0.7});
      }
    }
  }
  return {100, std::move(layers)};
}

TEST(Relaxation, TheReducedProgramEqualsTheOneWithAllTriangles) {
  for (int seed = 0; seed < 81; ++seed) {
    const auto kind = static_cast<Weights>(seed % kWeightKinds);
    if (kind == Weights::WideRange || kind == Weights::Forced) continue;  // Beyond plain GLPK.
    const Instance instance = anyInstance(seed, 12);
    for (const double p : kUsualExponents) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", p " << p);
      const double full = *solveWithAllTriangles(instance, p);
      for (const Relaxation& relaxation :
           {bySimplex(instance, p), byFirstOrder(instance, p, false), byFirstOrder(instance, p, true)}) {
        expectCertificate(instance, p, relaxation);
        expectClosed(instance, p, relaxation);
        EXPECT_LE(relaxation.lower, full + 1e-5 * (1 + full));
        EXPECT_GE(relaxation.upper, full - 1e-5 * (1 + full));
      }
    }
  }
}

TEST(Relaxation, BothSolversAgreeOnExtremeWeightsAndExponents) {
  for (int seed = 0; seed < 42; ++seed) {
    // Every other instance has weights from 1e-6 to 1e6.
    const int wide = seed * kWeightKinds + static_cast<int>(Weights::WideRange);
    const int ordinary = seed * kWeightKinds + seed / 2 % static_cast<int>(Weights::Forced);
    const bool isWide = seed % 2 == 0 || ordinary == wide;
    const Instance instance = anyInstance(isWide ? wide : ordinary, 14);
    for (const double p : {1.0, 1.01, 1.5, 20.0, 200.0, kInfinity}) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", p " << p);
      const Relaxation simplex = bySimplex(instance, p);
      const Result firstOrder = relaxed(instance, p, RelaxationMethod::FirstOrder);
      expectCertificate(instance, p, simplex);
      expectCertificate(instance, p, *firstOrder.relaxation);
      expectOverlap(simplex, *firstOrder.relaxation);
      expectClosed(instance, p, simplex);
      // Single precision may fall short of twelve orders of magnitude, but never silently.
      if (!isWide || firstOrder.notices.empty()) expectClosed(instance, p, *firstOrder.relaxation);
      expectClosed(instance, p, *relaxed(instance, p, RelaxationMethod::Auto).relaxation);
    }
  }
}

TEST(Relaxation, AnInterruptedSolverStillBracketsTheValue) {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Instance instance = randomInstance(random, 20, 3, static_cast<Weights>(seed % kWeightKinds));
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const Relaxation solved = *relaxed(instance, p, RelaxationMethod::Simplex).relaxation;
    for (int attempt = 0; attempt < 4; ++attempt) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", attempt " << attempt);
      const Options options{
          .algorithm = "region-growing",
          .p = p,
          .timeLimit = 1e-6 + 2e-3 * random.uniform(),
          .relaxation = attempt % 2 == 0 ? RelaxationMethod::Simplex : RelaxationMethod::FirstOrder};
      for (const Relaxation& early :
           {*solve(instance, options).relaxation, bySimplex(instance, p, 1e6 * random.uniform()),
            byFirstOrder(instance, p, attempt % 2 == 0, 1e6 * random.uniform())}) {
        expectCertificate(instance, p, early);
        expectOverlap(early, solved);
      }
    }
  }
}

TEST(Relaxation, EveryInstructionSetClosesTheSameBracket) {
  const Instance instance = denseAndSparse();
  const Relaxation best = *relaxed(instance, kInfinity, RelaxationMethod::FirstOrder).relaxation;
  for (const std::int64_t set : kernels::instructionSets()) {
    kernels::useInstructionSet(set);
    SCOPED_TRACE(kernels::instructionSetName());
    const Relaxation relaxation = *relaxed(instance, kInfinity, RelaxationMethod::FirstOrder).relaxation;
    expectCertificate(instance, kInfinity, relaxation);
    expectClosed(instance, kInfinity, relaxation);
    expectOverlap(relaxation, best);
  }
  kernels::useInstructionSet(0);
}

TEST(Relaxation, TheThreadCountChangesNothing) {
  Random random(2);
  const Instance instance = randomInstance(random, 70, 3, Weights::Missing);
  const Result alone = relaxed(instance, 2, RelaxationMethod::FirstOrder, 1);
  const Result together = relaxed(instance, 2, RelaxationMethod::FirstOrder, 3);
  EXPECT_EQ(alone.relaxation->lower, together.relaxation->lower);
  EXPECT_EQ(alone.relaxation->upper, together.relaxation->upper);
  EXPECT_EQ(alone.clustering, together.clustering);
}

TEST(Relaxation, TheCacheServesAnotherRoundingAndChangesNoResult) {
  const Instance instance = denseAndSparse();
  RelaxationCache cache;
  const auto cached = [&](const Instance& of, const Options& options) {
    Control control;
    return *solve(of, options, control, &cache).relaxation;
  };
  const Relaxation first = cached(instance, {.algorithm = "region-growing"});
  EXPECT_EQ(cached(instance, {.algorithm = "region-growing", .c = 3}).metric, first.metric);
  EXPECT_EQ(cached(instance, {.algorithm = "threshold"}).metric, first.metric);
  cached(instance, {.algorithm = "auto", .p = 3});
  for (const Options& options :
       {Options{.algorithm = "threshold", .p = 3}, Options{.algorithm = "threshold", .tolerance = 0.05}}) {
    const Relaxation after = cached(instance, options);
    const Relaxation fresh = *solve(instance, options).relaxation;
    EXPECT_EQ(std::pair(after.lower, after.upper), std::pair(fresh.lower, fresh.upper));
  }
  const Instance other = anyInstance(3, 9);
  expectCertificate(other, kInfinity, cached(other, {.algorithm = "threshold"}));
}

TEST(Relaxation, AHugeComponentIsRefusedWithTheLimitAndAnAlternative) {
  constexpr NodeId kNodes = 60'000;
  InstanceLayer chain{.missing = {0, 0.01}};
  for (NodeId node = 1; node < kNodes; ++node) chain.pairs.push_back({node - 1, node, 1, 0});
  const Instance instance(kNodes, {chain});
  EXPECT_THAT(
      [&] { solve(instance, {.algorithm = "region-growing"}); },
      testing::ThrowsMessage<TooLargeError>(testing::ContainsRegex("60000 nodes.*limit is.*local-search")));
}

TEST(PackingBound, NeverPassesTheRelaxationAndOftenComesNear) {
  int near = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = anyInstance(seed, 11);
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const Result result = relaxed(instance, p, RelaxationMethod::Simplex);
    Random random(seed);
    PlainJob plain;
    const PairTable table(instance);
    std::vector<double> anyMultipliers(instance.layerCount());
    for (double& multiplier : anyMultipliers) multiplier = 5 * random.uniform();
    const double value = result.relaxation->upper;
    EXPECT_LE(packingBound(table, p, anyMultipliers, 1e6, plain.job), value + roundingOf(value)) << seed;
    const double bound = packingBound(table, p, result.relaxation->multipliers, 1e6, plain.job);
    EXPECT_LE(bound, value + roundingOf(value)) << seed;
    near += bound >= 0.8 * value ? 1 : 0;
  }
  EXPECT_GT(near, 170);
}

TEST(FlowBound, NeverPassesTheRelaxationAndOftenComesNear) {
  int near = 0;
  for (int seed = 0; seed < 200; ++seed) {
    const Instance instance = anyInstance(seed, 11);
    const double p = kUsualExponents[seed % kUsualExponents.size()];
    const double value = relaxed(instance, p, RelaxationMethod::Simplex).relaxation->upper;
    PlainJob plain;
    double best = norm(instance.unavoidable(), p);
    boundByFlows(PairTable(instance), p, std::vector<double>(instance.layerCount(), 1), 1e9, plain.job,
                 [&](const FlowRound& round) {
                   best = std::max(best, round.bound);
                   return round.number < 40;
                 });
    EXPECT_LE(best, value + roundingOf(value)) << seed;
    near += best >= 0.9 * value ? 1 : 0;
  }
  EXPECT_GT(near, 150);
}

// A ring is best cut into equal arcs, and by symmetry the relaxation has one length on all its edges.
TEST(FlowBound, BracketsALongRingOnAnyNumberOfThreads) {
  constexpr NodeId kNodes = 900;
  constexpr double kRepulsion = 0.02;
  InstanceLayer ring{
      .name = "ring", .pairs = {{0, 1, 1, 0}, {0, kNodes - 1, 1, 0}}, .missing = {0, kRepulsion}};
  for (NodeId node = 1; node + 1 < kNodes; ++node) ring.pairs.push_back({node, node + 1, 1, 0});
  double value = kInfinity;
  for (int arc = 2; arc < 50; ++arc)
    value = std::min(value, kNodes * (1 + kRepulsion * (arc - 1) * (arc - 2) / 2) / arc);
  const Instance instance(kNodes, {ring});
  std::vector<Result> results;
  for (const int threads : {1, 3})
    results.push_back(
        solve(instance, {.algorithm = "region-growing", .threads = threads, .tolerance = 0.02}));
  const Relaxation relaxation = results[0].relaxation.value_or(Relaxation{});
  EXPECT_LE(relaxation.lower, value);
  EXPECT_GE(relaxation.upper, value - 1e-9);
  EXPECT_GE(relaxation.lower, 0.98 * relaxation.upper);
  EXPECT_EQ(results[0].clustering, results[1].clustering);
}

}  // namespace
}  // namespace lamina::test
