#include "ui/pages/page.h"

#include <QSettings>

#include "ui/style/layouts.h"

namespace lamina::ui {

Page::Page(const QString& title, const QString& question, QWidget* side, int sideShare)
    : switch_(new ChoiceSwitch("Views of " + title)),
      controls_(new QStackedWidget),
      views_(new QStackedWidget),
      side_(side) {
  constexpr int kNarrowestSide = 330;
  setAccessibleName(title);
  setAccessibleDescription(question);
  QWidget* bar = controlBar({switch_, controls_});
  bar->layout()->setSpacing(16);
  controls_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  side->setMinimumWidth(kNarrowestSide);
  QSplitter* panes = splitPanes(Qt::Horizontal, {{views_, 100 - sideShare}, {side, sideShare}});
  stackIn(this, {bar, divider(), panes})->setStretchFactor(panes, 1);

  const QString key = "panels/across " + title;
  panes->restoreState(QSettings().value(key).toByteArray());
  connect(panes, &QSplitter::splitterMoved, this,
          [key, panes] { QSettings().setValue(key, panes->saveState()); });
  connect(switch_, &ChoiceSwitch::chosen, this, [this](int index) { emit viewChosen(entries_[index].key); });
}

void Page::addView(Entry entry) {
  if (entry.controls == nullptr) entry.controls = new QWidget;
  switch_->addChoice(entry.title, entry.tooltip);
  controls_->addWidget(entry.controls);
  views_->addWidget(entry.view);
  entries_.push_back(std::move(entry));
}

bool Page::showView(const QString& key) {
  const auto index = static_cast<int>(std::ranges::find(entries_, key, &Entry::key) - entries_.begin());
  if (index == entries_.size()) return false;
  switch_->setChosen(index);
  controls_->setCurrentIndex(index);
  views_->setCurrentIndex(index);
  return true;
}

}  // namespace lamina::ui
