#include "engine/io/read/source/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <map>

#include "engine/io/read/source/encoding.h"
#include "engine/io/read/source/gzip.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// libarchive converts member names to the thread's locale, and loses those that it cannot hold.
class Utf8Locale {
 public:
  Utf8Locale() : locale_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)), previous_(uselocale(locale_)) {}
  ~Utf8Locale() {
    uselocale(previous_);
    if (locale_ != nullptr) freelocale(locale_);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  locale_t locale_;
  locale_t previous_;
};

bool isZip(std::string_view start) {
  return start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06");
}

bool isTar(std::string_view start) {
  using std::string_view_literals::operator""sv;
  constexpr std::size_t kMagicOffset = 257;
  const std::string_view magic = start.substr(std::min(kMagicOffset, start.size()));
  return magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv);
}

// One layer of compression at a time, so that the caller's limit on nesting holds.
int compressionOf(std::string_view start) {
  if (start.starts_with("\x1f\x8b")) return ARCHIVE_FILTER_GZIP;
  if (start.starts_with("BZh") && start.size() > 3 &&
      std::string_view("1AY&SY").starts_with(start.substr(4, 6)))
    return ARCHIVE_FILTER_BZIP2;
  if (start.starts_with("\xfd"
                        "7zXZ"))
    return ARCHIVE_FILTER_XZ;
  if (start.starts_with("\x28\xb5\x2f\xfd")) return ARCHIVE_FILTER_ZSTD;
  return ARCHIVE_FILTER_NONE;
}

bool isPadding(std::string_view bytes) {
  return bytes.find_first_not_of('\0') == std::string_view::npos;
}

class Unpacker {
 public:
  Unpacker(const InputFile& file, UnpackingBudget& budget, Control& control)
      : path_(file.path), bytes_(*file.bytes), budget_(budget), control_(control) {}

  // libarchive does not check gzip's checksum.
  std::string gunzipped() {
    std::string content;
    for (std::string_view rest = bytes_; !isPadding(rest);) {
      rest = inflateStream(rest, path_, [&](std::string_view block) {
        control_.throwIfStopped();
        budget_.spend(block.size(), path_);
        content += block;
      });
    }
    return content;
  }

  std::string decompressed() {
    check(archive_read_append_filter(reader_.get(), compressionOf(bytes_)));
    archive_read_support_format_raw(reader_.get());
    check(archive_read_open_memory(reader_.get(), bytes_.data(), bytes_.size()));
    if (!nextEntry()) fail("it is empty");
    std::string content = entryContent();
    if (!isPadding(bytes_.substr(archive_filter_bytes(reader_.get(), -1)))) fail("its end is damaged");
    return content;
  }

  std::vector<InputFile> members(std::vector<std::string>& skipped) {
    // Without its directory at the end, a zip that was cut between two members would pass for whole.
    (isZip(bytes_) ? archive_read_support_format_zip_seekable
                   : archive_read_support_format_tar)(reader_.get());
    check(archive_read_open_memory(reader_.get(), bytes_.data(), bytes_.size()));
    for (std::int64_t count = 0; nextEntry();) {
      if (archive_entry_filetype(entry_) == AE_IFDIR) continue;
      if (++count > kMaxFiles) refuseCount(kMaxFiles, "file", path_);
      addEntry(skipped);
    }
    // libarchive takes the end of the file, or a header of zeros, for the end of a tar.
    const std::string_view end =
        bytes_.substr(std::min<std::size_t>(archive_read_header_position(reader_.get()), bytes_.size()));
    if (!isZip(bytes_) && (end.empty() || !isPadding(end))) fail(kDamaged);

    std::vector<InputFile> files;
    for (const auto& [name, member] : members_) {
      const Member* linked = &member;
      for (int hops = 0; !linked->bytes && members_.contains(linked->link) && hops < kMaxNesting; ++hops)
        linked = &members_.at(linked->link);
      if (linked->bytes && linked != &member) budget_.spend(linked->bytes->size(), path_);
      if (linked->bytes) files.push_back({path_ + "/" + name, linked->bytes});
      if (!linked->bytes) skipped.push_back(name + " (no file in the archive)");
    }
    return files;
  }

