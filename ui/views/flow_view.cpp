#include "ui/views/flow_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <cmath>

#include "ui/drawing/alluvial.h"
#include "ui/drawing/label_placer.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kShareOfWidthForTitles = 0.24;
constexpr double kGapBetweenFlowNames = 10;
constexpr double kShareOfFlowGaps = 0.15;

// Each band has a lane as tall as it ever gets, so a cluster that no one leaves is a level stripe.
class FlowDiagram {
 public:
  struct Hit {
    int column = -1;
    int band = -1;
    int nextBand = -1;
  };

  FlowDiagram(const LayerFlows& flows, QSize size, const Theme& theme)
      : flows_(flows), theme_(theme), metrics_(theme.font), width_(size.width()) {
    const std::size_t bands = flows.clusterOfBand.size();
    const double labels = widestLabel(metrics_, flows.bandNames());
    area_ = QRectF({}, size).adjusted(std::min(labels, kShareOfWidthForTitles * size.width()) + 12, 6, -12,
                                      -theme.lineHeight() - 6);
    bandWidth_ = std::clamp(0.25 * area_.width() / flows.columnCount(), 1.0, 10.0);
    // Among layers in an order, every few names tell the rest. Otherwise each needs its own.
    const double widest = widestLabel(metrics_, flows.columnNames());
    if (!flows.byLayer.ordered && widest + kGapBetweenFlowNames > pitch() && pitch() >= metrics_.height()) {
      standingRoom_ = std::min(widest, 0.3 * size.height());
      area_.setBottom(size.height() - standingRoom_ - 8);
    } else {
      const double ofLast = labelSize(metrics_, flows.columnName(flows.columnCount() - 1)).width();
      area_.setRight(area_.right() - std::min(ofLast / 2, 0.1 * size.width()));
    }
    std::vector<NodeId> tallest(bands);
    double total = 0;
    for (int band = 0; band < bands; ++band) {
      for (const std::vector<NodeId>& sizes : flows.sizes)
        tallest[band] = std::max(tallest[band], sizes[band]);
      total += tallest[band];
    }
    perNode_ = (1 - kShareOfFlowGaps) * area_.height() / std::max(total, 1.0);
    double top = area_.top();
    for (int band = 0; band < bands; ++band) {
      lanes_.emplace_back(area_.left(), top, area_.width(), perNode_ * tallest[band]);
      top = lanes_.back().bottom() + kShareOfFlowGaps * area_.height() / static_cast<double>(bands);
    }
  }

  void draw(QPainter& painter, const std::vector<NodeId>& selection) const {
    for (int column = 0; column + 1 < flows_.columnCount(); ++column) {
      forEachRibbon(
          column, flows_.ribbons[column], [&](const LayerFlows::Ribbon& ribbon, const QPainterPath& shape) {
            const double opacity = (ribbon.from == ribbon.to ? 0.28 : 0.8) * (selection.empty() ? 1 : 0.35);
            painter.fillPath(shape, translucent(theme_.colour(flows_.bandColour(ribbon.from)), opacity));
          });
      if (selection.empty()) continue;
      forEachRibbon(column, flows_.ribbonsOf(column, selection),
                    [&](const LayerFlows::Ribbon& ribbon, const QPainterPath& shape) {
                      painter.setPen(QPen(theme_.text, 0.5));
                      painter.setBrush(translucent(theme_.colour(flows_.bandColour(ribbon.from)), 0.85));
                      painter.drawPath(shape);
                    });
    }
    for (int column = 0; column < flows_.columnCount(); ++column) {
      for (int band = 0; band < lanes_.size(); ++band)
        painter.fillRect(boxOf(column, band), theme_.colour(flows_.bandColour(band)));
    }
    drawTitles(painter);
    drawNames(painter);
  }

  // Of ribbons that overlap, the thinnest.
  Hit hitAt(QPointF point) const {
    Hit hit;
    NodeId thinnest = std::numeric_limits<NodeId>::max();
    for (int column = 0; column < flows_.columnCount(); ++column) {
      for (int band = 0; band < lanes_.size(); ++band) {
        if (boxOf(column, band).adjusted(-1, 0, 1, 0).contains(point)) return {column, band};
      }
      if (column + 1 == flows_.columnCount() || point.x() < leftOf(column) || point.x() > leftOf(column + 1))
        continue;
      forEachRibbon(
          column, flows_.ribbons[column], [&](const LayerFlows::Ribbon& ribbon, const QPainterPath& shape) {
            if (ribbon.nodes >= thinnest || !shape.intersects(QRectF(point - QPointF(1, 1), QSizeF(2, 2))))
              return;
            thinnest = ribbon.nodes;
            hit = {column, ribbon.from, ribbon.to};
          });
    }
    return hit;
  }

