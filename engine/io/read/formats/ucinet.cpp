// UCINET's DL language.
#include <algorithm>
#include <set>

#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/ucinet_header.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

class DlReader {
 public:
  explicit DlReader(Document& document)
      : document_(document),
        tokens_(document, {",", ":=!", ""}),
        header_(readDlHeader(tokens_, document)),
        draft_(document) {}

  Draft read() {
    const bool isList = contains(header_.format, "list");
    if (header_.rows == 0 && !(isList && header_.rowsEmbedded))
      document_.fail(1, "the header does not give N, the number of nodes");
    draft_.fromMatrix = !isList;
    // Each layer of a matrix lists every node.
    const std::int64_t listings = isList ? 1 : std::max(header_.matrices, 1);
    document_.context().totals.declareNodes(std::max(header_.rows, header_.columns) * listings, document_, 1);
    declareNodes(false, header_.rows, header_.rowLabels);
    for (const std::string& label : header_.rowLabels) rowLabels_.add(label);
    if (header_.twoMode) declareNodes(true, header_.columns, header_.columnLabels);
    for (int matrix = 0; matrix < header_.matrices; ++matrix) {
      const int layer = draft_.layer(header_.matrices > 1 ? std::to_string(matrix + 1) : "");
      if (matrix < header_.matrixLabels.size()) draft_.layers[layer].name = header_.matrixLabels[matrix];
      if (isList) {
        readList(layer);
      } else {
        readMatrix(layer);
      }
      if (tokens_.isMark('!')) tokens_.take();
    }
    if (!tokens_.atEnd() && tokens_.word() != "\x1a")
      document_.fail(tokens_.line(),
                     "there is more data than the header announces, from " + inQuotes(tokens_.word()));
    markModes();
    return std::move(draft_);
  }

 private:
  bool embeds(bool isColumn) const { return isColumn ? header_.columnsEmbedded : header_.rowsEmbedded; }

  NodeId numbered(bool isColumn, std::int64_t number) {
    const std::string id = std::to_string(number);
    return placed(isColumn, draft_.node(!header_.twoMode ? id : isColumn ? columnNode(id) : rowNode(id)));
  }

  // In two modes, the same name is the same node, but the same number is not.
  NodeId named(bool isColumn, std::string_view label) {
    const std::optional<std::int64_t> number = header_.twoMode ? parseCount(label) : std::nullopt;
    return number ? numbered(isColumn, *number) : placed(isColumn, draft_.node(label));
  }

  NodeId placed(bool isColumn, NodeId node) {
    sides_.resize(draft_.ids().size());
    sides_[node] |= isColumn ? kColumn : kRow;
    return node;
  }

  // Embedded labels may show only now that a square matrix has other things in its columns than in its rows.
  void markModes() {
    const bool mayHaveTwo = header_.twoMode || (draft_.fromMatrix && embeds(false) && embeds(true));
    if (!mayHaveTwo || std::count(sides_.begin(), sides_.end(), kRow | kColumn) > 0) return;
    for (NodeId node = 0; node < sides_.size(); ++node) {
      if (sides_[node] == kColumn) draft_.markSecondMode(node);
    }
  }

  void declareNodes(bool isColumn, std::int32_t count, const std::vector<std::string>& labels) {
    if (!labels.empty() && labels.size() != count)
      document_.fail(0, "there are " + counted(labels.size(), "label") + " for " + counted(count, "node"));
    for (std::int32_t at = 0; at < count && (!embeds(isColumn) || !labels.empty()); ++at) {
      const NodeId node = embeds(isColumn) ? named(isColumn, labels[at]) : numbered(isColumn, at + 1);
      if (!labels.empty()) draft_.setLabel(node, labels[at]);
    }
  }

  std::string_view take(std::string_view what) {
    if (tokens_.atEnd())
      document_.fail(tokens_.line(), "the data ends where " + std::string(what) + " should follow");
    return tokens_.take();
  }

  NodeId takeNode(bool isColumn) {
    const std::int64_t line = tokens_.line();
    const std::string_view word = take("a node");
    if (embeds(isColumn) && !word.empty()) return named(isColumn, word);
    const std::int64_t number = parseCount(word).value_or(0);
    const std::int32_t count = isColumn ? header_.columns : header_.rows;
    if (number < 1 || number > count)
      document_.fail(line, inQuotes(word) + " is no node from 1 to " + grouped(count));
    return numbered(isColumn, number);
  }

