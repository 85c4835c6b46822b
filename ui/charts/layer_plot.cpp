#include "ui/charts/layer_plot.h"

#include <qcustomplot.h>

#include <cmath>

#include "ui/charts/layer_labels.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kShareOfPitchForBars = 0.74;
constexpr double kThinnestBar = 4;
constexpr double kThickestBar = 110;
constexpr double kPaleShare = 0.42;

class LayerPlotter {
 public:
  LayerPlotter(const LayerPlot& content, QCustomPlot& plot, const Theme& theme)
      : content_(content),
        arrangement_(content.arrangement),
        plot_(plot),
        theme_(theme),
        keys_(content.isInRows() ? plot.yAxis : plot.xAxis),
        values_(content.isInRows() ? plot.xAxis : plot.yAxis) {}

  void fill(QSize size) {
    setUpLayerAxis();
    setUpValueAxis(size);
    for (std::size_t index = 0; index < content_.series.size(); ++index) {
      if (index == content_.shown || content_.hasBarsForAll()) {
        addStack(index);
      } else {
        addOutline(index);
      }
      if (content_.series.size() > 1) markWorst(index);
    }
    addBound();
    addMultipliers();
    addFocusBand();
    addLayerLabels(plot_, content_, theme_);
  }

 private:
  bool isLine() const { return arrangement_.form == LayerArrangement::Form::Line; }
  int positionCount() const { return static_cast<int>(arrangement_.layers.size()); }

  void setUpLayerAxis() {
    const int step =
        isLine() ? static_cast<int>(std::ceil((arrangement_.widestName + 16) / arrangement_.pitch)) : 1;
    // On a line, a name at either end would reach beyond the chart.
    const double margin =
        isLine() ? std::max(0.0, arrangement_.widestName / 2 - 12) / arrangement_.pitch - 0.5 : 0;
    const int last = content_.endPosition() - 1;
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (int position = content_.firstPosition; position <= last && !arrangement_.hasNamesAbove;
         position += step) {
      const bool overhangsLeft = (position + 0.5) * arrangement_.pitch + 40 < arrangement_.widestName / 2;
      if (isLine() && (overhangsLeft || position > last - margin)) continue;
      ticker->addTick(position, content_.run().layerNames[arrangement_.layers[position]]);
    }
    keys_->setTicker(ticker);
    keys_->grid()->setPen(Qt::NoPen);
    keys_->setRangeReversed(content_.isInRows());
    if (content_.isInRows() && !arrangement_.hasNamesAbove) {
      // Room for the widest name, so that the bars stay put while they scroll.
      QMargins margins = plot_.axisRect()->minimumMargins();
      margins.setLeft(qRound(arrangement_.widestName) + 12);
      plot_.axisRect()->setMinimumMargins(margins);
    }
    keys_->setRange(content_.firstPosition - 0.5, content_.firstPosition + arrangement_.slotCount - 0.5);
  }

  void setUpValueAxis(QSize size) {
    double tallest = 0;
    for (const LayerPlot::Series& series : content_.series)
      tallest = std::max(tallest, series.costs.tallest());
    const double namesBeside = arrangement_.hasNamesAbove ? 0 : arrangement_.widestName;
    const double length = content_.isInRows() ? size.width() - namesBeside - 40
                                              : size.height() - plot_.axisRect()->minimumMargins().top() - 30;
    const double shareForBars = std::max(0.4, 1 - roomForValueLabel(content_, theme_) / length);
    values_->setRange(0, tallest > 0 ? tallest / shareForBars : 1);
    if (content_.hasAxisTitles) values_->setLabel(content_.costs().title());
    if (content_.isInRows()) values_->ticker()->setTickCount(std::clamp(size.width() / 160, 2, 6));
  }

  QVector<double> keysOf(std::size_t index) const {
    QVector<double> keys;
    for (int position = 0; position < positionCount(); ++position) keys << content_.keyOf(index, position);
    return keys;
  }

