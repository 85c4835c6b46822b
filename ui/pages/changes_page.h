#pragma once

#include "ui/document/workbench.h"
#include "ui/tables/table_view.h"
#include "ui/views/flow_view.h"
#include "ui/views/resemblance_view.h"

class QComboBox;
class QDoubleSpinBox;
class QLabel;

namespace lamina::ui {

/// Who changes group: the flows across all layers, who moved and when, and which layers resemble each other.
class ChangesPage : public QWidget {
  Q_OBJECT

 public:
  explicit ChangesPage(Workbench& bench);

  /// Asks it of the current run, with the page's settings.
  void start();

 private:
  void arrange();
  void follow();
  void showFlows(const LayerFlowsPtr& flows, TableContent changes);

  Workbench& bench_;
  QComboBox* order_;
  QDoubleSpinBox* cost_;
  QLabel* summary_;
  FlowView* flows_;
  ResemblanceView* resemblance_;
  TableView* changes_;
  QWidget* details_;
  std::vector<int> arranged_;
  RunPtr followed_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
