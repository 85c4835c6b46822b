#pragma once

#include <QDialog>

#include "ui/document/job_tracker.h"
#include "ui/views/view.h"

class QLabel;
class QSpinBox;

namespace lamina::ui {

/// Chooses the size of an exported figure, with a preview.
class FigureDialog : public QDialog {
  Q_OBJECT

 public:
  FigureDialog(const View& view, QWidget* parent);

  QSize figureSize() const;
  int dotsPerInch() const;

 private:
  void preview();

  const View& view_;
  QSpinBox* width_;
  QSpinBox* height_;
  QSpinBox* resolution_;
  QLabel* picture_;
  JobTracker previews_{this};
};

}  // namespace lamina::ui
