#include "engine/relax/layer_rows.h"

#include <Eigen/Core>
#include <cmath>
#include <numeric>

#include "engine/model/random.h"

namespace lamina {
namespace {

// The squared norm of the layer rows, after scaling, beside 1 for the metric rows.
constexpr double kLayerRowsShare = 0.5;

}  // namespace

LayerRows::LayerRows(const PairTable& table, double p, double unit, std::vector<double> multipliers)
    : table_(&table),
      p_(p),
      unit_(unit),
      movingLayers_(p == 1 || table.layerCount() == 1 ? 0 : table.layerCount()),
      ball_(p),
      multipliers_(std::move(multipliers)),
      roundedMultipliers_(multipliers_.begin(), multipliers_.end()),
      stepped_(multipliers_.size()) {}

double LayerRows::stepShare() const {
  return movingLayers_ == 0 ? 1 : 1 / std::sqrt(1 + kLayerRowsShare);
}

// At p = ∞ the multipliers add up to 1, so the layers' mean is a linear cost. What is left has a much
// smaller norm, which lets λ take longer steps.
void LayerRows::appendCosts(const PairVariables& variables) {
  constexpr int kLanes = kernels::kTile;
  linearCost_.resize(kernels::wholeTiles(variables.count()));
  layerCosts_.resize(linearCost_.size() * movingLayers_);
  for (VariableId variable = knownVariables_; variable < variables.count(); ++variable) {
    const std::span<const double> net = variables.net(variable);
    const double sum = std::accumulate(net.begin(), net.end(), 0.0);
    const double linear = movingLayers_ == 0 ? sum : (std::isinf(p_) ? sum / movingLayers_ : 0);
    linearCost_[variable] = static_cast<float>(linear / unit_);
    const std::size_t first =
        static_cast<std::size_t>(variable / kLanes) * kLanes * movingLayers_ + variable % kLanes;
    for (int layer = 0; layer < movingLayers_; ++layer) {
      layerCosts_[first + layer * kLanes] = static_cast<float>((net[layer] - linear) / unit_);
    }
  }
  knownVariables_ = variables.count();
}

// By power iteration, which goes on from the direction that the last restart found.
double LayerRows::squaredNorm(std::span<const float> stepScales) {
  using TileVector = Eigen::Matrix<float, kernels::kTile, 1>;
  using TileMatrix = Eigen::Matrix<float, kernels::kTile, Eigen::Dynamic>;
  const int iterations = leadingDirection_.empty() ? 8 : 1;
  Random random(1);
  while (leadingDirection_.size() < movingLayers_)
    leadingDirection_.push_back(static_cast<float>(random.uniform()));
  Eigen::Map<Eigen::VectorXf> direction(leadingDirection_.data(), movingLayers_);
  double length = 0;
  for (int iteration = 0; iteration < iterations; ++iteration) {
    direction.stableNormalize();
    Eigen::VectorXf image = Eigen::VectorXf::Zero(movingLayers_);
    for (std::size_t first = 0; first < linearCost_.size(); first += kernels::kTile) {
      const Eigen::Map<const TileMatrix> costs(&layerCosts_[first * movingLayers_], kernels::kTile,
                                               movingLayers_);
      const TileVector moved = costs.lazyProduct(direction).cwiseProduct(TileVector::Map(&stepScales[first]));
      image += costs.transpose().lazyProduct(moved);
    }
    length = image.cast<double>().norm();
    if (length == 0) break;
    direction = image;
  }
  return length;
}

void LayerRows::restart(const PairVariables& variables, std::span<const float> x,
                        std::span<const float> stepScales) {
  appendCosts(variables);
  anchor_ = multipliers_;
  if (movingLayers_ == 0) return;
  stepScale_ = kLayerRowsShare / std::max(squaredNorm(stepScales), 1e-9);
  // In double precision; the steps add only what has changed since, which floats carry well.
  costsAtAnchor_ = table_->floor();
  for (VariableId variable = 0; variable < variables.count(); ++variable) {
    const double* net = variables.net(variable).data();
    const double distance = x[variable];
#pragma omp simd
    for (int layer = 0; layer < movingLayers_; ++layer) {
      costsAtAnchor_[layer] += net[layer] * distance + (std::abs(net[layer]) - net[layer]) / 2;
    }
  }
  for (double& cost : costsAtAnchor_) cost /= unit_;
}

void LayerRows::describe(kernels::PrimalStep& step) const {
  step.layerCount = movingLayers_;
  step.layerCosts = layerCosts_.data();
  step.multipliers = roundedMultipliers_.data();
  step.linearCost = linearCost_.data();
}

void LayerRows::step(std::span<const float> changes, double step, kernels::Mix mix) {
  if (movingLayers_ == 0) return;
  stepped_ = costsAtAnchor_;
  for (const float* tile = changes.data(); tile != changes.data() + changes.size();) {
    for (int layer = 0; layer < movingLayers_; ++layer, tile += kernels::kTile) {
      stepped_[layer] += Eigen::Matrix<float, kernels::kTile, 1>::Map(tile).sum();
    }
  }
  for (int layer = 0; layer < movingLayers_; ++layer) {
    stepped_[layer] = multipliers_[layer] + step * stepScale_ * stepped_[layer];
  }
  ball_.project(stepped_);
  for (int layer = 0; layer < movingLayers_; ++layer) {
    const double anchor = anchor_[layer];
    multipliers_[layer] =
        anchor + mix.stepped * (stepped_[layer] - anchor) + mix.current * (multipliers_[layer] - anchor);
    roundedMultipliers_[layer] = static_cast<float>(multipliers_[layer]);
  }
}

double LayerRows::distanceFromAnchor() const {
  double sum = 0;
  for (int layer = 0; layer < movingLayers_; ++layer)
    sum += std::pow(multipliers_[layer] - anchor_[layer], 2);
  return sum / stepScale_;
}

}  // namespace lamina
