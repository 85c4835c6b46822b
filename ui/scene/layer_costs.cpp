#include "ui/scene/layer_costs.h"

#include <algorithm>

#include "ui/style/text.h"

namespace lamina::ui {

CostPart ChartChoice::partFor(const RunRecord& run) const {
  if (!run.hasUnavoidable()) return CostPart::All;
  double unavoidable = 0;
  for (const Disagreement& layer : run.split)
    unavoidable += layer.unavoidableApart + layer.unavoidableTogether;
  const bool isMostlyUnavoidable = 2 * unavoidable > norm(run.result().disagreements, 1);
  return part.value_or(isMostlyUnavoidable ? CostPart::Avoidable : CostPart::All);
}

LayerCosts::LayerCosts(const RunRecord& run, bool showsShare, CostPart part)
    : showsShare_(showsShare), part_(part) {
  for (std::size_t layer = 0; layer < run.split.size(); ++layer) {
    const Disagreement& cost = run.split[layer];
    const double weight = run.result().totalWeights.at(layer);
    Bar bar{cost.apart, cost.together};
    if (part == CostPart::Avoidable) {
      bar = {std::max(0.0, cost.apart - cost.unavoidableApart),
             std::max(0.0, cost.together - cost.unavoidableTogether)};
    }
    if (showsShare && weight > 0) bar = {100 * bar.apart / weight, 100 * bar.together / weight};
    bars_.push_back(bar);
    hasWeight_.push_back(weight > 0);
  }
  const auto [lowest, tallest] = std::ranges::minmax(bars_, {}, &Bar::total);
  lowest_ = lowest.total();
  tallest_ = tallest.total();
}

bool LayerCosts::isWorst(int layer) const {
  // Equal costs that were added up in another order still tie.
  constexpr double kRoundingOfTies = 1e-9;
  const double tying = tallest_ * (1 - kRoundingOfTies);
  return lowest_ < tying && bars_[layer].total() >= tying;
}

std::vector<int> LayerCosts::worstFirst() const {
  std::vector<int> layers = singletons(layerCount());
  std::ranges::stable_sort(layers, std::greater<>(), [this](int layer) { return bars_[layer].total(); });
  return layers;
}

QString LayerCosts::valueText(int layer) const {
  if (!hasWeight_[layer]) return "no weight";
  const double value = bars_[layer].total();
  if (!showsShare_) return rounded(value);
  // With whole percents, the worst layer would often seem to tie with others.
  return value > 0 && value < 0.1 ? "< 0.1 %" : QString::number(value, 'f', 1) + " %";
}

QString LayerCosts::title() const {
  const QString what = part_ == CostPart::Avoidable ? "Avoidable disagreement" : "Disagreement";
  return showsShare_ ? what + ", % of the layer's weight" : what;
}

QString disagreementOfLayerText(const RunRecord& run, int layer, CostPart part) {
  if (run.result().totalWeights.at(layer) == 0) return "It has no weight, and so no say in the groups";
  const LayerCosts costs(run, false, part);
  return costs.title() + ' ' + costs.valueText(layer) + ", or " +
         LayerCosts(run, true, part).valueText(layer) + " of its weight";
}

}  // namespace lamina::ui
