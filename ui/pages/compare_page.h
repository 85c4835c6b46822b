#pragma once

#include "ui/charts/point_chart.h"
#include "ui/document/workbench.h"
#include "ui/tables/table_view.h"

class QLabel;
class QSpinBox;

namespace lamina::ui {

/// All applicable algorithms in a table like the paper's, and their objectives against their times.
class ComparePage : public QWidget {
  Q_OBJECT

 public:
  explicit ComparePage(Workbench& bench);

  void start();

 private:
  void follow();

  Workbench& bench_;
  QSpinBox* seeds_;
  QLabel* remark_;
  TableView* table_;
  PointChart* chart_;
};

}  // namespace lamina::ui
