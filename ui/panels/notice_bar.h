#pragma once

#include <QFrame>

class QLabel;
class QPushButton;

namespace lamina::ui {

/// A message below the pages that waits to be dismissed, and blocks nothing.
class NoticeBar : public QFrame {
  Q_OBJECT

 public:
  NoticeBar();

  void showError(const QString& text) { showMessage(text, true); }
  void showNotice(const QString& text) { showMessage(text, false); }
  /// Empty while it is hidden.
  QString text() const { return isHidden() ? QString() : text_; }

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void showMessage(const QString& text, bool isError);

  QString text_;
  bool isError_ = false;
  QLabel* label_;
  QPushButton* more_;
};

}  // namespace lamina::ui
