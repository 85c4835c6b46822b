#include "ui/drawing/network_labels.h"

#include <QPainter>
#include <span>

#include "ui/drawing/network_drawing.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr std::size_t kMostNames = 600;
// Square pixels of the picture for each name of a central node, and for each title of a group.
constexpr double kAreaOfLeader = 22'000;
constexpr double kAreaOfTitle = 18'000;
constexpr double kWidestName = 220;
constexpr double kWidestTitle = 200;
// In pixels a unit. Below it a name beside one node is as near to several others.
constexpr double kLeastScaleForAllNames = 14;
// Below this, a name is as near to the neighbours as to its own node.
constexpr double kLeastScaleForNamesAlone = 36;
constexpr double kLeastLabelledRadius = 8;

// Numbered members say no more than the group's own number. A long title loses its second member first.
QString shortTitle(const RunRecord& run, ClusterId cluster, const QFontMetricsF& metrics) {
  QString title = run.titleOf(cluster);
  QString number = QString::number(cluster);
  if (title.startsWith(number + ": " + qtext(kBeforeNumberedLeaders))) return number;
  // The user's own name has no number to tell it from others.
  if (run.run.clusterNames.contains(cluster)) return title;
  if (metrics.horizontalAdvance(title) > kWidestTitle) title = title.section(", ", 0, 0);
  return metrics.elidedText(title, Qt::ElideRight, kWidestTitle);
}

}  // namespace

NetworkLabels::NetworkLabels(QPainter& painter, const Scene& scene, const Layout& layout,
                             const QTransform& toScreen, const QRectF& area, const Theme& theme,
                             const std::vector<NodeId>& visibleNodes)
    : painter_(painter),
      scene_(scene),
      layout_(layout),
      toScreen_(toScreen),
      theme_(theme),
      area_(area),
      radius_(nodeRadius(toScreen.m11())),
      unnamed_(layout.places.size()),
      labelsAndNodes_(area),
      labels_(area) {
  for (const NodeId node : visibleNodes) {
    unnamed_[node] = true;
    labelsAndNodes_.block(boxAround(toScreen.map(layout.places[node]), 0.8 * radius_));
  }
  for (int disc = 0; disc < layout.discs.size() && !layout.isMap; ++disc) {
    const Circle circle{disc, toScreen.map(layout.discs[disc].centre),
                        toScreen.m11() * layout.discs[disc].radius};
    if (area.intersects(boxAround(circle.centre, circle.radius))) discsInSight_.push_back(circle);
  }
}

void NetworkLabels::keepClear(const QRectF& box) {
  for (LabelPlacer* placer : {&labels_, &labelsAndNodes_}) placer->block(box);
}

bool NetworkLabels::coversOtherDisc(const QRectF& box, int own) const {
  return std::ranges::any_of(discsInSight_, [&](const Circle& circle) {
    const QPointF nearest(std::clamp(circle.centre.x(), box.left(), box.right()),
                          std::clamp(circle.centre.y(), box.top(), box.bottom()));
    const QPointF offset = nearest - circle.centre;
    return QPointF::dotProduct(offset, offset) < circle.radius * circle.radius && circle.disc != own;
  });
}

std::optional<QRectF> NetworkLabels::place(const Circle& beside, QSizeF size, QPointF preferred,
                                           bool mayCoverNodes) {
  const auto isAllowed = [&](const QRectF& box) { return !coversOtherDisc(box, beside.disc); };
  auto box = labelsAndNodes_.placeBeside(beside.centre, beside.radius, size, preferred, isAllowed);
  if (!box && mayCoverNodes)
    box = labels_.placeBeside(beside.centre, beside.radius, size, preferred, isAllowed);
  if (box) keepClear(box->adjusted(-2, -1, 2, 1));
  return box;
}

