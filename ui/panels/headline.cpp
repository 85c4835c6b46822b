#include "ui/panels/headline.h"

#include <QLabel>

#include "engine/io/write/run_summary.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

namespace {

QString titleOf(const RunRecord& record) {
  const std::string groups = groupsText(record.clustering());
  if (lacksStructure(record.run)) return qtext(groups + ", but no more structure than chance");
  if (record.cohesion.byChance == 0) return qtext(groups);
  return qtext(groups + " · " + shortPercent(record.cohesion.within) +
               " of the ties' weight is within them, " + shortPercent(record.cohesion.byChance) +
               " by chance");
}

}  // namespace

Headline::Headline(Workbench& bench) : bench_(bench), title_(headingLabel({}, 1.1)), remarks_(noteLabel()) {
  title_->setAccessibleName("Headline");
  title_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  title_->setToolTip(
      "The share of the edges' weight, as it was read, that stays within groups, and what it would be if the "
      "same nodes had as many ties at random");
  remarks_->setToolTip("A bound is about the weights in use. It does not say that the groups are real.");
  remarks_->setAccessibleName("Remarks on the run");
  QVBoxLayout* layout = stackIn(this, {title_, remarks_});
  layout->setContentsMargins(8, 4, 8, 5);
  layout->setSpacing(2);
  connect(&bench.document, &Document::runsChanged, this, &Headline::follow);
  connect(&bench.document, &Document::settingsChanged, this, &Headline::follow);
  connect(&bench.queue.finisher(), &RunFinisher::ended, this, &Headline::follow);
  connect(&bench.queue, &RunQueue::busyChanged, this, &Headline::follow);
}

void Headline::follow() {
  const Document& document = bench_.document;
  if (!document.dataset()) return;
  const Network& network = document.dataset()->network();
  const RunPtr run = document.shownRun();
  if (!run) {
    title_->setText(sizeText(network));
    remarks_->setText(bench_.queue.busy() ? "Looking for groups…" : "Press Run to find the groups.");
    return;
  }
  title_->setText(titleOf(*run));
  remarks_->setText(remarksOn(*run));
}

QString Headline::remarksOn(const RunRecord& run) const {
  const Document& document = bench_.document;
  const Run bounded = document.runs().withBestBound(run);
  const Result& result = bounded.result;
  QStringList parts{run.label(), "p = " + exact(result.options.p),
                    qtext(qualityText(document.dataset()->network(), bounded))};
  if (result.lowerBound && result.status != Status::Optimal)
    parts << "lower bound " + roundedBound(*result.lowerBound);
  if (bench_.queue.finisher().isTightening(run)) parts << "still tightening";
  if (run.provisional) parts << "the best so far";
  QString text = parts.join(" · ") + '.';
  if (!run.provisional && !run.comparesWith(document.evidence(), document.options().p)) {
    text += sameWeights(run.run.evidence, document.evidence())
                ? " Made for another p than is set now."
                : " Made under other evidence than is set now.";
  }
  for (const std::string& finding : {run.provisional ? "" : doubtText(run.run), constraintsText(run.run),
                                     confidenceText(document.dataset()->network(), run.run)})
    text += finding.empty() ? "" : ' ' + qtext(finding);
  for (const std::string& notice : result.notices) text += ' ' + qtext(notice);
  constexpr int kLongest = 700;
  return text.size() > kLongest ? text.left(kLongest) + "…" : text;
}

}  // namespace lamina::ui
