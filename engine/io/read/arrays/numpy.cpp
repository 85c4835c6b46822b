// NumPy's .npy, and .npz, which is a zip of them.
#include <algorithm>
#include <bit>

#include "engine/io/read/arrays/scipy_sparse.h"
#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/entities.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kMostAxes = 64;

// The header is a Python dictionary: {'descr': '<f8', 'fortran_order': False, 'shape': (3, 4), }
std::string_view npyValue(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.rfind(key));
  return colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
}

class NpyReader {
 public:
  explicit NpyReader(const InputFile& file) : file_(file), bytes_(*file.bytes) {}

  Array read() {
    const std::string_view header = takeHeader();
    readShape(npyValue(header, "shape"));
    array_.columnMajor = npyValue(header, "fortran_order").starts_with("True");
    const std::string_view type = npyValue(header, "descr");
    if (type.starts_with('[')) return other("records with named fields");
    if (type.size() < 4) fail("its header is damaged");
    if (type[2] == 'O') return other("Python objects, which only Python can read; save numbers or dtype=str");
    const std::int64_t length =
        parseCount(type.substr(3, type.find_first_not_of("0123456789", 3) - 3)).value_or(0);
    const bool swapped = type[1] == (std::endian::native == std::endian::little ? '>' : '<');
    if (length < 1 || length > 1 << 20) return other("values of no size");
    array_.type = {type[2] == 'b' ? 'u' : type[2], static_cast<int>(length * (type[2] == 'U' ? 4 : 1)),
                   swapped};
    const std::int64_t stored = bytes_.size() - array_.offset;
    if (array_.size() > stored / array_.type.size) fail("it is cut short");
    if (array_.size() * array_.type.size < stored)
      fail("it holds more than the one array that its header describes");
    if (type[2] == 'U' || type[2] == 'S') return texts();
    if (!array_.type.isKnown())
      return other(type[2] == 'c' ? "complex numbers" : "values that are no plain numbers");
    array_.kind = Array::Kind::Dense;
    array_.bytes = file_.bytes;
    return std::move(array_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file_.path, 0, "it cannot be read as a NumPy array: " + cause);
  }

  // The mark, two bytes of version, and the header's length in two bytes or, from version 2, four.
  std::string_view takeHeader() {
    constexpr std::size_t kLengthOffset = 8;
    if (!bytes_.starts_with("\x93NUMPY") || bytes_.size() < kLengthOffset + 4) fail("its header is damaged");
    const NumberType length{'u', bytes_[6] == 1 ? 2 : 4, std::endian::native != std::endian::little};
    const std::size_t start = kLengthOffset + length.size;
    array_.offset = start + static_cast<std::size_t>(length.at(bytes_.data() + kLengthOffset));
    if (array_.offset > bytes_.size()) fail("it is cut short");
    return bytes_.substr(start, array_.offset - start);
  }

  void readShape(std::string_view text) {
    if (!text.starts_with('(') || !contains(text, ")")) fail("its header is damaged");
    for (std::string_view part : split(text.substr(1, text.find(')') - 1), ',')) {
      if (part.ends_with('L')) part.remove_suffix(1);  // Python 2.
      const std::optional<std::int64_t> length = parseCount(part);
      if (length) array_.shape.push_back(*length);
      if ((!length && !part.empty()) || array_.shape.size() > kMostAxes) fail("its header is damaged");
    }
  }

  Array other(const std::string& content) {
    array_.otherContent = content;
    return std::move(array_);
  }

  // Each is padded with zeros, and is bytes or UTF-32.
  Array texts() {
    if (array_.size() > kMaxNodes) return other("more names than there can be nodes");
    const NumberType character{'u', 4, array_.type.swapped};
    for (std::size_t start = array_.offset; start < bytes_.size(); start += array_.type.size) {
      const std::string_view stored = bytes_.substr(start, array_.type.size);
      std::string text = array_.type.kind == 'S' ? asUtf8(stored.substr(0, stored.find('\0'))) : "";
      for (std::size_t at = 0; array_.type.kind == 'U' && at < stored.size(); at += character.size)
        text += characterText(static_cast<char32_t>(character.at(stored.data() + at)));
      array_.texts.emplace_back(trimmed(text));
    }
    array_.kind = Array::Kind::Texts;
    return std::move(array_);
  }

  const InputFile& file_;
  std::string_view bytes_;
  Array array_;
};

}  // namespace

std::vector<Array> loadNumPy(const InputFile& loaded, ReadContext& context) {
  if (!isPacked(*loaded.bytes)) return {NpyReader(loaded).read()};
  std::vector<std::string> skipped;
  std::vector<Array> arrays;
  for (const InputFile& member : unpack(loaded, skipped, context.inputs.budget(), context.control)) {
    const bool isArray = member.extension() == "npy";
    Array& array =
        arrays.emplace_back(isArray ? NpyReader(member).read() : Array{.otherContent = "no array"});
    array.name = array.variable = member.path.substr(
        loaded.path.size() + 1, member.path.size() - loaded.path.size() - (isArray ? 5 : 1));
  }
  if (!skipped.empty()) context.report.notice(loaded.name() + ": not read: " + listed(skipped) + ".");
  joinSparseParts(arrays, loaded.path);
  std::vector<std::string> names;
  names.reserve(arrays.size());
  for (const Array& array : arrays) names.push_back(array.name);
  std::vector<Array> sorted;
  for (const std::int32_t position : naturalOrder(names)) sorted.push_back(std::move(arrays[position]));
  return sorted;
}

}  // namespace lamina::reading
