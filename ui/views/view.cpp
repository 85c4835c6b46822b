#include "ui/views/view.h"

#include <QContextMenuEvent>
#include <QCoreApplication>
#include <QMenu>
#include <QPainter>
#include <QPushButton>
#include <QToolTip>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

const auto kRedrawEvent = static_cast<QEvent::Type>(QEvent::registerEventType());

}  // namespace

View::View(const QString& title) {
  setAccessibleName(title);
  setMinimumSize(120, 80);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void View::setPlaceholder(const QString& text) {
  placeholder_ = text;
  update();
}

QPushButton* View::offerWhileEmpty(const QString& text) {
  return offer_ = new QPushButton(text, this);
}

// Its text stands at the bottom of it, in lines that are short enough to read.
QRect View::placeholderBox() const {
  constexpr int kLongestLine = 64;
  const int line = std::min(width() - 40, kLongestLine * fontMetrics().averageCharWidth());
  return {(width() - line) / 2, 0, line, height() / 2 + (offer_ != nullptr ? -10 : fontMetrics().height())};
}

void View::placeOffer() {
  if (offer_ == nullptr) return;
  offer_->setVisible(!hasFigure());
  offer_->resize(offer_->sizeHint() + QSize(16, 4));
  offer_->move((width() - offer_->width()) / 2, placeholderBox().bottom() + 14);
}

void View::refresh() {
  stale_ = true;
  QCoreApplication::postEvent(this, new QEvent(kRedrawEvent));
}

bool View::event(QEvent* event) {
  const QEvent::Type type = event->type();
  if (type == QEvent::Resize || type == QEvent::PaletteChange || type == QEvent::FontChange ||
      type == QEvent::ScreenChangeInternal || (type == QEvent::Show && stale_)) {
    refresh();
  } else if (type == kRedrawEvent && stale_ && isVisible()) {
    stale_ = false;
    placeOffer();
    redraw();
  } else if (type == QEvent::ToolTip && hasFigure()) {
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), tooltipText(tooltipAt(help->pos())), this,
                       QRect(help->pos() - QPoint(3, 3), QSize(7, 7)));
    return true;
  }
  return QWidget::event(event);
}

void View::paintEvent(QPaintEvent* /*event*/) {
  const Theme theme = Theme::of(*this);
  QPainter painter(this);
  painter.fillRect(rect(), theme.background);
  if (hasFigure()) return;
  painter.setPen(theme.muted);
  painter.drawText(placeholderBox(), Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap, placeholder_);
}

void View::contextMenuEvent(QContextMenuEvent* event) {
  auto* menu = new QMenu(this);
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addActions(actions());
  menu->addSeparator();
  menu->addAction("&Copy as a picture", this, &View::copyRequested)->setEnabled(hasFigure());
  menu->addAction("&Export figure…", this, &View::exportRequested)->setEnabled(hasFigure());
  menu->popup(event->globalPos());
}

QImage renderImage(const Drawing& drawing, QSize size, double scale, const QColor& background) {
  QImage image(size * scale, QImage::Format_RGB32);
  if (image.isNull()) throw std::bad_alloc();
  image.fill(background);
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.scale(scale, scale);
  drawing(painter);
  return image;
}

}  // namespace lamina::ui
