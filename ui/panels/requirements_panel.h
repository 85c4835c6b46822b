#pragma once

#include <QWidget>

#include "ui/document/document.h"

class QDoubleSpinBox;
class QSpinBox;

namespace lamina::ui {

/// The next run's seed and time limit, and what its groups have to meet.
class RequirementsPanel : public QWidget {
  Q_OBJECT

 public:
  explicit RequirementsPanel(Document& document);

 private:
  void showSettings();

  Document& document_;
  QSpinBox* seed_;
  QDoubleSpinBox* timeLimit_;
  QSpinBox* groups_;
  QSpinBox* minSize_;
};

}  // namespace lamina::ui
