#include "engine/io/project/project.h"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

#include <csignal>
#include <cstring>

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

auto fieldsOf(const std::optional<Fit>& saved) {
  const Fit fit = saved.value_or(Fit{.seconds = -1});
  return std::tuple(fit.evidence, fit.account, fit.layers, fit.complete, fit.seconds);
}

void expectSame(const Project& project, const Project& sample) {
  EXPECT_TRUE(fieldsOf(project.workspace.fit) == fieldsOf(sample.workspace.fit));
  EXPECT_EQ(project.workspace.pendingFit, sample.workspace.pendingFit);
  EXPECT_EQ(project.network, sample.network);
  EXPECT_EQ(project.workspace.source, sample.workspace.source);
  EXPECT_EQ(project.workspace.evidence, sample.workspace.evidence);
  EXPECT_EQ(project.workspace.options, sample.workspace.options);
  EXPECT_EQ(project.workspace.view, sample.workspace.view);
  const auto fields = [](const Run& run) {
    const Result& result = run.result;
    const Relaxation relaxation = result.relaxation.value_or(Relaxation{.lower = -1});
    return std::tuple(run.name, run.evidence, result.options, result.status, result.clustering,
                      result.disagreements, result.objective, result.lowerBound, relaxation.lower,
                      relaxation.upper, relaxation.multipliers, result.guarantee, result.seconds,
                      result.notices, fieldsOf(run.fit), run.unlabelled, result.totalWeights, run.confidence,
                      run.byLayer, run.freeObjective, run.clusterNames);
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
  std::string good_ = test::fileBytes(kFormat3);
};

TEST_F(ProjectFile, ComesBackAsItWasSaved) {
  const Project sample = test::sampleOfFormat3();
  saveProject(path_, sample.network, sample.workspace);
  expectSame(loadProject(path_), sample);
}

TEST_F(ProjectFile, OfFormat1OpensWithItsZerosCountingAsTheyDid) {
  Project sample = test::sampleProject();
  sample.workspace.evidence.neutralZeros = sample.workspace.runs[0].evidence.neutralZeros = true;
  sample.network.observationsLost = true;
  expectSame(loadProject(kFormat1), sample);
}

TEST_F(ProjectFile, OfFormat2OpensAndRemembersThatItKeptNoObservations) {
  Project sample = test::sampleOfFormat2();
  sample.network.observationsLost = true;
  const Project opened = loadProject(kFormat2);
  expectSame(opened, sample);
  saveProject(path_, opened.network, opened.workspace);
  expectSame(loadProject(path_), sample);
}

TEST_F(ProjectFile, OfFormat3StillOpens) {
  expectSame(loadProject(kFormat3), test::sampleOfFormat3());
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
