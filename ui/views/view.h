#pragma once

#include <QWidget>
#include <functional>

#include "ui/style/theme.h"

class QPushButton;

namespace lamina::ui {

/// Paints a figure from the origin. It holds all that it needs, so any thread may call it at any time.
using Drawing = std::function<void(QPainter&)>;

/// A widget that shows a figure. The window finds every one, and offers it for export and the report.
class View : public QWidget {
  Q_OBJECT

 public:
  explicit View(const QString& title);

  QString title() const { return accessibleName(); }
  virtual bool hasFigure() const = 0;
  /// What the view shows, laid out anew for this size. It needs hasFigure(), but not to be visible.
  virtual Drawing drawing(QSize size, const Theme& theme) const = 0;
  virtual QSize exportSize() const { return {690, 440}; }
  /// Shown while there is no figure.
  void setPlaceholder(const QString& text);
  /// A button below that text, for what it asks the user to do.
  QPushButton* offerWhileEmpty(const QString& text);

 signals:
  void exportRequested();
  void copyRequested();

 protected:
  /// Asks for redraw(), which comes once for many requests and only when the view is visible.
  void refresh();
  virtual void redraw() = 0;
  virtual QString tooltipAt(QPoint point) const = 0;

  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;

 private:
  QRect placeholderBox() const;
  void placeOffer();

  QString placeholder_;
  QPushButton* offer_ = nullptr;
  bool stale_ = true;
};

/// In device pixels of `scale` to one of `size`.
QImage renderImage(const Drawing& drawing, QSize size, double scale, const QColor& background);

}  // namespace lamina::ui
