#pragma once

#include "engine/io/read/arrays/array.h"

namespace lamina::reading {

/// A matrix or table: a whole array of two axes, or one slice of a stack.
struct Plane {
  const Array* array = nullptr;
  std::string slice;  ///< Such as "2". Empty for a whole array.
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  std::int64_t offset = 0;
  std::int64_t rowStride = 0;
  std::int64_t columnStride = 0;

  /// Of a dense array.
  double at(std::int64_t row, std::int64_t column) const {
    return (*array)[offset + row * rowStride + column * columnStride];
  }
};

/// The planes of the variables that --variable names, or else of those that hold square matrices, or else of
/// the one table. Throws InputError, naming the flag, where that leaves a choice.
std::vector<Plane> choosePlanes(const std::vector<Array>& arrays, const Document& document);

}  // namespace lamina::reading
