#pragma once

#include <array>
#include <string>
#include <vector>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/table/faults.h"
#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"

namespace lamina::reading {

/// A table's rows by the roles of their columns, and the draft that they fill.
class ShapedRows {
 public:
  /// In lists, rows end where their names do, and the last role goes on for as long as they last.
  enum class Length { Fixed, List };

  ShapedRows(Document& document, const Roles& roles, Length length = Length::Fixed);

  Draft draft;

  /// Moves to the next row of the right length that has its node's name and its time. False at the end.
  bool next();
  const RowReader& row() const { return row_; }
  /// Counts the rows that next() gave, from 0.
  std::int32_t position() const { return position_; }

  /// In a list, they may grow with each row.
  const std::vector<int>& columns(Role role) const { return columns_[static_cast<int>(role)]; }
  bool has(Role role) const { return !columns(role).empty(); }
  std::string_view cell(int column) const;
  /// The cells of all columns with this role as one text. Empty if they all are.
  std::string joined(Role role) const;

  /// The row's numbers in these columns, with NaN for a gap if those may be. Nothing after a fault.
  std::optional<std::vector<double>> numbers(const std::vector<int>& columns, bool mayLack = false);

  /// The node that the row is about, by its position if no column has this role. It is described too.
  NodeId node(Role role);
  /// Gives it the row's name to show and attributes.
  void describe(NodeId node);
  /// A node for each column with this role, named by the header or else by position.
  std::vector<NodeId> columnNodes(Role role);
  /// The row's layer, or with `part` the one of that name within it.
  int layer(const std::string& part = {});
  /// Adds it at the row's time, if there is one.
  void add(int layer, const Edge& edge);

  /// Skips the row or refuses the table, as --incomplete-rows says.
  void fault(const std::string& problem) { faults_.add(row_, RowFaults::Kind::NoValue, problem); }
  /// Whether the row is called a total. If so, it is counted as skipped.
  bool skipsTotals() const;
  void tally(const std::string& one, const std::string& many) const;
  /// Cuts the times into layers, and gives up the draft.
  Draft finish();
  /// The same for a draft of memberships.
  Draft finish(ObservationKind kind);

 private:
  bool isUsable();

  Document& document_;
  Table& table_;
  Roles roles_;
  Length length_;
  std::array<std::vector<int>, kRoleCount> columns_;
  std::size_t neededWidth_ = 0;
  RowReader row_ = table_.rows();
  RowFaults faults_{document_, "a name"};
  std::int32_t position_ = -1;
};

}  // namespace lamina::reading
