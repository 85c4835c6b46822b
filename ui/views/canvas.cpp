#include "ui/views/canvas.h"

#include <QAction>
#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <cmath>

namespace lamina::ui {

Canvas::Canvas(const QString& title) : View(title) {
  setAttribute(Qt::WA_OpaquePaintEvent);
  patience_.setSingleShot(true);
  patience_.setInterval(20);
  connect(&patience_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
  connect(&frames_, &JobTracker::ended, this, [this] {
    if (std::exchange(redrawAgain_, false)) redraw();
  });
}

void Canvas::refreshMoved(const QTransform& motion) {
  sinceFrame_ *= motion;
  sinceRequest_ *= motion;
  if (!patience_.isActive()) patience_.start();
  refresh();
}

void Canvas::forgetFrame() {
  frames_.cancel();
  frame_ = {};
  update();
  refresh();
}

void Canvas::redraw() {
  if (!hasFigure()) {
    frames_.cancel();
    frame_ = {};
    return update();
  }
  // The frame at hand is let finish, or else a steady drag would never see one.
  redrawAgain_ = frames_.busy();
  if (redrawAgain_) return;
  const Theme theme = Theme::of(*this);
  sinceRequest_.reset();
  frames_.append(
      [drawing = screenDrawing(theme), size = size(), scale = devicePixelRatioF(),
       theme](Control& /*control*/) {
        QImage image = renderImage(drawing, size, scale, theme.background);
        image.setDevicePixelRatio(scale);
        return image;
      },
      [this](QImage image) {
        frame_ = std::move(image);
        sinceFrame_ = sinceRequest_;
        patience_.stop();
        update();
        emit frameReady();
      });
}

void Canvas::paintEvent(QPaintEvent* event) {
  View::paintEvent(event);
  if (frame_.isNull() || !hasFigure()) return;
  QPainter painter(this);
  painter.setTransform(sinceFrame_);
  painter.drawImage(0, 0, frame_);
  painter.resetTransform();
  painter.setRenderHint(QPainter::Antialiasing);
  paintOverlay(painter);
}

QTransform Camera::transform(const QRectF& world, const QRectF& area) const {
  const double scale =
      zoom * std::max(1e-6, std::min(area.width() / world.width(), area.height() / world.height()));
  const QPointF shift = area.center() - scale * (world.center() + offset);
  return {scale, 0, 0, scale, shift.x(), shift.y()};
}

ZoomCanvas::ZoomCanvas(const QString& title) : Canvas(title) {
  setFocusPolicy(Qt::StrongFocus);
  const auto offer = [this](const QString& text, const QString& onButton, const QList<QKeySequence>& keys,
                            const auto& act) {
    auto* action = new QAction(text, this);
    action->setIconText(onButton);
    action->setToolTip(QString(text).remove('&'));
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetShortcut);
    connect(action, &QAction::triggered, this, act);
    addAction(action);
  };
  offer("Zoom &in", "+", {Qt::Key_Plus, Qt::Key_Equal}, [this] { zoomAt(rect().center(), 1.4); });
  offer("Zoom &out", "−", {Qt::Key_Minus}, [this] { zoomAt(rect().center(), 1 / 1.4); });
  offer("Show &all", "Show all", {Qt::Key_0, Qt::Key_Home}, [this] { setCamera({}); });
}

void ZoomCanvas::setCamera(const Camera& camera) {
  if (!hasFigure()) {
    camera_ = {};
    return;
  }
  const QTransform before = toScreen();
  camera_ = limited(camera);
  refreshMoved(before.inverted() * toScreen());
}

void ZoomCanvas::panBy(QPointF pixels) {
  if (hasFigure()) setCamera({camera_.zoom, camera_.offset - pixels / toScreen().m11()});
}

void ZoomCanvas::zoomAt(QPointF point, double factor) {
  if (!hasFigure()) return;
  const double zoom = limited({camera_.zoom * factor, camera_.offset}).zoom;
  const QPointF fixed = toScreen().inverted().map(point) - world().center();
  setCamera({zoom, fixed - (fixed - camera_.offset) * (camera_.zoom / zoom)});
}

bool ZoomCanvas::isDrag(QPoint point) const {
  return (point - pressPoint_).manhattanLength() >= QApplication::startDragDistance() / 2;
}

void ZoomCanvas::mousePressEvent(QMouseEvent* event) {
  pressPoint_ = lastPoint_ = event->pos();
  panning_ = false;
}

void ZoomCanvas::mouseMoveEvent(QMouseEvent* event) {
  if (!(event->buttons() & (Qt::LeftButton | Qt::MiddleButton)) || !(panning_ || isDrag(event->pos())))
    return;
  panning_ = true;
  setCursor(Qt::ClosedHandCursor);
  panBy(event->pos() - std::exchange(lastPoint_, event->pos()));
}

void ZoomCanvas::mouseReleaseEvent(QMouseEvent* event) {
  unsetCursor();
  if (!std::exchange(panning_, false) && event->button() == Qt::LeftButton && hasFigure()) {
    clicked(event->pos(), event->modifiers());
  }
}

void ZoomCanvas::wheelEvent(QWheelEvent* event) {
  zoomAt(event->position(), std::pow(1.25, event->angleDelta().y() / 120.0));
}

void ZoomCanvas::keyPressEvent(QKeyEvent* event) {
  constexpr double kStep = 60;
  switch (event->key()) {
    case Qt::Key_Left:
      return panBy({kStep, 0});
    case Qt::Key_Right:
      return panBy({-kStep, 0});
    case Qt::Key_Up:
      return panBy({0, kStep});
    case Qt::Key_Down:
      return panBy({0, -kStep});
    default:
      Canvas::keyPressEvent(event);
  }
}

}  // namespace lamina::ui
