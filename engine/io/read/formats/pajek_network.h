#pragma once

#include <string>
#include <vector>

#include "engine/io/read/formats/starred_sections.h"

namespace lamina::reading {

/// The rest of a row from cell `first` on, such as a name with spaces.
std::string cellsFrom(const RowReader& row, std::size_t first);

/// One *Network: its vertices and the sections of lines that follow them.
class PajekNetwork {
 public:
  PajekNetwork(Document& document, const std::string& name);

  NodeId vertexCount() const { return vertexCount_; }
  Draft& draft() { return draft_; }
  /// Counts from 0.
  NodeId vertexAt(std::int64_t position) { return draft_.node(std::to_string(position + firstId_)); }

  void open(const std::string& section, const RowReader& row);
  void read(const RowReader& row);
  /// Ends the section that is open.
  void close();
  Draft finish();

 private:
  std::int64_t rowCount() const { return firstMode_ > 0 ? firstMode_ : vertexCount_; }
  std::int64_t columnCount() const { return vertexCount_ - firstMode_; }

  void readVertex(const RowReader& row);
  NodeId vertex(const RowReader& row, std::size_t at);
  void readLine(const RowReader& row, std::size_t first, int layer);
  void readCells(const RowReader& row);
  void addWithTimes(const Edge& edge, int layer, const RowReader& row, std::size_t first);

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
  bool hasMatrix_ = false;
  bool hasLines_ = false;
};

}  // namespace lamina::reading
