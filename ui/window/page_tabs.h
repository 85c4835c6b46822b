#pragma once

#include <QTabBar>

namespace lamina::ui {

/// The names of the pages, with a line below the one that is shown.
class PageTabs : public QTabBar {
  Q_OBJECT

 public:
  PageTabs();

 protected:
  QSize tabSizeHint(int index) const override;
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace lamina::ui
