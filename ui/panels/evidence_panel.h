#pragma once

#include <QWidget>

#include "ui/document/document.h"

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;
class QSlider;
class QSpinBox;

namespace lamina::ui {

/// The settings of the rule that turns edges into weights for and against.
class EvidencePanel : public QWidget {
  Q_OBJECT

 public:
  explicit EvidencePanel(Document& document);

 private:
  void connectControls();
  QString summaryText() const;
  void showSettings();
  void showRemarks();

  Document& document_;
  QLabel* summary_;
  QSlider* resolution_;
  QDoubleSpinBox* exactResolution_;
  QWidget* resolutionRow_;
  QComboBox* scale_;
  QWidget* scaleRow_;
  QDoubleSpinBox* neutral_;
  QWidget* neutralRow_;
  QSpinBox* draw_;
  QWidget* drawRow_;
  QCheckBox* equalTotals_;
  QCheckBox* ignoreAbsent_;
  QCheckBox* neutralZeros_;
  QLabel* remarks_;
  QPushButton* fitAgain_;
  QPushButton* useSimilarity_;
  QPushButton* useNeutral_;
};

}  // namespace lamina::ui
