#include "engine/io/read/arrays/scipy_sparse.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

const Array* arrayNamed(const std::vector<Array>& arrays, std::string_view name) {
  const auto found =
      std::find_if(arrays.begin(), arrays.end(), [&](const Array& array) { return array.name == name; });
  return found == arrays.end() ? nullptr : &*found;
}

class SparseJoiner {
 public:
  SparseJoiner(const std::vector<Array>& parts, const std::string& path)
      : parts_(parts), path_(path), data_(part("data")) {}

  Array join(const std::string& format) {
    if (part("shape").size() != 2) fail("it has other than two axes");
    matrix_.shape = {index(part("shape"), 0), index(part("shape"), 1)};
    if (isAmong(format, "csr csc bsr")) {
      readCompressed(format == "csc");
    } else if (format == "coo") {
      readCoordinates();
    } else if (format == "dia") {
      readDiagonals();
    } else {
      fail("SciPy has no format " + inQuotes(format));
    }
    return std::move(matrix_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(path_, 0, "it cannot be read as a sparse matrix: " + cause);
  }

  const Array& part(std::string_view name) const {
    const Array* found = arrayNamed(parts_, name);
    if (found == nullptr) fail("it lacks its " + inQuotes(name));
    if (found->kind != Array::Kind::Dense) fail("it holds " + found->description());
    return *found;
  }

  double value(const Array& array, std::int64_t position) const {
    if (position < 0 || position >= array.size()) fail(inQuotes(array.name) + " is too short");
    return array[position];
  }

  std::int64_t index(const Array& array, std::int64_t position) const {
    const double found = value(array, position);
    if (!(std::abs(found) <= std::numeric_limits<std::int32_t>::max()))
      fail(inQuotes(array.name) + " holds too large a number");
    return static_cast<std::int64_t>(found);
  }

  // The position of an element in a two-axis array.
  static std::int64_t positionIn(const Array& array, std::int64_t row, std::int64_t column) {
    return array.columnMajor ? column * array.shape[0] + row : row * array.shape[1] + column;
  }

  void add(std::int64_t row, std::int64_t column, double weight) {
    if (row < 0 || row >= matrix_.shape[0] || column < 0 || column >= matrix_.shape[1])
      fail("an entry lies outside the matrix");
    if (matrix_.entries.size() >= kMaxEdges) refuseCount(kMaxEdges, "edge", path_);
    if (weight != 0) matrix_.entries.push_back({row, column, weight});
  }

  // In BSR each entry is a block.
  void readCompressed(bool byColumn) {
    const Array& starts = part("indptr");
    const Array& indices = part("indices");
    const bool hasBlocks = data_.shape.size() == 3 && data_.size() > 0;
    if (hasBlocks && data_.columnMajor) fail("its blocks are stored by column");
    const std::int64_t height = hasBlocks ? data_.shape[1] : 1;
    const std::int64_t width = hasBlocks ? data_.shape[2] : 1;
    for (std::int64_t line = 0; line + 1 < starts.size(); ++line) {
      if (index(starts, line) > index(starts, line + 1)) fail("\"indptr\" does not rise");
      for (std::int64_t entry = index(starts, line); entry < index(starts, line + 1); ++entry) {
        for (std::int64_t cell = 0; cell < height * width; ++cell) {
          const std::int64_t major = line * height + cell / width;
          const std::int64_t minor = index(indices, entry) * width + cell % width;
          add(byColumn ? minor : major, byColumn ? major : minor,
              value(data_, entry * height * width + cell));
        }
      }
    }
  }

  void readCoordinates() {
    const bool inOne = arrayNamed(parts_, "row") == nullptr;
    const Array& rows = part(inOne ? "coords" : "row");
    const Array& columns = part(inOne ? "coords" : "col");
    if (inOne && rows.shape != ArrayShape{2, data_.size()}) fail("\"coords\" does not fit \"data\"");
    for (std::int64_t entry = 0; entry < data_.size(); ++entry) {
      add(index(rows, inOne ? positionIn(rows, 0, entry) : entry),
          index(columns, inOne ? positionIn(columns, 1, entry) : entry), data_[entry]);
    }
  }

  // Each diagonal is stored by column, with padding where it leaves the matrix.
  void readDiagonals() {
    if (data_.shape.size() != 2) fail("\"data\" has other than two axes");
    const Array& offsets = part("offsets");
    for (std::int64_t diagonal = 0; diagonal < data_.shape[0]; ++diagonal) {
      const std::int64_t offset = index(offsets, diagonal);
      const std::int64_t end = std::min({data_.shape[1], matrix_.shape[1], matrix_.shape[0] + offset});
      for (std::int64_t column = std::max<std::int64_t>(offset, 0); column < end; ++column)
        add(column - offset, column, data_[positionIn(data_, diagonal, column)]);
    }
  }

  const std::vector<Array>& parts_;
  const std::string& path_;
  const Array& data_;
  Array matrix_{.kind = Array::Kind::Sparse};
};

}  // namespace

void joinSparseParts(std::vector<Array>& arrays, const std::string& path) {
  const Array* format = arrayNamed(arrays, "format");
  // Before save_npz, people stored the parts of a CSR matrix themselves.
  const bool isBareCsr = arrayNamed(arrays, "indptr") != nullptr && arrayNamed(arrays, "indices") != nullptr;
  const bool isNamed =
      format != nullptr && format->texts.size() == 1 && arrayNamed(arrays, "shape") != nullptr;
  if (!isNamed && !isBareCsr) return;
  Array matrix = SparseJoiner(arrays, path).join(isNamed ? format->texts[0] : "csr");
  std::erase_if(arrays, [](const Array& array) {
    return isAmong(array.name, "format shape data indices indptr row col coords offsets _is_array");
  });
  arrays.push_back(std::move(matrix));
}

}  // namespace lamina::reading
