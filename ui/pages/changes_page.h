#pragma once

#include "ui/document/workbench.h"
#include "ui/pages/page.h"
#include "ui/tables/table_view.h"
#include "ui/views/flow_view.h"
#include "ui/views/resemblance_view.h"

class QComboBox;
class QDoubleSpinBox;
class QLabel;

namespace lamina::ui {

/// Who moves? The flows across all layers and which layers are alike, beside who moved and when.
class ChangesPage : public Page {
  Q_OBJECT

 public:
  explicit ChangesPage(Workbench& bench);

  /// Asks it of the current run, with the page's settings.
  void start();

 private:
  void fillSide();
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
  std::vector<int> arranged_;
  RunPtr followed_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
