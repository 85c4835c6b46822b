#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace lamina::ui {

/// The shown run's name, which switches runs, one sentence on its groups and one on how good they are. Its
/// details open over `host`.
class Headline : public QWidget {
  Q_OBJECT

 public:
  Headline(Workbench& bench, QWidget& host);

 private:
  void listRuns();
  void follow();
  QString standingOf(const RunRecord& run) const;

  Workbench& bench_;
  QComboBox* runs_;
  QLabel* standing_;
  QLabel* groups_;
  QLabel* quality_;
  QPushButton* opener_;
  QLabel* details_;
};

}  // namespace lamina::ui
