#include "engine/io/read/formats/pajek_network.h"

#include <algorithm>

#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/text/entities.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

std::string cellsFrom(const RowReader& row, std::size_t first) {
  std::string text;
  for (std::size_t at = first; at < row.size(); ++at) text.append(at == first ? "" : " ").append(row[at]);
  return withoutEntities(text);
}

PajekNetwork::PajekNetwork(Document& document, const std::string& name)
    : document_(&document), draft_(document) {
  if (!name.empty()) draft_.name = name;
}

void PajekNetwork::open(const std::string& section, const RowReader& row) {
  close();
  section_ = section;
  sectionLine_ = row.line();
  if (section == "vertices") {
    vertexCount_ = row.size() > 1 ? document_->declaredNodeCount(row[1], row.line()) : 0;
    document_->context().totals.declareNodes(vertexCount_, *document_, row.line());
    firstMode_ = static_cast<NodeId>(std::min<std::int64_t>(parseCount(row[2]).value_or(0), vertexCount_));
    return;
  }
  hasMatrix_ = hasMatrix_ || section == "matrix";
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

void PajekNetwork::read(const RowReader& row) {
  if (section_ == "vertices") return readVertex(row);
  if (section_ == "matrix") return readCells(row);
  hasLines_ = true;
  const bool namesRelation = row[0].ends_with(':');
  const int layer = draft_.layer(namesRelation ? row[0].substr(0, row[0].size() - 1) : relation_);
  const std::size_t first = namesRelation ? 1 : 0;
  if (!section_.ends_with("list")) return readLine(row, first, layer);
  const NodeId u = vertex(row, first);
  for (std::size_t at = first + 1; at < row.size(); ++at)
    draft_.addContact({signedEdge(u, vertex(row, at), 1), layer});
}

void PajekNetwork::close() {
  if (section_ == "vertices") {
    firstId_ = draft_.ids().find("0") < 0 ? 1 : 0;
    for (NodeId position = 0; draft_.ids().size() < vertexCount_; ++position) vertexAt(position);
    for (NodeId position = firstMode_; firstMode_ > 0 && position < vertexCount_; ++position) {
      if (const NodeId node = draft_.ids().find(std::to_string(position + firstId_)); node >= 0)
        draft_.markSecondMode(node);
    }
  }
  if (section_ == "matrix" && cells_ != rowCount() * columnCount()) {
    document_->fail(sectionLine_, "the matrix has " + counted(cells_, "value") + " where " +
                                      grouped(rowCount() * columnCount()) + " are needed");
  }
  section_.clear();
  cells_ = 0;
}

Draft PajekNetwork::finish() {
  close();
  draft_.fromMatrix = hasMatrix_ && !hasLines_;
  // Each layer of a matrix lists every node.
  if (draft_.fromMatrix)
    document_->context().totals.declareNodes((draft_.layers.size() - !draft_.layers.empty()) * vertexCount_,
                                             *document_, 0);
  cutIntoLayers(draft_, *document_, "");
  return std::move(draft_);
}

void PajekNetwork::readVertex(const RowReader& row) {
  if (!parseCount(row[0])) document_->fail(row, "a vertex begins with its number");
  const NodeId node = draft_.node(row[0]);
  const std::string label = vertexLabel(*document_, row);
  if (document_->options().labelAttribute != "none") draft_.setLabel(node, label);
  if (!label.empty() && labels_.add(label) == labelled_.size()) labelled_.push_back(node);
}

NodeId PajekNetwork::vertex(const RowReader& row, std::size_t at) {
  if (row[at].empty()) document_->fail(row, "a line needs two vertices");
  if (vertexCount_ == 0) return draft_.node(row[at]);
  if (const NodeId node = draft_.ids().find(row[at]); node >= 0) return node;
  if (const int label = labels_.find(withoutEntities(row[at])); label >= 0) return labelled_[label];
  document_->fail(row, inQuotes(row[at]) + " is none of the " + grouped(vertexCount_) + " vertices");
}

void PajekNetwork::readLine(const RowReader& row, std::size_t first, int layer) {
  if (row[first + 1].empty())
    return skipEdgeOrFail(*document_, row.line(),
                          "a line needs two vertices, in the row " + inQuotes(row.text()));
  const NodeId u = vertex(row, first);
  const NodeId v = vertex(row, first + 1);
  // What follows the ends is a weight, or else times or a drawing parameter such as "c Blue".
  const std::string_view third = row[first + 2];
  const bool weighs = !third.empty() && third[0] != '[' &&
                      (row.size() == first + 3 || !isLetter(third[0]) || isMissingNumber(third));
  draft_.weighted = draft_.weighted || weighs;
  const std::optional<double> weight = weighs ? edgeWeight(*document_, third, row.line()) : 1;
  if (weight) addWithTimes(signedEdge(u, v, *weight), layer, row, first + (weighs ? 3 : 2));
}

void PajekNetwork::readCells(const RowReader& row) {
  const int layer = draft_.layer(relation_);
  for (const std::string_view cell : row.cells()) {
    if (cells_ >= rowCount() * columnCount()) document_->fail(row, "the matrix has too many values");
    const std::int64_t from = cells_ / columnCount();
    const std::int64_t to = firstMode_ + cells_++ % columnCount();
    if (from == to && isMissingNumber(cell)) continue;
    const double weight = edgeWeight(*document_, cell, row.line()).value_or(0);
    if (weight == 0) continue;
    draft_.weighted = draft_.weighted || weight != 1;
    draft_.addEdge(layer, signedEdge(vertexAt(from), vertexAt(to), weight));
  }
}

// Times stand as [1,3-5,7-*] among the parameters, which are pairs of a name and a value.
void PajekNetwork::addWithTimes(const Edge& edge, int layer, const RowReader& row, std::size_t first) {
  while (first < row.size() && !row[first].starts_with('[')) first += 2;
  if (first >= row.size()) return draft_.addContact({edge, layer});
  const std::string text = cellsFrom(row, first);
  const std::size_t end = text.find(']');
  if (end == std::string::npos) document_->fail(row, "the times are not closed by ]");
  for (const std::string_view span : split(std::string_view(text).substr(1, end - 1), ',')) {
    const std::vector<std::string_view> ends = split(span, '-');
    draft_.addContact({edge, layer, draft_.time(ends.front(), row.line()),
                       draft_.time(ends.back() == "*" ? "" : ends.back(), row.line())});
  }
}

}  // namespace lamina::reading
