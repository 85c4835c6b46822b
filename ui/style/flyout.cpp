#include "ui/style/flyout.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include "ui/style/layouts.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

constexpr int kFlyoutShadow = 5;
constexpr int kFlyoutMargin = kFlyoutShadow + 2;

}  // namespace

Flyout::Flyout(QWidget& host, QAbstractButton& opener, QWidget* content, int width)
    : QFrame(&host), opener_(opener), scroll_(scrolling(content)), characters_(width) {
  stackIn(this, {scroll_})->setContentsMargins(kFlyoutMargin, kFlyoutMargin, kFlyoutMargin, kFlyoutMargin);
  setFocusPolicy(Qt::ClickFocus);
  hide();
  opener.setCheckable(true);
  connect(&opener, &QAbstractButton::toggled, this, &Flyout::followOpener);
}

void Flyout::followOpener(bool open) {
  if (!open) {
    qApp->removeEventFilter(this);
    if (isAncestorOf(QApplication::focusWidget())) opener_.setFocus();
    return hide();
  }
  show();
  fit();
  raise();
  setFocus();
  qApp->installEventFilter(this);
}

void Flyout::fit() {
  const QRect room = parentWidget()->rect();
  const QPoint corner = opener_.mapTo(parentWidget(), opener_.rect().bottomRight());
  const QWidget& content = *scroll_->widget();
  const int wanted =
      std::max(characters_ * fontMetrics().averageCharWidth(), content.minimumSizeHint().width());
  const int width = std::min(wanted + 2 * kFlyoutMargin, room.width());
  const int height =
      std::max(content.heightForWidth(width - 2 * kFlyoutMargin), content.minimumSizeHint().height());
  setGeometry(std::clamp(corner.x() + kFlyoutShadow + 1 - width, 0, room.width() - width), corner.y(), width,
              std::min(height + 2 * kFlyoutMargin, room.height() - corner.y()));
}

bool Flyout::eventFilter(QObject* watched, QEvent* event) {
  auto* widget = qobject_cast<QWidget*>(watched);
  if (widget == nullptr || widget->window() != window()) return false;
  const QEvent::Type type = event->type();
  if ((type == QEvent::Resize && widget == parentWidget()) ||
      (type == QEvent::LayoutRequest && isAncestorOf(widget)))
    QMetaObject::invokeMethod(this, &Flyout::fit, Qt::QueuedConnection);
  if (type == QEvent::MouseButtonPress && widget != &opener_) {
    // A press that no control takes is passed on to the parents, so its place decides.
    const QPoint at = mapFromGlobal(static_cast<QMouseEvent*>(event)->globalPos());
    if (!rect().contains(at)) setOpen(false);
  }
  return closesOnEscape(*event, [this] { setOpen(false); });
}

void Flyout::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(Qt::NoPen);
  painter.setBrush(translucent(Qt::black, 0.035));
  for (int inset = 0; inset < kFlyoutShadow; ++inset)
    painter.drawRoundedRect(rect().adjusted(inset, inset + 2, -inset, -inset), 7, 7);
  const double inset = kFlyoutShadow + 0.5;
  painter.setPen(translucent(palette().color(QPalette::WindowText), 0.35));
  painter.setBrush(palette().window());
  painter.drawRoundedRect(QRectF(rect()).adjusted(inset, inset, -inset, -inset), 3, 3);
}

}  // namespace lamina::ui
