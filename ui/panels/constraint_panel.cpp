#include "ui/panels/constraint_panel.h"

#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <set>

#include "engine/io/write/result_tables.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

ConstraintPanel::ConstraintPanel(Document& document)
    : document_(document), table_(new TableView("What I know")) {
  auto* remove = new QPushButton("Remove");
  auto* removeAll = new QPushButton("Remove all");
  remove->setEnabled(false);
  QWidget* buttons = controlBar({remove, removeAll});
  buttons->layout()->setContentsMargins(0, 0, 0, 0);
  table_->setFrameShape(QFrame::StyledPanel);
  table_->horizontalHeader()->hide();
  stackIn(this, {headingLabel("What I know"), table_, buttons})->setSpacing(4);
  hide();

  connect(remove, &QPushButton::clicked, this, &ConstraintPanel::removePicked);
  connect(removeAll, &QPushButton::clicked, this,
          [this] { document_.changeConstraints("removing all pairs", {}); });
  connect(table_, &TableView::rowsPicked, this, [this, remove] {
    std::vector<NodeId> nodes;
    for (const RowExtras& row : table_->selectedRows()) {
      const std::size_t apart = row.key - listed_.together.size();
      const NodePair pair =
          row.key < listed_.together.size() ? listed_.together[row.key] : listed_.apart[apart];
      nodes.insert(nodes.end(), {pair.u, pair.v});
    }
    remove->setEnabled(!nodes.empty());
    document_.select(std::move(nodes));
  });
  connect(&document, &Document::settingsChanged, this, &ConstraintPanel::follow);
}

void ConstraintPanel::follow() {
  if (listed_ == document_.evidence().constraints && listed_.empty()) return;
  listed_ = document_.evidence().constraints;
  TableContent content;
  if (document_.dataset()) content.table = constraintTable(document_.dataset()->network(), listed_);
  for (int row = 0; row < listed_.size(); ++row) content.extras.push_back({.key = row});
  table_->setContent(std::move(content));
  constexpr int kMostRowsInSight = 4;
  table_->setFixedHeight(
      std::min<int>(listed_.size(), kMostRowsInSight) * table_->verticalHeader()->defaultSectionSize() + 4);
  table_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setVisible(!listed_.empty());
}

void ConstraintPanel::removePicked() {
  std::set<int> picked;
  for (const RowExtras& row : table_->selectedRows()) picked.insert(row.key);
  Constraints kept;
  int row = 0;
  for (const auto side : {&Constraints::together, &Constraints::apart})
    std::ranges::copy_if(listed_.*side, std::back_inserter(kept.*side),
                         [&](const NodePair&) { return !picked.contains(row++); });
  document_.changeConstraints("removing " + counted(std::ssize(picked), "pair"), kept);
}

}  // namespace lamina::ui
