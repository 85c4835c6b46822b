#include "ui/panels/detail_section.h"

#include <QLabel>
#include <QScrollArea>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

std::vector<NodeId> membersOfRow(const RunRecord& run, ClusterId cluster) {
  std::vector<NodeId> members = singletons(static_cast<NodeId>(run.clustering().size()));
  std::erase_if(members, [&](NodeId node) {
    const ClusterId own = run.clustering()[node];
    return cluster == kNoCluster ? run.sizes[own] > 1 : own != cluster;
  });
  return members;
}

}  // namespace

DetailSection::DetailSection(Workbench& bench, const QString& name)
    : bench_(bench), heading_(lineLabel("Heading of " + name, Emphasis::Plain)), table_(new TableView(name)) {
  table_->setFrameShape(QFrame::StyledPanel);
  table_->setSelectionMode(QAbstractItemView::SingleSelection);
  table_->setFittedToRows();
  QVBoxLayout* layout = stackIn(this, {heading_, table_});
  layout->setSpacing(2);
  layout->setSizeConstraint(QLayout::SetMinAndMaxSize);
  hide();
  connect(table_, &TableView::rowActivated, this, [this](const RowExtras& row) { useRow(row, true); });
  connect(table_, &QTableView::clicked, this,
          [this](const QModelIndex& index) { useRow(table_->content().extras.at(index.row()), false); });
}

void DetailSection::setTable(DetailTable table, ScenePtr scene) {
  scene_ = std::move(scene);
  selection_ = bench_.document.selection();
  rows_ = table.rows;
  heading_->setText(table.heading);
  heading_->setVisible(!table.heading.isEmpty());
  setVisible(!table.content.table.header.empty());
  table_->setContent(std::move(table.content));
  markRows();
}

void DetailSection::markRows() {
  const Document& document = bench_.document;
  if (rows_ == DetailTable::Rows::RankedNodes) table_->markRow(selection_.size() == 1 ? selection_[0] : -1);
  if (rows_ == DetailTable::Rows::Layers) table_->markRow(document.focusLayer());
}

void DetailSection::useRow(const RowExtras& row, bool isActivated) {
  using Rows = DetailTable::Rows;
  Document& document = bench_.document;
  if (scene_ != document.scene()) return;
  if (rows_ == Rows::Discs) document.reveal(scene_->layout.discs[row.key].members);
  if (rows_ == Rows::Groups) document.select(membersOfRow(*scene_->run, row.key));
  if (rows_ == Rows::RankedNodes) document.select({row.key});
  if (rows_ == Rows::Layers)
    document.setFocusLayer(row.key == document.focusLayer() && !isActivated ? kAllLayers : row.key);
  // These replace the list or change the clusters, which a stray click should not.
  if (!isActivated) return;
  if (rows_ == Rows::Members) document.reveal({row.key});
  if (rows_ == Rows::Pairs) document.reveal({row.key, row.secondKey});
  if (rows_ == Rows::Moves && selection_ == document.selection())
    bench_.editor.moveNodes(selection_, row.key);
}

QWidget* sectionStack(std::initializer_list<DetailSection*> sections) {
  auto* column = new QWidget;
  QVBoxLayout* layout = stackIn(column, {});
  layout->setSpacing(6);
  for (DetailSection* section : sections) layout->addWidget(section, 1);
  layout->addStretch();
  return scrolling(column);
}

}  // namespace lamina::ui
