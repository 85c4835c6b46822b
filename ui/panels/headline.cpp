#include "ui/panels/headline.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "ui/panels/run_words.h"
#include "ui/style/flyout.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

Headline::Headline(Workbench& bench, QWidget& host)
    : bench_(bench),
      runs_(compactCombo("Shown run", 22)),
      standing_(lineLabel("Standing of the run", Emphasis::Note)),
      groups_(lineLabel("Headline", Emphasis::Heading)),
      quality_(lineLabel("Quality of the run", Emphasis::Note)),
      opener_(new QPushButton),
      details_(plainLabel()) {
  runs_->setMaximumWidth(56 * fontMetrics().averageCharWidth());
  runs_->setPlaceholderText("No run yet");
  runs_->setToolTip("The run that all pages show");
  standing_->setContentsMargins(4, 0, 0, 0);
  groups_->setToolTip(
      "By chance: if the same nodes had as many ties, but at random. Weights count as they were read.");
  quality_->setToolTip(
      "Disagreement is the weight of the similar pairs that are apart and the dissimilar ones that are "
      "together.");
  opener_->setAccessibleName("Details");
  opener_->setFixedWidth(fontMetrics().horizontalAdvance("Details (9 notes)") + 16);
  details_->setAccessibleName("Remarks on the run");
  details_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  details_->setContentsMargins(kPanelMargins + 4);
  details_->setAlignment(Qt::AlignTop);
  new Flyout(host, *opener_, details_, 100);

  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(8, 4, 8, 3);
  grid->setHorizontalSpacing(12);
  grid->setVerticalSpacing(0);
  grid->addWidget(runs_, 0, 0);
  grid->addWidget(standing_, 1, 0);
  grid->addWidget(groups_, 0, 1);
  grid->addWidget(quality_, 1, 1);
  grid->addWidget(opener_, 0, 2, 2, 1);
  grid->setColumnStretch(1, 1);

  Document& document = bench.document;
  connect(runs_, qOverload<int>(&QComboBox::activated), this,
          [this] { bench_.document.chooseRun(runs_->currentData().toInt()); });
  connect(&document, &Document::replaced, opener_, [this] { opener_->setChecked(false); });
  connect(&document, &Document::runsChanged, this, &Headline::listRuns);
  connect(&document, &Document::runsChanged, this, &Headline::follow);
  connect(&document, &Document::settingsChanged, this, &Headline::follow);
  connect(&bench.queue.finisher(), &RunFinisher::ended, this, &Headline::follow);
  connect(&bench.queue, &RunQueue::busyChanged, this, &Headline::follow);
}

// Entries are changed in place, since the list may be open while a run goes on.
void Headline::listRuns() {
  const RunPtr shown = bench_.document.shownRun();
  std::map<int, RunPtr> runs = bench_.document.runs().byNumber;
  if (shown) runs[shown->number] = shown;
  while (runs_->count() > runs.size()) runs_->removeItem(runs_->count() - 1);
  int index = 0;
  for (const auto& [number, run] : runs) {
    if (index == runs_->count()) runs_->addItem({});
    runs_->setItemText(index, run->label());
    runs_->setItemData(index++, number);
  }
  runs_->setCurrentIndex(shown ? runs_->findData(shown->number) : -1);
  runs_->setEnabled(shown != nullptr);
  widenToEntries(*runs_);
}

QString Headline::standingOf(const RunRecord& run) const {
  const Document& document = bench_.document;
  if (run.provisional) return "The best so far";
  if (!sameLayerWeights(run.run.evidence, document.evidence())) return "Made under other evidence";
  if (run.result().options.p != document.options().p) return "Made for p = " + exact(run.result().options.p);
  if (document.evidence().constraints.brokenBy(run.clustering()) > 0) return "Breaks a pin or pair";
  if (!run.violations.none()) return "Misses a requirement";
  if (bench_.queue.finisher().isTightening(run)) return "Still tightening the bound";
  return counted(std::ssize(run.clustering()), "node") + ", " + counted(std::ssize(run.split), "layer");
}

void Headline::follow() {
  const Document& document = bench_.document;
  if (!document.dataset()) return;
  const Network& network = document.dataset()->network();
  const RunPtr run = document.shownRun();
  opener_->setEnabled(run != nullptr);
  if (!run) {
    opener_->setChecked(false);
    opener_->setText("Details");
    standing_->clear();
    details_->clear();
    groups_->setText(sizeText(network));
    quality_->setText(bench_.queue.busy() ? "Looking for groups…" : "Press Run to find the groups.");
    return;
  }
  const Run bounded = document.runs().withBestBound(*run);
  const QStringList notes = notesOn(network, *run);
  standing_->setText(standingOf(*run));
  groups_->setText(sentenceOnGroups(*run));
  quality_->setText(sentenceOnQuality(*run, bounded));
  opener_->setText(notes.isEmpty() ? "Details" : "Details (" + counted(notes.size(), "note") + ')');
  details_->setText((QStringList(figuresOf(*run, bounded).join('\n')) + notes).join("\n\n"));
}

}  // namespace lamina::ui
