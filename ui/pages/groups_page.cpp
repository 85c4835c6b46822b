#include "ui/pages/groups_page.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

#include "ui/charts/disagreement_chart.h"
#include "ui/pages/levels_page.h"
#include "ui/pages/member_table.h"
#include "ui/pages/node_style_menu.h"
#include "ui/pages/shared_controls.h"
#include "ui/panels/selection_panel.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"
#include "ui/views/cluster_view.h"
#include "ui/views/matrix_view.h"

namespace lamina::ui {
namespace {

QComboBox* focusLayerCombo(Document& document) {
  QComboBox* combo = compactCombo("Layer shown", 8);
  combo->setMaximumWidth(260);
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
    widenToEntries(*combo);
    mark();
  });
  QObject::connect(&document, &Document::selectionChanged, combo, mark);
  QObject::connect(combo, qOverload<int>(&QComboBox::activated), &document,
                   [combo, &document] { document.setFocusLayer(combo->currentData().toInt()); });
  return combo;
}

QComboBox* layoutCombo(Document& document) {
  QComboBox* combo = compactCombo("Layout", 8);
  enum { ByGroups, ByTies, ByPlaces };
  combo->addItems({"By groups", "By ties"});
  widenToEntries(*combo);
  combo->setToolTip(
      "The layout by ties knows nothing of the groups, so it shows gradients and doubtful borders");
  QObject::connect(&document, &Document::sceneChanged, combo, [combo, &document] {
    const NodeStyleChoice& style = document.state().style;
    const bool hasPlaces = document.dataset() && document.dataset()->places();
    if (hasPlaces && combo->count() == ByPlaces) combo->addItem("By x and y");
    if (!hasPlaces) combo->removeItem(ByPlaces);
    const int otherwise = style.placedByTies ? ByTies : ByGroups;
    combo->setCurrentIndex(hasPlaces && style.placedByAttributes ? ByPlaces : otherwise);
  });
  QObject::connect(combo, qOverload<int>(&QComboBox::activated), &document, [&document](int index) {
    NodeStyleChoice style = document.state().style;
    style.placedByTies = index == ByTies;
    style.placedByAttributes = index == ByPlaces;
    document.setStyle(style);
  });
  return combo;
}

QWidget* zoomButtons(const ZoomCanvas& view) {
  QWidget* bar = controlRow({});
  bar->layout()->setSpacing(2);
  for (QAction* action : view.actions()) {
    auto* button = new QToolButton;
    button->setAutoRaise(true);
    button->setDefaultAction(action);
    bar->layout()->addWidget(button);
  }
  return bar;
}

Page::Entry pictureEntry(Workbench& bench) {
  Document& document = bench.document;
  auto* view = new ClusterView(document, bench.editor);
  QComboBox* ties = compactCombo("Ties shown", 8);
  ties->addItems({"All ties", "Disagreeing ties", "No ties"});
  widenToEntries(*ties);
  auto* names = new QCheckBox("Names");
  names->setChecked(true);
  QObject::connect(ties, qOverload<int>(&QComboBox::activated), view,
                   [view](int index) { view->setTiesShown(static_cast<TiesShown>(index)); });
  QObject::connect(names, &QCheckBox::toggled, view, &ClusterView::setNamesShown);
  return {"picture", "Picture", "The nodes in their groups, and the ties between them", view,
          controlRow({levelButtons(bench), layoutCombo(document), focusLayerCombo(document), ties, names,
                      nodeStyleButton(document), nullptr, zoomButtons(*view)})};
}

Page::Entry matrixEntry(Document& document) {
  auto* view = new MatrixView(document);
  auto* distances = new QCheckBox("Distances behind the bound (relaxation)");
  distances->setToolTip(
      "To find its bound, a run may let pairs be partly apart, from 0 to 1. Only runs that did so since the "
      "network was opened have these distances.");
  QObject::connect(distances, &QCheckBox::toggled, view, &MatrixView::setDistancesShown);
  QObject::connect(&document, &Document::sceneChanged, distances, [distances, &document] {
    distances->setEnabled(document.scene() && metricOf(*document.scene()) != nullptr);
  });
  return {"matrix", "Matrix", "Every pair of nodes, group by group", view,
          controlRow({focusLayerCombo(document), distances, nullptr, zoomButtons(*view)})};
}

QWidget* smallChartOf(Document& document) {
  QLabel* heading = lineLabel("Title of the small chart", Emphasis::Heading);
  for (const auto signal : {&Document::runsChanged, &Document::outlookChanged}) {
    QObject::connect(&document, signal, heading, [heading, &document] {
      const RunPtr run = document.shownRun();
      const ChartChoice& choice = document.outlook().chart;
      const bool isAvoidable = run && choice.partFor(*run) == CostPart::Avoidable;
      heading->setText((isAvoidable ? "Avoidable disagreement" : "Disagreement") +
                       QString(choice.showsShare ? ", % of each layer" : " per layer"));
    });
  }
  auto* panel = new QWidget;
  panel->setMinimumHeight(10 * panel->fontMetrics().height());
  QVBoxLayout* layout =
      stackIn(panel, {heading, new DisagreementChart(document, DisagreementChart::Role::Inset)});
  layout->setContentsMargins(kPanelMargins - QMargins(0, 8, 0, 0));
  layout->setSpacing(4);
  return panel;
}

}  // namespace

GroupsPage::GroupsPage(Workbench& bench)
    : Page("Groups", "Who belongs together?", new QWidget, 26), smallChart_(smallChartOf(bench.document)) {
  stackIn(&side(), {splitPanes(Qt::Vertical, {{new SelectionPanel(bench), 62}, {smallChart_, 38}})});
  auto* levels = new LevelsPage(bench);
  addView(pictureEntry(bench));
  addView(matrixEntry(bench.document));
  addView(
      {"levels", "Levels", "Which groups split into which, from coarse to fine", levels, levels->controls()});
  addView({"members", "Members", "Every node with its group, its disagreement and its attributes",
           new MemberTable(bench.document)});
}

}  // namespace lamina::ui
