#include "engine/io/write/atomic_save.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <ostream>
#include <system_error>
#include <vector>

#include "engine/model/errors.h"

namespace lamina {
namespace {

std::string errnoText() {
  return std::generic_category().message(errno);
}

// Unlike std::filesystem::canonical, this also follows a link whose target does not exist yet.
std::filesystem::path linkTarget(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  std::filesystem::path target = std::filesystem::absolute(path, error);
  for (int links = 0; std::filesystem::is_symlink(target, error); ++links) {
    if (links == kMostLinks) throw InputError(path, 0, "cannot be written: its links form a loop");
    target = target.parent_path() / std::filesystem::read_symlink(target, error);
  }
  return target;
}

/// A file beside the target, which takes its place on commit() and otherwise vanishes. Where the file
/// system allows, it has no name until it is whole, so that a killed process leaves nothing behind.
class PendingFile : public std::streambuf {
 public:
  explicit PendingFile(const std::string& path) : path_(path), target_(linkTarget(path)), buffer_(1 << 18) {
    if (::access("/proc/self/fd", X_OK) == 0) {
      file_ = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    }
    if (file_ < 0) {
      takeFreeName([&](const char* name) {
        return file_ = ::open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
      });
    }
    // A failure is no error: some file systems have no owners or modes.
    if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
      [[maybe_unused]] const int ignored = ::fchown(file_, old.st_uid, old.st_gid);
      ::fchmod(file_, old.st_mode & 0777);
    }
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }

  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  ~PendingFile() override {
    ::close(file_);
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  void commit() {
    drain();
    if (::fsync(file_) != 0 && errno != EINVAL) fail();
    if (name_.empty()) {
      const std::string self = "/proc/self/fd/" + std::to_string(file_);
      takeFreeName([&](const char* name) {
        return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
      });
    }
    if (::rename(name_.c_str(), target_.c_str()) != 0) fail();
    name_.clear();
    // The new name survives a power cut only once its folder is on the disk too.
    if (const int folder = ::open(target_.parent_path().c_str(), O_DIRECTORY | O_CLOEXEC); folder >= 0) {
      ::fsync(folder);
      ::close(folder);
    }
  }

 protected:
  int_type overflow(int_type letter) override {
    drain();
    return letter == traits_type::eof() ? traits_type::not_eof(letter) : sputc(static_cast<char>(letter));
  }

 private:
  [[noreturn]] void fail() const {
    const std::string cause = errnoText();
    throw std::runtime_error(path_ + ": could not be saved: " + cause);
  }

  template <typename Create>
  void takeFreeName(Create create) {
    static std::atomic<int> count = 0;
    while (name_.empty()) {
      std::filesystem::path name = target_.parent_path();
      name /= ".lamina-" + std::to_string(::getpid()) + "-" + std::to_string(++count) + ".part";
      if (create(name.c_str()) >= 0) {
        name_ = std::move(name);
      } else if (errno != EEXIST) {
        fail();
      }
    }
  }

  void drain() {
    for (const char* next = pbase(); next < pptr();) {
      const ssize_t written = ::write(file_, next, pptr() - next);
      if (written < 0 && errno != EINTR) fail();
      next += std::max<ssize_t>(written, 0);
    }
    setp(pbase(), epptr());
  }

  std::string path_;
  std::filesystem::path target_;
  std::filesystem::path name_;
  std::vector<char> buffer_;
  int file_ = -1;
};

}  // namespace

void saveAtomically(const std::string& path, const std::function<void(std::ostream&)>& write) {
  checkWritable(path);
  PendingFile file(path);
  std::ostream out(&file);
  out.imbue(std::locale::classic());
  out.exceptions(std::ios::badbit | std::ios::failbit);  // Lets the file's own error through.
  write(out);
  file.commit();
}

void saveAtomically(const std::string& path, std::string_view bytes) {
  saveAtomically(path, [&](std::ostream& out) { out << bytes; });
}

void checkWritable(const std::string& path) {
  if (path.empty()) throw InputError("the file to write needs a name");
  const auto refuse = [&](const std::string& cause) {
    throw InputError(path, 0, "cannot be written: " + cause);
  };
  const std::filesystem::path target = linkTarget(path);
  std::error_code error;
  if (std::filesystem::exists(target, error)) {
    if (std::filesystem::is_directory(target, error)) refuse("it is a folder");
    if (!std::filesystem::is_regular_file(target, error)) refuse("it is not an ordinary file");
    if (::access(target.c_str(), W_OK) != 0) refuse("it is read-only");
  } else if (error) {
    refuse(error.message());
  }
  if (!std::filesystem::is_directory(target.parent_path(), error)) refuse("its folder does not exist");
  if (::access(target.parent_path().c_str(), W_OK | X_OK) != 0) refuse("its folder is read-only");
}

bool isSameFile(const std::string& first, const std::string& second) {
  std::error_code error;
  if (std::filesystem::exists(first, error) || std::filesystem::exists(second, error))
    return std::filesystem::equivalent(first, second, error);
  const std::filesystem::path one = linkTarget(first);
  const std::filesystem::path other = linkTarget(second);
  return one.filename() == other.filename() &&
         std::filesystem::equivalent(one.parent_path(), other.parent_path(), error);
}

void checkNotAnInput(const std::string& path, const std::vector<std::string>& inputs) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) return;
  if (std::ranges::any_of(inputs, [&](const std::string& input) { return isSameFile(path, input); }))
    throw InputError(path, 0, "this is also an input, which writing to it would destroy");
}

std::string extensionOf(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return extension;
}

}  // namespace lamina
