#include "ui/pages/levels_page.h"
#include <utility>

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "ui/pages/shared_controls.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

LevelsPage::LevelsPage(Workbench& bench)
    : document_(bench.document), known_(compactCombo("Agreement with", 18)), view_(new LevelsView(bench)) {
  QPushButton* find = view_->offerWhileEmpty("Find levels");
  find->setToolTip("It needs evidence that has a resolution, as the fitted one does");
  known_->setToolTip("Known groups to compare each level with");
  controls_ = controlRow({levelButtons(bench), new QLabel("Agreement with"), known_, nullptr});
  stackIn(this, {view_});
  enableWhen(find, bench, [&bench] {
    const RunPtr run = bench.document.currentRun();
    return bench.queue.canAsk() && run->run.levels.empty() && describe(run->run.evidence.rule).usesResolution;
  });
  connect(find, &QPushButton::clicked, this, [&bench] { bench.queue.ask({.levels = true}); });
  connect(&document_, &Document::replaced, known_, &QComboBox::clear);
  connect(&document_, &Document::runsChanged, this, &LevelsPage::offerKnownGroups);
  connect(known_, qOverload<int>(&QComboBox::activated), this, &LevelsPage::follow);
}

// An entry holds an attribute's position, or the negative of a run's number.
void LevelsPage::offerKnownGroups() {
  const QVariant chosen = known_->currentData();
  known_->clear();
  for (const auto& [number, record] : document_.runs().byNumber) {
    if (record->run.isGiven() && !record->byHand) known_->addItem(record->label(), -number);
  }
  for (int index = 0; document_.dataset() && index < document_.dataset()->network().attributes.size();
       ++index)
    known_->addItem(qtext(document_.dataset()->network().attributes[index].name), index);
  known_->addItem("Nothing", "nothing");
  widenToEntries(*known_);
  known_->setCurrentIndex(std::max(known_->findData(chosen), 0));
  follow();
}

void LevelsPage::follow() {
  const RunPtr run = document_.currentRun();
  const std::pair wanted(run, known_->currentData());
  if (std::exchange(followed_, wanted) == wanted) return;
  jobs_.cancel();
  if (!run || run->run.levels.empty()) return view_->setFlows(nullptr);
  bool isChosen = false;
  const int entry = wanted.second.toInt(&isChosen);
  jobs_.append(
      [dataset = document_.dataset(), run, isChosen, entry,
       given = document_.runs().find(-entry)](Control& control) {
        if (given) return countLevels(*dataset, run, given->clustering(), given->run.unlabelled, control);
        if (!isChosen) return countLevels(*dataset, run, {}, {}, control);
        const Attribute& attribute = dataset->network().attributes.at(entry);
        return countLevels(*dataset, run, clusteringByAttribute(attribute), unlabelledNodes(attribute),
                           control);
      },
      [this](LevelFlowsPtr flows) { view_->setFlows(std::move(flows)); });
}

}  // namespace lamina::ui
