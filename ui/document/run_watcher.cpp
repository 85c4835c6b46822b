#include "ui/document/run_watcher.h"

namespace lamina::ui {

RunWatcher::RunWatcher(Document& document, const JobTracker& jobs, QObject* parent)
    : QObject(parent), document_(document), jobs_(jobs) {
  constexpr int kMillisecondsBetweenSamples = 50;
  poller_.setInterval(kMillisecondsBetweenSamples);
  connect(&poller_, &QTimer::timeout, this, &RunWatcher::poll);
}

void RunWatcher::start(std::optional<Subject> subject) {
  subject_ = std::move(subject);
  shown_ = nullptr;
  trace_.clear();
  clock_.start();
  sinceShown_.start();
  poller_.start();
}

void RunWatcher::stopShowing() {
  subject_.reset();
  scoring_.cancel();
}

void RunWatcher::addLastSample(const Result& result) {
  BoundSample sample{.seconds = seconds(), .lower = result.lowerBound, .objective = result.objective};
  if (result.relaxation) sample.relaxationUpper = result.relaxation->upper;
  trace_.push_back(sample);
}

void RunWatcher::stop() {
  poller_.stop();
  stopShowing();
}

void RunWatcher::clear() {
  stop();
  trace_.clear();
}

void RunWatcher::poll() {
  constexpr std::size_t kMostSamples = 1000;
  if (trace_.size() >= kMostSamples) {
    for (std::size_t index = 1; index < kMostSamples / 2; ++index) trace_[index] = trace_[2 * index];
    trace_.resize(kMostSamples / 2);
  }
  const Progress now = jobs_.progress();
  trace_.push_back({seconds(), now.lowerBound, now.relaxationUpper, now.objective});
  emit sampled();
  constexpr int kMillisecondsBetweenPictures = 300;
  const bool isDrawing = scoring_.busy() || document_.sceneJobs().busy();
  const bool hasNews = now.clustering && now.clustering != shown_;
  if (subject_ && hasNews && !isDrawing && sinceShown_.hasExpired(kMillisecondsBetweenPictures))
    show(now, *subject_);
}

void RunWatcher::show(const Progress& progress, Subject subject) {
  shown_ = progress.clustering;
  sinceShown_.start();
  if (progress.evidence) subject.evidence = *progress.evidence;
  scoring_.replace(
      [subject, dataset = document_.dataset(), reference = document_.shownRun(),
       clustering = progress.clustering](Control& control) {
        const InstancePtr instance = dataset->instance(subject.evidence, control);
        Run run =
            perform(dataset->network(),
                    {.evidence = subject.evidence, .options = {.p = subject.options.p}, .given = *clustering},
                    control, dataset->caches());
        run.result.options = subject.options;  // It goes by the name of the algorithm at work.
        inheritNames(run, reference.get());
        RunRecord record =
            makeRecord(subject.number, std::move(run), dataset->network(), *instance, reference.get());
        record.provisional = true;
        return std::make_shared<const RunRecord>(std::move(record));
      },
      [this](RunPtr record) { document_.setPreview(std::move(record)); });
}

}  // namespace lamina::ui
