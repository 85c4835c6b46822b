#pragma once

#include <QObject>
#include <deque>
#include <functional>
#include <memory>

#include "engine/model/control.h"
#include "ui/document/serial_thread.h"

namespace lamina::ui {

/// Does jobs one after another off the GUI thread, and hands back the results that are still wanted.
///
/// `work(Control&)` runs on the tracker's thread and may touch only what it captured by value.
/// `done(result)` runs on the GUI thread, and never after cancel() or the tracker's end.
class JobTracker : public QObject {
  Q_OBJECT

 public:
  explicit JobTracker(QObject* parent = nullptr);
  /// Stops the job at hand and waits for it.
  ~JobTracker() override;

  template <typename Work, typename Done>
  void append(Work work, Done done) {
    submit([work = std::move(work), done = std::move(done)](Control& control) -> Delivery {
      auto result = std::make_shared<decltype(work(control))>(work(control));
      return [done, result] { done(std::move(*result)); };
    });
  }

  /// For work that makes all earlier work stale.
  template <typename Work, typename Done>
  void replace(Work work, Done done) {
    cancel();
    append(std::move(work), std::move(done));
  }

  /// Stops every job and drops its result.
  void cancel();
  /// Stops every job, but delivers whatever it still returns.
  void requestStop();

  bool busy() const { return !wanted_.empty(); }
  /// Whether any tracker of the program is.
  static bool anyBusy();
  Progress progress() const;

 signals:
  void started();
  void failed(const QString& message);
  /// A wanted job has delivered, failed or given up.
  void ended();

 private:
  using Delivery = std::function<void()>;

  void submit(std::function<Delivery(Control&)> job);
  Q_INVOKABLE void deliverNext();

  std::deque<std::shared_ptr<Control>> wanted_;
  std::mutex finishedMutex_;
  std::deque<std::pair<std::shared_ptr<Control>, Delivery>> finished_;
  SerialThread thread_;
};

}  // namespace lamina::ui
