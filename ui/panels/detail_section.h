#pragma once

#include "ui/document/workbench.h"
#include "ui/panels/detail_tables.h"
#include "ui/tables/table_view.h"

class QLabel;

namespace lamina::ui {

/// One table of a side panel with its heading. It is no taller than its rows, and a click on a row leads to
/// what the row stands for.
class DetailSection : public QWidget {
  Q_OBJECT

 public:
  DetailSection(Workbench& bench, const QString& name);

  /// `scene` is the one that the table speaks of.
  void setTable(DetailTable table, ScenePtr scene);

 private:
  void markRows();
  void useRow(const RowExtras& row, bool isActivated);

  Workbench& bench_;
  ScenePtr scene_;
  std::vector<NodeId> selection_;  ///< As it was when the table was made.
  DetailTable::Rows rows_ = DetailTable::Rows::Plain;
  QLabel* heading_;
  TableView* table_;
};

/// The sections below each other, sharing the room. It scrolls where even a few rows of each do not fit.
QWidget* sectionStack(std::initializer_list<DetailSection*> sections);

}  // namespace lamina::ui
