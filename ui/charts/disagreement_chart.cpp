#include "ui/charts/disagreement_chart.h"

#include <QKeyEvent>
#include <QScrollBar>
#include <cmath>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QString titleOfChart(DisagreementChart::Role role) {
  if (role == DisagreementChart::Role::Inset) return "Disagreement in brief";
  return role == DisagreementChart::Role::Main ? "Disagreement per layer" : "Runs per layer";
}

// With its margins, in a chart of this width.
int heightOfLegend(const LayerPlot& content, int width, const Theme& theme) {
  return qRound(legendHeight(content.legend(theme), width - 40, theme)) + 10;
}

}  // namespace

DisagreementChart::DisagreementChart(Document& document, Role role)
    : Chart(titleOfChart(role)), document_(document), role_(role), scroll_(new QScrollBar(this)) {
  setPlaceholder(role == Role::AllTicked
                     ? "Tick two runs or more that were made under the same evidence, to see which does "
                       "better on which layer."
                     : "After a run, this shows how much each layer disagrees with the groups.");
  setFocusPolicy(Qt::StrongFocus);
  scroll_->hide();
  connect(scroll_, &QScrollBar::valueChanged, this, &DisagreementChart::refresh);
  connect(&document, &Document::replaced, scroll_, [this] { scroll_->setValue(0); });
  connect(&document, &Document::runsChanged, this, &DisagreementChart::follow);
  connect(&document, &Document::selectionChanged, this, &DisagreementChart::refresh);
  connect(&document, &Document::outlookChanged, this, &DisagreementChart::refresh);
}

void DisagreementChart::follow() {
  runs_ = document_.chartedRuns();
  if (role_ != Role::AllTicked)
    std::erase_if(runs_, [&](const RunPtr& run) { return run != document_.shownRun(); });
  refresh();
}

LayerPlot DisagreementChart::contentAt(QSize size, const Theme& theme) const {
  const ChartChoice& choice = document_.outlook().chart;
  const auto shown =
      std::min<std::size_t>(std::ranges::find(runs_, document_.shownRun()) - runs_.begin(), runs_.size() - 1);
  const RunRecord& run = *runs_[shown];
  const CostPart part = choice.partFor(run);
  LayerPlot content{.shown = shown, .hasAxisTitles = role_ != Role::Inset};
  for (const RunPtr& charted : runs_)
    content.series.push_back({charted, {*charted, choice.showsShare, part}});

  const auto focus = std::ranges::find(run.networkLayers, document_.focusLayer());
  if (focus != run.networkLayers.end())
    content.focusLayer = static_cast<int>(focus - run.networkLayers.begin());
  // The bound is on the whole cost, and only at p = ∞ does it limit a single layer.
  const bool boundsOneLayer = std::isinf(run.result().options.p) || run.split.size() == 1;
  if (boundsOneLayer && !choice.showsShare && part == CostPart::All)
    content.bound = document_.runs().bestBound(run);
  const std::optional<Relaxation>& relaxation = run.result().relaxation;
  if (choice.showsMultipliers && role_ != Role::Inset && relaxation &&
      relaxation->multipliers.size() == run.split.size())
    content.multipliers = relaxation->multipliers;

  const int legend = heightOfLegend(content, size.width(), theme);
  const int secondAxis = content.multipliers.empty() ? 0 : 50;
  const int axisTitle = content.hasAxisTitles ? 0 : qRound(theme.lineHeight());
  content.arrangement =
      arrangeLayers(run, content.costs(), choice.putsWorstFirst,
                    size - QSize(secondAxis - axisTitle, legend - axisTitle), mediumOf(size), theme);
  if (mediumOf(size) == Medium::Screen)
    content.firstPosition = std::min(scroll_->value(), content.arrangement.hiddenCount());
  return content;
}

QSize DisagreementChart::exportSize() const {
  constexpr int kMostRowsOnPaper = 45;
  const QSize usual = Chart::exportSize();
  if (!hasFigure()) return usual;
  const Theme theme = Theme::paper();
  const LayerPlot content = contentAt(usual, theme);
  if (content.arrangement.hiddenCount() == 0) return usual;
  const int rows = std::min(content.costs().layerCount(), kMostRowsOnPaper);
  const int legend = heightOfLegend(content, usual.width(), theme);
  return {usual.width(), heightForRows(content.arrangement, rows, theme) + legend};
}

void DisagreementChart::fill(QCustomPlot& plot, QSize size, const Theme& theme) const {
  contentAt(size, theme).fill(plot, size, theme);
}

