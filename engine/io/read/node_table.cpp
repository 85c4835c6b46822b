#include "engine/io/read/node_table.h"

#include <algorithm>
#include <map>

#include "engine/io/read/read_file.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"

namespace lamina::reading {
namespace {

class NodeTable {
 public:
  NodeTable(const InputFile& file, ReadContext& context)
      : document_(file, context, Document::Purpose::Companion) {
    reportCellFaults(file, context.report);
    Table& table = document_.table();
    names_ = table.header();
    idColumn_ = columnNamed(names_, "id nodeid node actor vertex name");
    if (idColumn_ < 0)
      idColumn_ = names_.size() > 2 && names_[0].empty() && table.column(0).isConsecutive() &&
                          table.column(1).allDistinct()
                      ? 1
                      : 0;
    const std::string& chosen = context.options.labelAttribute;
    labelColumn_ =
        chosen == "none"
            ? -1
            : columnNamed(names_, chosen.empty() ? "label nodelabel name nodename" : keyword(chosen),
                          idColumn_);
    if (names_.empty()) {
      if (table.width() == 2 && chosen != "none" && table.column(1).allDistinct() &&
          table.column(1).holdsText() && table.column(0).holdsCounts())
        labelColumn_ = 1;
      for (std::size_t column = 0; column < table.width(); ++column)
        names_.push_back(table.width() == 2 ? "group" : "column " + std::to_string(column + 1));
    } else {
      context.report.guess(
          file.name(), {&ReadOptions::labelAttribute, labelColumn_ < 0 ? "none" : names_[labelColumn_], "",
                        false, names_});
    }
    readRows(table);
    keepLabelsDistinct();
    for (std::int32_t row = 0; labelColumn_ >= 0 && row < ids_.size(); ++row) rowOfLabel_[label(row)] = row;
  }

  void attachTo(Draft& draft) {
    for (NodeId node = 0; node < draft.ids().size(); ++node) {
      std::int32_t row = ids_.find(draft.ids()[node]);
      if (row == NameIndex::kAbsent) row = ids_.find(draft.shownName(node));
      // muxViz lets edges name their nodes by the labels of the layout.
      if (const auto named = rowOfLabel_.find(draft.ids()[node]);
          row == NameIndex::kAbsent && named != rowOfLabel_.end())
        row = named->second;
      if (row != NameIndex::kAbsent) describe(draft, node, row);
    }
  }

  void handleUnlinkedNodes(Draft& draft) {
    Report& report = document_.report();
    const std::string& chosen = document_.context().options.unlinkedNodes;
    if (std::find(used_.begin(), used_.end(), true) == used_.end() && chosen != "keep") {
      document_.fail(0, "it was taken for a table of nodes, but names no node of the network");
    }
    for (std::int32_t row = 0; row < ids_.size(); ++row) {
      if (used_[row]) continue;
      report.guess("", {&ReadOptions::unlinkedNodes, chosen.empty() ? "skip" : chosen});
      if (chosen == "keep") {
        describe(draft, draft.node(ids_[row]), row);
      } else {
        report.tally(1, "node that only a node table lists was left out (--unlinked-nodes)",
                     "nodes that only a node table lists were left out (--unlinked-nodes)",
                     label(row).empty() ? ids_[row] : std::string(label(row)));
      }
    }
  }

 private:
  std::string_view label(std::int32_t row) const {
    return labelColumn_ >= 0 && labelColumn_ < rows_[row].size() ? rows_[row][labelColumn_]
                                                                 : std::string_view();
  }

  // muxViz writes its layouts without quoting, so a quote in one is a part of a name.
  void readRows(Table& table) {
    for (RowReader row = table.rows(); row.next();) {
      if (!table.isSpaced()) table.check(row);
      if (!table.isSpaced() || !contains(row.text(), "\n")) {
        readRow(row, table);
        continue;
      }
      std::int64_t line = row.line();
      for (const std::string_view text : split(row.text(), '\n')) {
        if (RowReader alone(text, {}, line++); alone.next()) readRow(alone, table);
      }
    }
    used_.resize(rows_.size());
  }

  void readRow(const RowReader& row, const Table& table) {
    document_.reached(row.text());
    if (row[idColumn_].empty()) document_.fail(row, "the node's id is missing");
    Cells cells;
    for (const std::string_view cell : row.cells().first(row.filledWidth()))
      cells.emplace_back(withoutFormulaGuard(cell));
    // "7 Ann Lee" in a table of ids and labels that spaces separate.
    for (; cells.size() > names_.size() && labelColumn_ + 1 == names_.size() && table.isSpaced();
         cells.pop_back())
      cells[cells.size() - 2] += " " + cells.back();
    if (cells.size() > names_.size())
      document_.fail(
          row, "there are " + grouped(cells.size()) + " values but only " + counted(names_.size(), "column"));
    const std::int32_t known = ids_.add(cells[idColumn_]);
    if (known == rows_.size()) {
      rows_.push_back(std::move(cells));
    } else if (rows_[known] != cells) {
      document_.report().tally(1, "row of a node table describes a node again and was skipped",
                               "rows of a node table describe a node again and were skipped",
                               document_.place(row.line()));
    }
  }

  // Two nodes with one label may be in different files, where nothing else would tell them apart.
  void keepLabelsDistinct() {
    std::map<std::string, int> uses;
    for (std::int32_t row = 0; row < ids_.size(); ++row) ++uses[std::string(label(row))];
    for (std::int32_t row = 0; row < ids_.size(); ++row) {
      if (label(row).empty() || uses[std::string(label(row))] == 1) continue;
      tallySharedLabel(document_.report(), rows_[row][labelColumn_] += " (" + ids_[row] + ")");
    }
  }

  void describe(Draft& draft, NodeId node, std::int32_t row) {
    used_[row] = true;
    draft.setLabel(node, label(row));
    for (int column = 0; column < rows_[row].size(); ++column) {
      if (column != idColumn_ && column != labelColumn_ && !names_[column].empty())
        draft.setAttribute(names_[column], node, rows_[row][column]);
    }
  }

  Document document_;
  Cells names_;
  int idColumn_ = 0;
  int labelColumn_ = -1;
  NameIndex ids_;
  std::vector<Cells> rows_;
  std::map<std::string_view, std::int32_t> rowOfLabel_;
  std::vector<bool> used_;
};

}  // namespace

int columnNamed(const Cells& header, std::string_view names, int except) {
  for (const std::string_view name : split(names, ' ')) {
    for (int column = 0; column < header.size(); ++column) {
      if (column != except && keyword(header[column]) == name) return column;
    }
  }
  return -1;
}

void attachNodeTable(const InputFile& file, std::span<Draft* const> drafts, ReadContext& context) {
  context.inputs.markUsed(file);
  NodeTable table(file, context);
  for (Draft* draft : drafts) table.attachTo(*draft);
  table.handleUnlinkedNodes(*drafts.front());
  context.report.describeFile(file.name(), "a table of nodes");
}

}  // namespace lamina::reading
