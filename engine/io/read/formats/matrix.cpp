// Adjacency, similarity and correlation matrices, with or without labels.
#include <algorithm>
#include <set>

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kMostLabelColumns = 8;

bool isEmptyCell(std::string_view cell) {
  return cell.empty() || cell == "-" || cell == ".";
}

struct MatrixShape {
  std::size_t labels =
      0;  ///< The columns before the values. The first names the rows, and the others describe them.
  std::size_t size = 0;
  std::size_t rows = 0;

  explicit MatrixShape(Table& table) {
    std::size_t width = table.width();
    for (const HeadRow& row : table.head())
      width = table.header().empty() ? std::max(width, row.cells.size()) : width;
    rows = table.rowCount(width * kComfortableLayers + 1);
    const bool namesRows = !table.head().empty() && !isEmptyCell(table.head()[0].cells[0]) &&
                           !parseAnyNumber(table.head()[0].cells[0]) &&
                           !isMissingNumber(table.head()[0].cells[0]);
    labels =
        namesRows || (!table.header().empty() && (table.header()[0].empty() || width == rows + 1)) ? 1 : 0;
    // With several such columns, the rest of the header names the rows.
    const std::size_t surplus = width - std::min(width, rows);
    if (surplus > 1 && surplus <= kMostLabelColumns && rows > 2 && !table.header().empty()) {
      const std::set<std::string_view> names(table.header().begin() + static_cast<std::ptrdiff_t>(surplus),
                                             table.header().end());
      const auto isNamed = [&](const HeadRow& row) {
        return row.cells.size() > 1 && (names.contains(row.cells[0]) || names.contains(row.cells[1]));
      };
      if (std::ranges::all_of(table.head(), isNamed)) labels = surplus;
    }
    size = width - std::min(labels, width);
  }

  bool fillsMatrices() const {
    return size > 0 && rows > 0 && rows % size == 0 && rows <= size * kComfortableLayers;
  }
};

std::string notSquare(const Table& table, const MatrixShape& shape) {
  return "a matrix must be square, and this has " + counted(table.rowCount(SIZE_MAX), "row") + " of " +
         counted(shape.size, "value");
}

// By the top left corner: a matrix of pairs is symmetric there, or has one value along its diagonal.
bool beginsLikeMatrix(const Table& table, const MatrixShape& shape) {
  const std::size_t corner = std::min<std::size_t>({table.head().size(), shape.size, 6});
  const auto at = [&](std::size_t row, std::size_t column) {
    const Cells& cells = table.head()[row].cells;
    return shape.labels + column < cells.size() ? parseAnyNumber(cells[shape.labels + column]) : std::nullopt;
  };
  bool symmetric = true;
  bool evenDiagonal = true;
  for (std::size_t i = 0; i < corner; ++i) {
    evenDiagonal = evenDiagonal && at(i, i) == at(0, 0);
    for (std::size_t j = 0; j < i; ++j) symmetric = symmetric && at(i, j) == at(j, i);
  }
  return symmetric || evenDiagonal;
}

// A few rows of numbers could as well be edges.
Match matchSmallMatrix(const std::vector<HeadRow>& rows) {
  bool symmetric = true;
  bool evenDiagonal = true;
  bool binary = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].cells.size() != rows.size()) return Match::No;
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j) {
      const std::string& cell = rows[i].cells[j];
      if (j < 2 && !parseCount(cell)) return Match::Yes;  // No node is called −1 or 0.5.
      symmetric = symmetric && cell == rows[j].cells[i];
      binary = binary && (cell == "0" || cell == "1");
    }
    evenDiagonal = evenDiagonal && rows[i].cells[i] == rows[0].cells[0];
  }
  const bool zeroDiagonal = evenDiagonal && rows[0].cells[0] == "0";
  if ((symmetric && zeroDiagonal) || (binary && rows.size() > 2)) return Match::Yes;
  return zeroDiagonal || (symmetric && evenDiagonal && rows.size() > 2) ? Match::Perhaps : Match::No;
}

class MatrixReader {
 public:
  explicit MatrixReader(Document& document)
      : document_(document), table_(document.table()), shape_(table_), draft_(document) {}

