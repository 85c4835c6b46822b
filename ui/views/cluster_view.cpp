#include "ui/views/cluster_view.h"

#include <QEasingCurve>
#include <QMouseEvent>
#include <QPainter>
#include <cmath>
#include <utility>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr int kMillisecondsOfMotion = 450;
// Each frame of a motion copies the layout.
constexpr std::size_t kMostNodesInMotion = 100'000;
// In pixels between neighbouring nodes.
constexpr double kLeastScaleOfLooseNodes = 24;

}  // namespace

ClusterView::ClusterView(Document& document, RunEditor& editor, Role role)
    : ZoomCanvas(role == Role::Main ? "Groups" : "The chosen layer"),
      document_(document),
      editor_(editor),
      role_(role),
      nameEditor_(new NameEditor(this)) {
  constexpr int kMillisecondsBetweenFrames = 16;
  setMouseTracking(true);
  if (role == Role::Inset) {
    look_.ties = TiesShown::Disagreeing;
    look_.tieShare = 0.5;
    look_.styled = false;
  }
  motionTicks_.setInterval(kMillisecondsBetweenFrames);
  connect(&motionTicks_, &QTimer::timeout, this, [this] {
    if (sinceMotion_.hasExpired(kMillisecondsOfMotion)) {
      motionTicks_.stop();
      movingFrom_ = nullptr;
    }
    refresh();
  });
  connect(this, &Canvas::frameReady, this, [this] {
    if (labelsOfNextFrame_) groupLabels_ = std::move(*labelsOfNextFrame_);
  });
  connect(&document, &Document::replaced, this, &ClusterView::forgetFrame);
  connect(&document, &Document::sceneChanged, this, &ClusterView::followScene);
  connect(&document, &Document::selectionChanged, this, &ClusterView::refresh);
  connect(&document, &Document::settingsChanged, this, &ClusterView::refresh);
  connect(&document, &Document::revealRequested, this, &ClusterView::revealSelection);
}

void ClusterView::setNamedNodes(std::vector<NodeId> nodes) {
  look_.named = std::move(nodes);
  refresh();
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
  const ScenePtr before = std::exchange(shown_, document_.scene());
  const bool isSameNetwork = before && shown_ && before->dataset == shown_->dataset;
  refresh();
  // A run may only have gained answers, such as a better bound.
  if (isSameNetwork && before->layoutByGroups == shown_->layoutByGroups &&
      before->layout.places == shown_->layout.places)
    return;
  nameEditor_->cancel();
  groupLabels_.clear();
  labelsOfNextFrame_ = nullptr;
  hovered_ = {};
  gesture_ = Gesture::Pan;
  movingFrom_ = nullptr;
  const std::set<int> opened = std::exchange(look_.openedDiscs, {});
  if (!isSameNetwork) {
    look_.named.clear();
    return setCamera({});
  }
  const Layout& from = before->layout;
  for (const int disc : opened) {
    const std::vector<NodeId>& members = from.discs[disc].members;
    look_.openedDiscs.insert(shown_->layout.discOf[members[members.size() / 2]]);
  }
  if (from.isMap != shown_->layout.isMap || !before->run) setCamera({});
  if (!isVisible() || !before->run || from.places.size() > kMostNodesInMotion) return;
  movingFrom_ = before;
  sinceMotion_.start();
  motionTicks_.start();
}

NetworkLook ClusterView::currentLook() const {
  const Scene& scene = *document_.scene();
  NetworkLook look = look_;
  look.layer = scene.instanceLayer(document_.focusLayer());
  look.selection = document_.selection();
  if (role_ == Role::Main) look.constraints = document_.state().ownPairs();
  if (scene.run) look.pinned = pinnedNodesKeptBy(document_.state().pins, scene.run->clustering());
  return look;
}

NetworkPicture ClusterView::pictureOf(QSize size, const Theme& theme) const {
  NetworkPicture picture{document_.scene(), currentLook(), camera(), size, theme, role_ == Role::Inset};
  if (picture.isInset) picture.theme.font.setPixelSize(theme.font.pixelSize() - 1);
  return picture;
}

QRectF ClusterView::area(QSize size, const Theme& theme) const {
  return hasFigure() ? pictureOf(size, theme).area() : QRectF({}, size);
}

Camera ClusterView::limited(Camera camera) const {
  const QRectF bounds = world();
  return {std::clamp(camera.zoom, 0.7, std::max(bounds.width(), bounds.height()) / 2),
          {std::clamp(camera.offset.x(), -bounds.width() / 2, bounds.width() / 2),
           std::clamp(camera.offset.y(), -bounds.height() / 2, bounds.height() / 2)}};
}

