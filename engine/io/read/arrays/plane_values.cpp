#include "engine/io/read/arrays/plane_values.h"

#include <algorithm>
#include <cmath>

#include "engine/io/read/source/sheet.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

class PlaneAdder {
 public:
  PlaneAdder(const Plane& plane, int layer, Draft& draft, const Document& document)
      : plane_(plane), layer_(layer), draft_(draft), document_(document) {}

  void addDense() {
    std::int64_t filled = 0;
    forEachCell(
        [&](std::int64_t row, std::int64_t column) { filled += plane_.at(row, column) != 0 ? 1 : 0; });
    draft_.checkRoomFor(filled);
    reserveLarge(draft_.layers[layer_].edges, filled);
    forEachCell([&](std::int64_t row, std::int64_t column) {
      const double value = plane_.at(row, column);
      // One half of a symmetric matrix is often left out, so only a pair without a value in both is unknown.
      if (std::isnan(value) && (row < column || !std::isnan(plane_.at(column, row)))) return;
      add({row, column, value});
    });
  }

  // Entries that repeat a place add up.
  void addSparse() {
    std::vector<SparseEntry> entries = plane_.array->entries;
    const auto place = [](const SparseEntry& entry) { return std::pair(entry.row, entry.column); };
    std::stable_sort(entries.begin(), entries.end(),
                     [&](const SparseEntry& a, const SparseEntry& b) { return place(a) < place(b); });
    for (std::size_t at = 0; at < entries.size(); ++at) {
      if (at + 1 < entries.size() && place(entries[at + 1]) == place(entries[at])) {
        entries[at + 1].value += entries[at].value;
      } else {
        add(entries[at]);
      }
    }
  }

 private:
  // In the order of the storage.
  template <typename Visit>
  void forEachCell(const Visit& visit) const {
    const bool byRow = plane_.rowStride > plane_.columnStride;
    for (std::int64_t outer = 0; outer < plane_.rows; ++outer) {
      document_.context().control.throwIfStopped();
      for (std::int64_t inner = 0; inner < plane_.rows; ++inner)
        visit(byRow ? outer : inner, byRow ? inner : outer);
    }
  }

  void add(const SparseEntry& entry) {
    const auto u = static_cast<NodeId>(entry.row);
    const auto v = static_cast<NodeId>(entry.column + (plane_.rows == plane_.columns ? 0 : plane_.rows));
    if (entry.value == 0 || (u == v && !std::isfinite(entry.value))) return;
    if (!std::isfinite(entry.value)) return markOrFail(entry, {u, v});
    draft_.weighted = draft_.weighted || (entry.value != 1 && u != v);
    draft_.addEdge(layer_, signedEdge(u, v, entry.value));
  }

  void markOrFail(const SparseEntry& entry, NodePair pair) {
    if (rule_.empty()) rule_ = document_.decide({&ReadOptions::incompleteRows, "skip-unpaired"});
    if (rule_ == "stop" || (std::isinf(entry.value) && rule_ != "skip")) {
      const std::string& layer = draft_.layers[layer_].name;
      document_.fail(0, "the value in row " + draft_.numberAt(entry.row) + ", column " +
                            draft_.numberAt(entry.column) +
                            (layer.empty() ? "" : " of the layer " + inQuotes(layer)) + " is " +
                            (std::isnan(entry.value) ? "NaN" : "infinite") +
                            "; --incomplete-rows skip takes such pairs for unobserved");
    }
    draft_.layers[layer_].unobserved.push_back(pair);
  }

  const Plane& plane_;
  int layer_;
  Draft& draft_;
  const Document& document_;
  std::string rule_;  ///< Of --incomplete-rows, once a cell needs it.
};

}  // namespace

std::string sheetText(const Plane& plane, const Array* columnNames, const Array* rowNames) {
  std::string lines;
  for (std::int64_t column = 0; columnNames != nullptr && column < plane.columns; ++column) {
    if (column > 0 || rowNames != nullptr) lines += ',';
    appendCell(columnNames->texts[column], lines);
  }
  for (std::int64_t row = 0; row < plane.rows; ++row) {
    if (!lines.empty()) lines += '\n';
    if (rowNames != nullptr) appendCell(rowNames->texts[row], lines);
    for (std::int64_t column = 0; column < plane.columns; ++column) {
      if (column > 0 || rowNames != nullptr) lines += ',';
      lines += plane.array->textAt(plane.offset + row * plane.rowStride + column * plane.columnStride);
    }
  }
  return lines;
}

std::string sheetText(const Array& texts) {
  const std::int64_t rows = texts.shape[0];
  const std::int64_t columns = texts.shape[1];
  std::string lines;
  for (std::int64_t at = 0; at < texts.texts.size(); ++at) {
    appendCell(texts.texts[texts.columnMajor ? at % columns * rows + at / columns : at], lines);
    lines += (at + 1) % columns == 0 ? '\n' : ',';
  }
  return lines;
}

void addPlane(const Plane& plane, int layer, Draft& draft, const Document& document) {
  PlaneAdder adder(plane, layer, draft, document);
  if (plane.array->kind == Array::Kind::Sparse) return adder.addSparse();
  adder.addDense();
}

}  // namespace lamina::reading
