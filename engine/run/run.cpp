// The members of Run and its parts.
#include "engine/run.h"

#include <algorithm>
#include <array>

#include "engine/model/bound_check.h"

namespace lamina {

std::string_view partName(Unanswered::Part part) {
  constexpr std::array kNames{"levels", "confidence", "by-layer", "cost-of-pairs", "level", "polish"};
  return kNames.at(static_cast<std::size_t>(part));
}

std::string_view reasonName(Unanswered::Reason reason) {
  constexpr std::array kNames{"time-limit", "stopped", "failed"};
  return kNames.at(static_cast<std::size_t>(reason));
}

std::size_t Run::ownLevel() const {
  return std::ranges::find(levels, result.clustering, &Level::clustering) - levels.begin();
}

Requirements Run::requirements() const {
  return {evidence.constraints, minSize, levelOverrulesCount ? std::nullopt : wantedGroups};
}

const AlgorithmInfo* Run::algorithm() const {
  const auto found = std::ranges::find(algorithms(), result.options.algorithm, &AlgorithmInfo::name);
  return found == algorithms().end() ? nullptr : &*found;
}

void adoptBound(Result& result, const Result& other) {
  takeBetterBound(result, other);
}

}  // namespace lamina
