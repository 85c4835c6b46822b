#pragma once

#include <set>

#include "ui/document/document.h"

namespace lamina::ui {

/// Finds a run's levels and tightens its bound while the user goes on with its groups, which stay as they
/// are.
class RunFinisher : public QObject {
  Q_OBJECT

 public:
  RunFinisher(Document& document, QObject* parent);

  /// Each does nothing unless the run can gain by it.
  void findLevels(const RunPtr& record);
  void tightenBound(const RunPtr& record);
  void cancel();
  /// While it is held, what is ready waits, so that no run changes under other work.
  void hold(bool held);
  bool isTightening(const RunRecord& record) const {
    return bounds_.busy() && tightened_.contains(record.number);
  }

 signals:
  void ended();

 private:
  using Addition = std::function<void(Run&)>;

  void deliver();

  Document& document_;
  std::set<int> tightened_;
  bool held_ = false;
  std::vector<std::pair<RunPtr, Addition>> ready_;
  JobTracker levels_{this};
  JobTracker bounds_{this};
};

}  // namespace lamina::ui
