// Network Repository's .mtx files, and SciPy's.
#include <algorithm>

#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/starred_sections.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

class MatrixMarketReader {
 public:
  explicit MatrixMarketReader(Document& document)
      : document_(document),
        banner_(lowered(firstLine(document.text()))),
        row_(document.text(), {' ', "%"}),
        draft_(document) {}

  Draft read() {
    if (contains(banner_, "complex"))
      document_.fail(1, "the values are complex numbers, which are no weights");
    const bool isDense = contains(banner_, " array");
    if (!row_.next() || row_.size() != (isDense ? 2 : 3)) {
      document_.fail(row_.line(), isDense ? "the numbers of rows and columns should stand here"
                                          : "the numbers of rows, columns and entries should stand here");
    }
    sizeLine_ = row_.line();
    declareNodes();
    if (isDense) {
      readColumns();
    } else {
      readEntries();
    }
    if (statesOneHalf()) addOtherHalf();
    return std::move(draft_);
  }

 private:
  bool isSquare() const { return sizes_[0] == sizes_[1]; }
  bool isSkew() const { return contains(banner_, "skew"); }
  bool statesOneHalf() const { return isSquare() && contains(banner_, "symmetric"); }

  void declareNodes() {
    for (const int side : {0, 1}) sizes_[side] = document_.declaredNodeCount(row_[side], sizeLine_);
    document_.context().totals.declareNodes(std::max(sizes_[0], sizes_[1]), document_, sizeLine_);
    draft_.fromMatrix = true;
    draft_.numberedByPosition = isSquare();
    draft_.layer();
    for (std::int32_t number = 1; number <= sizes_[0]; ++number)
      draft_.node(isSquare() ? std::to_string(number) : rowNode(std::to_string(number)));
    for (std::int32_t number = 1; !isSquare() && number <= sizes_[1]; ++number)
      draft_.markSecondMode(draft_.node(columnNode(std::to_string(number))));
  }

  // Positions count from 0.
  void addEntry(NodeId from, NodeId to, std::optional<std::string_view> value) {
    document_.reached(row_.text());
    if (!isSquare()) to += sizes_[0];
    draft_.weighted = draft_.weighted || value;
    if (value && from == to && isMissingNumber(*value)) return;
    const double weight = value ? edgeWeight(document_, *value, row_.line()).value_or(0) : 1;
    if (weight != 0) draft_.addEdge(0, signedEdge(from, to, weight));
  }

  void readEntries() {
    const std::int64_t announced = parseCount(row_[2]).value_or(-1);
    const bool isPattern = contains(banner_, "pattern");
    std::int64_t entries = 0;
    for (; row_.next(); ++entries) {
      NodeId ends[2];
      for (const int side : {0, 1}) {
        const std::int64_t number = parseCount(row_[side]).value_or(0);
        if (number < 1 || number > sizes_[side])
          document_.fail(row_, "an index from 1 to " + grouped(sizes_[side]) + " is needed");
        ends[side] = static_cast<NodeId>(number - 1);
      }
      addEntry(ends[0], ends[1], isPattern && row_.size() < 3 ? std::nullopt : std::optional(row_[2]));
    }
    if (entries != announced)
      document_.fail(sizeLine_,
                     "the number of entries is " + grouped(entries) + ", not the one that stands here");
  }

  void readColumns() {
    for (NodeId column = 0; column < sizes_[1]; ++column) {
      for (NodeId from = statesOneHalf() ? column + (isSkew() ? 1 : 0) : 0; from < sizes_[0]; ++from) {
        if (!row_.next()) document_.fail(sizeLine_, "the file ends before the matrix has this size");
        if (row_.size() != 1) document_.fail(row_, "each line has one value");
        addEntry(from, column, row_[0]);
      }
    }
    if (row_.next()) document_.fail(row_, "the matrix has too many values");
  }

  // Some files that are called symmetric state both halves all the same.
  void addOtherHalf() {
    const std::vector<Edge>& edges = draft_.layers[0].edges;
    const bool hasUpper =
        std::any_of(edges.begin(), edges.end(), [](const Edge& edge) { return edge.u < edge.v; });
    const bool hasLower =
        std::any_of(edges.begin(), edges.end(), [](const Edge& edge) { return edge.u > edge.v; });
    const std::string& rule = document_.options().directions;
    if ((hasUpper && hasLower) || (!isSkew() && rule != "mean")) return;  // Other rules need only one.
    for (const Edge& edge : std::vector<Edge>(edges)) {
      const double weight = edge.positive - edge.negative;
      if (edge.u != edge.v) draft_.addEdge(0, signedEdge(edge.v, edge.u, isSkew() ? -weight : weight));
    }
  }

  Document& document_;
  std::string banner_;
  RowReader row_;
  Draft draft_;
  std::int32_t sizes_[2] = {};
  std::int64_t sizeLine_ = 0;
};

}  // namespace

Match matchMatrixMarket(Document& document) {
  const std::string_view line = firstLine(document.text());
  return matchIf(line.starts_with('%') && keyword(line).starts_with("matrixmarket"));
}

Drafts readMatrixMarket(Document& document) {
  return only(MatrixMarketReader(document).read());
}

}  // namespace lamina::reading
