#include "engine/io/read/arrays/packed_arrays.h"

#include <cstring>
#include <stdexcept>
#include <utility>

namespace lamina::reading {
namespace {

struct ArrayPacker {
  std::string packed;

  void bytes(const void* data, std::size_t count) {
    if (count > 0) packed.append(static_cast<const char*>(data), count);
  }
  template <typename Items>
  void length(const Items& items) {
    const std::size_t count = items.size();
    bytes(&count, sizeof count);
  }
  void values(const Array& array) {
    bytes(array.bytes->data() + array.offset, array.size() * array.type.size);
  }
};

struct ArrayUnpacker {
  std::shared_ptr<const std::string> packed;
  std::size_t at = 0;

  std::size_t pass(std::size_t count) {
    if (count > packed->size() - at) throw std::out_of_range("packed arrays end too early");
    return std::exchange(at, at + count);
  }
  void bytes(void* data, std::size_t count) {
    if (count > 0) std::memcpy(data, packed->data() + pass(count), count);
  }
  template <typename Items>
  void length(Items& items) {
    std::size_t count = 0;
    bytes(&count, sizeof count);
    items.resize(count);
  }
  void values(Array& array) {
    array.bytes = packed;
    array.offset = pass(array.size() * array.type.size);
  }
};

// The one order of the parts, for packing and for unpacking.
template <typename Stream, typename Arrays>
void transferEach(Stream& stream, Arrays& arrays) {
  const auto plain = [&](auto& value) { stream.bytes(&value, sizeof value); };
  const auto list = [&](auto& items) {
    stream.length(items);
    stream.bytes(items.data(), items.size() * sizeof(items[0]));
  };
  stream.length(arrays);
  for (auto& array : arrays) {
    for (auto* text : {&array.name, &array.variable, &array.otherContent}) list(*text);
    plain(array.kind);
    plain(array.type);
    plain(array.columnMajor);
    list(array.shape);
    list(array.entries);
    stream.length(array.texts);
    for (auto& text : array.texts) list(text);
    if (array.kind == Array::Kind::Dense) stream.values(array);
  }
}

}  // namespace

std::string packedArrays(const std::vector<Array>& arrays) {
  ArrayPacker packer;
  transferEach(packer, arrays);
  return std::move(packer.packed);
}

std::vector<Array> unpackedArrays(std::string packed) {
  ArrayUnpacker unpacker{std::make_shared<const std::string>(std::move(packed))};
  std::vector<Array> arrays;
  transferEach(unpacker, arrays);
  return arrays;
}

}  // namespace lamina::reading
