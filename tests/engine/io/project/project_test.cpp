#include "engine/io/project/project.h"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

#include <csignal>
#include <cstring>
#include <fstream>

#include "engine/analysis/planted.h"
#include "engine/model/errors.h"
#include "engine/model/random.h"
#include "tests/engine/io/project/sample_project.h"
#include "tests/support/scratch_folder.h"

namespace lamina {
namespace {

constexpr const char* kFormat1 = LAMINA_SOURCE_DIR "/tests/engine/io/project/format1.lamina";

constexpr const char* kFormat2 = LAMINA_SOURCE_DIR "/tests/engine/io/project/format2.lamina";
constexpr const char* kFormat3 = LAMINA_SOURCE_DIR "/tests/engine/io/project/format3.lamina";
constexpr const char* kFormat4 = LAMINA_SOURCE_DIR "/tests/engine/io/project/format4.lamina";
// Of lamina-cli at format 3, on the synthetic birds: groups --clusters 12 --polish. Its polished run has 11
// groups, and says that it has 12.
constexpr const char* kPolishedInFormat3 =
    LAMINA_SOURCE_DIR "/tests/engine/io/project/format3-polished.lamina";

// The samples' figures are made up, so they are compared as they were saved.
Project savedIn(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  return readProject(in, path);
}

auto fieldsOf(const std::optional<Fit>& saved) {
  const Fit fit = saved.value_or(Fit{.seconds = -1});
  return std::tuple(fit.evidence, fit.account, fit.layers, fit.complete, fit.seconds);
}

auto fieldsOf(const std::shared_ptr<const RunPlan>& saved) {
  const RunPlan plan = saved ? *saved : RunPlan{};
  return std::tuple(saved != nullptr, plan.evidence, plan.options, plan.questions, fieldsOf(plan.fit),
                    plan.followsFit, plan.fitsFirst, plan.keepsResolution, plan.given, plan.followUps,
                    plan.polish, plan.looksInside, plan.files);
}

void expectSame(const Project& project, const Project& sample) {
  EXPECT_TRUE(fieldsOf(project.workspace.fit) == fieldsOf(sample.workspace.fit));
  EXPECT_EQ(project.workspace.pendingFit, sample.workspace.pendingFit);
  EXPECT_EQ(project.network, sample.network);
  EXPECT_EQ(project.workspace.source, sample.workspace.source);
  EXPECT_EQ(project.workspace.evidence, sample.workspace.evidence);
  EXPECT_EQ(project.workspace.options, sample.workspace.options);
  EXPECT_EQ(project.workspace.view, sample.workspace.view);
  EXPECT_EQ(project.workspace.groupCount, sample.workspace.groupCount);
  EXPECT_EQ(project.workspace.minSize, sample.workspace.minSize);
  const auto fields = [](const Run& run) {
    const Result& result = run.result;
    const Relaxation relaxation = result.relaxation.value_or(Relaxation{.lower = -1});
    return std::tuple(run.name, run.evidence, result.options, result.status, result.clustering,
                      result.disagreements, result.objective, result.lowerBound, relaxation.lower,
                      relaxation.upper, relaxation.multipliers, result.guarantee, result.seconds,
                      result.notices, fieldsOf(run.fit), run.unlabelled, result.totalWeights, run.confidence,
                      run.byLayer, run.freeObjective, run.clusterNames, run.levels, run.wantedGroups,
                      run.minSize, fieldsOf(run.plan), run.levelOverrulesCount, run.wasStopped,
                      run.unanswered, run.verdicts, result.boundIsCertain, result.hasAnswer);
  };
  ASSERT_EQ(project.workspace.runs.size(), 2);
  for (const int run : {0, 1})
    EXPECT_TRUE(fields(project.workspace.runs[run]) == fields(sample.workspace.runs[run]));
}

std::string withMendedChecksum(std::string bytes) {
  const std::size_t size = bytes.size() - sizeof(std::uint32_t);
  const std::uint32_t checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), size);
  std::memcpy(&bytes[size], &checksum, sizeof checksum);
  return bytes;
}

class ProjectFile : public testing::Test {
 protected:
  /// Empty if the bytes open.
  std::string errorOnOpening(const std::string& bytes) const {
    try {
      loadProject(folder_.write("p.lamina", bytes));
      return {};
    } catch (const InputError& error) {
      return error.what();
    }
  }

