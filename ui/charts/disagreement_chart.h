#pragma once

#include "ui/charts/chart.h"
#include "ui/document/document.h"

namespace lamina::ui {

/// A bar for each layer and charted run, split into "similar but apart" and "dissimilar but together".
/// A click on a bar chooses its run and focuses its layer.
class DisagreementChart : public Chart {
  Q_OBJECT

 public:
  explicit DisagreementChart(Document& document);

  void setMultipliersShown(bool shown);
  void setUnavoidableLeftOut(bool leftOut);
  /// The two parts of a bar as it is drawn.
  std::pair<double, double> barParts(const RunRecord& run, int layer) const;
  /// Where the line of the lower bound is drawn. Only at p = ∞ does it limit a single layer.
  std::optional<double> boundLine() const;

  bool hasFigure() const override { return shown_ != nullptr; }

 protected:
  void fill(QCustomPlot& plot, QSize size, const Theme& theme) const override;
  std::vector<LegendEntry> legend(QSize size, const Theme& theme) const override;
  void clicked(QPoint point) override;
  QString tooltipAt(QPoint point) const override;

 private:
  struct Bar {
    RunPtr run;
    int layer = 0;
  };

  void follow();
  int layerCount() const { return static_cast<int>(shown_->split.size()); }
  /// With very many bars, only the shown run keeps them and the others become lines.
  bool crowded() const;
  double barKey(std::size_t runIndex, int layer) const;
  const std::vector<double>* multipliers() const;
  Bar barAt(QPoint point) const;
  double addRun(QCustomPlot& plot, std::size_t runIndex, const Theme& theme) const;
  void addMarks(QCustomPlot& plot, const Theme& theme) const;

  Document& document_;
  RunPtr shown_;
  std::vector<RunPtr> runs_;
  bool multipliersShown_ = false;
  bool unavoidableLeftOut_ = false;
};

}  // namespace lamina::ui
