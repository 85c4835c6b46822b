#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "engine/relax/clp_program.h"
#include "engine/relax/glpk_program.h"
#include "tests/support/solving.h"

namespace lamina::test {
namespace {

// Minimise 2x + 3y with x + y ≥ 1.5, both in [0, 1].
void fillSmallProgram(LinearProgram& program) {
  const std::vector<LinearProgram::Term> sum{{program.addColumn(2, 0, 1, {}), 1},
                                             {program.addColumn(3, 0, 1, {}), 1}};
  program.addRow(1.5, kInfinity, sum);
}

template <typename Program>
class EitherSimplex : public testing::Test {};
using Simplexes = testing::Types<GlpkProgram, ClpProgram>;
TYPED_TEST_SUITE(EitherSimplex, Simplexes, );

TYPED_TEST(EitherSimplex, GivesTheValueAndTheDual) {
  const PlainJob plain;
  TypeParam program(plain.job);
  fillSmallProgram(program);
  ASSERT_EQ(program.solve({}), LinearProgram::Outcome::Optimal);
  EXPECT_DOUBLE_EQ(program.objective(), 3.5);
  EXPECT_DOUBLE_EQ(program.dual(0), 3);
  EXPECT_FALSE(program.isSlack(0));
}

TYPED_TEST(EitherSimplex, EndsFromWithinOnAStopRequest) {
  PlainJob plain;
  TypeParam program(plain.job);
  fillSmallProgram(program);
  plain.control.requestStop();
  EXPECT_EQ(program.solve({}), LinearProgram::Outcome::Stopped);
}

TEST(GlpkProgram, AnErrorInsideBecomesAnExceptionAndGlpkWorksAgain) {
  const PlainJob plain;
  const auto nameAColumnTwice = [&] {
    GlpkProgram program(plain.job);
    const int column = program.addColumn(1, 0, 1, {});
    program.addRow(0, 1, std::vector<LinearProgram::Term>{{column, 1}, {column, 1}});
  };
  EXPECT_THAT(nameAColumnTwice, testing::ThrowsMessage<SimplexError>(testing::HasSubstr("glp_set_mat_row")));
  GlpkProgram program(plain.job);
  fillSmallProgram(program);
  EXPECT_EQ(program.solve({}), LinearProgram::Outcome::Optimal);
}

TEST(ClpProgram, AProbeGivesEachBranchsRiseAndChangesNothing) {
  const PlainJob plain;
  ClpProgram program(plain.job);
  fillSmallProgram(program);
  program.solve({});
  const auto [atZero, atOne] = program.probe(std::vector{1}, {}).at(0);
  EXPECT_GT(atZero, 1e6);
  EXPECT_NEAR(atOne, 0.5, 1e-4);
  EXPECT_DOUBLE_EQ(program.value(1), 0.5);
}

}  // namespace
}  // namespace lamina::test
