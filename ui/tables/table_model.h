#pragma once

#include <QAbstractTableModel>
#include <optional>

#include "engine/io/write/table.h"

namespace lamina::ui {

/// What a row has besides its cells.
struct RowExtras {
  int key = -1;  ///< What the row stands for, such as a node or a run.
  int secondKey = -1;
  std::optional<int> colour;  ///< An index into the theme's colours, for a swatch.
  std::optional<bool> checked;
  std::optional<double> bar;  ///< From −1 to 1, drawn behind the second column.
  bool bold = false;
  bool dimmed = false;
  QString tooltip;
};

struct TableContent {
  Table table;
  std::vector<RowExtras> extras;  ///< One for each row.
  /// Columns of groups' titles. Only those of them that begin with their numbers are cut where room is short.
  std::vector<int> titleColumns;
  /// So many columns at the end have the user's own headings, which the glossary must not explain.
  int userColumnCount = 0;

  void addRow(std::vector<Cell> cells, RowExtras extra = {}) {
    table.rows.push_back(std::move(cells));
    extras.push_back(std::move(extra));
  }
};

/// Shows the same Table that the writers export, so that the screen and the file cannot differ.
class TableModel : public QAbstractTableModel {
  Q_OBJECT

 public:
  using QAbstractTableModel::QAbstractTableModel;

  const TableContent& content() const { return content_; }
  /// Content of the same shape keeps the view's selection and scroll position.
  void setContent(TableContent content);

  int rowCount(const QModelIndex& parent) const override;
  int columnCount(const QModelIndex& parent) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  Qt::ItemFlags flags(const QModelIndex& index) const override;
  bool setData(const QModelIndex& index, const QVariant& value, int role) override;

 signals:
  /// The model does not change by itself: whoever owns the content decides.
  void checkRequested(int key, bool checked);

 private:
  QVariant alignmentOf(int column) const;

  TableContent content_;
};

}  // namespace lamina::ui
