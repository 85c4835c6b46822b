#include "ui/views/cluster_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <cmath>
#include <utility>

#include "ui/style/text.h"

namespace lamina::ui {

ClusterView::ClusterView(Document& document, RunEditor& editor)
    : ZoomCanvas("Groups"), document_(document), editor_(editor) {
  setMouseTracking(true);
  connect(&document, &Document::replaced, this, &ClusterView::forgetFrame);
  connect(&document, &Document::sceneChanged, this, &ClusterView::followScene);
  connect(&document, &Document::selectionChanged, this, &ClusterView::refresh);
  connect(&document, &Document::settingsChanged, this, &ClusterView::refresh);
  connect(&document, &Document::revealRequested, this, &ClusterView::revealSelection);
}

void ClusterView::setTiesShown(TiesShown ties) {
  look_.ties = ties;
  refresh();
}

void ClusterView::setNamesShown(bool names) {
  look_.names = names;
  refresh();
}

bool ClusterView::isOpen(int disc) const {
  return discIsOpen(*document_.scene(), disc, toScreen().m11(), look_.openedDiscs);
}

void ClusterView::followScene() {
  // A run that has only gained answers, such as a better bound, stays where the user has put it.
  const ScenePtr before = std::exchange(shown_, document_.scene());
  if (before && shown_ && before->dataset == shown_->dataset &&
      before->layout.places == shown_->layout.places)
    return refresh();
  look_.openedDiscs.clear();
  hovered_ = {};
  gesture_ = Gesture::Pan;
  setCamera({});
  refresh();
}

QRectF ClusterView::area(QSize size, const Theme& theme) const {
  if (!hasFigure()) return {{}, size};
  std::vector<LegendEntry> legend = nodeLegend(*document_.scene(), document_.evidence().constraints, theme);
  std::ranges::move(tieLegend(*document_.scene(), kAllLayers, TiesShown::All, theme),
                    std::back_inserter(legend));
  legend.push_back({"Strongest 1,000 ties of 10,000"});
  return QRectF({}, size).adjusted(20, 20, -20, -16 - legendHeight(legend, size.width() - 16, theme));
}

Camera ClusterView::limited(Camera camera) const {
  const QRectF bounds = world();
  return {std::clamp(camera.zoom, 0.7, std::max(bounds.width(), bounds.height()) / 2),
          {std::clamp(camera.offset.x(), -bounds.width() / 2, bounds.width() / 2),
           std::clamp(camera.offset.y(), -bounds.height() / 2, bounds.height() / 2)}};
}

Drawing ClusterView::drawing(QSize size, const Theme& theme) const {
  const ScenePtr& scene = document_.scene();
  NetworkLook look = look_;
  look.layer = scene->instanceLayer(document_.focusLayer());
  look.selection = document_.selection();
  look.constraints = document_.evidence().constraints;
  const QRectF picture(0, 0, size.width(), area(size, theme).bottom() + 12);
  return [scene, look, size, theme, picture,
          toScreen = camera().transform(world(), area(size, theme))](QPainter& painter) {
    const QString note = drawNetwork(painter, *scene, toScreen, picture, look, theme);
    std::vector<LegendEntry> legend = nodeLegend(*scene, look.constraints, theme);
    std::ranges::move(tieLegend(*scene, look.layer, look.ties, theme), std::back_inserter(legend));
    if (look.layer != kAllLayers) legend.push_back({"Layer " + scene->layerName(look.layer)});
    if (!note.isEmpty()) legend.push_back({note});
    const double height = legendHeight(legend, size.width() - 16, theme) + 4;
    const QRectF strip(0, size.height() - height, size.width(), height);
    painter.fillRect(strip, theme.background);
    drawLegend(painter, legend, strip.adjusted(8, 1, -8, 0), theme);
  };
}

ClusterView::Hit ClusterView::hitAt(QPoint point) const {
  if (!hasFigure()) return {};
  const Layout& layout = document_.scene()->layout;
  const QTransform transform = toScreen();
  const QPointF at = transform.inverted().map(QPointF(point));
  const double pixel = 1 / transform.m11();
  Hit hit;
  double nearest = 4 * pixel;
  for (int disc = 0; disc < layout.discs.size() && !layout.isMap; ++disc) {
    const QPointF offset = at - layout.discs[disc].centre;
    const double outside = std::sqrt(QPointF::dotProduct(offset, offset)) - layout.discs[disc].radius;
    if (outside >= nearest) continue;
    nearest = outside;
    hit.disc = disc;
  }
  if (!layout.isMap && (hit.disc < 0 || !isOpen(hit.disc))) return hit;
  nearest = (nodeRadius(transform.m11()) + 3) * pixel;
  for (const NodeId node : layout.isMap ? document_.scene()->order : layout.discs[hit.disc].members) {
    const double distance = QLineF(at, layout.places[node]).length();
    if (distance >= nearest) continue;
    nearest = distance;
    hit = {layout.discOf[node], node};
  }
  return hit;
}

QString ClusterView::tooltipAt(QPoint point) const {
  const Hit hit = hitAt(point);
  if (hit.node >= 0) return document_.scene()->describeNode(hit.node);
  if (hit.disc < 0) return {};
  return document_.scene()->describeDisc(hit.disc) + (isOpen(hit.disc) ? "" : "\nClick to open");
}

void ClusterView::clicked(QPoint point, Qt::KeyboardModifiers modifiers) {
  const ScenePtr scene = document_.scene();
  const Hit hit = hitAt(point);
  std::vector<NodeId> nodes;
  if (hit.node >= 0) {
    nodes = {hit.node};
  } else if (hit.disc >= 0 && scene->layout.discs[hit.disc].cluster != kNoCluster) {
    nodes = scene->layout.discs[hit.disc].members;
  }
  if (modifiers.testFlag(Qt::ControlModifier)) return document_.toggleSelected(nodes);
  if (hit.disc >= 0 && !isOpen(hit.disc)) {
    const Disc& disc = scene->layout.discs[hit.disc];
    look_.openedDiscs.insert(hit.disc);
    zoomTo({disc.centre - QPointF(disc.radius, disc.radius), 2 * QSizeF(disc.radius, disc.radius)});
  }
  document_.select(std::move(nodes));
}

void ClusterView::zoomTo(const QRectF& part) {
  const QRectF room = area(size(), Theme::of(*this));
  const double scale = Camera{}.transform(part.adjusted(-3, -3, 3, 3), room).m11();
  setCamera({scale / Camera{}.transform(world(), room).m11(), part.center() - world().center()});
}

void ClusterView::revealSelection() {
  if (!hasFigure() || document_.selection().empty()) return;
  const Layout& layout = document_.scene()->layout;
  QPolygonF places;
  std::set<int> discs;
  for (const NodeId node : document_.selection()) {
    places << layout.places[node];
    discs.insert(layout.discOf[node]);
  }
  const bool closed = discs.size() == 1 && !isOpen(*discs.begin());
  if (closed) look_.openedDiscs.insert(*discs.begin());
  const QRectF part = places.boundingRect().adjusted(-0.1, -0.1, 0.1, 0.1);
  if (closed || !QRectF(rect()).contains(toScreen().mapRect(part))) zoomTo(part);
}

void ClusterView::selectBox(const QRectF& box, bool adding) {
  const QRectF part = toScreen().inverted().mapRect(box);
  const std::vector<QPointF>& places = document_.scene()->layout.places;
  std::vector<NodeId> nodes = adding ? document_.selection() : std::vector<NodeId>{};
  for (NodeId node = 0; node < places.size(); ++node) {
    if (part.contains(places[node])) nodes.push_back(node);
  }
  document_.select(std::move(nodes));
}

void ClusterView::drop(QPoint point) {
  const int disc = hitAt(point).disc;
  editor_.moveNodes(document_.selection(),
                    disc < 0 ? kNoCluster : document_.scene()->layout.discs[disc].cluster);
}

void ClusterView::mousePressEvent(QMouseEvent* event) {
  ZoomCanvas::mousePressEvent(event);
  pointer_ = event->pos();
  gesture_ = Gesture::Pan;
  if (event->button() != Qt::LeftButton || !hasFigure()) return;
  const std::vector<NodeId>& selection = document_.selection();
  if (event->modifiers().testFlag(Qt::ShiftModifier)) {
    gesture_ = Gesture::Box;
  } else if (editor_.canEdit() &&
             std::binary_search(selection.begin(), selection.end(), hitAt(pointer_).node)) {
    gesture_ = Gesture::Carry;
  }
}

void ClusterView::mouseMoveEvent(QMouseEvent* event) {
  pointer_ = event->pos();
  const bool panning = gesture_ == Gesture::Pan && event->buttons() != Qt::NoButton;
  if (panning) ZoomCanvas::mouseMoveEvent(event);
  const Hit hit = panning ? Hit{} : hitAt(pointer_);
  if (std::exchange(hovered_, hit) != hit || gesture_ != Gesture::Pan) update();
}

void ClusterView::mouseReleaseEvent(QMouseEvent* event) {
  const Gesture gesture = std::exchange(gesture_, Gesture::Pan);
  update();
  if (gesture == Gesture::Pan || !isDrag(event->pos())) return ZoomCanvas::mouseReleaseEvent(event);
  if (gesture == Gesture::Box) {
    selectBox(QRectF(pressPoint(), event->pos()).normalized(),
              event->modifiers().testFlag(Qt::ControlModifier));
  } else if (rect().contains(event->pos())) {
    drop(event->pos());
  }
}

void ClusterView::leaveEvent(QEvent* /*event*/) {
  hovered_ = {};
  update();
}

void ClusterView::paintOverlay(QPainter& painter) {
  const Layout& layout = document_.scene()->layout;
  const QTransform transform = toScreen();
  const QColor accent = palette().color(QPalette::Highlight);
  painter.setPen(QPen(accent, 2));
  if (gesture_ == Gesture::Box) {
    painter.setPen(accent);
    painter.setBrush(translucent(accent, 0.15));
    return painter.drawRect(QRectF(pressPoint(), pointer_).normalized());
  }
  if (gesture_ == Gesture::Carry) painter.drawLine(pressPoint(), pointer_);
  if (hovered_.node >= 0 && gesture_ != Gesture::Carry) {
    const double radius = nodeRadius(transform.m11()) + 3;
    painter.drawEllipse(transform.map(layout.places[hovered_.node]), radius, radius);
  } else if (hovered_.disc >= 0 && document_.scene()->run) {
    const Disc& disc = layout.discs[hovered_.disc];
    const double radius = disc.radius * transform.m11();
    painter.setPen(QPen(accent, gesture_ == Gesture::Carry ? 2 : 1));
    painter.drawEllipse(transform.map(disc.centre), radius, radius);
  }
}

}  // namespace lamina::ui