  Draft read() {
    if (!shape_.fillsMatrices()) document_.fail(0, notSquare(table_, shape_));
    std::vector<bool> holdsNumbers(shape_.labels + shape_.size, true);
    std::fill_n(holdsNumbers.begin(), shape_.labels, false);
    table_.chooseDecimalMark(holdsNumbers);
    draft_.fromMatrix = true;
    nameNodes();
    std::size_t position = 0;
    for (RowReader row = table_.rows(); row.next(); ++position) {
      table_.check(row);
      const int layer =
          draft_.layer(shape_.rows > shape_.size ? std::to_string(position / shape_.size + 1) : "");
      if (position % shape_.size == 0) gaps_.clear();
      readRow(row, rowNodes_[position % shape_.size], layer);
    }
    return std::move(draft_);
  }

 private:
  // Columns go by their names if the rows have the same ones in another order, and otherwise by position.
  void nameNodes() {
    const Cells& header = table_.header();
    draft_.numberedByPosition = shape_.labels == 0 && header.empty();
    RowReader row = table_.rows();
    for (std::size_t at = 0; at < shape_.size && row.next(); ++at) {
      const std::string name(shape_.labels > 0 ? withoutFormulaGuard(row[0])
                             : header.empty()  ? draft_.numberAt(static_cast<std::int64_t>(at))
                                               : withoutFormulaGuard(header[at]));
      if (name.empty()) document_.fail(row, "the node has no name");
      rowNodes_.push_back(draft_.node(name));
      if (rowNodes_.back() != at) document_.fail(row, "the name " + inQuotes(name) + " comes twice");
      for (std::size_t column = 1; column < shape_.labels; ++column)
        describe(rowNodes_.back(), column, withoutFormulaGuard(row[column]));
    }
    for (std::size_t at = shape_.labels; at < header.size(); ++at)
      columnNodes_.push_back(draft_.ids().find(withoutFormulaGuard(header[at])));
    const std::set<NodeId> named(columnNodes_.begin(), columnNodes_.end());
    if (named.size() == shape_.size && !named.contains(NameIndex::kAbsent)) return;
    if (!header.empty() && shape_.labels < 2 && !namesTheRows(header, shape_.labels, table_.head()))
      document_.report().notice(
          document_.file().name() +
          ": the columns are named unlike the rows, and were taken in the rows' order.");
    columnNodes_ = rowNodes_;
  }

  // Names beside numbers are shown in their place.
  void describe(NodeId node, std::size_t column, std::string_view value) {
    const ColumnProfile& profile = table_.column(static_cast<int>(column));
    if (column == 1 && profile.holdsText() && profile.allDistinct() && !table_.column(0).holdsText())
      return draft_.setLabel(node, value);
    draft_.setAttribute(table_.columnName(column), node, value);
  }

  void readRow(const RowReader& row, NodeId u, int layer) {
    const std::size_t values = row.size() - shape_.labels;
    const bool isTriangular = values == u || values == u + 1;
    if (row.filledWidth() > shape_.labels + shape_.size || (values < shape_.size && !isTriangular))
      document_.fail(
          row, "there are " + counted(values, "value") + " where " + grouped(shape_.size) + " are needed");
    for (std::size_t column = 0; column < shape_.size; ++column) {
      const std::string_view cell = row[shape_.labels + column];
      const NodeId v = columnNodes_[column];
      if (cell == "0") continue;
      const std::optional<double> weight = table_.number(cell);
      if (!weight && u != v) readGap(row, cell, u, v, layer);
      if (!weight || *weight == 0) continue;
      draft_.weighted = draft_.weighted || (*weight != 1 && u != v);
      draft_.addEdge(layer, signedEdge(u, v, *weight));
    }
  }

