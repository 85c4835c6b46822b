#include "engine/io/read/source/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <clocale>

#include "engine/io/read/source/encoding.h"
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

bool isZipOrTar(std::string_view start) {
  return start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06") ||
         (start.size() >= 512 && start.substr(257, 5) == "ustar" && start[99] == '\0');
}

// One layer of compression at a time, so that the caller's limit on nesting holds.
int compressionOf(std::string_view start) {
  if (start.starts_with("\x1f\x8b")) return ARCHIVE_FILTER_GZIP;
  if (start.starts_with("BZh") && start.size() > 10 && start.substr(4, 6) == "1AY&SY")
    return ARCHIVE_FILTER_BZIP2;
  if (start.starts_with("\xfd"
                        "7zXZ"))
    return ARCHIVE_FILTER_XZ;
  if (start.starts_with("\x28\xb5\x2f\xfd")) return ARCHIVE_FILTER_ZSTD;
  return ARCHIVE_FILTER_NONE;
}

std::string memberName(archive_entry* entry) {
  const char* written = archive_entry_pathname(entry);
  std::string name = asUtf8(written != nullptr ? written : "unnamed");
  std::replace(name.begin(), name.end(), '\\', '/');
  return name.starts_with("./") ? name.substr(2) : name;
}

}  // namespace

void UnpackingBudget::spend(std::int64_t bytes, const std::string& path) {
  const std::int64_t limit = std::clamp(earned_, kFreeUnpackedBytes, kMaxBytes);
  spent_ += bytes;
  if (spent_ > limit) {
    throw TooLargeError(path, 0,
                        "it unpacks to more than " + grouped(limit >> 20) +
                            " MiB, the limit for an archive of its size; unpack it first");
  }
}

bool isPacked(std::string_view start) {
  return isZipOrTar(start) || compressionOf(start) != ARCHIVE_FILTER_NONE;
}

std::vector<InputFile> unpack(const std::string& path, std::string_view bytes, UnpackingBudget& budget,
                              Control& control) {
  const Utf8Locale locale;
  const std::unique_ptr<archive, int (*)(archive*)> reader(archive_read_new(), archive_read_free);
  const auto check = [&](la_ssize_t status) {
    if (status >= ARCHIVE_WARN) return;
    const char* cause = archive_error_string(reader.get());
    throw InputError(
        path, 0,
        "it cannot be unpacked: " + asUtf8(trimmed(cause != nullptr ? cause : "it is damaged or cut short")));
  };
  const bool hasMembers = isZipOrTar(bytes);
  if (hasMembers) {
    archive_read_support_format_zip(reader.get());
    archive_read_support_format_tar(reader.get());
  } else {
    check(archive_read_append_filter(reader.get(), compressionOf(bytes)));
    archive_read_support_format_empty(reader.get());
    archive_read_support_format_raw(reader.get());
  }
  check(archive_read_open_memory(reader.get(), bytes.data(), bytes.size()));

  std::vector<InputFile> members;
  std::vector<char> block(1 << 16);
  archive_entry* entry = nullptr;
  for (int status = 0; (status = archive_read_next_header(reader.get(), &entry)) != ARCHIVE_EOF;) {
    check(status);
    if (hasMembers && archive_entry_filetype(entry) != AE_IFREG) continue;
    if (members.size() >= kMaxFiles)
      throw TooLargeError(path, 0, "it holds more than the limit of " + counted(kMaxFiles, "file"));
    // A declared size is charged first, which refuses most oversized members without unpacking them.
    const std::int64_t declared = std::clamp<std::int64_t>(archive_entry_size(entry), 0, kMaxBytes + 1);
    budget.spend(declared, path);
    std::string content;
    for (la_ssize_t count = 0; (count = archive_read_data(reader.get(), block.data(), block.size())) != 0;) {
      check(count < 0 ? ARCHIVE_FATAL
                      : ARCHIVE_OK);  // Here even a warning, such as a bad checksum, is damage.
      control.throwIfStopped();
      if (content.size() + count > declared) budget.spend(count, path);
      content.append(block.data(), count);
    }
    members.push_back({hasMembers ? path + "/" + memberName(entry) : path,
                       std::make_shared<const std::string>(std::move(content))});
  }
  return members;
}

}  // namespace lamina::reading