  test::ScratchFolder folder_;
  std::string path_ = folder_ / "p.lamina";
  std::string good_ = test::fileBytes(kFormat4);
};

TEST_F(ProjectFile, ComesBackAsItWasSaved) {
  const Project sample = test::sampleOfFormat4();
  saveProject(path_, sample.network, sample.workspace);
  expectSame(savedIn(path_), sample);
}

TEST_F(ProjectFile, OfFormat1OpensWithItsZerosCountingAsTheyDid) {
  Project sample = test::sampleProject();
  sample.workspace.evidence.neutralZeros = sample.workspace.runs[0].evidence.neutralZeros = true;
  sample.network.observationsLost = true;
  expectSame(savedIn(kFormat1), sample);
}

TEST_F(ProjectFile, OfFormat2OpensAndRemembersThatItKeptNoObservations) {
  Project sample = test::sampleOfFormat2();
  sample.network.observationsLost = true;
  const Project opened = savedIn(kFormat2);
  expectSame(opened, sample);
  saveProject(path_, opened.network, opened.workspace);
  expectSame(savedIn(path_), sample);
}

TEST_F(ProjectFile, OfFormat3StillOpens) {
  expectSame(savedIn(kFormat3), test::sampleOfFormat3());
}

TEST_F(ProjectFile, OfFormat4StillOpens) {
  expectSame(savedIn(kFormat4), test::sampleOfFormat4());
}

TEST_F(ProjectFile, OfAnyFormatIsScoredAgainAndKeepsItsClusters) {
  for (const char* path : {kFormat1, kFormat2, kFormat3, kFormat4}) {
    const Project project = loadProject(path);
    const lamina::Run& run = project.workspace.runs.at(0);
    EXPECT_EQ(run.result.clustering, test::sampleProject().workspace.runs[0].result.clustering);
    EXPECT_EQ(run.result.objective,
              makeInstance(project.network, run.evidence).objective(run.result.clustering, 3.5));
    EXPECT_EQ(run.result.lowerBound, std::nullopt);
    EXPECT_THAT(run.result.notices, testing::Contains(testing::HasSubstr("0.364 and a lower bound of 0.3")));
  }
}

TEST_F(ProjectFile, WithABoundAboveItsObjectiveIsNotOptimal) {
  Project project{plantNetwork({.nodes = 20}).network};
  Control control;
  Result& result = project.workspace.runs.emplace_back(perform(project.network, RunPlan{}, control)).result;
  result.lowerBound = result.objective + 1;
  result.status = Status::Optimal;
  saveProject(path_, project.network, project.workspace);
  const Result opened = loadProject(path_).workspace.runs.at(0).result;
  EXPECT_EQ(opened.status, Status::Finished);
  EXPECT_EQ(opened.lowerBound, std::nullopt);
  EXPECT_THAT(opened.notices, testing::Contains(testing::HasSubstr("The bound was dropped")));
}

TEST_F(ProjectFile, OfFormat3KeepsItsTrueFiguresAndLosesAFalseClaim) {
  const std::vector<lamina::Run> saved = savedIn(kPolishedInFormat3).workspace.runs;
  const std::vector<lamina::Run> opened = loadProject(kPolishedInFormat3).workspace.runs;
  const auto claimsTwelve = testing::Contains(testing::HasSubstr("As asked, there are 12"));
  for (const int run : {0, 1}) {
    EXPECT_DOUBLE_EQ(opened.at(run).result.objective, saved.at(run).result.objective);
    EXPECT_EQ(opened[run].result.lowerBound, saved[run].result.lowerBound);
    EXPECT_EQ(opened[run].plan, nullptr);
    EXPECT_THAT(saved[run].result.notices, claimsTwelve);
  }
  EXPECT_THAT(opened[0].result.notices, claimsTwelve);
  EXPECT_EQ(groupCount(opened[1].result.clustering), 11);
  EXPECT_THAT(opened[1].result.notices, testing::ElementsAre("In place of 12 groups, there are 11 groups."));
}

TEST_F(ProjectFile, OfFormat3GivesTheWindowsRequirementsToTheWorkspace) {
  Project project = test::sampleProject();
  project.workspace.view = {{"groups", "4"}, {"min-size", "6"}};
  saveProject(path_, project.network, project.workspace);
  std::string bytes = test::fileBytes(path_);
  bytes[8] = 3;
  const Workspace opened = savedIn(folder_.write("p.lamina", withMendedChecksum(bytes))).workspace;
  EXPECT_EQ(opened.groupCount, 4);
  EXPECT_EQ(opened.minSize, 6);
}

