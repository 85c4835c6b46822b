#include "ui/charts/disagreement_chart.h"

#include <qcustomplot.h>
#include <cmath>

#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr double kGroupWidth = 0.8;
constexpr double kPaleShare = 0.42;

QString shareText(const RunRecord& run, int layer) {
  const std::optional<double> share = shareOfWeight(run.result(), layer);
  return share ? qtext(shortPercent(*share)) : QString();
}

// In a low chart, the long slanted labels of many layers would leave no room for the bars.
bool showsShares(std::size_t layers, QSize size) {
  constexpr std::size_t kFewLayers = 6;
  return layers <= kFewLayers || size.height() >= Chart::kLowHeight;
}

// Upright if they fit; otherwise slanted, and thinned if even that would overlap. Each may have the share of
// its weight that disagrees.
void nameLayers(QCPAxis& axis, const RunRecord& run, QSize size, const Theme& theme) {
  const std::vector<QString>& names = run.layerNames;
  const QFontMetricsF metrics(theme.font);
  const double valueAxesWidth = axis.parentPlot()->yAxis2->visible() ? 120 : 60;
  const double pitch = std::max(1.0, size.width() - valueAxesWidth) / axis.range().size();
  double widest = metrics.horizontalAdvance("9.9 %");
  for (const QString& name : names) widest = std::max(widest, metrics.horizontalAdvance(name));
  const bool isShort = widest < 36;
  const bool slanted = !isShort && widest + 3 > pitch && pitch < 90;
  const double longest = slanted   ? std::clamp(0.3 * size.height(), 40.0, 140.0)
                         : isShort ? widest + 1
                                   : pitch - 3;
  const int step = static_cast<int>(
      std::ceil((slanted ? 1.3 * metrics.height() : std::min(widest, longest) + 3) / pitch - 1e-6));
  auto ticker = QSharedPointer<QCPAxisTickerText>::create();
  for (int layer = 0; layer < names.size(); layer += std::max(1, step)) {
    QString label = metrics.elidedText(names[layer], Qt::ElideMiddle, longest);
    const QString share = shareText(run, layer);
    if (!share.isEmpty() && showsShares(names.size(), size)) label += (slanted ? ": " : "\n") + share;
    ticker->addTick(layer, label);
  }
  axis.setTicker(ticker);
  axis.setTickLabelRotation(slanted ? -45 : 0);
  axis.grid()->setPen(Qt::NoPen);
}

}  // namespace

DisagreementChart::DisagreementChart(Document& document)
    : Chart("Disagreement per layer"), document_(document) {
  setPlaceholder("After a run, this shows how much each layer disagrees with the groups.");
  connect(&document, &Document::runsChanged, this, &DisagreementChart::follow);
  connect(&document, &Document::selectionChanged, this, &DisagreementChart::refresh);
}

void DisagreementChart::follow() {
  shown_ = document_.shownRun();
  runs_ = document_.chartedRuns();
  refresh();
}

void DisagreementChart::setMultipliersShown(bool shown) {
  multipliersShown_ = shown;
  refresh();
}

void DisagreementChart::setUnavoidableLeftOut(bool leftOut) {
  unavoidableLeftOut_ = leftOut;
  refresh();
}

std::pair<double, double> DisagreementChart::barParts(const RunRecord& run, int layer) const {
  const Disagreement& cost = run.split[layer];
  if (!unavoidableLeftOut_) return {cost.apart, cost.together};
  return {std::max(0.0, cost.apart - cost.unavoidableApart),
          std::max(0.0, cost.together - cost.unavoidableTogether)};
}

std::optional<double> DisagreementChart::boundLine() const {
  const double p = shown_->result().options.p;
  const bool shifted = unavoidableLeftOut_ && shown_->hasUnavoidable();
  if (shifted || (!std::isinf(p) && layerCount() > 1)) return std::nullopt;
  return document_.runs().bestBound(*shown_);
}

bool DisagreementChart::crowded() const {
  constexpr std::size_t kMostBars = 72;
  return runs_.size() > 1 && runs_.size() * layerCount() > kMostBars;
}

double DisagreementChart::barKey(std::size_t runIndex, int layer) const {
  if (crowded()) return layer;
  return layer +
         kGroupWidth * ((static_cast<double>(runIndex) + 0.5) / static_cast<double>(runs_.size()) - 0.5);
}

