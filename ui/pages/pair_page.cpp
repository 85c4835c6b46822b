#include "ui/pages/pair_page.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "ui/style/layouts.h"

namespace lamina::ui {

PairPage::PairPage(Document& document, QMenu* addRun)
    : document_(document),
      left_(compactCombo("First run", 22)),
      right_(compactCombo("Second run", 22)),
      view_(new PairView(document)),
      moved_(new TableView("Nodes that moved")) {
  auto* add = new QPushButton("Add known groups");
  add->setMenu(addRun);
  controls_ = controlRow({left_, new QLabel("against"), right_, nullptr, add});
  stackIn(this, {splitPanes(Qt::Vertical, {{view_, 72}, {moved_, 28}})});

  connect(left_, qOverload<int>(&QComboBox::activated), this, [this] {
    const int other = document_.runs().other;
    document_.chooseRun(left_->currentData().toInt());
    if (other != document_.runs().current) document_.chooseOtherRun(other);
  });
  connect(right_, qOverload<int>(&QComboBox::activated), this,
          [this] { document_.chooseOtherRun(right_->currentData().toInt()); });
  connect(&document, &Document::runsChanged, this, &PairPage::listRuns);
  connect(view_, &PairView::pairChanged, this, &PairPage::listMovedNodes);
  connect(moved_, &TableView::rowsPicked, this, [this] {
    std::vector<NodeId> nodes;
    for (const RowExtras& row : moved_->selectedRows()) nodes.push_back(row.key);
    document_.select(std::move(nodes));
  });
}

void PairPage::listRuns() {
  const RunList& runs = document_.runs();
  left_->clear();
  right_->clear();
  for (const auto& [number, run] : runs.byNumber) {
    left_->addItem(run->label(), number);
    if (number != runs.current) right_->addItem(run->label(), number);
  }
  for (QComboBox* combo : {left_, right_}) widenToEntries(*combo);
  left_->setCurrentIndex(left_->findData(runs.current));
  right_->setCurrentIndex(right_->findData(runs.other));
}

void PairPage::listMovedNodes() {
  jobs_.cancel();
  moved_->setContent({});
  if (!view_->pair()) return;
  jobs_.append(
      [pair = view_->pair()](Control& /*control*/) {
        const RunRecord& from = *pair->scene->run;
        TableContent content{{.header = {"Moved", "From", "To"}}};
        for (const NodeId node : pair->moved) {
          content.addRow({pair->scene->dataset->network().nodes[node], std::int64_t{from.clustering()[node]},
                          std::int64_t{pair->other->clustering()[node]}},
                         {.key = node, .colour = from.colourOfNode(node)});
        }
        return content;
      },
      [this](TableContent content) { moved_->setContent(std::move(content)); });
}

}  // namespace lamina::ui
