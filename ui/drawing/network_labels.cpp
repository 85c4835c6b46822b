#include "ui/drawing/network_labels.h"

#include <QPainter>

#include "ui/drawing/network_drawing.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr std::size_t kMostNames = 600;
// Square pixels of the picture for each name of a central node, and for each title of a group.
constexpr double kAreaOfLeader = 22'000;
constexpr double kAreaOfTitle = 18'000;
constexpr double kWidestName = 160;
constexpr double kWidestTitle = 200;
// In pixels a unit. Below it a name beside one node is as near to several others.
constexpr double kLeastScaleForAllNames = 14;
constexpr double kLeastLabelledRadius = 8;

// Numbered members say no more than the group's own number. A long title loses its second member first.
QString shortTitle(const RunRecord& run, ClusterId cluster, const QFontMetricsF& metrics) {
  QString title = run.titleOf(cluster);
  QString number = QString::number(cluster);
  if (title.startsWith(number + ": " + qtext(kBeforeNumberedLeaders))) return number;
  if (metrics.horizontalAdvance(title) > kWidestTitle && !run.run.clusterNames.contains(cluster))
    title = title.section(", ", 0, 0);
  return metrics.elidedText(title, Qt::ElideRight, kWidestTitle);
}

QColor inkOn(const QColor& colour) {
  return qGray(colour.rgb()) > 140 ? Qt::black : Qt::white;
}

}  // namespace

NetworkLabels::NetworkLabels(QPainter& painter, const Scene& scene, const QTransform& toScreen,
                             const QRectF& area, const Theme& theme, const std::vector<NodeId>& visibleNodes)
    : painter_(painter),
      scene_(scene),
      toScreen_(toScreen),
      theme_(theme),
      area_(area),
      radius_(nodeRadius(toScreen.m11())),
      unnamed_(scene.layout.places.size()),
      labelsAndNodes_(area),
      labels_(area) {
  for (const NodeId node : visibleNodes) {
    unnamed_[node] = true;
    labelsAndNodes_.block(boxAround(toScreen.map(scene.layout.places[node]), 0.8 * radius_));
  }
  for (const Disc& disc : scene.layout.discs) {
    if (!scene.layout.isMap && !unnamed_[disc.members.front()] && toScreen.m11() < kLeastScaleForAllNames)
      labelsAndNodes_.block(boxAround(toScreen.map(disc.centre), 0.7 * toScreen.m11() * disc.radius));
  }
}

std::optional<QRectF> NetworkLabels::place(QPointF centre, double radius, QSizeF size, QPointF preferred,
                                           bool mayCoverNodes) {
  std::optional<QRectF> box = labelsAndNodes_.placeBeside(centre, radius, size, preferred);
  if (!box && mayCoverNodes) box = labels_.placeBeside(centre, radius, size, preferred);
  if (!box) return box;
  for (LabelPlacer* placer : {&labels_, &labelsAndNodes_}) placer->block(box->adjusted(-2, -1, 2, 1));
  return box;
}

void NetworkLabels::nameNode(NodeId node, const QColor& colour, bool mayCoverNodes) {
  unnamed_[node] = false;
  QFont font = theme_.font;
  if (toScreen_.m11() < 45) font.setPixelSize(font.pixelSize() - 1);
  painter_.setFont(font);
  const QFontMetricsF metrics(font);
  const QString name = metrics.elidedText(scene_.dataset->nodeName(node), Qt::ElideMiddle, kWidestName);
  const Layout& layout = scene_.layout;
  const QPointF at = toScreen_.map(layout.places[node]);
  if (!labels_.isFree(boxAround(at, radius_ / 2 + 1))) return;
  const auto box = place(at, radius_, labelSize(metrics, name),
                         layout.places[node] - layout.discs[layout.discOf[node]].centre, mayCoverNodes);
  if (!box) return;
  painter_.fillRect(*box, translucent(theme_.background, mayCoverNodes ? 0.85 : 0.55));
  drawLabel(painter_, *box, name, colour);
  if (!mayCoverNodes) return;
  // Among crowded nodes, a ring shows whose name it is.
  painter_.setPen(QPen(colour, theme_.hairline));
  painter_.setBrush(Qt::NoBrush);
  painter_.drawEllipse(at, radius_, radius_);
  labels_.block(boxAround(at, radius_));
}