  template <typename Part>
  QVector<double> valuesOf(std::size_t index, Part part) const {
    QVector<double> values;
    for (const int layer : arrangement_.layers)
      values << std::invoke(part, content_.series[index].costs.bar(layer));
    return values;
  }

  // An area with many spikes takes long to smooth, and with thousands even to fill.
  void addArea(std::size_t index, const QVector<double>& values, const QColor& fill, const QColor& outline) {
    QCPGraph* area = plot_.addGraph(keys_, values_);
    area->setData(keysOf(index), values, true);
    if (arrangement_.pitch < 1) {
      area->setLineStyle(QCPGraph::lsImpulse);
      return area->setPen(QPen(fill, 1));
    }
    area->setPen(QPen(outline, 1));
    area->setBrush(fill);
    area->setAntialiasedFill(arrangement_.pitch >= kThinnestBar);
  }

  void addStack(std::size_t index) {
    const QColor colour = theme_.colour(static_cast<int>(index));
    const QColor pale = theme_.tint(colour, kPaleShare);
    if (isLine()) {
      addArea(index, valuesOf(index, &LayerCosts::Bar::total), pale, colour);
      return addArea(index, valuesOf(index, &LayerCosts::Bar::apart), colour, colour);
    }
    QCPBars* below = nullptr;
    for (const auto part : {&LayerCosts::Bar::apart, &LayerCosts::Bar::together}) {
      auto* bars = new QCPBars(keys_, values_);
      bars->setData(keysOf(index), valuesOf(index, part), true);
      bars->setWidth(content_.barWidth());
      bars->setPen(Qt::NoPen);
      bars->setBrush(below == nullptr ? colour : pale);
      bars->setStackingGap(0);
      if (below != nullptr) bars->moveAbove(below);
      below = bars;
    }
  }

  QCPGraph* addPoints(QCPAxis* axis, const QCPScatterStyle& style) {
    QCPGraph* points = plot_.addGraph(keys_, axis);
    points->setLayer("axes");
    points->setLineStyle(QCPGraph::lsNone);
    points->setScatterStyle(style);
    return points;
  }

  void addOutline(std::size_t index) {
    const QColor colour = theme_.colour(static_cast<int>(index));
    QCPGraph* graph = addPoints(values_, {QCPScatterStyle::ssCircle, theme_.background, colour, 7});
    graph->setData(keysOf(index), valuesOf(index, &LayerCosts::Bar::total), true);
    if (!isLine()) return;
    graph->setScatterStyle({});
    graph->setLineStyle(QCPGraph::lsLine);
    graph->setPen(QPen(colour, 1.3));
  }

  void markWorst(std::size_t index) {
    QPainterPath arrow;
    arrow.addPolygon(QPolygonF({{-4, -12}, {4, -12}, {0, -5}, {-4, -12}}));
    const QColor colour = theme_.colour(static_cast<int>(index));
    QCPGraph* arrows = addPoints(values_, QCPScatterStyle(arrow, QPen(colour, 0.1), colour, 6));
    const LayerCosts& costs = content_.series[index].costs;
    for (int position = 0; position < positionCount(); ++position) {
      const int layer = arrangement_.layers[position];
      if (costs.isWorst(layer)) arrows->addData(content_.keyOf(index, position), costs.bar(layer).total());
    }
  }

  void addBound() {
    if (!content_.bound) return;
    auto* line = new QCPItemStraightLine(&plot_);
    line->point1->setCoords(content_.pointAt(0, *content_.bound));
    line->point2->setCoords(content_.pointAt(1, *content_.bound));
    line->setPen(QPen(theme_.text, 1, Qt::DashLine));
  }

  void addMultipliers() {
    // Rows have them in their labels.
    if (content_.multipliers.empty() || content_.isInRows()) return;
    QCPAxis* axis = plot_.yAxis2;
    axis->setVisible(true);
    axis->setLabel("How much it limits the answer (λ)");
    axis->setRange(0, 1.15 * std::max(norm(content_.multipliers, kInfinity), 1e-3));
    QCPGraph* points = addPoints(axis, {QCPScatterStyle::ssDiamond, theme_.background, theme_.apart, 10});
    for (int position = 0; position < positionCount(); ++position)
      points->addData(position, content_.multipliers[arrangement_.layers[position]]);
  }

