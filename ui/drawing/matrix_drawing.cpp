#include "ui/drawing/matrix_drawing.h"

#include <QPaintEngine>
#include <QPainter>
#include <cmath>

#include "ui/drawing/label_placer.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kStripWidth = 6;
constexpr double kNamesWidth = 70;
constexpr double kScaleWidth = 150;

// From −1, against, to 1, for.
QColor heatColour(double level, const Theme& theme) {
  const QColor towards = theme.dark ? QColor(0x6cc0f5) : QColor(0x08519c);
  return theme.tint(level > 0 ? towards : theme.apart, std::pow(std::min(1.0, std::abs(level)), 0.6));
}

// A few outliers would leave all other cells pale, so the scale ends below them.
double heatLimit(const MatrixCells& cells) {
  double limit = 0;
  for (const double sign : {1, -1}) {
    std::vector<double> sizes;
    for (const double value : cells.values) {
      if (sign * value > 0) sizes.push_back(sign * value);
    }
    if (sizes.empty()) continue;
    const auto high = sizes.begin() + std::ssize(sizes) * 95 / 100;
    std::nth_element(sizes.begin(), high, sizes.end());
    limit = std::max(limit, *high);
  }
  return limit > 0 ? limit : 1;
}

void drawHeat(QPainter& painter, const MatrixCells& cells, const std::function<double(double)>& levelOf,
              const QRectF& square, const Theme& theme) {
  constexpr int kSteps = 512;
  std::vector<QRgb> shades;
  for (int step = -kSteps; step <= kSteps; ++step)
    shades.push_back(heatColour(1.0 * step / kSteps, theme).rgb());
  QImage image(cells.side, cells.side, QImage::Format_RGB32);
  for (int row = 0; row < cells.side; ++row) {
    auto* pixels = reinterpret_cast<QRgb*>(image.scanLine(row));
    for (int column = 0; column < cells.side; ++column) {
      const double value = cells.values[row * cells.side + column];
      pixels[column] = std::isnan(value)
                           ? theme.grid.rgb()
                           : shades[kSteps + qRound(kSteps * std::clamp(levelOf(value), -1.0, 1.0))];
    }
  }
  // Readers of SVG and PDF blur an image that they enlarge.
  if (painter.paintEngine()->type() != QPaintEngine::Raster) {
    image = image.scaled(image.size() * std::max(1, 2000 / cells.side));
  }
  painter.drawImage(square, image);
}

void drawHeatScale(QPainter& painter, const QRectF& square, const QStringList& caption,
                   const QStringList& marks, double lowestLevel, const Theme& theme) {
  const double left = square.right() + 14;
  const double line = theme.lineHeight();
  painter.setFont(theme.font);
  double top = square.top();
  for (const QString& text : caption) {
    drawLabel(painter, QRectF(left, top, kScaleWidth - 16, line), text, theme.text, Qt::AlignLeft);
    top += line;
  }
  const QRectF bar(left, top + line, 11, std::clamp(square.bottom() - top - 2 * line, 1.0, 130.0));
  QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
  for (int stop = 0; stop <= 32; ++stop) {
    gradient.setColorAt(stop / 32.0, heatColour(lowestLevel + (1 - lowestLevel) * stop / 32, theme));
  }
  painter.setPen(QPen(theme.grid, 1));
  painter.setBrush(gradient);
  painter.drawRect(bar);
  for (int mark = 0; mark < marks.size(); ++mark) {
    const double y = bar.top() + bar.height() * mark / (marks.size() - 1);
    drawLabel(painter, QRectF(bar.right() + 5, y - line / 2, kScaleWidth - 32, line), marks[mark],
              theme.muted, Qt::AlignLeft);
  }
}

