#include <algorithm>

#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/starred_sections.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// The rest of a row from cell `first` on, such as a name with spaces.
std::string cellsFrom(const RowReader& row, std::size_t first) {
  std::string text;
  for (std::size_t at = first; at < row.size(); ++at) text.append(at == first ? "" : " ").append(row[at]);
  return text;
}

/// One *Network: its vertices and the sections of lines that follow them.
class PajekNetwork {
 public:
  PajekNetwork(Document& document, const std::string& name) : document_(&document), draft_(document) {
    if (!name.empty()) draft_.name = name;
    draft_.fromMatrix = true;
  }

  NodeId vertexCount() const { return vertexCount_; }
  Draft& draft() { return draft_; }
  /// Counts from 0.
  NodeId vertexAt(std::int64_t position) { return draft_.node(std::to_string(position + firstId_)); }

  void open(const std::string& section, const RowReader& row) {
    close();
    section_ = section;
    sectionLine_ = row.line();
    if (section == "vertices") {
      vertexCount_ = row.size() > 1 ? document_->declaredNodeCount(row[1], row.line()) : 0;
      firstMode_ = static_cast<NodeId>(std::min<std::int64_t>(parseCount(row[2]).value_or(0), vertexCount_));
      return;
    }
    // *Arcs :2 "likes"
    const std::string title = cellsFrom(row, 0);
    const std::size_t colon = std::min(title.find(':'), title.size() - 1);
    const std::string_view after =
        title[colon] == ':' ? trimmed(std::string_view(title).substr(colon + 1)) : "";
    relation_ = after.substr(0, after.find(' '));
    if (relation_.empty() && section == "matrix" && ++matrices_ > 1)
      relation_ = "matrix " + std::to_string(matrices_);
    if (relation_.empty()) return;
    const int layer = draft_.layer(relation_);
    if (const std::string_view name = trimmed(after.substr(std::min(relation_.size(), after.size())));
        !name.empty())
      draft_.layers[layer].name = name;
  }

  void read(const RowReader& row) {
    if (section_ == "vertices") return readVertex(row);
    if (section_ == "matrix") return readCells(row);
    draft_.fromMatrix = false;
    const bool namesRelation = row[0].ends_with(':');
    const int layer = draft_.layer(namesRelation ? row[0].substr(0, row[0].size() - 1) : relation_);
    const std::size_t first = namesRelation ? 1 : 0;
    const NodeId u = vertex(row, first);
    if (section_.ends_with("list")) {
      for (std::size_t at = first + 1; at < row.size(); ++at)
        draft_.addContact({signedEdge(u, vertex(row, at), 1), layer});
      return;
    }
    // What follows the ends is a weight, or else times or a drawing parameter such as "c Blue".
    const std::string_view third = row[first + 2];
    const bool weighs = !third.empty() && third[0] != '[' &&
                        (row.size() == first + 3 || !isLetter(third[0]) || isMissingNumber(third));
    draft_.weighted = draft_.weighted || weighs;
    addWithTimes(signedEdge(u, vertex(row, first + 1), weighs ? document_->number(third, row.line()) : 1),
                 layer, row);
  }

  Draft finish() {
    close();
    cutIntoLayers(draft_, *document_, "");
    return std::move(draft_);
  }

 private:
  std::int64_t rowCount() const { return firstMode_ > 0 ? firstMode_ : vertexCount_; }
  std::int64_t columnCount() const { return vertexCount_ - firstMode_; }

  void close() {
    if (section_ == "vertices") {
      firstId_ = draft_.ids().find("0") < 0 ? 1 : 0;
      for (NodeId position = 0; draft_.ids().size() < vertexCount_; ++position) vertexAt(position);
    }
    if (section_ == "matrix" && cells_ != rowCount() * columnCount()) {
      document_->fail(sectionLine_, "the matrix has " + counted(cells_, "value") + " where " +
                                        grouped(rowCount() * columnCount()) + " are needed");
    }
    cells_ = 0;
  }

  void readVertex(const RowReader& row) {
    if (!parseCount(row[0])) failAtRow(*document_, row, "a vertex begins with its number");
    const NodeId node = draft_.node(row[0]);
    if (document_->options().labelAttribute != "none") draft_.setLabel(node, row[1]);
    if (!row[1].empty() && labels_.add(row[1]) == labelled_.size()) labelled_.push_back(node);
  }

  NodeId vertex(const RowReader& row, std::size_t at) {
    if (row[at].empty()) failAtRow(*document_, row, "a line needs two vertices");
    if (vertexCount_ == 0) return draft_.node(row[at]);
    if (const NodeId node = draft_.ids().find(row[at]); node >= 0) return node;
    if (const int label = labels_.find(row[at]); label >= 0) return labelled_[label];
    failAtRow(*document_, row, inQuotes(row[at]) + " is none of the " + grouped(vertexCount_) + " vertices");
  }

  void readCells(const RowReader& row) {
    const int layer = draft_.layer(relation_);
    for (const std::string_view cell : row.cells()) {
      if (cells_ >= rowCount() * columnCount()) failAtRow(*document_, row, "the matrix has too many values");
      const std::int64_t at = cells_++;
      const double weight = document_->number(cell, row.line());
      if (weight == 0) continue;
      draft_.weighted = draft_.weighted || weight != 1;
      draft_.addEdge(
          layer, signedEdge(vertexAt(at / columnCount()), vertexAt(firstMode_ + at % columnCount()), weight));
    }
  }

