#pragma once

#include "ui/document/document.h"

namespace lamina::ui {

/// Works on the bound of a quick run while the user goes on with its answer, which stays as it is.
class BoundTightener : public QObject {
  Q_OBJECT

 public:
  BoundTightener(Document& document, QObject* parent);

  /// Does nothing unless the run is a quick one that a thorough one could improve on.
  void start(const RunPtr& record);
  void cancel();
  /// While it is held, a bound that is ready waits, so that no run changes under other work.
  void hold(bool held);
  bool isWorkingOn(const RunRecord& record) const { return jobs_.busy() && number_ == record.number; }

 signals:
  void ended();

 private:
  void deliver();

  Document& document_;
  int number_ = 0;
  bool held_ = false;
  std::optional<Run> ready_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
