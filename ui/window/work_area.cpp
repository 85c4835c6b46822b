#include "ui/window/work_area.h"

#include <QAction>
#include <QSettings>

#include "ui/charts/disagreement_chart.h"
#include "ui/pages/layers_page.h"
#include "ui/panels/headline.h"
#include "ui/style/layouts.h"
#include "ui/window/page_tabs.h"

namespace lamina::ui {

WorkArea::WorkArea(Workbench& bench, QMenu* addRun)
    : document_(bench.document),
      settings_(new SettingsBar(bench.document, *this)),
      groups_(new GroupsPage(bench)),
      changes_(new ChangesPage(bench)),
      compare_(new ComparePage(bench, addRun)),
      pages_{groups_, new LayersPage(bench), changes_, compare_},
      tabs_(new PageTabs),
      tools_(new QToolBar),
      stack_(new QStackedWidget),
      top_(new QWidget) {
  for (Page* page : pages_) {
    tabs_->setTabToolTip(tabs_->addTab(page->title()), page->question());
    stack_->addWidget(page);
    connect(page, &Page::viewChosen, &document_, &Document::turnToView);
  }
  tools_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  tools_->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
  tools_->setIconSize({16, 16});
  tools_->layout()->setContentsMargins(0, 0, 0, 0);
  QWidget* tabRow = controlBar({tabs_, nullptr, tools_});
  tabRow->layout()->setContentsMargins(8, 0, 8, 0);
  stackIn(top_, {settings_, divider(), new Headline(bench, *this), divider(), tabRow, divider()});
  stackIn(this, {top_, stack_})->setStretchFactor(stack_, 1);

  connect(tabs_, &QTabBar::currentChanged, this,
          [this](int index) { document_.turnToView(pages_[index]->shownEntry().key); });
  connect(&document_, &Document::outlookChanged, this, &WorkArea::showView);
  connect(&document_, &Document::replaced, this, [this] {
    for (Page* page : pages_) page->showView(page->entries().front().key);
  });
}

Page& WorkArea::shownPage() const {
  return *pages_[stack_->currentIndex()];
}

void WorkArea::showView() {
  // A key that no page knows, as from a later version, leads to the first.
  const auto* found =
      std::ranges::find_if(pages_, [&](Page* page) { return page->showView(document_.outlook().view); });
  const int index = found == pages_.end() ? 0 : static_cast<int>(found - pages_.begin());
  const QSignalBlocker quiet(tabs_);
  tabs_->setCurrentIndex(index);
  stack_->setCurrentIndex(index);
}

void WorkArea::turnToPage(const Page& page) {
  const std::vector<Page::Entry>& entries = page.entries();
  const std::size_t shown = &page.shownEntry() - entries.data();
  const Page::Entry& entry = entries[&page == &shownPage() ? (shown + 1) % entries.size() : shown];
  document_.turnToView(entry.key);
  auto* inner = entry.view->findChild<View*>();
  (inner != nullptr ? inner : entry.view)->setFocus(Qt::ShortcutFocusReason);
}

QList<QAction*> WorkArea::foldingActions() {
  QList<QAction*> actions;
  for (const auto& [part, title] :
       {std::pair(SettingsPart, "Settings bar"), std::pair(SidePart, "Side panel"),
        std::pair(SmallChartPart, "Small chart")}) {
    const QString key = "panels/shown" + QString::number(part);
    auto* action = new QAction(title, this);
    action->setCheckable(true);
    action->setChecked(isUnfolded_[part] = QSettings().value(key, true).toBool());
    connect(action, &QAction::toggled, this, [this, key, part = part](bool shown) {
      QSettings().setValue(key, isUnfolded_[part] = shown);
      showParts();
    });
    actions << action;
  }
  showParts();
  return actions;
}

void WorkArea::setPictureOnly(bool only) {
  isPictureOnly_ = only;
  showParts();
}

void WorkArea::showParts() {
  top_->setVisible(!isPictureOnly_);
  settings_->setVisible(isUnfolded_[SettingsPart]);
  groups_->smallChart().setVisible(isUnfolded_[SmallChartPart]);
  for (const Page* page : pages_) page->side().setVisible(isUnfolded_[SidePart] && !isPictureOnly_);
}

std::vector<View*> WorkArea::views() const {
  std::vector<View*> all;
  for (const Page* page : pages_) {
    for (const Page::Entry& entry : page->entries()) {
      if (auto* view = qobject_cast<View*>(entry.view)) all.push_back(view);
      for (View* view : entry.view->findChildren<View*>()) all.push_back(view);
    }
  }
  const auto chart =
      std::ranges::find_if(all, [](View* view) { return qobject_cast<DisagreementChart*>(view) != nullptr; });
  std::rotate(all.begin() + 1, chart, chart + 1);
  return all;
}

void WorkArea::compareAll() {
  document_.turnToView("algorithms");
  compare_->compareAll();
}

void WorkArea::findChanges() {
  document_.turnToView(changes_->shownEntry().key);
  changes_->start();
}

}  // namespace lamina::ui