// The clusters' colours along two sides, and their blocks on the diagonal.
void drawClusterBlocks(QPainter& painter, const Scene& scene, const MatrixWindow& window,
                       const QRectF& square, const Theme& theme) {
  const double pitch = square.width() / window.size;
  const QRectF leftStrip(square.left() - kStripWidth - 2, square.top(), kStripWidth, square.height());
  const QRectF topStrip(square.left(), square.top() - kStripWidth - 2, square.width(), kStripWidth);
  NodeId first = 0;
  painter.setBrush(Qt::NoBrush);
  for (const Disc& disc : scene.layout.discs) {
    const auto size = static_cast<NodeId>(disc.members.size());
    const QRectF block(square.left() + pitch * (first - window.firstColumn),
                       square.top() + pitch * (first - window.firstRow), pitch * size, pitch * size);
    first += size;
    const QColor colour = theme.colour(scene.run->colourOfNode(disc.members[0]));
    const QRectF beside = leftStrip & QRectF(leftStrip.left(), block.top(), kStripWidth, block.height());
    const QRectF above = topStrip & QRectF(block.left(), topStrip.top(), block.width(), kStripWidth);
    if (!beside.isEmpty()) painter.fillRect(beside, colour);
    if (!above.isEmpty()) painter.fillRect(above, colour);
    if (disc.cluster == kNoCluster || size == 1 || block.width() < 4 || !block.intersects(square)) continue;
    painter.setPen(QPen(theme.text, 0.8));
    painter.drawRect(block & square);
  }
}

void drawRowMarks(QPainter& painter, const Scene& scene, const MatrixLook& look, const QRectF& square,
                  const Theme& theme) {
  const MatrixWindow& window = look.window;
  const double pitch = square.width() / window.size;
  const bool named = pitch >= 6.5;
  QFont font = theme.font;
  font.setPixelSize(std::clamp(static_cast<int>(pitch), 1, font.pixelSize()));
  painter.setFont(font);
  const auto isSelected = [&](NodeId node) {
    return std::binary_search(look.selection.begin(), look.selection.end(), node);
  };
  // The names have all the room to the left of the matrix.
  const double room = square.left() - kStripWidth - 7;
  std::vector<QString> names(named ? window.size : 0);
  for (NodeId step = 0; step < names.size(); ++step)
    names[step] = scene.dataset->nodeName(scene.order[window.firstRow + step]);
  names = shortenedApart(names, QFontMetricsF(painter.font()), room);
  for (NodeId step = 0; step < window.size; ++step) {
    const NodeId row = scene.order[window.firstRow + step];
    const double y = square.top() + step * pitch;
    const double thickness = std::max(pitch, 1.0);
    if (isSelected(row)) painter.fillRect(QRectF(square.right() + 2, y, 4, thickness), theme.text);
    if (isSelected(scene.order[window.firstColumn + step])) {
      painter.fillRect(QRectF(square.left() + step * pitch, square.bottom() + 2, thickness, 4), theme.text);
    }
    if (named) drawLabel(painter, QRectF(2, y, room, pitch), names[step], theme.text, Qt::AlignRight);
  }
}

}  // namespace

QRectF matrixSquare(QSize size) {
  const QRectF room = QRectF({}, size).adjusted(kNamesWidth + 2, kStripWidth + 8, -kScaleWidth, -10);
  const double side = std::max(10.0, std::floor(std::min(room.width(), room.height())));
  return {std::floor(room.center().x() - side / 2), std::floor(room.center().y() - side / 2), side, side};
}

void drawMatrix(QPainter& painter, const Scene& scene, QSize size, const MatrixLook& look,
                const Theme& theme) {
  const QRectF square = matrixSquare(size);
  const int mostCells = std::min(600, static_cast<int>(square.width()));
  const MatrixCells cells = look.distances ? distanceCells(scene, *metricOf(scene), look.window, mostCells)
                                           : weightCells(scene, look.layer, look.window, mostCells);
  QStringList caption{look.distances ? "How far apart" : "Weight of a pair"};
  if (!look.distances)
    caption << (look.layer == kAllLayers ? "all layers summed" : scene.layerName(look.layer));
  if (cells.side < look.window.size) caption << "mean in each cell";
  if (look.distances) {
    drawHeat(
        painter, cells, [](double distance) { return 1 - distance; }, square, theme);
    drawHeatScale(painter, square, caption, {"0, together", "1, apart"}, 0, theme);
  } else {
    const double limit = heatLimit(cells);
    drawHeat(
        painter, cells, [limit](double weight) { return weight / limit; }, square, theme);
    drawHeatScale(painter, square, caption,
                  {"≥ " + rounded(limit) + " for", "0", "≥ " + rounded(limit) + " against"}, -1, theme);
  }
  painter.setPen(QPen(theme.grid, 1));
  painter.setBrush(Qt::NoBrush);
  painter.drawRect(square);
  if (scene.run) drawClusterBlocks(painter, scene, look.window, square, theme);
  drawRowMarks(painter, scene, look, square, theme);
}

}  // namespace lamina::ui
