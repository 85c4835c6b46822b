#include "ui/views/pair_view.h"

#include <QMouseEvent>
#include <QPainter>

#include "ui/drawing/alluvial.h"
#include "ui/drawing/label_placer.h"
#include "ui/drawing/network_drawing.h"

namespace lamina::ui {
namespace {

struct PairFrames {
  QRectF left;
  QRectF flows;
  QRectF right;
};

PairFrames pairFrames(QSize size, const Theme& theme) {
  const QRectF room = QRectF({}, size).adjusted(8, theme.lineHeight() + 10, -8, -theme.lineHeight() - 10);
  const double side = 0.36 * room.width();
  return {{room.left(), room.top(), side, room.height()},
          room.adjusted(side + 4, 0, -side - 4, 0),
          {room.right() - side, room.top(), side, room.height()}};
}

}  // namespace

PairView::PairView(Document& document) : Canvas("Two runs"), document_(document) {
  setPlaceholder("Make a second run, or add one from an attribute or a file, to see how they differ.");
  connect(&document, &Document::replaced, this, [this] {
    follow();
    forgetFrame();
  });
  connect(&document, &Document::sceneChanged, this, &PairView::follow);
  connect(&document, &Document::runsChanged, this, &PairView::follow);
  connect(&document, &Document::selectionChanged, this, &PairView::refresh);
}

void PairView::follow() {
  const ScenePtr& scene = document_.scene();
  const RunPtr other = document_.runs().find(document_.runs().other);
  jobs_.cancel();
  if (!scene || !scene->run || !other) return setPair(nullptr);
  if (scene->run != document_.currentRun() || (pair_ && pair_->scene == scene && pair_->other == other))
    return;
  jobs_.append([scene, other](Control& /*control*/) { return pairRuns(scene, other); },
               [this](std::shared_ptr<const RunPair> pair) { setPair(std::move(pair)); });
}

void PairView::setPair(std::shared_ptr<const RunPair> pair) {
  pair_ = std::move(pair);
  refresh();
  emit pairChanged();
}

Drawing PairView::drawing(QSize size, const Theme& theme) const {
  return [pair = pair_, selection = document_.selection(), size, theme](QPainter& painter) {
    const Scene& scene = *pair->scene;
    const PairFrames frames = pairFrames(size, theme);
    for (const bool left : {true, false}) {
      const QRectF& frame = left ? frames.left : frames.right;
      const NetworkLook look{.ties = TiesShown::None,
                             .names = false,
                             .clusterNumbers = left,
                             .styled = false,
                             .selection = selection,
                             .ringed = pair->moved,
                             .colouredBy = left ? nullptr : pair->other};
      const QTransform toScreen =
          Camera{}.transform(framedBounds(scene.layout), frame.adjusted(6, 6, -6, -6));
      drawNetwork(painter, scene, toScreen, frame, look, theme);
      painter.setFont(theme.boldFont());
      drawLabel(painter, QRectF(frame.left(), 5, frame.width(), theme.lineHeight()),
                (left ? scene.run : pair->other)->label(), theme.text);
    }
    Alluvial(*pair, frames.flows).draw(painter, selection, theme);
    const std::vector<LegendEntry> legend{{pair->summary(), LegendEntry::Sample::Ring, theme.text}};
    drawLegend(painter, legend, QRectF(8, frames.left.bottom() + 6, size.width() - 16, theme.lineHeight()),
               theme);
  };
}

NodeId PairView::nodeAt(QPoint point) const {
  const PairFrames frames = pairFrames(size(), Theme::of(*this));
  const QRectF& frame = point.x() < width() / 2 ? frames.left : frames.right;
  const QTransform toScreen =
      Camera{}.transform(framedBounds(pair_->scene->layout), frame.adjusted(6, 6, -6, -6));
  const std::vector<QPointF>& places = pair_->scene->layout.places;
  NodeId found = -1;
  double nearest = nodeRadius(toScreen.m11()) + 4;
  for (NodeId node = 0; node < places.size(); ++node) {
    const double distance = (toScreen.map(places[node]) - point).manhattanLength();
    if (distance >= nearest) continue;
    nearest = distance;
    found = node;
  }
  return found;
}

QString PairView::tooltipAt(QPoint point) const {
  const NodeId node = nodeAt(point);
  if (node >= 0) return pair_->scene->describeNode(node);
  return Alluvial(*pair_, pairFrames(size(), Theme::of(*this)).flows).describe(point);
}

void PairView::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || !hasFigure()) return;
  const NodeId node = nodeAt(event->pos());
  const Alluvial alluvial(*pair_, pairFrames(size(), Theme::of(*this)).flows);
  document_.select(node >= 0 ? std::vector{node} : alluvial.nodesAt(event->pos()));
}

}  // namespace lamina::ui
