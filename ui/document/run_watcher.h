#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/document/document.h"

namespace lamina::ui {

/// The bounds of a run at one moment.
struct BoundSample {
  double seconds = 0;
  std::optional<double> lower;
  std::optional<double> relaxationUpper;
  std::optional<double> objective;
};

/// Samples the bounds of the job at hand, and shows its best answer so far in the document.
class RunWatcher : public QObject {
  Q_OBJECT

 public:
  /// The document and the tracker must outlive it.
  RunWatcher(Document& document, const JobTracker& jobs, QObject* parent);

  /// What the clusters so far are shown as.
  struct Subject {
    int number = 0;
    Evidence evidence;
    Options options;
  };
  /// Without a subject it shows no clusters.
  void start(std::optional<Subject> subject);
  void stopShowing();
  void addLastSample(const Result& result);
  void stop();
  void clear();

  const std::vector<BoundSample>& trace() const { return trace_; }

 signals:
  void sampled();

 private:
  double seconds() const { return static_cast<double>(clock_.nsecsElapsed()) / 1e9; }
  void poll();
  void show(const Progress& progress, Subject subject);

  Document& document_;
  const JobTracker& jobs_;
  std::optional<Subject> subject_;
  std::shared_ptr<const Clustering> shown_;
  std::vector<BoundSample> trace_;
  QElapsedTimer clock_;
  QElapsedTimer sinceShown_;
  QTimer poller_;
  JobTracker scoring_{this};
};

}  // namespace lamina::ui
