#include "ui/pages/changes_page.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>

#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_summary.h"
#include "ui/dialogs/order_dialog.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

enum LayerOrderEntry { ByTheirNames, InOrder, WithoutOrder, AsArranged };

}  // namespace

ChangesPage::ChangesPage(Workbench& bench)
    : bench_(bench),
      order_(compactCombo("Order of the layers", 20)),
      cost_(numberBox("Cost of a change", 0, 1000, 0.5)),
      summary_(noteLabel()),
      flows_(new FlowView(bench.document)),
      resemblance_(new ResemblanceView(bench.document)),
      changes_(new TableView("Who changes group")),
      details_(splitPanes(Qt::Vertical, {{changes_, 45}, {resemblance_, 55}})) {
  auto* start = new QPushButton("Follow the nodes");
  order_->addItems(
      {"Order from their names", "Layers follow each other", "Layers have no order", "Order as arranged"});
  auto* arrange = new QPushButton("Arrange…");
  arrange->setToolTip("Drag the layers into an order of your own");
  order_->setToolTip("Layers in an order are tied to their neighbours, and others to the shared groups");
  cost_->setSpecialValueText("From the data");
  cost_->setToolTip("How much evidence it takes to change group. More gives fewer changes.");
  summary_->setAccessibleName("Changes in brief");
  summary_->setContentsMargins(8, 0, 8, 2);
  QSplitter* panes = splitPanes(Qt::Horizontal, {{flows_, 64}, {details_, 36}});
  stackIn(this, {controlBar({start, order_, arrange, new QLabel("Cost"), cost_, nullptr}), summary_, panes})
      ->setStretchFactor(panes, 1);
  showFlows(nullptr, {});

  const auto enable = [this, start, arrange] {
    for (QPushButton* button : {start, arrange}) button->setEnabled(bench_.queue.canAsk());
  };
  connect(&bench.queue, &RunQueue::busyChanged, this, enable);
  connect(&bench.document, &Document::runsChanged, this, enable);
  connect(&bench.document, &Document::replaced, this, &ChangesPage::follow);
  connect(&bench.document, &Document::runsChanged, this, &ChangesPage::follow);
  connect(&bench.document, &Document::selectionChanged, this,
          [this] { changes_->markRows(bench_.document.selection()); });
  connect(start, &QPushButton::clicked, this, &ChangesPage::start);
  connect(arrange, &QPushButton::clicked, this, &ChangesPage::arrange);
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
        TableContent content{changeTable(dataset->network(), run->run)};
        for (const Change& change : flows->changes)
          content.extras.push_back({.key = change.node, .colour = run->colourOfCluster(change.to)});
        return std::pair(flows, std::move(content));
      },
      [this](std::pair<LayerFlowsPtr, TableContent> counted) {
        showFlows(counted.first, std::move(counted.second));
      });
}

void ChangesPage::showFlows(const LayerFlowsPtr& flows, TableContent changes) {
  flows_->setFlows(flows);
  resemblance_->setFlows(flows);
  changes_->setContent(std::move(changes));
  summary_->setText(flows ? qtext(changesText(flows->dataset->network(), flows->run->run)) : QString());
  for (QWidget* part : std::initializer_list<QWidget*>{summary_, details_})
    part->setVisible(flows != nullptr);
}

}  // namespace lamina::ui