const std::vector<double>* DisagreementChart::multipliers() const {
  const std::optional<Relaxation>& relaxation = shown_->result().relaxation;
  return multipliersShown_ && relaxation && relaxation->multipliers.size() == layerCount()
             ? &relaxation->multipliers
             : nullptr;
}

double DisagreementChart::addRun(QCustomPlot& plot, std::size_t runIndex, const Theme& theme) const {
  QVector<double> keys;
  QVector<double> apart;
  QVector<double> together;
  QVector<double> totals;
  for (int layer = 0; layer < layerCount(); ++layer) {
    const auto parts = barParts(*runs_[runIndex], layer);
    keys << barKey(runIndex, layer);
    apart << parts.first;
    together << parts.second;
    totals << parts.first + parts.second;
  }
  const QColor colour = theme.colour(static_cast<int>(runIndex));
  if (crowded() && runs_[runIndex] != shown_) {
    QCPGraph* line = plot.addGraph();
    line->setLayer("axes");
    line->setData(keys, totals, true);
    line->setLineStyle(QCPGraph::lsStepCenter);
    line->setPen(QPen(colour, 1.3));
  } else {
    QCPBars* below = nullptr;
    for (const QVector<double>* values : {&apart, &together}) {
      auto* bars = new QCPBars(plot.xAxis, plot.yAxis);
      bars->setData(keys, *values, true);
      bars->setWidth(crowded() ? kGroupWidth : 0.92 * kGroupWidth / static_cast<double>(runs_.size()));
      bars->setPen(Qt::NoPen);
      bars->setBrush(below == nullptr ? colour : theme.tint(colour, kPaleShare));
      bars->setStackingGap(0);
      if (below != nullptr) bars->moveAbove(below);
      below = bars;
    }
  }
  return *std::max_element(totals.begin(), totals.end());
}

void DisagreementChart::addMarks(QCustomPlot& plot, const Theme& theme) const {
  const auto addPoints = [&](QCPAxis* axis, const QCPScatterStyle& style) {
    QCPGraph* points = plot.addGraph(plot.xAxis, axis);
    points->setLayer("axes");
    points->setLineStyle(QCPGraph::lsNone);
    points->setScatterStyle(style);
    return points;
  };
  QPainterPath arrow;
  arrow.addPolygon(QPolygonF({{-4, -10}, {4, -10}, {0, -3}, {-4, -10}}));
  for (std::size_t index = 0; index < runs_.size() && layerCount() > 1; ++index) {
    const std::vector<double>& costs = runs_[index]->result().disagreements;
    const auto worst = static_cast<int>(std::max_element(costs.begin(), costs.end()) - costs.begin());
    const auto parts = barParts(*runs_[index], worst);
    const QColor colour = runs_[index] == shown_ ? theme.text : theme.colour(static_cast<int>(index));
    addPoints(plot.yAxis, QCPScatterStyle(arrow, QPen(colour, 0.1), colour, 6))
        ->addData(barKey(index, worst), parts.first + parts.second);
  }
  if (const auto bound = boundLine()) {
    auto* line = new QCPItemStraightLine(&plot);
    line->setLayer("axes");
    line->point1->setCoords(0, *bound);
    line->point2->setCoords(1, *bound);
    line->setPen(QPen(theme.text, 1, Qt::DashLine));
  }
  if (const std::vector<double>* lambda = multipliers()) {
    QCPGraph* points = addPoints(
        plot.yAxis2, QCPScatterStyle(QCPScatterStyle::ssDiamond, theme.background, theme.apart, 10));
    for (int layer = 0; layer < layerCount(); ++layer) points->addData(layer, (*lambda)[layer]);
    plot.yAxis2->setVisible(true);
    plot.yAxis2->setLabel("λ");
    plot.yAxis2->setRange(0, 1.15 * std::max(norm(*lambda, kInfinity), 1e-3));
  }
  const std::vector<int>& layers = shown_->networkLayers;
  if (const auto focus = std::find(layers.begin(), layers.end(), document_.focusLayer());
      focus != layers.end()) {
    auto* band = new QCPItemRect(&plot);
    band->setLayer("background");
    band->topLeft->setCoords(static_cast<double>(focus - layers.begin()) - 0.5, plot.yAxis->range().upper);
    band->bottomRight->setCoords(static_cast<double>(focus - layers.begin()) + 0.5, 0);
    band->setPen(Qt::NoPen);
    band->setBrush(theme.tint(theme.text, 0.1));
  }
}

