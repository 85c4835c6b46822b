#include "engine/io/read/arrays/array.h"

#include <QFloat16>
#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

template <typename Number>
Number storedAs(const char* bytes, bool swapped) {
  std::array<char, sizeof(Number)> ordered{};
  std::memcpy(ordered.data(), bytes, ordered.size());
  if (swapped) std::reverse(ordered.begin(), ordered.end());
  return std::bit_cast<Number>(ordered);
}

template <typename Number>
double storedNumber(const char* bytes, bool swapped) {
  return static_cast<double>(storedAs<Number>(bytes, swapped));
}

template <typename Signed>
double storedInteger(const char* bytes, const NumberType& type) {
  return type.kind == 'i' ? storedNumber<Signed>(bytes, type.swapped)
                          : storedNumber<std::make_unsigned_t<Signed>>(bytes, type.swapped);
}

}  // namespace

bool NumberType::isKnown() const {
  return (kind == 'f' || kind == 'i' || kind == 'u') &&
         (size == 2 || size == 4 || size == 8 || (size == 1 && kind != 'f'));
}

double NumberType::at(const char* bytes) const {
  switch (size) {
    case 1:
      return storedInteger<std::int8_t>(bytes, *this);
    case 2:
      return kind == 'f' ? storedNumber<qfloat16>(bytes, swapped) : storedInteger<std::int16_t>(bytes, *this);
    case 4:
      return kind == 'f' ? storedNumber<float>(bytes, swapped) : storedInteger<std::int32_t>(bytes, *this);
    default:
      return kind == 'f' ? storedNumber<double>(bytes, swapped) : storedInteger<std::int64_t>(bytes, *this);
  }
}

std::string NumberType::textAt(const char* bytes) const {
  if (size == 8 && kind == 'i') return std::to_string(storedAs<std::int64_t>(bytes, swapped));
  if (size == 8 && kind == 'u') return std::to_string(storedAs<std::uint64_t>(bytes, swapped));
  // The shortest form of 100000 is 1e+05, which would be another node.
  const double value = at(bytes) + 0.0;
  if (std::abs(value) < 1e18 && value == std::floor(value))
    return std::to_string(static_cast<std::int64_t>(value));
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr};
}

std::int64_t elementCount(const ArrayShape& shape) {
  constexpr double kPastAnyFile = 1e15;
  double count = 1;
  for (const std::int64_t length : shape) count = std::min(count * length, kPastAnyFile);
  return static_cast<std::int64_t>(count);
}

std::int64_t Array::size() const {
  return elementCount(shape);
}

std::string Array::description() const {
  std::string content = kind == Kind::Texts ? counted(texts.size(), "name") : otherContent;
  for (std::size_t axis = 0; (kind == Kind::Dense || kind == Kind::Sparse) && axis < shape.size(); ++axis)
    content += (axis > 0 ? " × " : "") + grouped(shape[axis]);
  return (name.empty() ? "an array" : name) + " (" + (content.empty() ? "one number" : content) + ")";
}

std::vector<Array> loadArrays(const InputFile& file, ReadContext& context) {
  context.control.setPhase("Reading " + file.name());
  InputFile loaded = file;
  if (!loaded.bytes) {
    loaded.bytes = std::make_shared<const std::string>(file.load(context.control));
    context.inputs.budget().earn(loaded.bytes->size());
  }
  const bool isNumPy = loaded.bytes->starts_with("\x93NUMPY") || loaded.bytes->starts_with("PK");
  return isNumPy ? loadNumPy(loaded, context) : loadMatlab(file, loaded, context);
}

}  // namespace lamina::reading
