#pragma once

#include <QFrame>

class QLabel;
class QPushButton;

namespace lamina::ui {

/// A message that waits to be dismissed, and blocks nothing. It has two lines, as has the status bar that it
/// stands in, so that the pages do not move when it comes and goes. Only a long error takes more.
class NoticeBar : public QFrame {
  Q_OBJECT

 public:
  NoticeBar();

  void showError(const QString& text) { showMessage(text, true); }
  void showNotice(const QString& text) { showMessage(text, false); }
  /// Empty while it is hidden.
  QString text() const { return isHidden() ? QString() : text_; }

  int usualHeight() const;
  void setVisible(bool visible) override;

 signals:
  /// It came, went or took another height.
  void roomChanged();

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  void showMessage(const QString& text, bool isError);
  void fitText();

  QString text_;
  bool isError_ = false;
  QLabel* label_;
  QPushButton* more_;
  QPushButton* dismiss_;
};

}  // namespace lamina::ui