std::vector<LegendEntry> DisagreementChart::legend(QSize size, const Theme& theme) const {
  const LayerPlot content = contentAt(size, theme);
  std::vector<LegendEntry> entries = content.legend(theme);
  if (content.arrangement.hiddenCount() > 0 && mediumOf(size) == Medium::Paper) {
    entries.push_back({QString("The %1 worst of ").arg(content.arrangement.slotCount) +
                       counted(content.costs().layerCount(), "layer")});
  }
  return entries;
}

void DisagreementChart::redraw() {
  const LayerArrangement arrangement =
      hasFigure() ? contentAt(size(), Theme::of(*this)).arrangement : LayerArrangement();
  scroll_->setRange(0, arrangement.hiddenCount());
  scroll_->setPageStep(arrangement.slotCount);
  scroll_->setVisible(arrangement.hiddenCount() > 0);
  if (std::exchange(lastFocus_, document_.focusLayer()) != document_.focusLayer() && hasFigure())
    scrollToFocus();
  Chart::redraw();
  const int barWidth = scroll_->sizeHint().width();
  scroll_->setGeometry(width() - barWidth, plotArea().top(), barWidth, plotArea().height());
}

void DisagreementChart::scrollToFocus() {
  const LayerPlot content = contentAt(size(), Theme::of(*this));
  if (content.focusLayer < 0) return;
  const int position = content.positionOf(content.focusLayer);
  scroll_->setValue(std::clamp(scroll_->value(), position - content.arrangement.slotCount + 1, position));
}

QPoint DisagreementChart::pointOfLayer(int layer) const {
  const LayerPlot content = contentAt(size(), Theme::of(*this));
  const double key = content.keyOf(content.shown, content.positionOf(layer));
  const double value = content.costs().bar(layer).total() / 2;
  return toScreen(content.pointAt(key, value)).toPoint();
}

std::optional<DisagreementChart::Bar> DisagreementChart::barAt(const LayerPlot& content, QPoint point) const {
  const QPointF at = toCoordinates(point);
  const double key = content.isInRows() ? at.y() : at.x();
  if (!(key > content.firstPosition - 0.5 && key < content.endPosition() - 0.5)) return std::nullopt;
  const int position = qRound(key);
  Bar bar{content.shown, content.arrangement.layers[position]};
  for (std::size_t index = 0; index < runs_.size() && content.hasBarsForAll(); ++index) {
    if (std::abs(content.keyOf(index, position) - key) <= content.barWidth() / 2) bar.series = index;
  }
  return bar;
}

void DisagreementChart::clicked(QPoint point) {
  const LayerPlot content = contentAt(size(), Theme::of(*this));
  const std::optional<Bar> bar = barAt(content, point);
  if (!bar) return document_.setFocusLayer(kAllLayers);
  const RunRecord& run = *content.series[bar->series].run;
  const bool isAgain = bar->series == content.shown && bar->layer == content.focusLayer;
  if (bar->series != content.shown) document_.chooseRun(run.number);
  document_.select({});
  document_.setFocusLayer(isAgain ? kAllLayers : run.networkLayers[bar->layer]);
}

void DisagreementChart::wheelEvent(QWheelEvent* event) {
  if (scroll_->isVisible()) scroll_->event(event);
}

void DisagreementChart::keyPressEvent(QKeyEvent* event) {
  const bool goesOn = event->key() == Qt::Key_Right || event->key() == Qt::Key_Down;
  const bool goesBack = event->key() == Qt::Key_Left || event->key() == Qt::Key_Up;
  if (!hasFigure() || !(goesOn || goesBack)) return Chart::keyPressEvent(event);
  const LayerPlot content = contentAt(size(), Theme::of(*this));
  const int next = content.focusLayer < 0 ? 0 : content.positionOf(content.focusLayer) + (goesOn ? 1 : -1);
  const int layer = content.arrangement.layers[std::clamp(next, 0, content.costs().layerCount() - 1)];
  document_.setFocusLayer(content.run().networkLayers[layer]);
}

QString DisagreementChart::tooltipAt(QPoint point) const {
  const LayerPlot content = contentAt(size(), Theme::of(*this));
  const std::optional<Bar> bar = barAt(content, point);
  if (!bar) return {};
  const RunRecord& run = *content.series[bar->series].run;
  const CostPart part = document_.outlook().chart.partFor(content.run());
  const LayerCosts costs(run, false, part);
  QStringList lines{run.layerNames[bar->layer] + (runs_.size() > 1 ? " · " + run.label() : ""),
                    disagreementOfLayerText(run, bar->layer, part),
                    rounded(costs.bar(bar->layer).apart) + " for similar nodes that are apart",
                    rounded(costs.bar(bar->layer).together) + " for dissimilar nodes that are together",
                    run.modularityText(bar->layer),
                    "Click to see over whom it disagrees"};
  lines.removeAll({});
  return lines.join('\n');
}

}  // namespace lamina::ui
