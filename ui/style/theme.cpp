#include "ui/style/theme.h"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QSvgRenderer>
#include <QTableView>
#include <QToolTip>
#include <QWidget>
#include <array>

namespace lamina::ui {
namespace {

constexpr std::array<QRgb, kColourCount> kColoursOnLight{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9,
                                                         0x882255, 0x999933, 0x332288, 0xddcc77, 0x117733};
constexpr std::array<QRgb, kColourCount> kColoursOnDark{0x2b8fd0, 0xe69f00, 0x14b386, 0xdd8fba, 0x8fd3f7,
                                                        0xc04a7c, 0xaaaa3c, 0x8b7be8, 0xeee0a0, 0x3d9150};

QColor blend(const QColor& a, const QColor& b, double shareOfA) {
  const auto mix = [&](int x, int y) { return qRound(shareOfA * x + (1 - shareOfA) * y); };
  return {mix(a.red(), b.red()), mix(a.green(), b.green()), mix(a.blue(), b.blue())};
}

Theme themeOn(const QColor& background, const QColor& text, int fontPixels, double hairline) {
  const bool dark = background.lightness() < text.lightness();
  // The family's true name, since a reader of an SVG file does not know Qt's aliases.
  QFont font(QFontInfo(QApplication::font()).family());
  font.setPixelSize(fontPixels);
  return {.background = background,
          .text = text,
          .muted = blend(text, background, 0.68),
          .grid = blend(text, background, 0.13),
          .apart = dark ? QColor(0xff8a4c) : QColor(0xd55e00),
          .together = dark ? QColor(0xc9a0ff) : QColor(0x6a3d9a),
          .font = font,
          .dark = dark,
          .hairline = hairline};
}

QPalette paletteOf(const QColor& window, const QColor& base, const QColor& button, const QColor& text) {
  QPalette palette(button, window);
  palette.setColor(QPalette::Base, base);
  palette.setColor(QPalette::AlternateBase, blend(text, base, 0.04));
  palette.setColor(QPalette::ToolTipBase, base);
  palette.setColor(QPalette::ToolTipText, text);
  palette.setColor(QPalette::Highlight, QColor(0x1f74b0));
  palette.setColor(QPalette::HighlightedText, Qt::white);
  palette.setColor(QPalette::Link, blend(text, QColor(0x1f84d0), 0.3));
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
    palette.setColor(role, text);
    palette.setColor(QPalette::Disabled, role, blend(text, window, 0.42));
  }
  palette.setColor(QPalette::PlaceholderText, blend(text, base, 0.55));
  return palette;
}

constexpr int kCellPadding = 4;

class WindowStyle : public QProxyStyle {
 public:
  WindowStyle() : QProxyStyle("Fusion") {}

  // Cells and their headings get the same padding, so that a number does not run into the text beside it.
  int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
    if (metric == PM_FocusFrameHMargin && qobject_cast<const QTableView*>(widget) != nullptr)
      return kCellPadding - 1;
    return metric == PM_HeaderMargin ? kCellPadding : QProxyStyle::pixelMetric(metric, option, widget);
  }

  // That padding is for the sides alone. Above and below, it would clip the heading.
  void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                   const QWidget* widget) const override {
    const auto* heading = qstyleoption_cast<const QStyleOptionHeader*>(option);
    if (element != CE_HeaderLabel || heading == nullptr)
      return QProxyStyle::drawControl(element, option, painter, widget);
    QStyleOptionHeader taller = *heading;
    taller.rect.adjust(0, -kCellPadding, 0, kCellPadding);
    QProxyStyle::drawControl(element, &taller, painter, widget);
  }

  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
    QProxyStyle::drawPrimitive(element, option, painter, widget);
    const QColor window = option->palette.color(QPalette::Window);
    if ((element != PE_IndicatorCheckBox && element != PE_IndicatorItemViewItemCheck) ||
        window.lightness() > 128)
      return;
    painter->save();
    painter->setPen(blend(option->palette.color(QPalette::Text), window, 0.45));
    painter->setBrush(Qt::NoBrush);
    painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
    painter->restore();
  }
};

}  // namespace

