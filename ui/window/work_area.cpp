#include "ui/window/work_area.h"

#include <QLabel>
#include <QScrollArea>

#include "ui/charts/disagreement_chart.h"
#include "ui/pages/member_table.h"
#include "ui/pages/pair_page.h"
#include "ui/pages/picture_pages.h"
#include "ui/pages/sweep_page.h"
#include "ui/panels/constraint_panel.h"
#include "ui/panels/evidence_panel.h"
#include "ui/panels/headline.h"
#include "ui/panels/layer_table.h"
#include "ui/panels/options_panel.h"
#include "ui/panels/selection_panel.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QWidget* sidebar(Document& document) {
  auto* column = new QWidget;
  QVBoxLayout* layout = stackIn(column, {});
  layout->setContentsMargins(8, 6, 4, 6);
  layout->setSpacing(4);
  const auto addSection = [&](const QString& title, QWidget* content) {
    layout->addSpacing(6);
    layout->addWidget(headingLabel(title));
    layout->addWidget(content);
  };
  auto* layers = new LayerTable(document);
  layers->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
  // The layers take the room that the settings leave, as far as they need it. Only in a layout of its own
  // does the table's least height count when the column decides whether to scroll.
  auto* roomOfLayers = new QVBoxLayout;
  roomOfLayers->addWidget(layers);
  layout->addWidget(headingLabel("Layers"));
  layout->addLayout(roomOfLayers, 1);
  addSection("Evidence", new EvidencePanel(document));
  layout->addWidget(new ConstraintPanel(document));
  addSection("Run", new OptionsPanel(document));
  layout->addStretch();
  QObject::connect(&document, &Document::replaced, layers, [layers] {
    layers->setMinimumHeight(layers->minimumSizeHint().height());
    layers->setMaximumHeight(layers->sizeHint().height());
  });
  auto* scroll = new QScrollArea;
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setFocusPolicy(Qt::NoFocus);
  scroll->setWidgetResizable(true);
  scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroll->setWidget(column);
  scroll->setMinimumWidth(column->minimumSizeHint().width() + 20);
  return scroll;
}

}  // namespace

WorkArea::WorkArea(Workbench& bench, QMenu* addRun)
    : pages_(new QTabWidget),
      changes_(new ChangesPage(bench)),
      compare_(new ComparePage(bench)),
      runs_(new RunTable(bench)) {
  Document& document = bench.document;
  pages_->setDocumentMode(true);
  pages_->addTab(clustersPage(bench), "Clusters");
  pages_->addTab(layersPage(document, [this] { pages_->setCurrentIndex(0); }), "Layers");
  pages_->addTab(matrixPage(document), "Matrix");
  pages_->addTab(new MemberTable(document), "Members");
  pages_->addTab(changes_, "Changes");
  pages_->addTab(compare_, "Compare");
  pages_->addTab(new PairPage(document, addRun), "Two runs");
  pages_->addTab(new SweepPage(bench), "Sweep");
  pages_->addTab(boundsPage(bench.queue), "Bounds");
  connect(&document, &Document::replaced, this, [this] { pages_->setCurrentIndex(0); });

  auto* centre = new QWidget;
  stackIn(centre, {new Headline(bench), pages_})->setStretchFactor(pages_, 1);
  QSplitter* upper = splitPanes(Qt::Horizontal, {{centre, 77}, {new SelectionPanel(bench), 23}});
  QSplitter* lower = splitPanes(Qt::Horizontal, {{disagreementPage(document), 52}, {runs_, 48}});
  QSplitter* whole = splitPanes(
      Qt::Horizontal, {{sidebar(document), 21}, {splitPanes(Qt::Vertical, {{upper, 68}, {lower, 32}}), 79}});
  stackIn(this, {whole});
}

std::vector<View*> WorkArea::views() const {
  std::vector<View*> all;
  for (int index = 0; index < pages_->count(); ++index) {
    for (View* view : pages_->widget(index)->findChildren<View*>()) all.push_back(view);
  }
  all.insert(all.begin() + 1, findChild<DisagreementChart*>());
  return all;
}

void WorkArea::compareAll() {
  pages_->setCurrentWidget(compare_);
  compare_->start();
}

void WorkArea::followNodes() {
  pages_->setCurrentWidget(changes_);
  changes_->start();
}

}  // namespace lamina::ui