Drawing ClusterView::drawing(QSize size, const Theme& theme) const {
  return [picture = pictureOf(size, theme)](QPainter& painter) { picture.draw(painter); };
}

Drawing ClusterView::screenDrawing(const Theme& theme) {
  NetworkPicture picture = pictureOf(size(), theme);
  if (movingFrom_) {
    picture.movingFrom = movingFrom_;
    const double shareOfTime = static_cast<double>(sinceMotion_.elapsed()) / kMillisecondsOfMotion;
    picture.shareOfWay = QEasingCurve(QEasingCurve::InOutQuad).valueForProgress(shareOfTime);
  }
  labelsOfNextFrame_ = std::make_shared<std::vector<GroupLabel>>();
  return [picture, labels = labelsOfNextFrame_](QPainter& painter) { *labels = picture.draw(painter); };
}

ClusterView::Hit ClusterView::hitAt(QPoint point) const {
  if (!hasFigure()) return {};
  for (const GroupLabel& label : groupLabels_) {
    if (label.box.contains(point)) return {.disc = label.disc, .isLabel = true};
  }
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
  QString text = document_.scene()->describeDisc(hit.disc);
  if (hit.isLabel && document_.scene()->layout.discs[hit.disc].cluster != kNoCluster)
    return text + "\nDouble-click to rename";
  return isOpen(hit.disc) ? text : text + "\nClick to open";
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
  // A label stays where it is, for the second click that renames it.
  if (hit.disc >= 0 && !hit.isLabel && !isOpen(hit.disc)) {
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
  const std::vector<NodeId>& selection = document_.selection();
  if (!std::ranges::binary_search(selection, pressedNode_)) document_.select({pressedNode_});
  editor_.moveNodes(document_.selection(),
                    disc < 0 ? kNoCluster : document_.scene()->layout.discs[disc].cluster);
}

void ClusterView::rename(int disc) {
  const auto label = std::ranges::find(groupLabels_, disc, &GroupLabel::disc);
  if (label == groupLabels_.end() || !editor_.canEdit()) return;
  const RunPtr run = document_.currentRun();
  const ClusterId cluster = document_.scene()->layout.discs[disc].cluster;
  if (cluster == kNoCluster) return;
  const auto& names = run->run.clusterNames;
  nameEditor_->open(label->box, names.contains(cluster) ? qtext(names.at(cluster)) : QString(),
                    run->titleOf(cluster), [this, number = run->number, cluster](const QString& name) {
                      editor_.nameCluster(number, cluster, name);
                    });
}

void ClusterView::mouseDoubleClickEvent(QMouseEvent* event) {
  mousePressEvent(event);
  if (const Hit hit = hitAt(event->pos()); hit.isLabel && event->button() == Qt::LeftButton) rename(hit.disc);
}

void ClusterView::keyPressEvent(QKeyEvent* event) {
  if (event->key() != Qt::Key_F2 || !hasFigure() || document_.selection().empty())
    return ZoomCanvas::keyPressEvent(event);
  rename(document_.scene()->layout.discOf[document_.selection().front()]);
}

void ClusterView::mousePressEvent(QMouseEvent* event) {
  ZoomCanvas::mousePressEvent(event);
  pointer_ = event->pos();
  gesture_ = Gesture::Pan;
  if (event->button() != Qt::LeftButton || !hasFigure()) return;
  pressedNode_ = hitAt(pointer_).node;
  // Where nodes are so dense that any press hits one, a drag pans unless that node is selected.
  const bool isMeant = pressedNode_ >= 0 && (toScreen().m11() >= kLeastScaleOfLooseNodes ||
                                             std::ranges::binary_search(document_.selection(), pressedNode_));
  if (event->modifiers().testFlag(Qt::ShiftModifier)) {
    gesture_ = Gesture::Box;
  } else if (editor_.canEdit() && isMeant) {
    gesture_ = Gesture::Carry;
  }
}

void ClusterView::mouseMoveEvent(QMouseEvent* event) {
  pointer_ = event->pos();
  const bool panning = gesture_ == Gesture::Pan && event->buttons() != Qt::NoButton;
  if (panning) ZoomCanvas::mouseMoveEvent(event);
  const Hit hit = panning ? Hit{} : hitAt(pointer_);
  if (!panning) setCursor(hit.isLabel ? Qt::PointingHandCursor : Qt::ArrowCursor);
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
  if (movingFrom_) return;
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
