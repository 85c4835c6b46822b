#include "ui/panels/constraint_panel.h"

#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <set>

#include "engine/io/write/result_tables.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

ConstraintPanel::ConstraintPanel(Document& document)
    : document_(document),
      hint_(noteLabel("There are none. Drag a node into another group to pin it there, or select nodes and "
                      "keep them together or apart.")),
      table_(new TableView("Pins and pairs")) {
  auto* remove = new QPushButton("Remove");
  auto* removeAll = new QPushButton("Remove all");
  remove->setEnabled(false);
  buttons_ = controlRow({remove, removeAll});
  table_->setFrameShape(QFrame::StyledPanel);
  table_->horizontalHeader()->hide();
  table_->setFixedHeight(5 * table_->verticalHeader()->defaultSectionSize() + 4);
  stackIn(this, {headingLabel("Pins and pairs"), hint_, table_, buttons_})->setSpacing(4);

  connect(remove, &QPushButton::clicked, this, [this] {
    const std::vector<NodeId> released = listedWhere(true).pinned;
    document_.changePairsAndPins("removing pins or pairs", listedWhere(false).pairs,
                                 withReleased(document_.state().pins, released));
  });
  connect(removeAll, &QPushButton::clicked, this,
          [this] { document_.changePairsAndPins("removing all pins and pairs", {}, {}); });
  connect(table_, &TableView::rowsPicked, this, [this, remove] {
    auto [pairs, nodes] = listedWhere(true);
    for (const auto side : {&Constraints::together, &Constraints::apart}) {
      for (const NodePair& pair : pairs.*side) nodes.insert(nodes.end(), {pair.u, pair.v});
    }
    remove->setEnabled(!nodes.empty());
    document_.select(std::move(nodes));
  });
  connect(&document, &Document::settingsChanged, this, &ConstraintPanel::follow);
}

void ConstraintPanel::follow() {
  listed_ = {document_.state().ownPairs(), pinnedNodes(document_.state().pins)};
  TableContent content;
  if (document_.dataset()) content.table = constraintTable(document_.dataset()->network(), listed_.pairs);
  for (const NodeId node : listed_.pinned)
    content.table.rows.push_back({document_.dataset()->network().nodes[node], "", "pinned"});
  for (int row = 0; row < content.table.rows.size(); ++row) content.extras.push_back({.key = row});
  const bool hasAny = !content.extras.empty();
  table_->setContent(std::move(content));
  hint_->setVisible(!hasAny);
  table_->setVisible(hasAny);
  buttons_->setVisible(hasAny);
}

ConstraintPanel::Listed ConstraintPanel::listedWhere(bool isPicked) const {
  std::set<int> picked;
  for (const RowExtras& row : table_->selectedRows()) picked.insert(row.key);
  int row = 0;
  const auto matches = [&](const auto& /*item*/) { return picked.contains(row++) == isPicked; };
  Listed some;
  std::ranges::copy_if(listed_.pairs.together, std::back_inserter(some.pairs.together), matches);
  std::ranges::copy_if(listed_.pairs.apart, std::back_inserter(some.pairs.apart), matches);
  std::ranges::copy_if(listed_.pinned, std::back_inserter(some.pinned), matches);
  return some;
}

}  // namespace lamina::ui
