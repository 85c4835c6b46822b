#include "ui/views/matrix_view.h"

#include "ui/style/text.h"

namespace lamina::ui {

MatrixView::MatrixView(Document& document) : ZoomCanvas("Matrix"), document_(document) {
  connect(&document, &Document::replaced, this, [this] {
    setCamera({});
    forgetFrame();
  });
  connect(&document, &Document::sceneChanged, this, &MatrixView::refresh);
  connect(&document, &Document::selectionChanged, this, &MatrixView::refresh);
}

void MatrixView::setDistancesShown(bool distances) {
  distances_ = distances;
  refresh();
}

QRectF MatrixView::world() const {
  const auto side = static_cast<double>(document_.scene()->order.size());
  return {0, 0, side, side};
}

Camera MatrixView::limited(Camera camera) const {
  constexpr double kFewestRows = 6;
  const double side = world().width();
  const double zoom = std::clamp(camera.zoom, 1.0, std::max(1.0, side / kFewestRows));
  const double slack = side / 2 * (1 - 1 / zoom);
  return {zoom, {std::clamp(camera.offset.x(), -slack, slack), std::clamp(camera.offset.y(), -slack, slack)}};
}

MatrixLook MatrixView::look() const {
  const Scene& scene = *document_.scene();
  const auto nodes = static_cast<NodeId>(scene.order.size());
  const NodeId size = std::clamp(qRound(nodes / camera().zoom), 1, nodes);
  const auto first = [&](double offset) {
    return std::clamp(qRound((nodes - size) / 2.0 + offset), 0, nodes - size);
  };
  return {.layer = scene.instanceLayer(document_.focusLayer()),
          .distances = distances_ && metricOf(scene) != nullptr,
          .window = {first(camera().offset.y()), first(camera().offset.x()), size},
          .selection = document_.selection()};
}

Drawing MatrixView::drawing(QSize size, const Theme& theme) const {
  return [scene = document_.scene(), look = look(), size, theme](QPainter& painter) {
    drawMatrix(painter, *scene, size, look, theme);
  };
}

std::vector<NodeId> MatrixView::pairAt(QPoint point) const {
  const QRectF square = matrixSquare(size());
  if (!square.contains(point)) return {};
  const MatrixWindow window = look().window;
  const QPointF steps = (point - square.topLeft()) * (window.size / square.width());
  const auto node = [&](NodeId first, double step) {
    return document_.scene()->order[first + std::min(static_cast<NodeId>(step), window.size - 1)];
  };
  return {node(window.firstRow, steps.y()), node(window.firstColumn, steps.x())};
}

void MatrixView::clicked(QPoint point, Qt::KeyboardModifiers /*modifiers*/) {
  document_.select(pairAt(point));
}

QString MatrixView::tooltipAt(QPoint point) const {
  const std::vector<NodeId> pair = pairAt(point);
  if (pair.empty()) return {};
  const Scene& scene = *document_.scene();
  if (pair[0] == pair[1]) return scene.describeNode(pair[0]);
  const QString names = scene.dataset->nodeName(pair[0]) + " and " + scene.dataset->nodeName(pair[1]) + '\n';
  const MatrixLook shown = look();
  if (shown.distances) return names + "Distance " + rounded(metricOf(scene)->distance(pair[0], pair[1]));
  PairWeights sum;
  for (int layer = 0; layer < scene.instance->layerCount(); ++layer) {
    if (shown.layer != kAllLayers && layer != shown.layer) continue;
    const PairWeights weights = scene.instance->layer(layer).weights(pair[0], pair[1]);
    sum.positive += weights.positive;
    sum.negative += weights.negative;
  }
  return names + rounded(sum.positive) + " for, " + rounded(sum.negative) + " against";
}

}  // namespace lamina::ui
