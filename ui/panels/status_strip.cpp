#include "ui/panels/status_strip.h"

#include <QLabel>
#include <QProgressBar>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

StatusStrip::StatusStrip(Workbench& bench, std::vector<const JobTracker*> others)
    : bench_(bench), trackers_(std::move(others)), text_(plainLabel()), bar_(new QProgressBar) {
  trackers_.push_back(&bench.document.sceneJobs());
  text_->setAccessibleName("Progress");
  text_->setWordWrap(false);
  bar_->setTextVisible(false);
  bar_->setFixedSize(140, 12);
  stackIn(this, {controlRow({text_, bar_})});
  connect(&timer_, &QTimer::timeout, this, &StatusStrip::poll);
  connect(&bench.queue, &RunQueue::busyChanged, this, &StatusStrip::poll);
  timer_.start(100);
  poll();
}

void StatusStrip::poll() {
  const auto working =
      std::find_if(trackers_.begin(), trackers_.end(), [](const JobTracker* jobs) { return jobs->busy(); });
  const bool running = bench_.queue.busy();
  const Progress progress = running                      ? bench_.queue.progress()
                            : working != trackers_.end() ? (*working)->progress()
                                                         : Progress{};
  QStringList parts;
  if (running) parts << bench_.queue.activity();
  if (!progress.phase.empty()) parts << qtext(progress.phase);
  if (progress.lowerBound && progress.relaxationUpper && *progress.lowerBound <= *progress.relaxationUpper) {
    parts << "the bound (relaxation) will be between " + roundedBound(*progress.lowerBound) + " and " +
                 rounded(*progress.relaxationUpper);
  } else if (progress.lowerBound) {
    parts << "the least possible is at least " + roundedBound(*progress.lowerBound);
  }
  if (progress.objective) parts << "best so far " + rounded(*progress.objective);
  text_->setText(parts.join(" · "));
  bar_->setVisible(!parts.isEmpty());
  bar_->setMaximum(progress.fraction ? 100 : 0);
  bar_->setValue(qRound(100 * progress.fraction.value_or(0)));
}

}  // namespace lamina::ui
