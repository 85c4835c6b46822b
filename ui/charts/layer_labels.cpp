#include "ui/charts/layer_labels.h"

#include <qcustomplot.h>

#include "ui/drawing/label_placer.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kGapToBar = 4;

QString labelOfRow(const LayerPlot& content, int layer) {
  QString text = content.costs().valueText(layer);
  if (content.costs().isWorst(layer)) text += ", worst";
  if (!content.multipliers.empty()) text += " · λ = " + QString::number(content.multipliers[layer], 'f', 2);
  return text;
}

// Labels can be placed only once the axes have their pixels.
class LayerLabels : public QCPAbstractItem {
 public:
  LayerLabels(QCustomPlot* plot, LayerPlot content, Theme theme)
      : QCPAbstractItem(plot), content_(std::move(content)), theme_(std::move(theme)) {
    setLayer("axes");
  }

  double selectTest(const QPointF& /*point*/, bool /*onlySelectable*/, QVariant* /*details*/) const override {
    return -1;
  }

 protected:
  void draw(QCPPainter* painter) override {
    if (content_.isInRows()) return labelRows(*painter);
    if (content_.series.size() == 1) labelColumns(*painter);
  }

 private:
  QPointF endOfBar(int position) const {
    const double key = content_.keyOf(content_.shown, position);
    const double value = content_.costs().bar(content_.arrangement.layers[position]).total();
    const QPointF at = content_.pointAt(key, value);
    return {mParentPlot->xAxis->coordToPixel(at.x()), mParentPlot->yAxis->coordToPixel(at.y())};
  }

  // On its own ground, since the line of the bound may pass behind it.
  void write(QPainter& painter, const QRectF& box, const QString& text, int layer) const {
    const bool isWithinBand =
        layer == content_.focusLayer && (content_.isInRows() || box.width() < content_.arrangement.pitch);
    painter.fillRect(box,
                     isWithinBand ? theme_.tint(theme_.text, LayerPlot::kShadeOfFocus) : theme_.background);
    drawLabel(painter, box, text, theme_.text);
  }

  void labelRows(QPainter& painter) const {
    const LayerArrangement& arrangement = content_.arrangement;
    const QRectF area = mParentPlot->axisRect()->rect();
    const std::vector<QString> names =
        arrangement.hasNamesAbove ? shortenedApart(content_.run().layerNames, QFontMetricsF(theme_.font),
                                                   area.width() - 2 * kGapToBar)
                                  : std::vector<QString>();
    for (int position = content_.firstPosition; position < content_.endPosition(); ++position) {
      const int layer = arrangement.layers[position];
      if (arrangement.hasNamesAbove) {
        painter.setFont(theme_.font);
        QRectF box({}, labelSize(QFontMetricsF(theme_.font), names[layer]));
        const double topOfBar =
            mParentPlot->yAxis->coordToPixel(content_.keyOf(0, position) - content_.barWidth() / 2);
        box.moveBottomLeft({area.left() + kGapToBar, topOfBar - 1});
        write(painter, box, names[layer], layer);
      }
      if (content_.series.size() > 1) continue;
      painter.setFont(content_.costs().isWorst(layer) ? theme_.boldFont() : theme_.font);
      const QString text = labelOfRow(content_, layer);
      QRectF box({}, labelSize(QFontMetricsF(painter.font()), text));
      box.moveCenter(endOfBar(position) + QPointF(kGapToBar + box.width() / 2, 0));
      write(painter, box, text, layer);
    }
  }

  // Either every column has its value, or only the worst.
  void labelColumns(QPainter& painter) const {
    const LayerCosts& costs = content_.costs();
    const std::vector<int>& layers = content_.arrangement.layers;
    const QRectF area = mParentPlot->axisRect()->rect();
    const double pitch = area.width() / mParentPlot->xAxis->range().size();
    const QFontMetricsF metrics(theme_.font);
    const bool allFit = content_.arrangement.form == LayerArrangement::Form::Columns &&
                        std::ranges::all_of(layers, [&](int layer) {
                          return std::max(metrics.horizontalAdvance(costs.valueText(layer)),
                                          metrics.horizontalAdvance("worst")) +
                                     6 <=
                                 pitch;
                        });
    double free = area.left();
    for (int position = 0; position < layers.size(); ++position) {
      const int layer = layers[position];
      if (!allFit && !costs.isWorst(layer)) continue;
      painter.setFont(costs.isWorst(layer) ? theme_.boldFont() : theme_.font);
      QStringList lines{costs.valueText(layer)};
      if (costs.isWorst(layer)) lines << (allFit ? "worst" : "worst: " + content_.run().layerNames[layer]);
      const QFontMetricsF used(painter.font());
      const QSizeF size = labelSize(used, lines.front()).expandedTo(labelSize(used, lines.back()));
      QRectF box({}, size);
      box.moveCenter(endOfBar(position) - QPointF(0, kGapToBar - 1 + size.height() / 2));
      box.moveLeft(std::max(area.left() + 1, std::min(box.left(), area.right() - box.width())));
      if (!allFit && box.left() < free) continue;
      free = box.right() + kGapToBar;
      for (const QString& line : lines) {
        write(painter, box, line, layer);
        box.translate(0, -size.height());
      }
    }
  }

  LayerPlot content_;
  Theme theme_;
};

}  // namespace

void addLayerLabels(QCustomPlot& plot, const LayerPlot& content, const Theme& theme) {
  new LayerLabels(&plot, content, theme);
}

double roomForValueLabel(const LayerPlot& content, const Theme& theme) {
  if (content.series.size() > 1) return theme.lineHeight();
  const QFontMetricsF metrics(theme.boldFont());
  if (!content.isInRows()) return 2 * metrics.height() + 2 * kGapToBar;
  return metrics.horizontalAdvance(labelOfRow(content, content.arrangement.layers.front())) + 3 * kGapToBar;
}

}  // namespace lamina::ui
