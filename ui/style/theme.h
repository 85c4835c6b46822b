#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QPalette>

class QPainter;
class QWidget;

namespace lamina::ui {

/// The colour index of a node that is alone.
inline constexpr int kAloneColour = -1;

inline constexpr int kColourCount = 10;
inline constexpr int kShapeCount = 5;

/// What figures are drawn with. A plain value, so any thread may hold one.
struct Theme {
  QColor background;
  QColor text;
  QColor muted;
  QColor grid;
  QColor apart;     ///< Similar but apart.
  QColor together;  ///< Dissimilar but together.
  QFont font;       ///< Sized in pixels, which mean the same on every paint device.
  bool dark = false;
  double hairline = 1;  ///< The width of lines that come in thousands.

  static Theme of(const QWidget& widget);
  /// Black on white, for exports.
  static Theme paper();

  /// Ten colours from the palettes of Okabe and Ito and of Tol, for colour-blind readers; then lighter and
  /// darker.
  QColor colour(int index) const;
  /// `share` of `colour`, and the rest background.
  QColor tint(const QColor& colour, double share) const;
  QFont boldFont() const;
  double lineHeight() const { return 1.45 * font.pixelSize(); }
};

/// Clusters that must share a colour differ in shape.
int shapeOfColour(int colourIndex);
/// A node in the painter's pen and brush. The shape is below kShapeCount, and 0 is round.
void drawMarker(QPainter& painter, QPointF centre, double radius, int shape);

/// A pin whose point is at `tip`, with its head up to the right, and the box that it fills.
QRectF pinBox(QPointF tip);
void drawPin(QPainter& painter, QPointF tip, const QColor& colour, const QColor& outline);

/// Black or white, whichever can be read on this colour.
QColor inkOn(const QColor& colour);
QColor translucent(QColor colour, double opacity);
QColor mutedColour(const QPalette& palette);

/// Fusion, the one style that follows any palette, with check boxes that show on a dark one and padded cells.
void applyStyle();
enum class Appearance { System, Light, Dark };
void applyAppearance(Appearance appearance);

/// One of resources/icons, in the palette's text colour where it asks for that.
QIcon namedIcon(const QString& name, const QPalette& palette);

}  // namespace lamina::ui