  // One half of a symmetric matrix is often left out, so only a pair without a value in both is unknown.
  void readGap(const RowReader& row, std::string_view cell, NodeId u, NodeId v, int layer) {
    if (!isEmptyCell(cell) && !isMissingNumber(cell))
      document_.fail(row, table_.numberProblem(cell, "value"));
    if (gaps_.empty()) gaps_.resize(shape_.size);
    gaps_[u].resize(shape_.size);
    gaps_[u][v] = isEmptyCell(cell) ? Gap::Blank : Gap::Unknown;
    const Gap mirror = gaps_[v].empty() ? Gap::None : gaps_[v][u];
    const bool isInfinite = keyword(cell).starts_with("inf");
    if (mirror == Gap::None && !isInfinite) return;
    if (mirror == Gap::Blank && isEmptyCell(cell)) {
      return document_.report().tally(1, "pair has no value in a matrix and was read as no edge",
                                      "pairs have no value in a matrix and were read as no edges",
                                      document_.place(row.line()));
    }
    const std::string rule = document_.decide({&ReadOptions::incompleteRows, "skip-unpaired"});
    if (!isEmptyCell(cell) && (rule == "stop" || (isInfinite && rule != "skip"))) {
      document_.fail(row.line(), table_.numberProblem(cell, "value") +
                                     "; --incomplete-rows skip takes such pairs for unobserved");
    }
    draft_.layers[layer].unobserved.push_back({u, v});
  }

  enum class Gap : std::uint8_t { None, Blank, Unknown };

  Document& document_;
  Table& table_;
  MatrixShape shape_;
  Draft draft_;
  std::vector<NodeId> rowNodes_;
  std::vector<NodeId> columnNodes_;
  std::vector<std::vector<Gap>> gaps_;
};

}  // namespace

Match matchMatrix(Document& document) {
  Table& table = document.table();
  const Cells& header = table.header();
  const std::vector<HeadRow>& rows = table.head();
  if (rows.empty()) return Match::No;
  // One with a fault, such as a row of totals, is still a matrix, so that the fault gets its message.
  const std::set<std::string> columnNames(header.begin() + (header.empty() ? 0 : 1), header.end());
  const auto named = std::count_if(rows.begin(), rows.end(), [&](const HeadRow& row) {
    return !row.cells[0].empty() && columnNames.contains(row.cells[0]);
  });
  const bool labelled =
      header.size() > 2 && (namesTheRows(header, 1, rows) || (named >= 2 && 3 * named >= 2 * rows.size()));
  if (!labelled && namedEnds(header)) return Match::No;
  const MatrixShape shape(table);
  if (shape.labels > 1) return Match::Yes;
  if (labelled && (shape.rows == shape.size || shape.size > 5 || header[0].empty())) return Match::Yes;
  std::size_t numbers = 0;
  std::size_t others = 0;
  for (const HeadRow& row : rows) {
    for (std::size_t at = shape.labels; at < row.cells.size(); ++at) {
      const std::string& cell = row.cells[at];
      ++(isEmptyCell(cell) || parseAnyNumber(cell) || isMissingNumber(cell) ? numbers : others);
    }
  }
  if (shape.size < 2 || others * 20 > numbers) return Match::No;
  const bool holdsMeasures =
      table.column(shape.labels).hasFractions() && table.column(shape.labels + 1).hasFractions();
  if (shape.rows != shape.size) return matchIf(shape.size > 5 && holdsMeasures);
  if (shape.size > 5 || holdsMeasures) return Match::Yes;
  if (shape.labels == 0) return matchSmallMatrix(rows);
  return header.empty() || !header[0].empty() ? Match::No : Match::Perhaps;
}

bool isMatrixOfTwoKinds(Table& table) {
  const Cells& header = table.header();
  if (header.size() < 2 || !table.column(0).holdsText() || MatrixShape(table).labels > 1) return false;
  // R calls the columns V1, V2 whatever the rows are called.
  const auto namesRow = [&](const std::string& name) {
    return table.column(0).values().find(name) != NameIndex::kAbsent || stemOf(name).empty() ||
           isAmong(stemOf(name), "v x var col column");
  };
  return std::none_of(header.begin() + 1, header.end(), namesRow) && !namesTheRows(header, 1, table.head());
}

std::string flawOfMatrix(Table& table) {
  const MatrixShape shape(table);
  const bool isSound = shape.fillsMatrices() && (shape.rows == shape.size || beginsLikeMatrix(table, shape));
  return isSound ? "" : notSquare(table, shape);
}

bool fillsMatrices(Table& table) {
  return MatrixShape(table).fillsMatrices();
}

Draft readSquare(Document& document, const Roles& /*roles*/) {
  return MatrixReader(document).read();
}

Drafts readMatrix(Document& document) {
  return only(readSquare(document, {}));
}

}  // namespace lamina::reading
