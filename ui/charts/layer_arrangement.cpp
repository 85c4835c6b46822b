#include "ui/charts/layer_arrangement.h"

#include <QFontMetricsF>
#include <cmath>
#include <span>

namespace lamina::ui {
namespace {

// In pixels.
constexpr double kWidthOfValueAxis = 70;
constexpr double kNarrowestColumn = 10;
constexpr double kGapBetweenNames = 6;
constexpr double kTallestRow = 64;

// Measuring thousands of names would be felt, so it goes by those with the most letters.
double widestOf(std::vector<QString> names, const Theme& theme) {
  constexpr std::ptrdiff_t kMostMeasured = 200;
  const auto end = names.begin() + std::min(std::ssize(names), kMostMeasured);
  std::ranges::partial_sort(names, end, std::greater<>(), &QString::size);
  const QFontMetricsF metrics(theme.font);
  double widest = 0;
  for (const QString& name : std::span(names.begin(), end))
    widest = std::max(widest, metrics.horizontalAdvance(name));
  return widest;
}

double heightOfValueAxis(const Theme& theme) {
  return 2 * theme.lineHeight() + 14;
}

double lowestRow(const LayerArrangement& arrangement, const Theme& theme) {
  return arrangement.hasNamesAbove ? 1.9 * theme.lineHeight() : theme.lineHeight() + 2;
}

}  // namespace

LayerArrangement arrangeLayers(const RunRecord& run, const LayerCosts& costs, bool putsWorstFirst, QSize room,
                               Medium medium, const Theme& theme) {
  using Form = LayerArrangement::Form;
  const bool isTime = run.layerOrder.isTime && !putsWorstFirst;
  LayerArrangement arrangement{.layers = run.layerOrder.positions,
                               .widestName = widestOf(run.layerNames, theme),
                               .pitch = std::max(1.0, room.width() - kWidthOfValueAxis) / costs.layerCount(),
                               .slotCount = costs.layerCount()};
  if (putsWorstFirst) arrangement.layers = costs.worstFirst();
  if (arrangement.pitch >= std::max(arrangement.widestName + kGapBetweenNames, kNarrowestColumn))
    return arrangement;
  if (isTime && 3 * arrangement.widestName < room.width()) {
    arrangement.form = Form::Line;
    return arrangement;
  }

  // Beside the bars, names may have a third of a narrow chart. On a wide screen the plot has all but an
  // eighth.
  const double third = room.width() / 3.0;
  const double mostForNames =
      medium == Medium::Paper ? third : std::max(room.width() / 8.0, std::min(third, 120.0));
  const double height = std::max(1.0, room.height() - heightOfValueAxis(theme));
  arrangement.form = Form::Rows;
  arrangement.layers = costs.worstFirst();
  arrangement.hasNamesAbove = arrangement.widestName > mostForNames;
  const int most = std::max(1, static_cast<int>(height / lowestRow(arrangement, theme)));
  arrangement.slotCount =
      std::min(most, std::max(costs.layerCount(), static_cast<int>(height / kTallestRow)));
  arrangement.pitch = height / arrangement.slotCount;
  return arrangement;
}

int heightForRows(const LayerArrangement& arrangement, int rows, const Theme& theme) {
  return static_cast<int>(std::ceil(heightOfValueAxis(theme) + rows * lowestRow(arrangement, theme))) + 1;
}

}  // namespace lamina::ui
