#pragma once

#include "ui/charts/point_chart.h"
#include "ui/document/workbench.h"
#include "ui/tables/table_view.h"

class QComboBox;
class QLineEdit;

namespace lamina::ui {

/// Runs the chosen algorithm for several values of p, c or the resolution, and plots the outcome.
class SweepPage : public QWidget {
  Q_OBJECT

 public:
  explicit SweepPage(Workbench& bench);

  /// For the bar of its page, which takes them over.
  QWidget* controls() const { return controls_; }

 private:
  SweepParameter chosenParameter() const;
  void offerValues();
  void start();
  void follow();

  Workbench& bench_;
  QComboBox* parameter_;
  QLineEdit* values_;
  PointChart* chart_;
  TableView* table_;
  QWidget* controls_ = nullptr;
};

}  // namespace lamina::ui
