#pragma once

#include "ui/charts/layer_arrangement.h"
#include "ui/drawing/legend.h"

class QCustomPlot;

namespace lamina::ui {

/// All that a chart of the disagreement per layer shows.
struct LayerPlot {
  /// The share of the text's colour in the band behind the focus layer.
  static constexpr double kShadeOfFocus = 0.1;

  struct Series {
    RunPtr run;
    LayerCosts costs;
  };

  std::vector<Series> series;  ///< Their runs have the same layers.
  std::size_t shown = 0;       ///< The series of the run that the window shows.
  LayerArrangement arrangement;
  int firstPosition = 0;  ///< Of rows that are scrolled.
  int focusLayer = -1;    ///< Of the instance, or −1.
  std::optional<double> bound;
  std::vector<double> multipliers;  ///< Empty unless they are shown.
  bool hasAxisTitles = true;

  const RunRecord& run() const { return *series[shown].run; }
  const LayerCosts& costs() const { return series[shown].costs; }
  bool isInRows() const { return arrangement.form == LayerArrangement::Form::Rows; }
  /// Otherwise only the shown run has bars, and the others have points.
  bool hasBarsForAll() const;
  /// The number of layers if `layer` is none of them.
  int positionOf(int layer) const;
  /// One past the last position that is in sight.
  int endPosition() const { return std::min(firstPosition + arrangement.slotCount, costs().layerCount()); }
  /// In the coordinates of the bottom and left axes.
  QPointF pointAt(double key, double value) const {
    return isInRows() ? QPointF(value, key) : QPointF(key, value);
  }
  /// Along the axis of the layers.
  double keyOf(std::size_t index, int position) const;
  double barWidth() const;

  std::vector<LegendEntry> legend(const Theme& theme) const;
  void fill(QCustomPlot& plot, QSize size, const Theme& theme) const;
};

}  // namespace lamina::ui
