#include "ui/pages/picture_pages.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QScrollArea>
#include <QToolButton>

#include "ui/charts/disagreement_chart.h"
#include "ui/charts/point_chart.h"
#include "ui/pages/levels_page.h"
#include "ui/pages/node_style_menu.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"
#include "ui/views/cluster_view.h"
#include "ui/views/layers_view.h"
#include "ui/views/matrix_view.h"

namespace lamina::ui {
namespace {

QWidget* pageOf(std::initializer_list<QWidget*> parts) {
  auto* page = new QWidget;
  stackIn(page, parts);
  return page;
}

QComboBox* focusLayerCombo(Document& document) {
  QComboBox* combo = compactCombo("Layer shown", 8);
  const auto mark = [combo, &document] {
    combo->setCurrentIndex(std::max(0, combo->findData(document.focusLayer())));
  };
  QObject::connect(&document, &Document::sceneChanged, combo, [combo, &document, mark] {
    combo->clear();
    combo->addItem("All layers", kAllLayers);
    for (int layer = 0; document.scene() && layer < document.scene()->instance->layerCount(); ++layer) {
      const InstanceLayer& shown = document.scene()->instance->layer(layer);
      combo->addItem(document.dataset()->layerName(shown.networkLayer), shown.networkLayer);
    }
    mark();
  });
  QObject::connect(&document, &Document::selectionChanged, combo, mark);
  QObject::connect(combo, qOverload<int>(&QComboBox::activated), &document,
                   [combo, &document] { document.setFocusLayer(combo->currentData().toInt()); });
  return combo;
}

QComboBox* layoutCombo(Document& document) {
  QComboBox* combo = compactCombo("Layout", 8);
  combo->addItems({"By groups", "By ties"});
  combo->setToolTip(
      "The layout by ties knows nothing of the groups, so it shows gradients and doubtful borders");
  QObject::connect(&document, &Document::sceneChanged, combo, [combo, &document] {
    combo->setCurrentIndex(document.state().style.placedByTies ? 1 : 0);
  });
  QObject::connect(combo, qOverload<int>(&QComboBox::activated), &document, [&document](int index) {
    NodeStyleChoice style = document.state().style;
    style.placedByTies = index == 1;
    style.placedByAttributes = false;
    document.setStyle(style);
  });
  return combo;
}

QWidget* zoomButtons(const ZoomCanvas& view) {
  QWidget* bar = controlBar({});
  bar->layout()->setContentsMargins(0, 0, 0, 0);
  bar->layout()->setSpacing(2);
  for (QAction* action : view.actions()) {
    auto* button = new QToolButton;
    button->setAutoRaise(true);
    button->setDefaultAction(action);
    bar->layout()->addWidget(button);
  }
  return bar;
}

ChartContent boundsContent(const std::vector<BoundSample>& trace) {
  using Style = ChartSeries::Style;
  ChartContent content{.xTitle = "Seconds into the latest run", .yTitle = "Objective"};
  content.series = {{"Best clustering", Style::Steps, 0},
                    {"Relaxation, from above", Style::Steps, 1},
                    {"Lower bound", Style::Steps, 2}};
  for (const BoundSample& sample : trace) {
    const std::optional<double> values[] = {sample.objective, sample.relaxationUpper, sample.lower};
    for (std::size_t series = 0; series < content.series.size(); ++series) {
      if (const std::optional<double>& value = values[series])
        content.series[series].points.push_back({{sample.seconds, *value}});
    }
  }
  std::erase_if(content.series, [](const ChartSeries& series) { return series.points.size() < 2; });
  return content;
}

}  // namespace

QWidget* clustersPage(Workbench& bench) {
  auto* view = new ClusterView(bench.document, bench.editor);
  QComboBox* ties = compactCombo("Ties shown", 8);
  ties->addItems({"All ties", "Disagreeing ties", "No ties"});
  auto* names = new QCheckBox("Names");
  names->setChecked(true);
  QObject::connect(ties, qOverload<int>(&QComboBox::activated), view,
                   [view](int index) { view->setTiesShown(static_cast<TiesShown>(index)); });
  QObject::connect(names, &QCheckBox::toggled, view, &ClusterView::setNamesShown);
  return pageOf(
      {controlBar({levelButtons(bench), layoutCombo(bench.document), focusLayerCombo(bench.document), ties,
                   names, nodeStyleButton(bench.document), nullptr, zoomButtons(*view)}),
       view});
}

QWidget* layersPage(Document& document, const std::function<void()>& enlarge) {
  auto* view = new LayersView(document);
  QObject::connect(view, &LayersView::layerOpened, view, enlarge);
  auto* scroll = new QScrollArea;
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setWidgetResizable(true);
  scroll->setWidget(pageOf({view}));
  return scroll;
}

QWidget* matrixPage(Document& document) {
  auto* view = new MatrixView(document);
  auto* distances = new QCheckBox("Relaxed distances");
  distances->setToolTip(
      "How far apart the relaxation puts each pair. Only runs that solved it since the network was opened "
      "have them.");
  QObject::connect(distances, &QCheckBox::toggled, view, &MatrixView::setDistancesShown);
  QObject::connect(&document, &Document::sceneChanged, distances, [distances, &document] {
    distances->setEnabled(document.scene() && metricOf(*document.scene()) != nullptr);
  });
  return pageOf({controlBar({focusLayerCombo(document), distances, nullptr, zoomButtons(*view)}), view});
}

QWidget* disagreementPage(Document& document) {
  auto* chart = new DisagreementChart(document);
  QLabel* heading = headingLabel("Disagreement");
  heading->setWordWrap(false);
  auto* avoidable = new QCheckBox("Avoidable");
  avoidable->setToolTip("Leave out what every clustering pays, for pairs with weight both for and against");
  auto* multipliers = new QCheckBox("Show λ");
  multipliers->setToolTip(
      "How much each layer binds the relaxation: those with λ = 0 do not limit the answer");
  QObject::connect(avoidable, &QCheckBox::toggled, chart, &DisagreementChart::setUnavoidableLeftOut);
  QObject::connect(multipliers, &QCheckBox::toggled, chart, &DisagreementChart::setMultipliersShown);
  QObject::connect(&document, &Document::runsChanged, chart, [avoidable, multipliers, &document] {
    const RunPtr run = document.shownRun();
    avoidable->setEnabled(run && run->hasUnavoidable());
    multipliers->setEnabled(run && run->result().relaxation);
  });
  return pageOf({controlBar({heading, nullptr, avoidable, multipliers}), chart});
}

QWidget* boundsPage(RunQueue& queue) {
  auto* chart = new PointChart("Bounds over time");
  chart->setPlaceholder(
      "During a run that takes more than a moment, this shows the best answer and the lower bound closing in "
      "on each other.");
  QObject::connect(&queue, &RunQueue::progressed, chart,
                   [chart, &queue] { chart->setContent(boundsContent(queue.trace())); });
  return pageOf({chart});
}

}  // namespace lamina::ui