void DisagreementChart::fill(QCustomPlot& plot, QSize size, const Theme& theme) const {
  double tallest = 0;
  for (std::size_t index = 0; index < runs_.size(); ++index)
    tallest = std::max(tallest, addRun(plot, index, theme));
  // A lone layer or two would otherwise be drawn as walls.
  const double margin = 0.6 + std::max(0.0, (5 - layerCount() * static_cast<double>(runs_.size())) / 4);
  plot.xAxis->setRange(-margin, layerCount() - 1 + margin);
  plot.yAxis->setRange(0, tallest > 0 ? 1.15 * tallest : 1);
  plot.yAxis->setLabel(unavoidableLeftOut_ && shown_->hasUnavoidable() ? "Avoidable" : "Disagreement");
  nameLayers(*plot.xAxis, *shown_, size, theme);
  addMarks(plot, theme);
}

std::vector<LegendEntry> DisagreementChart::legend(QSize size, const Theme& theme) const {
  using Sample = LegendEntry::Sample;
  std::vector<LegendEntry> entries;
  const bool mixedP = std::any_of(runs_.begin(), runs_.end(), [&](const RunPtr& run) {
    return run->result().options.p != shown_->result().options.p;
  });
  for (std::size_t index = 0; index < runs_.size() && runs_.size() > 1; ++index) {
    const RunRecord& run = *runs_[index];
    entries.push_back({run.label() + (mixedP ? ", p = " + exact(run.result().options.p) : ""),
                       crowded() && runs_[index] != shown_ ? Sample::Line : Sample::Box,
                       theme.colour(static_cast<int>(index))});
  }
  const QColor shade = runs_.size() > 1 ? theme.muted : theme.colour(0);
  entries.push_back({"Similar but apart", Sample::Box, shade});
  entries.push_back({"Dissimilar but together", Sample::Box, theme.tint(shade, kPaleShare)});
  if (layerCount() > 1) entries.push_back({"Worst", Sample::Arrow, theme.text});
  if (boundLine()) entries.push_back({"Lower bound", Sample::Line, theme.text, Qt::DashLine});
  if (multipliers() != nullptr) entries.push_back({"λ", Sample::Diamond, theme.apart});
  if (showsShares(layerCount(), size)) entries.push_back({"% of the layer's weight"});
  return entries;
}

DisagreementChart::Bar DisagreementChart::barAt(QPoint point) const {
  const QPointF at = toCoordinates(point);
  if (!(at.x() > -0.5 && at.x() < layerCount() - 0.5)) return {};
  Bar bar{shown_, qRound(at.x())};
  for (std::size_t index = 0; index < runs_.size() && !crowded(); ++index) {
    if (std::abs(barKey(index, bar.layer) - at.x()) < kGroupWidth / 2 / static_cast<double>(runs_.size())) {
      bar.run = runs_[index];
    }
  }
  return bar;
}

void DisagreementChart::clicked(QPoint point) {
  const Bar bar = barAt(point);
  if (!bar.run) return document_.setFocusLayer(kAllLayers);
  const int layer = bar.run->networkLayers[bar.layer];
  const bool again = bar.run == shown_ && layer == document_.focusLayer();
  if (bar.run != shown_) document_.chooseRun(bar.run->number);
  document_.select({});
  document_.setFocusLayer(again ? kAllLayers : layer);
}

QString DisagreementChart::tooltipAt(QPoint point) const {
  const Bar bar = barAt(point);
  if (!bar.run) return {};
  const auto parts = barParts(*bar.run, bar.layer);
  const QString share = shareText(*bar.run, bar.layer);
  const QString modularity = bar.run->modularityText(bar.layer);
  return bar.run->layerNames[bar.layer] + " · " + bar.run->label() + '\n' +
         (share.isEmpty() ? "" : share + " of its weight disagrees\n") + rounded(parts.first) +
         " similar but apart\n" + rounded(parts.second) + " dissimilar but together\n" +
         (modularity.isEmpty() ? "" : modularity + '\n') + "Click for the costliest pairs";
}

}  // namespace lamina::ui