Theme Theme::of(const QWidget& widget) {
  const QPalette& palette = widget.palette();
  // Qt draws lines of one device pixel many times faster than wider ones.
  return themeOn(palette.color(QPalette::Active, QPalette::Base),
                 palette.color(QPalette::Active, QPalette::Text),
                 std::max(10, widget.fontInfo().pixelSize() - 1), 1 / widget.devicePixelRatioF());
}

Theme Theme::paper() {
  return themeOn(Qt::white, QColor(0x1d2329), 10, 0.5);
}

QColor Theme::colour(int index) const {
  if (index < 0) return tint(text, 0.42);
  const QColor plain = (dark ? kColoursOnDark : kColoursOnLight).at(index % kColourCount);
  const int shade = index / kColourCount % 3;
  return shade == 0 ? plain : shade == 1 ? blend(plain, Qt::white, 0.6) : blend(plain, Qt::black, 0.68);
}

QColor Theme::tint(const QColor& colour, double share) const {
  return blend(colour, background, share);
}

QFont Theme::boldFont() const {
  QFont bold = font;
  bold.setBold(true);
  return bold;
}

int shapeOfColour(int colourIndex) {
  return std::max(colourIndex, 0) / kColourCount % kShapeCount;
}

void drawMarker(QPainter& painter, QPointF centre, double radius, int shape) {
  const auto polygon = [&](std::initializer_list<QPointF> corners) {
    QPolygonF outline;
    for (const QPointF& corner : corners) outline << centre + radius * corner;
    painter.drawConvexPolygon(outline);
  };
  switch (shape) {
    case 0:
      return painter.drawEllipse(centre, radius, radius);
    case 1:
      return polygon({{-0.88, -0.88}, {0.88, -0.88}, {0.88, 0.88}, {-0.88, 0.88}});
    case 2:
      return polygon({{0, -1.3}, {1.2, 0.85}, {-1.2, 0.85}});
    case 3:
      return polygon({{0, -1.25}, {1.25, 0}, {0, 1.25}, {-1.25, 0}});
    default:
      return polygon({{0, 1.3}, {1.2, -0.85}, {-1.2, -0.85}});
  }
}

QRectF pinBox(QPointF tip) {
  return {tip + QPointF(0, -12), QSizeF(10, 12)};
}

void drawPin(QPainter& painter, QPointF tip, const QColor& colour, const QColor& outline) {
  const QPointF head = tip + QPointF(6, -8);
  painter.setPen(QPen(outline, 1));
  painter.setBrush(colour);
  painter.drawEllipse(head, 3.8, 3.8);
  painter.setPen(QPen(colour, 1.5, Qt::SolidLine, Qt::RoundCap));
  painter.drawLine(tip, head);
}

QColor inkOn(const QColor& colour) {
  return qGray(colour.rgb()) > 140 ? Qt::black : Qt::white;
}

QColor translucent(QColor colour, double opacity) {
  colour.setAlphaF(std::clamp(opacity, 0.0, 1.0));
  return colour;
}

QColor mutedColour(const QPalette& palette) {
  return blend(palette.color(QPalette::Active, QPalette::WindowText), palette.color(QPalette::Window), 0.7);
}

void applyStyle() {
  QApplication::setStyle(new WindowStyle);
}

void applyAppearance(Appearance appearance) {
  static const QPalette kSystem = QApplication::palette();
  QPalette palette = kSystem;
  if (appearance == Appearance::Light) palette = paletteOf(0xf3f4f6, Qt::white, 0xf3f4f6, 0x1d2329);
  if (appearance == Appearance::Dark) palette = paletteOf(0x2a2e33, 0x1c1f23, 0x383d44, 0xe4e7ea);
  QApplication::setPalette(palette);
  QToolTip::setPalette(palette);
}

QIcon namedIcon(const QString& name, const QPalette& palette) {
  QFile file(":/resources/icons/" + name + ".svg");
  if (!file.open(QIODevice::ReadOnly)) return {};
  QSvgRenderer renderer(file.readAll().replace(
      "currentColor", palette.color(QPalette::Active, QPalette::ButtonText).name().toLatin1()));
  QIcon icon;
  for (const int side : {18, 36, 128}) {
    QPixmap pixmap(side, side);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    renderer.render(&painter);
    painter.end();
    icon.addPixmap(pixmap);
  }
  return icon;
}

}  // namespace lamina::ui
