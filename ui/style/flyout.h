#pragma once

#include <QAbstractButton>
#include <QFrame>
#include <QScrollArea>

namespace lamina::ui {

/// A sheet that a button opens below itself, over the rest of the window. The button, Esc or a click
/// elsewhere closes it. It is no popup window, so shortcuts keep working and that click reaches its target.
class Flyout : public QFrame {
  Q_OBJECT

 public:
  /// `width` is in characters. The sheet lies within `host`, which holds the button.
  Flyout(QWidget& host, QAbstractButton& opener, QWidget* content, int width);

  void setOpen(bool open) { opener_.setChecked(open); }

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  void followOpener(bool open);
  void fit();

  QAbstractButton& opener_;
  QScrollArea* scroll_;
  int characters_;
};

}  // namespace lamina::ui
