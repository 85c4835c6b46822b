#pragma once

#include <QWidget>

#include "ui/document/document.h"

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QSpinBox;

namespace lamina::ui {

/// The objective and the algorithm of the next run, with the guarantee that it has on this instance.
class OptionsPanel : public QWidget {
  Q_OBJECT

 public:
  explicit OptionsPanel(Document& document);

 private:
  void showSettings();

  Document& document_;
  QComboBox* goal_;
  QDoubleSpinBox* p_;
  QComboBox* algorithm_;
  QLabel* guarantee_;
  QDoubleSpinBox* c_;
  QSpinBox* seed_;
  QDoubleSpinBox* timeLimit_;
};

}  // namespace lamina::ui
