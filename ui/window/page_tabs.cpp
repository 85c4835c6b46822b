#include "ui/window/page_tabs.h"

#include <QPainter>

#include "ui/style/theme.h"

namespace lamina::ui {

PageTabs::PageTabs() {
  setAccessibleName("Pages");
  setUsesScrollButtons(false);
  setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  QFont bold = font();
  bold.setBold(true);
  bold.setPointSizeF(QFontInfo(bold).pointSizeF() * 1.1);
  setFont(bold);
}

QSize PageTabs::tabSizeHint(int index) const {
  return fontMetrics().size(0, tabText(index)) + QSize(32, 14);
}

void PageTabs::paintEvent(QPaintEvent* /*event*/) {
  constexpr int kThickness = 3;
  QPainter painter(this);
  for (int index = 0; index < count(); ++index) {
    const QRect box = tabRect(index);
    const bool isShown = index == currentIndex();
    painter.setPen(isShown ? palette().color(QPalette::WindowText) : mutedColour(palette()));
    painter.drawText(box, Qt::AlignCenter, tabText(index));
    if (!isShown) continue;
    painter.fillRect(box.adjusted(0, box.height() - kThickness, 0, 0),
                     palette().color(QPalette::Active, QPalette::Highlight));
    if (!hasFocus()) continue;
    painter.setPen(QPen(mutedColour(palette()), 1, Qt::DotLine));
    painter.drawRect(box.adjusted(3, 3, -4, -kThickness - 3));
  }
}

}  // namespace lamina::ui