void NetworkLabels::nameSelection(const std::vector<NodeId>& nodes) {
  if (nodes.size() > kMostNames) return;
  for (const NodeId node : nodes) nameNode(node, theme_.text, nodes.size() == 1);
}

void NetworkLabels::nameCentralNodes(const QColor& colour) {
  const double leaders = area_.width() * area_.height() / kAreaOfLeader;
  const double most = toScreen_.m11() >= kLeastScaleForAllNames ? kMostNames : leaders;
  int named = 0;
  for (const NodeId node : scene_.dataset->centralFirst()) {
    if (named >= most) return;
    if (unnamed_[node]) nameNode(node, colour, named++ < leaders);
  }
}

// A badge on the rim cannot be mistaken for a node's name.
bool NetworkLabels::drawBadge(const Disc& disc, const QString& text, const QColor& colour,
                              bool mayCoverNodes) {
  const QSizeF size = labelSize(QFontMetricsF(painter_.font()), text);
  const QSizeF badge(std::max(size.width() + 6, size.height() + 3), size.height() + 3);
  const auto placeAt = [&](double radius, bool mayCover) {
    return place(toScreen_.map(disc.centre), radius, badge, {-0.1, -1}, mayCover);
  };
  auto box = placeAt(std::abs(toScreen_.m11() * disc.radius - 4), mayCoverNodes && !scene_.layout.isMap);
  // On a map the middle of a group is where its nodes are thickest.
  constexpr int kMostStepsOutwards = 7;
  for (int step = 1; !box && scene_.layout.isMap && step <= kMostStepsOutwards; ++step)
    box = placeAt(step * badge.height() / 2, false);
  if (!box && mayCoverNodes) box = placeAt(0, true);
  if (!box) return false;
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(colour);
  painter_.drawRoundedRect(*box, 3, 3);
  drawLabel(painter_, *box, text, inkOn(colour));
  return true;
}

void NetworkLabels::nameDisc(int disc, const QColor& colour, bool isOpen) {
  const Disc& ground = scene_.layout.discs[disc];
  const double radius = toScreen_.m11() * ground.radius;
  const bool isPool = ground.cluster == kNoCluster;
  const bool hasRoomForTitle = titles_ < area_.width() * area_.height() / kAreaOfTitle;
  if (ground.members.size() == 1 ||
      (scene_.layout.isMap ? isPool || !hasRoomForTitle : radius < kLeastLabelledRadius))
    return;
  painter_.setFont(theme_.boldFont());
  const QFontMetricsF metrics(painter_.font());
  const QString title = isPool ? QString("%1 alone").arg(ground.members.size())
                               : shortTitle(*scene_.run, ground.cluster, metrics);
  const auto drawWithin = [&](const QString& text) {
    const QSizeF size = labelSize(metrics, text);
    if (isOpen || size.width() >= 1.9 * radius) return false;
    const auto box = labels_.placeBeside(toScreen_.map(ground.centre) + QPointF(0, size.height() / 2 + 1), 0,
                                         size, {0, -1});
    if (!box) return false;
    labelsAndNodes_.block(*box);
    drawLabel(painter_, *box, text, isPool ? theme_.text : inkOn(colour));
    return true;
  };
  ++titles_;
  const QString number = isPool ? "alone" : QString::number(ground.cluster);
  if (drawWithin(title)) return;
  const bool isTitled = hasRoomForTitle && (isOpen || title != number) &&
                        drawBadge(ground, title, isPool ? theme_.grid : colour, isOpen);
  if (!drawWithin(number) && isOpen && !isTitled)
    drawBadge(ground, number, isPool ? theme_.grid : colour, false);
}

}  // namespace lamina::ui