void NetworkLabels::nameNode(NodeId node, const QColor& colour, bool mayCoverNodes) {
  if (!unnamed_[node]) return;
  unnamed_[node] = false;
  QFont font = theme_.font;
  if (toScreen_.m11() < 45) font.setPixelSize(font.pixelSize() - 1);
  painter_.setFont(font);
  const QFontMetricsF metrics(font);
  const QString whole = scene_.dataset->nodeName(node);
  const QString name = metrics.elidedText(whole, Qt::ElideMiddle, kWidestName);
  if (name != whole && !cutNames_.insert(name).second) return;
  const QPointF at = toScreen_.map(layout_.places[node]);
  const bool isUnderLabel = !labels_.isFree(boxAround(at + QPointF(-1, 1), 1));
  if (isUnderLabel) return;
  // Among crowded nodes, a short line shows whose name it is.
  constexpr double kLeaderLength = 5;
  const bool needsLeader = mayCoverNodes && (toScreen_.m11() < kLeastScaleForNamesAlone || layout_.isMap);
  const int disc = layout_.discOf[node];
  const auto box = place({disc, at, radius_ + (needsLeader ? kLeaderLength : 0)}, labelSize(metrics, name),
                         layout_.places[node] - layout_.discs[disc].centre, mayCoverNodes);
  if (!box) return;
  painter_.fillRect(*box, translucent(theme_.background, mayCoverNodes ? 0.85 : 0.55));
  drawLabel(painter_, *box, name, colour);
  if (mayCoverNodes) labels_.block(boxAround(at, radius_));
  if (!needsLeader) return;
  painter_.setPen(QPen(colour, 1));
  painter_.drawLine(at, QPointF(std::clamp(at.x(), box->left(), box->right()),
                                std::clamp(at.y(), box->top(), box->bottom())));
}

void NetworkLabels::nameForemost(const std::vector<NodeId>& nodes, const QColor& colour) {
  constexpr std::size_t kMostForemost = 20;
  for (const NodeId node : std::span(nodes).first(std::min(nodes.size(), kMostForemost)))
    nameNode(node, colour, true);
}

void NetworkLabels::nameWhereFree(const std::vector<NodeId>& nodes) {
  if (nodes.size() > kMostNames) return;
  for (const NodeId node : nodes) nameNode(node, theme_.text, false);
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
bool NetworkLabels::drawBadge(int disc, const QString& text, const QColor& colour) {
  const QSizeF size = labelSize(QFontMetricsF(painter_.font()), text);
  const QSizeF badge(std::max(size.width() + 6, size.height() + 3), size.height() + 3);
  const auto placeAt = [&](double radius, bool mayCoverNodes) {
    return place({disc, toScreen_.map(layout_.discs[disc].centre), radius}, badge, {-0.1, -1}, mayCoverNodes);
  };
  // On a map, the nodes that it would cover could be of any group.
  const double rim = toScreen_.m11() * layout_.discs[disc].radius;
  auto box = placeAt(rim - std::min(4.0, rim / 12), !layout_.isMap);
  // There the middle of a group is also where its nodes are thickest.
  constexpr int kMostStepsOutwards = 9;
  for (int step = 1; !box && layout_.isMap && step <= kMostStepsOutwards; ++step)
    box = placeAt(step * badge.height() / 2, false);
  if (!box) return false;
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(colour);
  painter_.drawRoundedRect(*box, 3, 3);
  drawLabel(painter_, *box, text, inkOn(colour));
  groupLabels_.push_back({disc, *box});
  return true;
}

bool NetworkLabels::drawWithin(int disc, const QString& text, const QColor& ink) {
  const Disc& ground = layout_.discs[disc];
  QRectF box({}, labelSize(QFontMetricsF(painter_.font()), text));
  box.moveCenter(toScreen_.map(ground.centre));
  if (box.width() >= 1.9 * toScreen_.m11() * ground.radius || !labels_.isFree(box)) return false;
  keepClear(box);
  drawLabel(painter_, box, text, ink);
  groupLabels_.push_back({disc, box});
  return true;
}

void NetworkLabels::nameDisc(int disc, const QColor& colour, bool isOpen, bool withTitle) {
  const Disc& ground = layout_.discs[disc];
  const bool isPool = ground.cluster == kNoCluster;
  const bool hasRoomForTitle = titles_ < area_.width() * area_.height() / kAreaOfTitle;
  const bool isTooSmall = toScreen_.m11() * ground.radius < kLeastLabelledRadius;
  if (ground.members.size() == 1 || (layout_.isMap ? isPool || !hasRoomForTitle : isTooSmall)) return;
  ++titles_;
  painter_.setFont(theme_.boldFont());
  const QString number = isPool ? "lone" : QString::number(ground.cluster);
  QString title = number;
  if (withTitle) {
    title = isPool ? counted(std::ssize(ground.members), "lone node")
                   : shortTitle(*scene_.run, ground.cluster, QFontMetricsF(painter_.font()));
  }
  const QColor badge = isPool ? theme_.grid : colour;
  const QColor ink = inkOn(colour);
  if (isOpen) {
    if (!hasRoomForTitle || !drawBadge(disc, title, badge)) drawBadge(disc, number, badge);
  } else if (!drawWithin(disc, title, ink)) {
    if (hasRoomForTitle && title != number) drawBadge(disc, title, badge);
    drawWithin(disc, number, ink);
  }
}

}  // namespace lamina::ui
