#include "engine/io/read/shapes/shaped_rows.h"

#include <algorithm>
#include <cmath>

#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/source/sheet.h"
#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"

namespace lamina::reading {

ShapedRows::ShapedRows(Document& document, const Roles& roles, Length length)
    : draft(document), document_(document), table_(document.table()), roles_(roles), length_(length) {
  for (int column = 0; column < roles.size(); ++column) {
    columns_[static_cast<int>(roles[column])].push_back(column);
    if (roles[column] != Role::Skip && length == Length::Fixed) neededWidth_ = column + 1;
  }
  draft.layersSorted = has(Role::Layer);
  draft.takesCompanions = true;
}

bool ShapedRows::next() {
  while (row_.next()) {
    table_.check(row_);
    faults_.countRow();
    if (!isUsable()) continue;
    ++position_;
    return true;
  }
  return false;
}

bool ShapedRows::isUsable() {
  const Cells& header = table_.header();
  if (!header.empty() && std::equal(header.begin(), header.end(), row_.cells().begin(), row_.cells().end())) {
    tally("row repeats the header and was skipped", "rows repeat the header and were skipped");
    return false;
  }
  const bool goesOn = length_ == Length::List && roles_.size() >= table_.width() &&
                      (roles_.back() == Role::Member || roles_.back() == Role::Target);
  for (; goesOn && roles_.size() < row_.size(); roles_.push_back(Role(roles_.back())))
    columns_[static_cast<int>(roles_.back())].push_back(static_cast<int>(roles_.size()));
  const std::size_t width = std::max(table_.width(), roles_.size());
  for (std::size_t column = 0; document_.file().uncalculated.count > 0 && column < roles_.size(); ++column) {
    if (roles_[column] != Role::Skip && row_[column] == kUncalculatedCell)
      document_.fail(row_.line(), "the value " + std::string(kUncalculatedCell) + " cannot be used");
  }
  const auto lacks = [&](Role role) { return columns(role).size() == 1 && row_[columns(role)[0]].empty(); };
  if (row_.size() < neededWidth_) {
    fault(shortageProblem(row_, neededWidth_));
  } else if (row_.filledWidth() > width) {
    faults_.add(row_, RowFaults::Kind::Surplus, surplusProblem(row_, width));
  } else if (lacks(Role::Source) || lacks(Role::Member) ||
             (length_ == Length::Fixed && lacks(Role::Target))) {
    faults_.add(row_, RowFaults::Kind::NoName, "the name is missing");
  } else if (has(Role::Time) && joined(Role::Time).empty() && document_.options().timeBins != "none") {
    fault("the time is missing");
  } else {
    return true;
  }
  return false;
}

std::string_view ShapedRows::cell(int column) const {
  return withoutFormulaGuard(row_[column]);
}

std::string ShapedRows::joined(Role role) const {
  return joinedCells(row_, columns(role));
}

std::optional<std::vector<double>> ShapedRows::numbers(const std::vector<int>& columns, bool mayLack) {
  std::vector<double> values;
  for (const int column : columns) {
    const std::optional<double> value = table_.number(row_[column]);
    if (!value && !(mayLack && isGap(row_[column]))) {
      fault("in " + columnTitle(table_, column) + " " + table_.numberProblem(row_[column], "value"));
      return std::nullopt;
    }
    values.push_back(value.value_or(std::nan("")));
  }
  return values;
}

NodeId ShapedRows::node(Role role) {
  draft.numberedByPosition = !has(role);
  const NodeId node = draft.node(has(role) ? joined(role) : draft.numberAt(position_));
  describe(node);
  return node;
}

void ShapedRows::describe(NodeId node) {
  draft.setLabel(node, joined(Role::Name));
  for (const int column : columns(Role::Attribute))
    draft.setAttribute(table_.columnName(column), node, cell(column));
}

std::vector<NodeId> ShapedRows::columnNodes(Role role) {
  draft.numberedByPosition = table_.header().empty();
  std::vector<NodeId> nodes;
  for (const int column : columns(role)) {
    const std::string name =
        draft.numberedByPosition ? draft.numberAt(std::ssize(nodes)) : table_.columnName(column);
    nodes.push_back(draft.node(name));
    if (nodes.back() + 1 != nodes.size())
      document_.fail(0, "the name " + inQuotes(name) + " heads two columns");
  }
  return nodes;
}

int ShapedRows::layer(const std::string& part) {
  const std::string name = joined(Role::Layer);
  if (name.empty() && has(Role::Layer))
    tally("row names no layer and was put in the layer (none)",
          "rows name no layer and were put in the layer (none)");
  return draft.layer(name + (name.empty() || part.empty() ? "" : ", ") + part);
}

void ShapedRows::add(int layer, const Edge& edge) {
  if (!has(Role::Time)) return draft.addEdge(layer, edge);
  const std::int32_t time = draft.time(joinedTime(table_, row_, columns(Role::Time)), row_.line());
  draft.addContact({edge, layer, time, time});
}

bool ShapedRows::skipsTotals() const {
  if (!isTotal(row_[0])) return false;
  tally("row of totals was skipped", "rows of totals were skipped");
  return true;
}

void ShapedRows::tally(const std::string& one, const std::string& many) const {
  document_.report().tally(1, one, many, document_.place(row_.line()));
}

Draft ShapedRows::finish() {
  faults_.finish();
  table_.reportComments(row_);
  if (has(Role::Time)) cutIntoLayers(draft, document_, table_.columnName(columns(Role::Time)[0]));
  return std::move(draft);
}

Draft ShapedRows::finish(ObservationKind kind) {
  Draft joined = finish();
  joinMembers(joined, kind, document_.context());
  return joined;
}

}  // namespace lamina::reading
