#pragma once

#include "ui/charts/point_chart.h"
#include "ui/document/workbench.h"
#include "ui/tables/table_view.h"

class QLabel;
class QPushButton;
class QSpinBox;

namespace lamina::ui {

/// All applicable algorithms in a table like the paper's, and their objectives against their times.
class AlgorithmsPage : public QWidget {
  Q_OBJECT

 public:
  explicit AlgorithmsPage(Workbench& bench);

  void start();

  /// For the bar of its page, which takes them over.
  QWidget* controls() const { return controls_; }

 private:
  void showUnsuited();
  void follow();

  Workbench& bench_;
  QSpinBox* seeds_;
  QLabel* remark_;
  QLabel* unsuited_;
  QPushButton* runUnsuited_;
  QPushButton* suitEvidence_;
  QWidget* unsuitedBar_;
  bool startsWhenWeighed_ = false;
  TableView* table_;
  PointChart* chart_;
  QWidget* controls_ = nullptr;
};

}  // namespace lamina::ui
