#include "engine/io/read/source/input_file.h"

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <vector>

#include "engine/io/read/limits.h"
#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/large_vector.h"

namespace lamina::reading {

std::string InputFile::folder() const {
  return path.substr(0, path.rfind('/') + 1);
}

std::string InputFile::name() const {
  std::string last = path.substr(folder().size());
  const std::size_t dot = last.rfind('.');
  if (!isSheet && dot != std::string::npos && isAmong(lowered(last.substr(dot + 1)), "gz bz2 xz zst"))
    last.resize(dot);
  return asUtf8(last);
}

std::string InputFile::extension() const {
  const std::string last = name();
  const std::size_t dot = last.rfind('.');
  if (isSheet || dot == std::string::npos || dot == 0) return "";
  const std::string ending = lowered(last.substr(dot + 1));
  return ending.find_first_not_of("0123456789") == std::string::npos ? "" : ending;
}

std::string InputFile::stem() const {
  const std::string last = name();
  if (last.starts_with("out.") && extension().size() > 7) return last.substr(4);  // KONECT's out.NAME.
  return extension().empty() ? last : last.substr(0, last.rfind('.'));
}

std::string InputFile::start(std::size_t count) const {
  if (bytes) return bytes->substr(0, count);
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return {};  // Opening a pipe could wait for ever.
  std::string content(count, '\0');
  content.resize(std::ifstream(path, std::ios::binary).read(content.data(), count).gcount());
  return content;
}

std::string InputFile::load(Control& control) const {
  if (bytes) return *bytes;
  std::ifstream stream(path, std::ios::binary);
  if (!stream)
    throw InputError(path, 0, "the file cannot be opened: " + std::generic_category().message(errno));
  std::error_code sizeUnknown;
  const std::uintmax_t size = std::filesystem::file_size(path, sizeUnknown);
  const auto checkSize = [&](std::uintmax_t count) {
    if (count > kMaxBytes)
      throw TooLargeError(path, 0,
                          "the file is larger than the limit of " + grouped(kMaxBytes >> 30) + " GiB");
  };
  std::string content;
  if (!sizeUnknown) {
    checkSize(size);
    reserveLarge(content, size);
  }
  std::vector<char> block(1 << 16);
  while (stream.read(block.data(), block.size()) || stream.gcount() > 0) {
    control.throwIfStopped();
    checkSize(content.size() + stream.gcount());
    content.append(block.data(), stream.gcount());
  }
  if (stream.bad())
    throw InputError(path, 0, "the file cannot be read: " + std::generic_category().message(errno));
  return content;
}

}  // namespace lamina::reading