 private:
  double pitch() const { return (area_.width() - bandWidth_) / std::max(flows_.columnCount() - 1, 1); }
  double leftOf(int column) const { return area_.left() + column * pitch(); }
  QRectF boxOf(int column, int band) const {
    return {leftOf(column), lanes_[band].top(), bandWidth_, perNode_ * flows_.sizes[column][band]};
  }

  // Ribbons come sorted by their bands, so stacking them in that order at both ends keeps crossings few.
  template <typename Visit>
  void forEachRibbon(int column, const std::vector<LayerFlows::Ribbon>& ribbons, const Visit& visit) const {
    std::vector<double> left(lanes_.size());
    std::vector<double> right(lanes_.size());
    for (const LayerFlows::Ribbon& ribbon : ribbons) {
      const double height = perNode_ * ribbon.nodes;
      const QPointF start(leftOf(column) + bandWidth_, lanes_[ribbon.from].top() + left[ribbon.from]);
      const QPointF end(leftOf(column + 1), lanes_[ribbon.to].top() + right[ribbon.to]);
      left[ribbon.from] += height;
      right[ribbon.to] += height;
      visit(ribbon, ribbonShape(start, end, std::max(height, 0.7)));
    }
  }

  void drawTitles(QPainter& painter) const {
    painter.setFont(theme_.font);
    const std::vector<QString> titles = titlesApart(flows_.bandNames(), metrics_, area_.left() - 6);
    double free = 0;
    for (int band = 0; band < lanes_.size(); ++band) {
      const QRectF box(2, lanes_[band].center().y() - metrics_.height() / 2, area_.left() - 6,
                       metrics_.height());
      if (box.top() < free - 2) continue;
      drawLabel(painter, box, titles[band], theme_.text, Qt::AlignRight);
      free = box.bottom();
    }
  }

  // Names are left out rather than cut.
  void drawNames(QPainter& painter) const {
    const std::vector<QString> names =
        shortenedApart(flows_.columnNames(), metrics_, standingRoom_ > 0 ? standingRoom_ : area_.width() / 3);
    double free = 0;
    for (int column = 0; column < flows_.columnCount(); ++column) {
      const QString& name = names[column];
      if (standingRoom_ > 0) {
        drawStandingLabel(painter, {leftOf(column) + bandWidth_ / 2, area_.bottom() + 4}, standingRoom_, name,
                          theme_.text, Qt::AlignTop);
        continue;
      }
      const double width = labelSize(metrics_, name).width();
      const double left =
          std::max(0.0, std::min(leftOf(column) + bandWidth_ / 2 - width / 2, width_ - 2 - width));
      if (left < free) continue;
      drawLabel(painter, {left, area_.bottom() + 3, width, theme_.lineHeight()}, name, theme_.text);
      free = left + width + kGapBetweenFlowNames;
    }
  }

  const LayerFlows& flows_;
  const Theme& theme_;
  QFontMetricsF metrics_;
  double width_;
  QRectF area_;
  double bandWidth_ = 1;
  double perNode_ = 1;
  double standingRoom_ = 0;  // Of the layers' names, if they stand upright.
  std::vector<QRectF> lanes_;
};

}  // namespace

FlowView::FlowView(Document& document) : Canvas("Flows between layers"), document_(document) {
  setPlaceholder(
      "A run gives each node one group for all layers. Here it may leave that group in a layer where the "
      "evidence is strong enough, and you see who does.");
  connect(&document, &Document::selectionChanged, this, &FlowView::refresh);
}

void FlowView::setFlows(LayerFlowsPtr flows) {
  flows_ = std::move(flows);
  forgetFrame();
}

Drawing FlowView::drawing(QSize size, const Theme& theme) const {
  return [flows = flows_, selection = document_.selection(), size, theme](QPainter& painter) {
    FlowDiagram(*flows, size, theme).draw(painter, selection);
  };
}

QString FlowView::tooltipAt(QPoint point) const {
  const Theme theme = Theme::of(*this);
  const auto [column, band, nextBand] = FlowDiagram(*flows_, size(), theme).hitAt(point);
  if (column < 0) return {};
  const QString from = flows_->bandName(band) + " in " + flows_->columnName(column);
  return counted(std::ssize(flows_->nodesIn(column, band, nextBand)), "node") + ": " + from +
         (nextBand < 0 ? "" : " → " + flows_->bandName(nextBand) + " in " + flows_->columnName(column + 1));
}

void FlowView::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || !hasFigure()) return;
  const Theme theme = Theme::of(*this);
  const auto [column, band, nextBand] = FlowDiagram(*flows_, size(), theme).hitAt(event->pos());
  document_.select(column < 0 ? std::vector<NodeId>() : flows_->nodesIn(column, band, nextBand));
}

}  // namespace lamina::ui