  // Times stand as [1,3-5,7-*].
  void addWithTimes(const Edge& edge, int layer, const RowReader& row) {
    const std::string_view text = row.text();
    const std::size_t open = text.rfind('[');
    const std::size_t end = text.find(']', open);
    if (open == std::string_view::npos || contains(text.substr(open), "\""))
      return draft_.addContact({edge, layer});
    if (end == std::string_view::npos) failAtRow(*document_, row, "the times are not closed by ]");
    for (const std::string_view span : split(text.substr(open + 1, end - open - 1), ',')) {
      const std::vector<std::string_view> ends = split(span, '-');
      draft_.addContact({edge, layer, draft_.time(ends.front(), row.line()),
                         draft_.time(ends.back() == "*" ? "" : ends.back(), row.line())});
    }
  }

  Document* document_;
  Draft draft_;
  std::string section_;
  std::int64_t sectionLine_ = 0;
  std::string relation_;
  NodeId vertexCount_ = 0;
  NodeId firstMode_ = 0;  ///< In a two-mode network, the vertices that are a matrix's rows.
  int firstId_ = 1;
  NameIndex labels_;
  std::vector<NodeId> labelled_;  ///< By label.
  std::int64_t cells_ = 0;
  int matrices_ = 0;
};

/// A *Partition or *Vector: one value for each vertex.
struct PajekColumn {
  std::string name;
  std::vector<std::string> values;
};

void attachColumns(const std::vector<PajekColumn>& columns, std::vector<PajekNetwork>& networks,
                   Report& report) {
  for (const PajekColumn& column : columns) {
    bool fits = false;
    for (PajekNetwork& network : networks) {
      if (network.vertexCount() != column.values.size()) continue;
      fits = true;
      for (NodeId at = 0; at < network.vertexCount(); ++at)
        network.draft().setAttribute(column.name, network.vertexAt(at), column.values[at]);
    }
    if (!fits) report.notice(inQuotes(column.name) + " was skipped, since no network has as many vertices.");
  }
}

// Plain networks are the layers of one. Beside one that has layers, the others are usually its summaries.
void chooseNetworks(Drafts& drafts, Document& document) {
  if (drafts.size() == 1) return;
  Guess guess{&ReadOptions::network, "all"};
  for (const Draft& draft : drafts) guess.alternatives.push_back(draft.name);
  const auto layered =
      std::find_if(drafts.begin(), drafts.end(), [](const Draft& draft) { return draft.layers.size() > 1; });
  if (layered != drafts.end()) {
    guess.value = layered->name;
    guess.reason = "Of its " + counted(drafts.size(), "network") + " only " + inQuotes(layered->name) +
                   ", which has layers, was read";
    guess.doubtful = true;
  }
  const std::string chosen = document.decide(guess);
  if (chosen == "all") return;
  std::erase_if(drafts, [&](const Draft& draft) { return draft.name != chosen; });
  if (drafts.empty())
    document.fail(0, "it has no network " + inQuotes(chosen) + ", but " + listed(guess.alternatives, 20));
}

}  // namespace

Match matchPajek(Document& document) {
  return matchIf(hasStarredSection(document.text(), "network vertices arcs edges links"));
}

Drafts readPajek(Document& document) {
  enum class Part { Network, Column, Other };
  std::vector<PajekNetwork> networks;
  std::vector<PajekColumn> columns;
  Part part = Part::Network;
  bool inSection = false;
  for (RowReader row(document.text(), kStarredDialect); row.next();) {
    document.reached(row.text());
    if (row.hasOpenQuote()) failAtRow(document, row, "a quote is opened and never closed");
    const std::string section = starredSection(row);
    if (section.empty()) {
      if (part == Part::Network && !inSection)
        failAtRow(document, row, "a section such as *Vertices must come first");
      if (part == Part::Network) networks.back().read(row);
      if (part == Part::Column)
        columns.back().values.insert(columns.back().values.end(), row.cells().begin(), row.cells().end());
    } else if (section == "network") {
      if (networks.size() >= kMaxLayers)
        failAtRow(document, row, "there are more than " + counted(kMaxLayers, "network"));
      networks.emplace_back(document, cellsFrom(row, 1));
      part = Part::Network;
      inSection = false;
    } else if (section == "partition" || section == "vector") {
      const std::string name = cellsFrom(row, 1);
      columns.push_back({name.empty() ? section : InputFile{name.substr(name.rfind('\\') + 1)}.stem()});
      part = Part::Column;
    } else if (section == "vertices" && part != Part::Network) {
      continue;
    } else if (isAmong(section, "vertices arcs edges links arcslist edgeslist matrix")) {
      if (networks.empty()) networks.emplace_back(document, "");
      networks.back().open(section, row);
      part = Part::Network;
      inSection = true;
    } else {
      document.report().tally(1, "section that is no part of a network was skipped",
                              "sections that are no part of a network were skipped", inQuotes(row[0]));
      part = Part::Other;
    }
  }
  if (networks.empty()) document.fail(0, "the file holds no network");
  attachColumns(columns, networks, document.report());
  Drafts drafts;
  for (PajekNetwork& network : networks) drafts.push_back(network.finish());
  if (drafts.size() == 1) drafts[0].name = document.file().stem();
  chooseNetworks(drafts, document);
  return drafts;
}

}  // namespace lamina::reading
