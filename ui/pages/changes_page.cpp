#include "ui/pages/changes_page.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_summary.h"
#include "ui/dialogs/order_dialog.h"
#include "ui/pages/shared_controls.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

enum LayerOrderEntry { ByTheirNames, InOrder, WithoutOrder, AsArranged };
constexpr const char* kFindChanges = "Find who changes group";

}  // namespace

ChangesPage::ChangesPage(Workbench& bench)
    : Page("Changes", "Who moves?", new QWidget, 36),
      bench_(bench),
      order_(compactCombo("Order of the layers", 20)),
      cost_(numberBox("Evidence needed for a change", 0, 1000, 0.5)),
      summary_(noteLabel()),
      flows_(new FlowView(bench.document)),
      resemblance_(new ResemblanceView(bench.document)),
      changes_(new TableView("Who changes group")) {
  addView({"flows", "Flows", "The groups from layer to layer, and the nodes that pass between them", flows_});
  addView({"alike", "Alike layers", "Which layers have nearly the same groups", resemblance_});
  QPushButton* offer = flows_->offerWhileEmpty(kFindChanges);
  enableWhen(offer, bench, [&bench] { return bench.queue.canAsk(); });
  connect(offer, &QPushButton::clicked, this, &ChangesPage::start);
  fillSide();
  showFlows(nullptr, {});

  connect(&bench.document, &Document::replaced, this, &ChangesPage::follow);
  connect(&bench.document, &Document::runsChanged, this, &ChangesPage::follow);
  connect(&bench.document, &Document::selectionChanged, this,
          [this] { changes_->markRows(bench_.document.selection()); });
  connect(&bench.document, &Document::replaced, this, [this] {
    arranged_.clear();
    order_->setCurrentIndex(ByTheirNames);
  });
  connect(changes_, &TableView::rowsPicked, this, [this] {
    std::vector<NodeId> nodes;
    for (const RowExtras& row : changes_->selectedRows()) nodes.push_back(row.key);
    bench_.document.select(std::move(nodes));
  });
}

void ChangesPage::fillSide() {
  order_->addItems({"As their names suggest", "One after another, as in time", "In no order", "As arranged"});
  order_->setToolTip(
      "In an order, a node is compared with the layer before. Otherwise it is compared with its usual "
      "group.");
  cost_->setSpecialValueText("Chosen from the data");
  cost_->setToolTip(
      "A node changes group only if the evidence for that weighs more than this (the cost of a change). More "
      "gives fewer changes.");
  summary_->setAccessibleName("Changes in brief");
  changes_->setFrameShape(QFrame::StyledPanel);
  auto* arranging = new QPushButton("Arrange…");
  arranging->setToolTip("Drag the layers into an order of your own");
  auto* starting = new QPushButton(kFindChanges);
  for (QPushButton* button : {starting, arranging})
    enableWhen(button, bench_, [this] { return bench_.queue.canAsk(); });
  connect(starting, &QPushButton::clicked, this, &ChangesPage::start);
  connect(arranging, &QPushButton::clicked, this, &ChangesPage::arrange);

  auto* grid = new QGridLayout(&side());
  grid->setContentsMargins(kPanelMargins);
  grid->setVerticalSpacing(4);
  grid->addWidget(new QLabel("The layers are"), 0, 0);
  grid->addWidget(order_, 0, 1);
  grid->addWidget(arranging, 0, 2);
  grid->addWidget(new QLabel("Evidence needed"), 1, 0);
  grid->addWidget(cost_, 1, 1);
  grid->addWidget(starting, 2, 1);
  grid->addWidget(summary_, 3, 0, 1, 3);
  grid->addWidget(changes_, 4, 0, 1, 3);
  grid->setColumnStretch(1, 1);
  grid->setRowStretch(4, 1);
}

void ChangesPage::start() {
  ByLayerOptions options;
  if (order_->currentIndex() != ByTheirNames) options.ordered = order_->currentIndex() != WithoutOrder;
  if (order_->currentIndex() == AsArranged) options.order = arranged_;
  if (cost_->value() > 0) options.cost = cost_->value();
  bench_.queue.ask({.byLayer = options});
}

void ChangesPage::arrange() {
  const DatasetPtr dataset = bench_.document.dataset();
  const bool isFollowed = followed_ && followed_->run.byLayer;
  auto* dialog =
      new OrderDialog(dataset->network(), isFollowed ? followed_->run.byLayer->layers : arranged_, this);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(&bench_.document, &Document::replaced, dialog, &QDialog::reject);
  connect(dialog, &QDialog::accepted, this, [this, dialog] {
    arranged_ = dialog->order();
    order_->setCurrentIndex(AsArranged);
    start();
  });
  dialog->open();
}

void ChangesPage::follow() {
  const RunPtr run = bench_.document.currentRun();
  if (std::exchange(followed_, run) == run) return;
  jobs_.cancel();
  showFlows(nullptr, {});
  if (!run || !run->run.byLayer) return;
  jobs_.append(
      [dataset = bench_.document.dataset(), run](Control& control) {
        const LayerFlowsPtr flows = countFlows(dataset, run, control);
        TableContent content{.table = changeTable(dataset->network(), run->run), .titleColumns = {1, 2}};
        for (const Change& change : flows->changes) {
          content.table.rows[content.extras.size()].back() = dataset->layerName(change.layer).toStdString();
          content.extras.push_back({.key = change.node, .colour = run->colourOfCluster(change.to)});
        }
        return std::pair(flows, std::move(content));
      },
      [this](std::pair<LayerFlowsPtr, TableContent> counted) {
        showFlows(counted.first, std::move(counted.second));
      });
}

void ChangesPage::showFlows(const LayerFlowsPtr& flows, TableContent changes) {
  flows_->setFlows(flows);
  resemblance_->setFlows(flows);
  changes_->setVisible(!changes.extras.empty());
  changes_->setContent(std::move(changes));
  summary_->setText(flows ? qtext(changesText(flows->dataset->network(), flows->run->run))
                          : "Those who change group will be listed here.");
}

}  // namespace lamina::ui
