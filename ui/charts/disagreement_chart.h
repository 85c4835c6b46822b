#pragma once

#include "ui/charts/chart.h"
#include "ui/charts/layer_plot.h"
#include "ui/document/document.h"

class QScrollBar;

namespace lamina::ui {

/// Each layer's disagreement, split into "similar but apart" and "dissimilar but together". A click or an
/// arrow key focuses a layer.
class DisagreementChart : public Chart {
  Q_OBJECT

 public:
  enum class Role {
    Main,      ///< The shown run.
    Inset,     ///< The same, small and beside another view.
    AllTicked  ///< The shown run and the ticked ones. A click on a bar also shows its run.
  };

  DisagreementChart(Document& document, Role role);

  /// What it shows at this size. It needs hasFigure().
  LayerPlot contentAt(QSize size, const Theme& theme) const;
  /// A point of the bar of this layer of the instance, if that is in sight.
  QPoint pointOfLayer(int layer) const;

  bool hasFigure() const override { return runs_.size() > (role_ == Role::AllTicked ? 1 : 0); }
  QSize exportSize() const override;

 protected:
  void fill(QCustomPlot& plot, QSize size, const Theme& theme) const override;
  std::vector<LegendEntry> legend(QSize size, const Theme& theme) const override;
  void clicked(QPoint point) override;
  QString tooltipAt(QPoint point) const override;
  void redraw() override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  struct Bar {
    std::size_t series = 0;
    int layer = 0;
  };

  /// An export has another size than the widget.
  Medium mediumOf(QSize drawn) const { return drawn == size() ? Medium::Screen : Medium::Paper; }
  void follow();
  void scrollToFocus();
  std::optional<Bar> barAt(const LayerPlot& content, QPoint point) const;

  Document& document_;
  Role role_;
  std::vector<RunPtr> runs_;
  QScrollBar* scroll_;
  int lastFocus_ = kAllLayers;
};

}  // namespace lamina::ui
