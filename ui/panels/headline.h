#pragma once

#include <QWidget>

#include "ui/document/workbench.h"

class QLabel;

namespace lamina::ui {

/// The shown run in one sentence, and below it what qualifies that sentence.
class Headline : public QWidget {
  Q_OBJECT

 public:
  explicit Headline(Workbench& bench);

 private:
  void follow();
  QString remarksOn(const RunRecord& run) const;

  Workbench& bench_;
  QLabel* title_;
  QLabel* remarks_;
};

}  // namespace lamina::ui
