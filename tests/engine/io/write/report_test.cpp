#include "engine/io/write/report.h"

#include <gmock/gmock.h>

#include <sstream>

#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"
#include "tests/engine/io/project/sample_project.h"

namespace lamina {
namespace {

TEST(Report, TheHeadlinePromisesOnlyWhatIsProved) {
  const Project project = test::sampleProject();
  lamina::Run run = project.workspace.runs[1];
  EXPECT_EQ(headline(project.network, run), "0 groups and 5 lone nodes · worst layer wet <season>: 2.10");
  run.result.totalWeights = {8.4, 1, 0};
  EXPECT_THAT(headline(project.network, run), testing::EndsWith("25 % of its weight disagrees (2.10)"));
  run.result.lowerBound = 2.1 / 1.00401;
  EXPECT_THAT(headline(project.network, run),
              testing::EndsWith("within 0.5 % of the best possible for these weights"));
  run.result.status = Status::Stopped;
  EXPECT_THAT(headline(project.network, run), testing::EndsWith("stopped early"));
  run.result.status = Status::Optimal;
  EXPECT_THAT(headline(project.network, run),
              testing::EndsWith("proved the best possible for these weights"));
}

TEST(Report, EmbedsItsFiguresAndEscapesEveryText) {
  const Project project = test::sampleProject();
  const Workspace& workspace = project.workspace;
  const std::vector<Figure> figures{{"<u>caption</u>", "<svg/>"}};
  std::ostringstream out;
  writeReport(out, project.network, workspace.source, workspace.runs[0], workspace.runs, figures);
  EXPECT_THAT(out.str(), testing::HasSubstr("src=\"data:image/svg+xml;base64,PHN2Zy8+\""));
  for (const std::string tag : {"b", "i", "u", "season", "2020", "merged"}) {
    EXPECT_THAT(out.str(), testing::HasSubstr("&lt;" + tag + "&gt;"));
    EXPECT_THAT(out.str(), Not(testing::HasSubstr("<" + tag + ">")));
  }
}

TEST(Report, ABoundIsNeverShownAboveItsValue) {
  for (const auto& [bound, text] : std::vector<std::pair<double, std::string>>{{1.006, "1.00"},
                                                                               {2.5, "2.50"},
                                                                               {0.1 + 0.2, "0.300"},
                                                                               {0.99996, "0.999"},
                                                                               {9.999, "9.99"},
                                                                               {0.012368, "0.0123"},
                                                                               {1.239e15, "1.23e+15"},
                                                                               {0, "0.00"}}) {
    EXPECT_EQ(roundedDown(bound), text);
  }
}

}  // namespace
}  // namespace lamina
