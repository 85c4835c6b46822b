#pragma once

#include <QTableView>

#include "ui/tables/table_model.h"

namespace lamina::ui {

/// Compact rows without a grid, as all of the window's tables have.
void styleTable(QTableView& table);

/// A read-only table that scrolls sideways rather than cut a name. The window finds every one, and offers it
/// for export and the clipboard.
class TableView : public QTableView {
  Q_OBJECT

 public:
  /// `wideColumn` takes the room that the others leave; −1 is the last.
  explicit TableView(const QString& title, int wideColumn = 0);

  QString title() const { return accessibleName(); }
  const TableContent& content() const { return model_.content(); }
  void setContent(TableContent content);
  /// From now on it is no taller than its rows, and shows at least the first few.
  void setFittedToRows() { isFittedToRows_ = true; }
  QSize sizeHint() const override;
  std::vector<RowExtras> selectedRows() const;
  /// Marks the row without announcing it. An unknown key clears the mark.
  void markRow(int key) { markRows({key}); }
  /// `keys` are sorted.
  void markRows(const std::vector<int>& keys);

 signals:
  /// By the user, with the mouse or the keyboard.
  void rowsPicked();
  void rowActivated(const RowExtras& row);
  void checkRequested(int key, bool checked);
  void exportRequested();
  void copyRequested();

 protected:
  void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;
  QItemSelectionModel::SelectionFlags selectionCommand(const QModelIndex& index,
                                                       const QEvent* event) const override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  int neededWidth(int column) const;
  int widthInSight(int column) const;
  void fitColumns();
  void fitHeight();

  TableModel model_{this};
  int wideColumn_;
  std::vector<int> neededWidths_;  ///< Empty until the content is first shown.
  bool isFittedToRows_ = false;
  bool quiet_ = false;
};

}  // namespace lamina::ui