 private:
  struct Member {
    std::shared_ptr<const std::string> bytes;
    std::string link;  ///< The member that it stands for, if it has no bytes.
  };
  static constexpr const char* kDamaged = "it is damaged or cut short";

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(path_, 0, "it cannot be unpacked: " + asUtf8(trimmed(cause)));
  }

  void check(la_ssize_t status) const {
    if (status >= ARCHIVE_OK || status == ARCHIVE_WARN) return;
    const char* cause = archive_error_string(reader_.get());
    fail(cause == nullptr || contains(cause, "Unrecognized") ? kDamaged : cause);
  }

  bool nextEntry() {
    const int status = archive_read_next_header(reader_.get(), &entry_);
    check(status);
    return status != ARCHIVE_EOF;
  }

  std::string entryContent() {
    // A declared size is charged first, which refuses most oversized members without unpacking them.
    const std::int64_t declared = std::clamp<std::int64_t>(archive_entry_size(entry_), 0, kMaxBytes + 1);
    budget_.spend(declared, path_);
    std::string content;
    for (la_ssize_t count = 0;
         (count = archive_read_data(reader_.get(), block_.data(), block_.size())) != 0;) {
      if (count < 0) check(ARCHIVE_FATAL);  // Here even a warning, such as a bad checksum, is damage.
      control_.throwIfStopped();
      if (content.size() + count > declared) budget_.spend(count, path_);
      content.append(block_.data(), count);
    }
    return content;
  }

  // A zip's names are in DOS's code page unless they are UTF-8.
  std::string memberName(const char* written, const std::string& folder = {}) const {
    std::string name =
        asUtf8(written != nullptr ? written : "unnamed", isZip(bytes_) ? "cp437" : "windows-1252");
    std::replace(name.begin(), name.end(), '\\', '/');
    return std::filesystem::path(folder + name).lexically_normal().string();
  }

  void addEntry(std::vector<std::string>& skipped) {
    const std::string name = memberName(archive_entry_pathname(entry_));
    Member member;
    if (const char* original = archive_entry_hardlink(entry_)) {
      member.link = memberName(original);
      if (member.link == name) return;  // tar was given the file twice.
    } else if (const char* target = archive_entry_symlink(entry_)) {
      member.link = memberName(target, InputFile{name}.folder());
    } else if (archive_entry_filetype(entry_) == AE_IFREG) {
      member.bytes = std::make_shared<const std::string>(entryContent());
    }
    if (!members_.insert_or_assign(name, std::move(member)).second) skipped.push_back("an earlier " + name);
  }

  const std::string& path_;
  std::string_view bytes_;
  UnpackingBudget& budget_;
  Control& control_;
  Utf8Locale locale_;
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
  archive_entry* entry_ = nullptr;
  std::vector<char> block_ = std::vector<char>(1 << 16);
  std::map<std::string, Member> members_;
};

}  // namespace

void UnpackingBudget::spend(std::int64_t bytes, const std::string& path) {
  const std::int64_t limit = std::clamp(earned_, kFreeUnpackedBytes, kMaxBytes);
  spent_ += isAmong(InputFile{path}.extension(), "mat npy npz") ? bytes / kAllowanceOfArrays : bytes;
  if (spent_ > limit) {
    throw TooLargeError(path, 0,
                        "it unpacks to more than " + grouped(limit >> 20) +
                            " MiB, the limit for an archive of its size; unpack it first, or save it "
                            "without compression");
  }
}

bool isPacked(std::string_view start) {
  return isZip(start) || isTar(start) || compressionOf(start) != ARCHIVE_FILTER_NONE;
}

std::vector<InputFile> unpack(const InputFile& file, std::vector<std::string>& skipped,
                              UnpackingBudget& budget, Control& control) {
  Unpacker unpacker(file, budget, control);
  if (isZip(*file.bytes) || isTar(*file.bytes)) return unpacker.members(skipped);
  const bool isGzip = compressionOf(*file.bytes) == ARCHIVE_FILTER_GZIP;
  return {{file.path,
           std::make_shared<const std::string>(isGzip ? unpacker.gunzipped() : unpacker.decompressed())}};
}

}  // namespace lamina::reading