  // With one mode, that of the row with the same label.
  std::int32_t numberOfColumn(std::int32_t position) const {
    const bool isReordered =
        !header_.twoMode && rowLabels_.size() == header_.rows && header_.columnLabels.size() == header_.rows;
    return 1 + (isReordered ? rowLabels_.find(header_.columnLabels[position]) : position);
  }

  void readMatrix(int layer) {
    std::vector<NodeId> columns;
    columns.reserve(header_.columns);
    for (std::int32_t at = 0; at < header_.columns; ++at) {
      columns.push_back(embeds(true)                        ? takeNode(true)
                        : embeds(false) && !header_.twoMode ? -1
                                                            : numbered(true, numberOfColumn(at)));
    }
    std::vector<NodeId> rows;
    std::vector<Edge> cells;  // Between positions, since a row may be named after its column is used.
    std::set<NodePair> missing;
    for (std::int32_t row = 0; row < header_.rows; ++row) {
      rows.push_back(embeds(false)                      ? takeNode(false)
                     : embeds(true) && !header_.twoMode ? columns[row]
                                                        : numbered(false, row + 1));
      const std::int32_t end =
          header_.format == "lowerhalf" ? std::min(row + 1, header_.columns) : header_.columns;
      for (std::int32_t column = header_.format == "upperhalf" ? row : 0; column < end; ++column) {
        if (column == row && !header_.hasDiagonal) continue;
        const std::int64_t line = tokens_.line();
        const std::string_view word = take("a value");
        if (column == row && !header_.twoMode && isAmong(lowered(word), "nan inf")) continue;
        if (word == "." || lowered(word) == "na") {
          missing.insert({row, column});
        } else if (const double weight = edgeWeight(document_, word, line).value_or(0); weight != 0) {
          draft_.weighted = draft_.weighted || weight != 1;
          cells.push_back(signedEdge(row, column, weight));
        }
      }
    }
    const auto nodeOfColumn = [&](NodeId column) {
      return columns[column] < 0 ? rows[column] : columns[column];
    };
    for (const Edge& cell : cells)
      draft_.addEdge(layer, {rows[cell.u], nodeOfColumn(cell.v), cell.positive, cell.negative});
    const bool hasBothHalves = !header_.twoMode && !header_.format.ends_with("half");
    for (const auto& [row, column] : missing) {
      if (!hasBothHalves || missing.contains({column, row})) {
        draft_.layers[layer].unobserved.push_back({rows[row], nodeOfColumn(column)});
      } else {
        document_.report().tally(1, "missing value leaves its pair with that of the other direction",
                                 "missing values leave their pairs with those of the other direction");
      }
    }
  }

  void readList(int layer) {
    const auto lineGoesOn = [&] { return !tokens_.startsLine() && !tokens_.isMark('!'); };
    for (std::int64_t row = 1; !tokens_.atEnd() && !tokens_.isMark('!'); ++row) {
      const std::int64_t line = tokens_.line();
      const bool counts = header_.format == "nodelist1b";  // A row begins with its length, not its node.
      if (counts) tokens_.take();
      const NodeId u = counts ? numbered(false, row) : takeNode(false);
      if (header_.format.starts_with("node")) {
        while (lineGoesOn()) draft_.addEdge(layer, signedEdge(u, takeNode(true), 1));
        continue;
      }
      if (!lineGoesOn()) continue;  // A node without edges.
      const NodeId v = takeNode(true);
      draft_.weighted = draft_.weighted || lineGoesOn();
      const std::optional<double> weight = lineGoesOn() ? edgeWeight(document_, tokens_.take(), line) : 1;
      if (weight) draft_.addEdge(layer, signedEdge(u, v, *weight));
      if (lineGoesOn())
        document_.fail(line,
                       "an edge has two nodes and a weight, but " + inQuotes(tokens_.word()) + " follows");
    }
  }

  static constexpr std::uint8_t kRow = 1;
  static constexpr std::uint8_t kColumn = 2;

  Document& document_;
  Tokens tokens_;
  DlHeader header_;
  Draft draft_;
  NameIndex rowLabels_;
  std::vector<std::uint8_t> sides_;  ///< By node: kRow, kColumn or both.
};

}  // namespace

Match matchUcinet(Document& document) {
  const std::string start = lowered(trimmed(document.text()).substr(0, 40));
  if (!start.starts_with("dl") || start.size() < 3 || (!isBlank(start[2]) && start[2] != ','))
    return Match::No;
  return matchIf(contains(lowered(document.text().substr(0, 200)), "=") ||
                 contains(lowered(document.text()), "data:"));
}

Drafts readUcinet(Document& document) {
  return only(DlReader(document).read());
}

}  // namespace lamina::reading
