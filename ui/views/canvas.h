#pragma once

#include <QImage>
#include <QTimer>
#include <QTransform>

#include "ui/document/job_tracker.h"
#include "ui/views/view.h"

namespace lamina::ui {

/// A view that is painted off the GUI thread, so that no drawing is too large to keep the window alive.
class Canvas : public View {
  Q_OBJECT

 public:
  explicit Canvas(const QString& title);

 signals:
  void frameReady();

 protected:
  /// After a pan or zoom: if the new frame is slow to come, the last one is shown moved by `motion`.
  void refreshMoved(const QTransform& motion);
  /// For when the last frame must not be seen again.
  void forgetFrame();
  /// That of the next frame, where it differs from the figure that is exported.
  virtual Drawing screenDrawing(const Theme& theme) { return drawing(size(), theme); }
  /// Painted on top of the frame, on the GUI thread.
  virtual void paintOverlay(QPainter& /*painter*/) {}

  void redraw() override;
  void paintEvent(QPaintEvent* event) override;

 private:
  QImage frame_;
  QTransform sinceFrame_;
  QTransform sinceRequest_;
  bool redrawAgain_ = false;
  QTimer patience_;
  JobTracker frames_{this};
};

/// Which part of a drawing is in sight. At first it is the whole.
struct Camera {
  double zoom = 1;
  QPointF offset;  ///< Of the middle of the view from the middle of the drawing, in the drawing's units.

  QTransform transform(const QRectF& world, const QRectF& area) const;
};

/// A canvas that pans by dragging and the arrow keys, and zooms by the wheel, + and −.
class ZoomCanvas : public Canvas {
  Q_OBJECT

 public:
  explicit ZoomCanvas(const QString& title);

  const Camera& camera() const { return camera_; }
  void setCamera(const Camera& camera);
  void panBy(QPointF pixels);
  void zoomAt(QPointF point, double factor);
  QTransform toScreen() const { return camera_.transform(world(), area(size(), Theme::of(*this))); }

 protected:
  virtual QRectF world() const = 0;
  /// The part of a figure that shows the world.
  virtual QRectF area(QSize size, const Theme& theme) const = 0;
  virtual Camera limited(Camera camera) const = 0;
  virtual void clicked(QPoint point, Qt::KeyboardModifiers modifiers) = 0;

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  QPoint pressPoint() const { return pressPoint_; }
  bool isDrag(QPoint point) const;

 private:
  Camera camera_;
  QPoint pressPoint_;
  QPoint lastPoint_;
  bool panning_ = false;
};

}  // namespace lamina::ui
