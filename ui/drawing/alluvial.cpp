#include "ui/drawing/alluvial.h"

#include <QPainter>
#include <map>
#include <numeric>
#include <set>

#include "ui/drawing/label_placer.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kBandWidth = 8;
constexpr double kBandLabelWidth = 36;
constexpr double kShareOfGaps = 0.14;

}  // namespace

QPainterPath ribbonShape(QPointF start, QPointF end, double height) {
  const double middle = (start.x() + end.x()) / 2;
  QPainterPath shape(start);
  shape.cubicTo(middle, start.y(), middle, end.y(), end.x(), end.y());
  shape.lineTo(end.x(), end.y() + height);
  shape.cubicTo(middle, end.y() + height, middle, start.y() + height, start.x(), start.y() + height);
  shape.closeSubpath();
  return shape;
}

Alluvial::Alluvial(const RunPair& pair, const QRectF& area)
    : pair_(pair),
      area_(area.adjusted(kBandLabelWidth, 0, -kBandLabelWidth, 0)),
      from_(sideOf(*pair.scene->run)),
      to_(sideOf(*pair.other)),
      perNode_((1 - kShareOfGaps) * area.height() / static_cast<double>(pair.scene->order.size())) {
  std::map<std::pair<int, int>, NodeId> counts;
  for (const Flow& flow : pair.flows) counts[{from_.bandOf[flow.from], to_.bandOf[flow.to]}] += flow.nodes;
  for (const auto& [ends, nodes] : counts) ribbons_.push_back({ends.first, ends.second, nodes});

  std::vector<int> order(from_.bands.size());
  std::iota(order.begin(), order.end(), 0);
  stack(from_, order);
  // Each band on the right stands level with its sources, which keeps crossings few.
  std::vector<double> level(to_.bands.size());
  for (const Ribbon& ribbon : ribbons_)
    level[ribbon.to] += 1.0 * ribbon.from * ribbon.nodes / to_.bands[ribbon.to].nodes;
  order.resize(level.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return level[a] < level[b]; });
  stack(to_, order);
  shapeRibbons();
}

Alluvial::Side Alluvial::sideOf(const RunRecord& run) {
  constexpr ClusterId kMostBands = 30;
  Side side;
  for (ClusterId cluster = 0; cluster < run.sizes.size(); ++cluster) {
    const bool alone = run.sizes[cluster] == 1;
    const bool own = !alone && cluster < kMostBands;
    const QString name = own ? QString::number(cluster) : alone ? "lone" : "rest";
    if (side.bands.empty() || side.bands.back().name != name) {
      side.bands.push_back({name, own ? run.colours[cluster] : kAloneColour});
    }
    side.bands.back().nodes += run.sizes[cluster];
    side.bandOf.push_back(static_cast<int>(side.bands.size()) - 1);
  }
  return side;
}

void Alluvial::stack(Side& side, const std::vector<int>& order) const {
  const double gap = kShareOfGaps * area_.height() / static_cast<double>(order.size());
  double top = area_.top() + gap / 2;
  for (const int band : order) {
    side.bands[band].top = top;
    top += perNode_ * side.bands[band].nodes + gap;
  }
}

void Alluvial::shapeRibbons() {
  std::sort(ribbons_.begin(), ribbons_.end(), [&](const Ribbon& a, const Ribbon& b) {
    return std::pair(a.from, to_.bands[a.to].top) < std::pair(b.from, to_.bands[b.to].top);
  });
  std::vector<double> left(from_.bands.size());
  std::vector<double> right(to_.bands.size());
  const double start = area_.left() + kBandWidth;
  const double end = area_.right() - kBandWidth;
  for (Ribbon& ribbon : ribbons_) {
    const double height = perNode_ * ribbon.nodes;
    const double y0 =
        from_.bands[ribbon.from].top + std::exchange(left[ribbon.from], left[ribbon.from] + height);
    const double y1 = to_.bands[ribbon.to].top + std::exchange(right[ribbon.to], right[ribbon.to] + height);
    ribbon.shape = ribbonShape({start, y0}, {end, y1}, height);
  }
}

std::pair<int, int> Alluvial::bandsOf(NodeId node) const {
  return {from_.bandOf[pair_.scene->run->clustering()[node]], to_.bandOf[pair_.other->clustering()[node]]};
}

void Alluvial::draw(QPainter& painter, const std::vector<NodeId>& selection, const Theme& theme) const {
  std::set<std::pair<int, int>> selected;
  for (const NodeId node : selection) selected.insert(bandsOf(node));
  for (const Ribbon& ribbon : ribbons_) {
    const double opacity = selected.empty() ? 0.42 : selected.contains({ribbon.from, ribbon.to}) ? 0.8 : 0.15;
    painter.fillPath(ribbon.shape, translucent(theme.colour(from_.bands[ribbon.from].colour), opacity));
  }
  painter.setFont(theme.font);
  for (const Side* side : {&from_, &to_}) {
    const bool left = side == &from_;
    LabelPlacer placer(area_.adjusted(-kBandLabelWidth - 4, -8, kBandLabelWidth + 4, 8));
    placer.block(area_.adjusted(0, -8, 0, 8));
    for (const Band& band : side->bands) {
      const QRectF box(left ? area_.left() : area_.right() - kBandWidth, band.top, kBandWidth,
                       perNode_ * band.nodes);
      painter.fillRect(box, theme.colour(band.colour));
      const QSizeF size = labelSize(QFontMetricsF(theme.font), band.name);
      const auto label = placer.placeBeside(box.center(), kBandWidth / 2 + 1, size, {left ? -1.0 : 1.0, 0});
      if (label) drawLabel(painter, *label, band.name, theme.text);
    }
  }
}

const Alluvial::Ribbon* Alluvial::ribbonAt(QPointF point) const {
  const Ribbon* thinnest = nullptr;
  for (const Ribbon& ribbon : ribbons_) {
    if (ribbon.shape.contains(point) && (thinnest == nullptr || ribbon.nodes < thinnest->nodes))
      thinnest = &ribbon;
  }
  return thinnest;
}

std::vector<NodeId> Alluvial::nodesAt(QPointF point) const {
  const Ribbon* ribbon = ribbonAt(point);
  std::vector<NodeId> nodes;
  for (NodeId node = 0; ribbon != nullptr && node < pair_.scene->order.size(); ++node) {
    if (bandsOf(node) == std::pair(ribbon->from, ribbon->to)) nodes.push_back(node);
  }
  return nodes;
}

QString Alluvial::describe(QPointF point) const {
  const Ribbon* ribbon = ribbonAt(point);
  if (ribbon == nullptr) return {};
  return counted(ribbon->nodes, "node") + ": " + from_.bands[ribbon->from].name + " → " +
         to_.bands[ribbon->to].name;
}

}  // namespace lamina::ui
