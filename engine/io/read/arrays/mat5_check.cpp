// After a header, the file is a sequence of elements, each a type, a length and that many bytes. An array's
// element holds further ones: its class, shape, name and content.
#include "engine/io/read/arrays/mat5_check.h"

#include <matio.h>

#include <algorithm>
#include <bit>

#include "engine/io/read/source/gzip.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kMatHeaderBytes = 128;
constexpr std::size_t kMatTagBytes = 8;

// 0 for a type that is no number or character.
std::size_t bytesOfMatType(std::uint32_t type) {
  constexpr std::size_t kBytes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8, 0, 0, 1, 2, 4};
  return type < std::size(kBytes) ? kBytes[type] : 0;
}

class Mat5Checker {
 public:
  Mat5Checker(const InputFile& loaded, ReadContext& context) : file_(loaded), context_(context) {}

  std::int64_t check() {
    std::string_view rest = *file_.bytes;
    require(rest.size() >= kMatHeaderBytes && isAmong(rest.substr(kMatHeaderBytes - 2, 2), "IM MI"));
    word_.swapped = (rest[kMatHeaderBytes - 2] == 'I') != (std::endian::native == std::endian::little);
    require(NumberType{'u', 2, word_.swapped}.at(rest.data() + kMatHeaderBytes - 4) == int{MAT_FT_MAT5});
    rest.remove_prefix(kMatHeaderBytes);
    std::int64_t count = 0;
    for (; !rest.empty(); ++count) {
      const Element element = take(rest);
      if (element.type != MAT_T_COMPRESSED) {
        checkArray(element, 0);
        continue;
      }
      std::string inflated;
      inflateStream(element.bytes, file_.path, [&](std::string_view block) {
        context_.control.throwIfStopped();
        context_.inputs.budget().spend(block.size(), file_.path);
        inflated += block;
      });
      std::string_view content = inflated;
      checkArray(take(content), 0);
    }
    return count;
  }

 private:
  struct Element {
    std::uint32_t type = 0;
    std::string_view bytes;
  };

  void require(bool holds) const {
    if (!holds) throw InputError(file_.path, 0, kDamagedMatlab);
  }

  std::uint32_t wordAt(std::string_view bytes, std::size_t offset) const {
    require(offset + word_.size <= bytes.size());
    return static_cast<std::uint32_t>(word_.at(bytes.data() + offset));
  }

  // Up to four bytes are packed into the tag, with their length beside the type.
  Element take(std::string_view& rest) const {
    const std::uint32_t first = wordAt(rest, 0);
    const bool isSmall = first >> 16 != 0;
    const std::size_t start = isSmall ? 4 : kMatTagBytes;
    const std::size_t length = isSmall ? first >> 16 : wordAt(rest, 4);
    require(start + length <= rest.size() && (!isSmall || length <= 4));
    const Element element{first & 0xffff, rest.substr(start, length)};
    const std::size_t padding = element.type == MAT_T_COMPRESSED
                                    ? 0
                                    : (kMatTagBytes - (start + length) % kMatTagBytes) % kMatTagBytes;
    rest.remove_prefix(std::min(start + length + padding, rest.size()));
    return element;
  }

  std::int64_t takeNumbers(std::string_view& rest) const {
    const Element element = take(rest);
    const std::size_t size = bytesOfMatType(element.type);
    require(size > 0);
    return size == 0 ? 0 : element.bytes.size() / size;
  }

  void checkArray(const Element& array, int depth) const {
    require(array.type == MAT_T_MATRIX && depth < kMaxNesting && (depth > 0 || !array.bytes.empty()));
    std::string_view rest = array.bytes;
    if (rest.empty()) return;
    const Element flags = take(rest);
    require(flags.type == MAT_T_UINT32 && flags.bytes.size() == kMatTagBytes);
    const std::uint32_t kind = wordAt(flags.bytes, 0) & 0xff;
    if (kind == MAT_C_OPAQUE) return;
    const Element lengths = take(rest);
    require(bytesOfMatType(lengths.type) == 4 && lengths.bytes.size() % 4 == 0 && lengths.bytes.size() >= 8);
    ArrayShape shape;
    for (std::size_t at = 0; at < lengths.bytes.size(); at += 4) shape.push_back(wordAt(lengths.bytes, at));
    require(bytesOfMatType(take(rest).type) == 1);  // The name.
    std::int64_t count = elementCount(shape);
    if (kind == MAT_C_OBJECT) take(rest);  // The name of its class.
    if (kind == MAT_C_STRUCT || kind == MAT_C_OBJECT) {
      const std::uint32_t nameLength = wordAt(take(rest).bytes, 0);
      const std::int64_t fields = takeNumbers(rest) / std::max<std::uint32_t>(nameLength, 1);
      count = elementCount({count, fields});
    }
    if (kind == MAT_C_CELL || kind == MAT_C_STRUCT || kind == MAT_C_OBJECT || kind == MAT_C_FUNCTION) {
      for (; count > 0; --count) checkArray(take(rest), depth + 1);
    } else if (kind == MAT_C_SPARSE) {
      takeNumbers(rest);  // The rows.
      require(takeNumbers(rest) > shape[1]);
      takeNumbers(rest);
    } else if (kind == MAT_C_CHAR) {
      const std::int64_t stored = takeNumbers(rest);
      require(count <= std::max<std::int64_t>(stored, 1));
    } else {
      require(kind >= MAT_C_DOUBLE && kind <= MAT_C_UINT64 && takeNumbers(rest) == count);
    }
    const bool hasImaginaryPart = (wordAt(flags.bytes, 0) & MAT_F_COMPLEX) != 0;
    if (hasImaginaryPart) takeNumbers(rest);
    require(rest.empty());
  }

  const InputFile& file_;
  ReadContext& context_;
  NumberType word_{'u', 4};
};

}  // namespace

std::int64_t checkMat5(const InputFile& loaded, ReadContext& context) {
  return Mat5Checker(loaded, context).check();
}

}  // namespace lamina::reading
