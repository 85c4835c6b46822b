#include "engine/relax/path_rows.h"

#include <algorithm>

#include "engine/model/random.h"
#include "engine/model/workers.h"

namespace lamina {
namespace {

constexpr float kRestingSlack = 1e-3F;
constexpr int kRestsBeforeRemoval = 2;

std::uint64_t rowHash(std::span<const VariableId> row) {
  std::uint64_t hash = Random::mix(~static_cast<std::uint64_t>(row.front()));
  for (const VariableId variable : row.subspan(1)) hash += Random::mix(variable + 1);
  return hash;
}

float rowViolation(std::span<const VariableId> row, const float* x) {
  float violation = x[row.front()];
  for (const VariableId variable : row.subspan(1)) violation -= x[variable];
  return violation;
}

template <typename Real>
void addTransposed(std::span<const VariableId> row, float y, Real* sums) {
  sums[row.front()] += y;
  for (const VariableId variable : row.subspan(1)) sums[variable] -= y;
}

}  // namespace

void PathRows::add(std::span<const VariableId> row) {
  if (!hashes_.insert(rowHash(row)).second) return;
  terms_.insert(terms_.end(), row.begin(), row.end());
  starts_.push_back(static_cast<std::uint32_t>(terms_.size()));
  y_.push_back(0);
  idle_.push_back(0);
}

// Rows of one length, and with or without a multiplier, run together: the branches in step() then predict.
void PathRows::tidy(std::span<const float> x) {
  std::vector<std::vector<std::uint32_t>> groups;
  for (std::uint32_t index = 0; index < count(); ++index) {
    const bool rests = y_[index] == 0 && rowViolation(row(index), x.data()) < -kRestingSlack;
    idle_[index] = rests ? idle_[index] + 1 : 0;
    if (idle_[index] >= kRestsBeforeRemoval) {
      hashes_.erase(rowHash(row(index)));
      continue;
    }
    const std::size_t group = 2 * row(index).size() + (y_[index] > 0 ? 1 : 0);
    groups.resize(std::max(groups.size(), group + 1));
    groups[group].push_back(index);
  }
  PathRows kept;
  kept.terms_.reserve(terms_.size());
  for (const auto& group : groups) {
    for (const std::uint32_t index : group) {
      kept.terms_.insert(kept.terms_.end(), row(index).begin(), row(index).end());
      kept.starts_.push_back(static_cast<std::uint32_t>(kept.terms_.size()));
      kept.y_.push_back(y_[index]);
      kept.idle_.push_back(idle_[index]);
    }
  }
  kept.hashes_ = std::move(hashes_);
  *this = std::move(kept);
}

void PathRows::addUses(std::span<float> uses) const {
  for (const VariableId variable : terms_) ++uses[variable];
}

void PathRows::step(int shard, int shardCount, const float* x, float step, kernels::Mix mix,
                    float* gradient) {
  const Slice terms(terms_.size(), shard, shardCount);
  const std::size_t begin = std::lower_bound(starts_.begin(), starts_.end(), terms.begin) - starts_.begin();
  for (std::size_t index = begin; starts_[index] < terms.end; ++index) {
    const std::span<const VariableId> variables = row(index);
    const float raised = y_[index] + step / static_cast<float>(variables.size()) * rowViolation(variables, x);
    const float y =
        mix.stepped * std::max(raised, 0.0F) + mix.current * y_[index] + mix.anchor * anchor_[index];
    y_[index] = y;
    if (y != 0) addTransposed(variables, y, gradient);
  }
}

double PathRows::distanceFromAnchor() const {
  double sum = 0;
  for (std::size_t index = 0; index < count(); ++index) {
    const double change = y_[index] - anchor_[index];
    sum += change * change * static_cast<double>(row(index).size());
  }
  return sum;
}

void PathRows::addRowCosts(std::span<double> rowCosts) const {
  for (std::size_t index = 0; index < count(); ++index) {
    if (y_[index] != 0) addTransposed(row(index), y_[index], rowCosts.data());
  }
}

void PathRows::listActive(float least, std::vector<DualSolution::Row>& rows) const {
  for (std::size_t index = 0; index < count(); ++index) {
    if (y_[index] > least) rows.push_back({{row(index).begin(), row(index).end()}, y_[index]});
  }
}

}  // namespace lamina
