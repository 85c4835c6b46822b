#include "ui/pages/layers_page.h"

#include <QPushButton>
#include <QScrollArea>

#include "ui/charts/disagreement_chart.h"
#include "ui/pages/shared_controls.h"
#include "ui/panels/layer_panel.h"
#include "ui/style/layouts.h"
#include "ui/views/layers_view.h"
#include "ui/views/support_view.h"

namespace lamina::ui {

LayersPage::LayersPage(Workbench& bench)
    : Page("Layers", "Which layer disagrees, and over whom?", new LayerPanel(bench), 30) {
  Document& document = bench.document;
  auto* chart = new DisagreementChart(document, DisagreementChart::Role::Main);
  QPushButton* run = chart->offerWhileEmpty("Find groups");
  enableWhen(run, bench, [&bench] { return bench.queue.canStart(); });
  connect(run, &QPushButton::clicked, &bench.queue, &RunQueue::run);
  addView(
      {"chart", "Chart", "How much each layer disagrees with the groups", chart, chartControls(document)});

  addView({"support", "Support", "Which layers support each group, and which go against it",
           new SupportView(document)});

  auto* pictures = new LayersView(document);
  connect(pictures, &LayersView::layerOpened, &document, [&document] { document.turnToView("picture"); });
  auto* sheet = new QWidget;
  stackIn(sheet, {pictures});
  addView({"pictures", "Pictures", "Each layer's ties on the same groups", scrolling(sheet),
           controlRow({measureControls(document), nullptr})});
}

}  // namespace lamina::ui
