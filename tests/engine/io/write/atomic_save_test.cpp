#include "engine/io/write/atomic_save.h"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "engine/model/errors.h"
#include "tests/support/scratch_folder.h"

namespace lamina {
namespace {

using std::filesystem::perms;

class AtomicSave : public testing::Test {
 protected:
  void expectOnlyTheOldFile() const {
    EXPECT_EQ(test::fileBytes(path_), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_.path()), {}), 1);
  }

  /// For a child process: prints why the save failed, and exits with 3.
  [[noreturn]] void saveAndExit() const {
    try {
      saveAtomically(path_, large_);
    } catch (const std::exception& error) {
      std::cerr << error.what();
      _exit(3);
    }
    _exit(0);
  }

  // Permissions do not bind root.
  [[noreturn]] void saveAsAnOrdinaryUser() const {
    constexpr uid_t kNobody = 65534;
    if (geteuid() == 0 && setuid(kNobody) != 0) _exit(4);
    saveAndExit();
  }

  // The limit makes a write fail part of the way through, as a full disk does.
  [[noreturn]] void saveWithLittleRoom() const {
    std::signal(SIGXFSZ, SIG_IGN);
    const rlimit limit{300'000, 300'000};
    setrlimit(RLIMIT_FSIZE, &limit);
    saveAndExit();
  }

  test::ScratchFolder folder_;
  std::string path_ = folder_.write("file.csv", "old");
  std::string large_ = std::string(1'000'000, 'x');
};

TEST_F(AtomicSave, FollowsALinkAndKeepsThePermissions) {
  std::filesystem::permissions(path_, perms::owner_read | perms::owner_write);
  std::filesystem::create_symlink("file.csv", folder_ / "link.csv");
  saveAtomically(folder_ / "link.csv", large_);
  EXPECT_TRUE(test::fileBytes(path_) == large_);
  EXPECT_TRUE(std::filesystem::is_symlink(folder_ / "link.csv"));
  EXPECT_EQ(std::filesystem::status(path_).permissions(), perms::owner_read | perms::owner_write);
}

TEST_F(AtomicSave, AFailingWriterLeavesTheOldFile) {
  const auto write = [&](std::ostream& out) {
    out << large_;
    throw Cancelled();
  };
  EXPECT_THROW(saveAtomically(path_, write), Cancelled);
  expectOnlyTheOldFile();
}

TEST_F(AtomicSave, AKillHalfWayLeavesTheOldFile) {
  const auto write = [&](std::ostream& out) {
    out << large_;
    std::raise(SIGKILL);
  };
  EXPECT_EXIT(saveAtomically(path_, write), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(test::fileBytes(path_), "old");
}

TEST_F(AtomicSave, AFullDiskLeavesTheOldFile) {
  EXPECT_EXIT(saveWithLittleRoom(), testing::ExitedWithCode(3),
              "file.csv: could not be saved: File too large");
  expectOnlyTheOldFile();
}

TEST_F(AtomicSave, AReadOnlyFolderOrFileIsLeftAlone) {
  std::filesystem::permissions(path_, perms{0666});
  std::filesystem::permissions(folder_.path(), perms{0555});
  EXPECT_EXIT(saveAsAnOrdinaryUser(), testing::ExitedWithCode(3), "its folder is read-only");
  std::filesystem::permissions(folder_.path(), perms::all);
  std::filesystem::permissions(path_, perms{0444});
  EXPECT_EXIT(saveAsAnOrdinaryUser(), testing::ExitedWithCode(3), "it is read-only");
  expectOnlyTheOldFile();
}

TEST_F(AtomicSave, RefusesWhatIsNoFile) {
  std::filesystem::create_symlink("loop", folder_ / "loop");
  for (const std::string& path :
       {folder_.path(), folder_ / "missing/file.csv", folder_ / "loop", std::string()}) {
    EXPECT_THROW(checkWritable(path), InputError) << path;
  }
}

}  // namespace
}  // namespace lamina
