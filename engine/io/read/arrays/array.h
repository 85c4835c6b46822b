#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "engine/io/read/document.h"

// NumPy's and MATLAB's files hold named arrays, which are read first and given a meaning afterwards.
namespace lamina::reading {

using ArrayShape = std::vector<std::int64_t>;

struct NumberType {
  char kind = 'f';  ///< f, i or u, as in NumPy.
  int size = 8;
  bool swapped = false;  ///< Its bytes are in the other order than this machine's.

  bool isKnown() const;
  double at(const char* bytes) const;
  /// Exactly, also for integers of 64 bits, which a double would round.
  std::string textAt(const char* bytes) const;
};

struct SparseEntry {
  std::int64_t row = 0;
  std::int64_t column = 0;
  double value = 0;
};

struct Array {
  enum class Kind { Dense, Sparse, Texts, Other };

  std::string name;      ///< Such as "A{2}". Empty for the one array of a file that names none.
  std::string variable;  ///< Such as "A": what the elements of a cell or struct array share.
  Kind kind = Kind::Other;
  ArrayShape shape;

  NumberType type;
  bool columnMajor = false;
  std::shared_ptr<const std::string> bytes;
  std::size_t offset = 0;

  std::vector<SparseEntry> entries;
  std::vector<std::string> texts;
  std::string otherContent;  ///< Such as "complex numbers".

  std::int64_t size() const;
  /// Of a dense array, in the order of its storage.
  double operator[](std::int64_t position) const {
    return type.at(bytes->data() + offset + position * type.size);
  }
  std::string textAt(std::int64_t position) const {
    return type.textAt(bytes->data() + offset + position * type.size);
  }
  /// Such as "A (4 × 4 × 3)".
  std::string description() const;
};

/// The product of the lengths, or a number past any file's size if it is that large.
std::int64_t elementCount(const ArrayShape& shape);

/// Each throws InputError if the file is damaged, and TooLargeError before it takes too much memory.
std::vector<Array> loadArrays(const InputFile& file, ReadContext& context);
std::vector<Array> loadNumPy(const InputFile& loaded, ReadContext& context);
std::vector<Array> loadMatlab(const InputFile& file, const InputFile& loaded, ReadContext& context);

}  // namespace lamina::reading
