#include "ui/panels/layer_panel.h"

#include <QLabel>
#include <QPushButton>

#include "ui/panels/dissent_panel.h"
#include "ui/panels/layer_table.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"
#include "ui/views/cluster_view.h"

namespace lamina::ui {
namespace {

enum LayerSheet { WeightsSheet, DetailsSheet };

}  // namespace

LayerPanel::LayerPanel(Workbench& bench)
    : bench_(bench),
      title_(headingLabel()),
      summary_(noteLabel()),
      picture_(new ClusterView(bench.document, bench.editor, ClusterView::Role::Inset)),
      nodes_(new DetailSection(bench, "Costliest nodes")),
      groups_(new DetailSection(bench, "Costliest groups")),
      byLayer_(new DetailSection(bench, "Chosen node by layer")),
      pairs_(new DetailSection(bench, "Costliest pairs")) {
  addWidget(makeWeightsSheet());
  addWidget(makeDetailsSheet());
  for (const auto signal : {&Document::sceneChanged, &Document::selectionChanged, &Document::outlookChanged})
    connect(&bench.document, signal, this, &LayerPanel::follow);
}

QWidget* LayerPanel::makeWeightsSheet() {
  auto* sheet = new QWidget;
  QVBoxLayout* layout = stackIn(
      sheet,
      {headingLabel("The layers and their weights"),
       noteLabel("Click a layer's bar to see over whom it disagrees. Changes below apply to the next run."),
       new LayerTable(bench_.document), new DissentPanel(bench_)});
  layout->setContentsMargins(kPanelMargins);
  layout->setSpacing(4);
  return sheet;
}

QWidget* LayerPanel::makeDetailsSheet() {
  title_->setAccessibleName("Chosen layer");
  summary_->setAccessibleName("About the layer");
  auto* back = new QPushButton("Back to the weights");
  connect(back, &QPushButton::clicked, this, [this] {
    bench_.document.select({});
    bench_.document.setFocusLayer(kAllLayers);
  });
  QWidget* top = controlRow({title_, back});
  top->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
  qobject_cast<QBoxLayout*>(top->layout())->setStretch(0, 1);
  auto* sheet = new QWidget;
  QSplitter* panes =
      splitPanes(Qt::Vertical, {{picture_, 33}, {sectionStack({nodes_, groups_, byLayer_, pairs_}), 67}});
  QVBoxLayout* layout = stackIn(sheet, {top, summary_, panes});
  layout->setStretchFactor(panes, 1);
  layout->setContentsMargins(kPanelMargins - QMargins(0, 4, 0, 0));
  layout->setSpacing(3);
  return sheet;
}

void LayerPanel::showEvent(QShowEvent* event) {
  QStackedWidget::showEvent(event);
  follow();
}

void LayerPanel::follow() {
  const Document& document = bench_.document;
  const ScenePtr scene = document.scene();
  jobs_.cancel();
  const bool hasChoice =
      scene && scene->run &&
      (scene->instanceLayer(document.focusLayer()) != kAllLayers || !document.selection().empty());
  if (!hasChoice || !isVisible()) {
    setCurrentIndex(WeightsSheet);
    return showDetails({}, nullptr);
  }
  jobs_.append([scene, selection = document.selection(), layer = document.focusLayer(),
                choice = document.outlook().chart](
                   Control& /*control*/) { return describeLayer(*scene, selection, layer, choice); },
               [this, scene](LayerDetails details) {
                 setCurrentIndex(DetailsSheet);
                 summary_->setToolTip(tooltipText(details.modularity));
                 showDetails(std::move(details), scene);
               });
}

void LayerPanel::showDetails(LayerDetails details, const ScenePtr& scene) {
  constexpr std::size_t kMostNamedInPicture = 5;
  title_->setText(details.title);
  summary_->setText(details.summary);
  std::vector<NodeId> costliest;
  for (const RowExtras& row : details.nodes.content.extras) {
    if (costliest.size() < kMostNamedInPicture) costliest.push_back(row.key);
  }
  picture_->setNamedNodes(std::move(costliest));
  nodes_->setTable(std::move(details.nodes), scene);
  groups_->setTable(std::move(details.groups), scene);
  byLayer_->setTable(std::move(details.byLayer), scene);
  pairs_->setTable(std::move(details.pairs), scene);
}

}  // namespace lamina::ui
