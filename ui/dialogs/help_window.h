#pragma once

#include <QDialog>

namespace lamina::ui {

/// The manual, from the pages that are compiled in.
class HelpWindow : public QDialog {
  Q_OBJECT

 public:
  explicit HelpWindow(QWidget* parent);
};

}  // namespace lamina::ui
