#include "engine/relax/linear_program.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/solving.h"

namespace lamina::test {
namespace {

TEST(LinearProgram, AnErrorInsideGlpkBecomesAnExceptionAndGlpkWorksAgain) {
  const PlainJob plain;
  const auto nameAColumnTwice = [&] {
    LinearProgram program(plain.job);
    const int column = program.addColumn(1, 0, 1);
    program.addRow(0, 1, std::vector<LinearProgram::Term>{{column, 1}, {column, 1}});
  };
  EXPECT_THAT(nameAColumnTwice,
              testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("glp_set_mat_row")));
  LinearProgram program(plain.job);
  const std::vector<LinearProgram::Term> sum{{program.addColumn(2, 0, 1), 1},
                                             {program.addColumn(3, 0, 1), 1}};
  program.addRow(1.5, kInfinity, sum);
  ASSERT_EQ(program.solve({}), LinearProgram::Outcome::Optimal);
  EXPECT_DOUBLE_EQ(program.objective(), 3.5);
}

TEST(LinearProgram, AStopRequestEndsTheSimplexFromWithin) {
  PlainJob plain;
  LinearProgram program(plain.job);
  const LinearProgram::Term only{program.addColumn(1, 0, 1), 1};
  program.addRow(0.5, kInfinity, {&only, 1});
  plain.control.requestStop();
  EXPECT_EQ(program.solve({}), LinearProgram::Outcome::Stopped);
}

}  // namespace
}  // namespace lamina::test