TEST_F(ProjectFile, IsNotSavedWithObservationsThatDoNotFit) {
  for (const Observations& broken :
       {Observations{ObservationKind::Gatherings, {3}, {0, 1}},
        Observations{ObservationKind::Gatherings, {2}, {0, 5}},
        Observations{ObservationKind::Choices, {2}, {0, 1}},
        Observations{ObservationKind::Moments, {2, 4}, {0, 1, 1, 0}, {1, 2, 3, 4}}}) {
    Project sample = test::sampleOfFormat3();
    sample.network.layers[0].observations = broken;
    EXPECT_THROW(saveProject(path_, sample.network, sample.workspace), InputError);
  }
}

TEST_F(ProjectFile, IsKnownByItsContent) {
  EXPECT_TRUE(isProjectFile(folder_.write("renamed.bak", good_)));
  EXPECT_FALSE(isProjectFile(folder_.write("edges.csv", "source,target\na,b\n")));
}

TEST_F(ProjectFile, ThatIsMissingEmptyOrForeignSaysSo) {
  using testing::HasSubstr;
  EXPECT_THAT([&] { loadProject(path_); }, testing::ThrowsMessage<InputError>(HasSubstr("No such file")));
  EXPECT_THAT(errorOnOpening(""), HasSubstr("p.lamina: the file is empty"));
  EXPECT_THAT(errorOnOpening("source,target\na,b\n"), HasSubstr("not a Lamina project"));
}

TEST_F(ProjectFile, CutOrAlteredAnywhereIsDamaged) {
  for (std::size_t at = 1; at < good_.size(); at += 7) {
    EXPECT_THAT(errorOnOpening(good_.substr(0, at)), testing::HasSubstr("damaged")) << at;
    std::string altered = good_;
    altered[at] ^= 0x10;
    EXPECT_THAT(errorOnOpening(altered), testing::HasSubstr("damaged")) << at;
  }
}

TEST_F(ProjectFile, FromANewerVersionAsksForAnUpgrade) {
  good_[8] = 99;
  EXPECT_THAT(errorOnOpening(withMendedChecksum(good_)),
              testing::HasSubstr("a newer Lamina saved this project (format 99)"));
}

TEST_F(ProjectFile, WithAGoodChecksumIsStillRefusedOrConsistent) {
  Random random(1);
  int refused = 0;
  for (int round = 0; round < 1500; ++round) {
    std::string altered = good_;
    altered[random.below(altered.size())] = static_cast<char>(random.below(256));
    if (!errorOnOpening(withMendedChecksum(altered)).empty()) {
      ++refused;
      continue;
    }
    const Project project = loadProject(path_);
    for (const lamina::Run& run : project.workspace.runs) {
      EXPECT_EQ(run.result.clustering, canonical(run.result.clustering));
      EXPECT_EQ(run.result.clustering.size(), project.network.nodes.size());
    }
  }
  EXPECT_GT(refused, 750);
}

TEST_F(ProjectFile, IsKeptIfTheNewOneIsUnsoundOrCancelled) {
  folder_.write("p.lamina", good_);
  Project project = test::sampleProject();
  Control stopped;
  stopped.requestStop();
  EXPECT_THROW(saveProject(path_, project.network, {}, &stopped), Cancelled);
  project.workspace.runs[0].result.clustering.pop_back();
  EXPECT_THROW(saveProject(path_, project.network, project.workspace), InputError);
  EXPECT_EQ(test::fileBytes(path_), good_);
}

TEST_F(ProjectFile, IsWholeWheneverItsSaverIsKilled) {
  const Network networks[] = {plantNetwork({.nodes = 3000, .seed = 1}).network,
                              plantNetwork({.nodes = 2000, .seed = 2}).network};
  saveProject(path_, networks[0], {});
  for (int round = 0; round < 12; ++round) {
    const pid_t saver = fork();
    ASSERT_GE(saver, 0);
    if (saver == 0) {
      for (int save = 1; save < 1000; ++save) saveProject(path_, networks[save % 2], {});
      _exit(0);
    }
    usleep(1000 + 3100 * round);
    kill(saver, SIGKILL);
    waitpid(saver, nullptr, 0);
    const Network found = loadProject(path_).network;
    EXPECT_TRUE(found == networks[0] || found == networks[1]);
  }
}

}  // namespace
}  // namespace lamina
