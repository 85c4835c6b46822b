#pragma once

#include <QWidget>

#include "ui/document/document.h"

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;

namespace lamina::ui {

/// The next run's p, algorithm, c and evidence. Its other settings open from it, over `host`.
class SettingsBar : public QWidget {
  Q_OBJECT

 public:
  SettingsBar(Document& document, QWidget& host);

  /// A button at its end, such as Run.
  void addButton(QAction* action);

 private:
  void connectControls();
  void showSettings();

  Document& document_;
  QComboBox* goal_;
  QDoubleSpinBox* p_;
  QComboBox* algorithm_;
  QDoubleSpinBox* c_;
  QComboBox* rule_;
  QPushButton* more_;
};

/// Says what the chosen algorithm does, and the guarantee that it has on this instance.
QLabel* nextRunLine(Document& document);

}  // namespace lamina::ui
