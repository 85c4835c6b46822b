#pragma once

#include <QStackedWidget>

#include "ui/panels/detail_section.h"
#include "ui/panels/selection_details.h"

namespace lamina::ui {

class ClusterView;

/// Beside the views of the layers: their weights, or, once a layer or nodes are chosen, over whom it
/// disagrees.
class LayerPanel : public QStackedWidget {
  Q_OBJECT

 public:
  explicit LayerPanel(Workbench& bench);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  QWidget* makeWeightsSheet();
  QWidget* makeDetailsSheet();
  void follow();
  void showDetails(LayerDetails details, const ScenePtr& scene);

  Workbench& bench_;
  QLabel* title_;
  QLabel* summary_;
  ClusterView* picture_;
  DetailSection* nodes_;
  DetailSection* groups_;
  DetailSection* byLayer_;
  DetailSection* pairs_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
