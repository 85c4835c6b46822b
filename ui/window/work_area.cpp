#include "ui/window/work_area.h"

#include <QAction>
#include <QScrollArea>
#include <QSettings>
#include <QTabBar>

#include "ui/charts/disagreement_chart.h"
#include "ui/pages/levels_page.h"
#include "ui/pages/member_table.h"
#include "ui/pages/pair_page.h"
#include "ui/pages/picture_pages.h"
#include "ui/pages/sweep_page.h"
#include "ui/panels/constraint_panel.h"
#include "ui/panels/dissent_panel.h"
#include "ui/panels/evidence_panel.h"
#include "ui/panels/headline.h"
#include "ui/panels/layer_table.h"
#include "ui/panels/options_panel.h"
#include "ui/panels/selection_panel.h"
#include "ui/style/layouts.h"
#include "ui/views/support_view.h"

namespace lamina::ui {
namespace {

QWidget* evidencePage(Document& document) {
  auto* column = new QWidget;
  QVBoxLayout* layout = stackIn(column, {new EvidencePanel(document), new ConstraintPanel(document)});
  layout->setContentsMargins(8, 6, 8, 6);
  layout->setSpacing(4);
  layout->addStretch();
  auto* scroll = new QScrollArea;
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setFocusPolicy(Qt::NoFocus);
  scroll->setWidgetResizable(true);
  scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroll->setWidget(column);
  return scroll;
}

}  // namespace

WorkArea::WorkArea(Workbench& bench, QMenu* addRun)
    : pages_(new QTabWidget),
      changes_(new ChangesPage(bench)),
      compare_(new ComparePage(bench)),
      runs_(new RunTable(bench)),
      headline_(new Headline(bench)) {
  Document& document = bench.document;
  pages_->setDocumentMode(true);
  pages_->addTab(clustersPage(bench), "Groups");
  pages_->addTab(new LevelsPage(bench), "Levels");
  pages_->addTab(new SupportView(document), "Support");
  pages_->addTab(layersPage(document, [this] { pages_->setCurrentIndex(0); }), "Layers");
  pages_->addTab(matrixPage(document), "Matrix");
  pages_->addTab(new MemberTable(document), "Members");
  pages_->addTab(changes_, "Changes");
  pages_->addTab(compare_, "Compare");
  pages_->addTab(new PairPage(document, addRun), "Two runs");
  pages_->addTab(new SweepPage(bench), "Sweep");
  pages_->addTab(boundsPage(bench.queue), "Bounds");
  connect(&document, &Document::replaced, this, [this] { pages_->setCurrentIndex(0); });

  auto* panels = new QTabWidget;
  panels->setObjectName("panels");
  panels->setDocumentMode(true);
  panels->addTab(new SelectionPanel(bench), "Selection");
  panels->addTab(new LayerTable(document), "Layers");
  panels->addTab(evidencePage(document), "Evidence");
  panels->addTab(runs_, "Runs");
  connect(&document, &Document::selectionChanged, panels, [panels, &document] {
    if (!document.selection().empty()) panels->setCurrentIndex(0);
  });
  auto* options = new OptionsPanel(document);
  QWidget* chart = disagreementPage(document);
  QSplitter* below = splitPanes(Qt::Vertical, {{panels, 60}, {chart, 40}});
  side_ = new QWidget;
  stackIn(side_, {options, new DissentPanel(bench), below})->setStretchFactor(below, 1);
  foldable_ = {{"Run settings", options},
               {"Selection, layers, evidence and runs", panels},
               {"Disagreement chart", chart}};

  auto* centre = new QWidget;
  stackIn(centre, {headline_, pages_})->setStretchFactor(pages_, 1);
  QSplitter* whole = splitPanes(Qt::Horizontal, {{side_, 24}, {centre, 76}});
  stackIn(this, {whole});
  for (const auto& [key, splitter] : {std::pair("panels/across", whole), std::pair("panels/down", below)}) {
    splitter->restoreState(QSettings().value(key).toByteArray());
    connect(splitter, &QSplitter::splitterMoved, this,
            [key = key, splitter = splitter] { QSettings().setValue(key, splitter->saveState()); });
  }
}

QList<QAction*> WorkArea::foldingActions() {
  QList<QAction*> actions;
  for (const auto& [title, panel] : foldable_) {
    const QString key = "panels/shown" + QString::number(actions.size());
    auto* action = new QAction(title, this);
    action->setCheckable(true);
    action->setChecked(QSettings().value(key, true).toBool());
    panel->setVisible(action->isChecked());
    connect(action, &QAction::toggled, this, [this, key, panel = panel](bool shown) {
      QSettings().setValue(key, shown);
      panel->setVisible(shown);
      setPictureOnly(pictureOnly_);
    });
    actions << action;
  }
  setPictureOnly(false);
  return actions;
}

void WorkArea::setPictureOnly(bool only) {
  pictureOnly_ = only;
  side_->setVisible(
      !only && std::ranges::any_of(foldable_, [](const auto& entry) { return !entry.second->isHidden(); }));
  headline_->setVisible(!only);
  pages_->tabBar()->setVisible(!only);
}

std::vector<View*> WorkArea::views() const {
  std::vector<View*> all;
  for (int index = 0; index < pages_->count(); ++index) {
    if (auto* view = qobject_cast<View*>(pages_->widget(index))) all.push_back(view);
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