  void addFocusBand() {
    const int position = content_.positionOf(content_.focusLayer);
    if (position == positionCount()) return;
    const double reach = std::max(0.5, 1.5 / arrangement_.pitch);
    auto* band = new QCPItemRect(&plot_);
    // Behind the areas of a line it would be hidden.
    band->setLayer(isLine() ? "main" : "grid");
    band->topLeft->setCoords(content_.pointAt(position - reach, values_->range().upper));
    band->bottomRight->setCoords(content_.pointAt(position + reach, 0));
    band->setPen(Qt::NoPen);
    band->setBrush(
        translucent(theme_.text, arrangement_.pitch < kThinnestBar ? 0.4 : LayerPlot::kShadeOfFocus));
  }

  const LayerPlot& content_;
  const LayerArrangement& arrangement_;
  QCustomPlot& plot_;
  const Theme& theme_;
  QCPAxis* keys_;
  QCPAxis* values_;
};

}  // namespace

bool LayerPlot::hasBarsForAll() const {
  return arrangement.form != LayerArrangement::Form::Line && !arrangement.hasNamesAbove &&
         kShareOfPitchForBars * arrangement.pitch >= kThinnestBar * static_cast<double>(series.size());
}

int LayerPlot::positionOf(int layer) const {
  return static_cast<int>(std::ranges::find(arrangement.layers, layer) - arrangement.layers.begin());
}

double LayerPlot::keyOf(std::size_t index, int position) const {
  constexpr double kBelowName = 0.2;
  if (arrangement.hasNamesAbove) return position + kBelowName;
  if (!hasBarsForAll()) return position;
  return position + kShareOfPitchForBars *
                        ((static_cast<double>(index) + 0.5) / static_cast<double>(series.size()) - 0.5);
}

double LayerPlot::barWidth() const {
  if (arrangement.hasNamesAbove) return kShareOfPitchForBars / 2;
  if (hasBarsForAll() && series.size() > 1)
    return 0.92 * kShareOfPitchForBars / static_cast<double>(series.size());
  return std::min(kShareOfPitchForBars, kThickestBar / arrangement.pitch);
}

std::vector<LegendEntry> LayerPlot::legend(const Theme& theme) const {
  using Sample = LegendEntry::Sample;
  std::vector<LegendEntry> entries;
  const auto pOf = [](const Series& one) { return one.run->result().options.p; };
  const bool hasMixedP = std::ranges::count(series, pOf(series[shown]), pOf) < std::ssize(series);
  const Sample ofOutline = arrangement.form == LayerArrangement::Form::Line ? Sample::Line : Sample::Dot;
  for (std::size_t index = 0; index < series.size() && series.size() > 1; ++index) {
    entries.push_back({series[index].run->label() + (hasMixedP ? ", p = " + exact(pOf(series[index])) : ""),
                       index == shown || hasBarsForAll() ? Sample::Box : ofOutline,
                       theme.colour(static_cast<int>(index))});
  }
  const QColor shade = series.size() > 1 ? theme.muted : theme.colour(0);
  entries.push_back({"Similar but apart", Sample::Box, shade});
  entries.push_back({"Dissimilar but together", Sample::Box, theme.tint(shade, kPaleShare)});
  if (series.size() > 1 && costs().layerCount() > 1)
    entries.push_back({"Worst layer", Sample::Arrow, theme.muted});
  if (bound) {
    entries.push_back(
        {hasAxisTitles ? "No groups bring the worst layer below this (lower bound)" : "Lower bound",
         Sample::Line, theme.text, Qt::DashLine});
  }
  if (!multipliers.empty())
    entries.push_back(
        {"λ: how much it limits the answer", isInRows() ? Sample::None : Sample::Diamond, theme.apart});
  return entries;
}

void LayerPlot::fill(QCustomPlot& plot, QSize size, const Theme& theme) const {
  LayerPlotter(*this, plot, theme).fill(size);
}

}  // namespace lamina::ui
