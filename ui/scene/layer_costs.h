#pragma once

#include "engine/model/node_disagreement.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// How the user wants the layers' disagreement shown. Every view that shows it follows the same choice.
struct ChartChoice {
  bool showsShare = false;  ///< Of the layer's weight, instead of the cost itself.
  /// Until the user chooses, the avoidable part is shown where it is less than half of the cost.
  std::optional<CostPart> part;
  bool putsWorstFirst = false;
  bool showsMultipliers = false;

  CostPart partFor(const RunRecord& run) const;
  bool operator==(const ChartChoice&) const = default;
};

/// A run's disagreement by layer of its instance, in the measure that is shown.
class LayerCosts {
 public:
  struct Bar {
    double apart = 0;
    double together = 0;

    double total() const { return apart + together; }
  };

  LayerCosts(const RunRecord& run, bool showsShare, CostPart part);
  LayerCosts(const RunRecord& run, const ChartChoice& choice)
      : LayerCosts(run, choice.showsShare, choice.partFor(run)) {}

  int layerCount() const { return static_cast<int>(bars_.size()); }
  /// Shares are in percent.
  const Bar& bar(int layer) const { return bars_[layer]; }
  double tallest() const { return tallest_; }
  /// Layers that tie are all the worst, unless no layer is better.
  bool isWorst(int layer) const;
  std::vector<int> worstFirst() const;

  /// Such as "14.01", "12 %" or "no weight".
  QString valueText(int layer) const;
  /// Such as "Avoidable disagreement".
  QString title() const;

 private:
  bool showsShare_;
  CostPart part_;
  std::vector<Bar> bars_;
  std::vector<bool> hasWeight_;
  double tallest_ = 0;
  double lowest_ = 0;
};

/// Such as "Disagreement 14.01, or 12.0 % of its weight".
QString disagreementOfLayerText(const RunRecord& run, int layer, CostPart part);

}  // namespace lamina::ui
