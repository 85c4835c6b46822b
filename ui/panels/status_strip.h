#pragma once

#include <QTimer>
#include <QWidget>

#include "ui/document/workbench.h"

class QLabel;
class QProgressBar;

namespace lamina::ui {

/// What is going on in the background: its phase, its progress and, for a run, the closing bounds.
class StatusStrip : public QWidget {
  Q_OBJECT

 public:
  /// Besides the runs and the layout, it watches `others`.
  StatusStrip(Workbench& bench, std::vector<const JobTracker*> others);

 private:
  void poll();

  Workbench& bench_;
  std::vector<const JobTracker*> trackers_;
  QLabel* text_;
  QProgressBar* bar_;
  QTimer timer_;
};

}  // namespace lamina::ui
