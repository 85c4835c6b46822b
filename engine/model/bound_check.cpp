#include "engine/model/bound_check.h"

#include <algorithm>
#include <sstream>

#include "engine/model/check.h"

namespace lamina {
namespace {

// A proof holds to one part in 10^9 of the objective, so a proved bound may lie that far above another
// clustering. The rest leaves room for the rounding of both.
constexpr double kRoundingOfObjective = 2e-9;
// An objective near 0 is a difference of sums as large as the total weight, and has their rounding.
constexpr double kRoundingOfTotalWeight = 1e-14;

bool boundMeetsObjective(const Result& result) {
  // Bounds are rounded up to the weights' unit before they come here, so only an objective's own rounding is
  // left to allow for.
  constexpr double kRoundingOfSum = 1e-12;
  return result.lowerBound && *result.lowerBound >= result.objective * (1 - kRoundingOfSum);
}

std::string accountOfExcess(const Result& result) {
  constexpr int kDigits = 12;
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(kDigits);
  text << "A lower bound of " << result.lowerBound.value_or(0) << " was above the objective of "
       << result.objective << ", so it was dropped. The clusters and their objective are not affected.";
  return text.str();
}

}  // namespace

std::string noticeOfBrokenPairs(std::size_t broken) {
  return "This clustering breaks " + std::to_string(broken) +
         " of the pairs to keep together or apart, so no bound applies to it.";
}

bool boundExceedsObjective(const Result& result) {
  const double rounding =
      kRoundingOfObjective * result.objective + kRoundingOfTotalWeight * norm(result.totalWeights, 1);
  return result.lowerBound && !(*result.lowerBound <= result.objective + rounding);
}

void dropBound(Result& result, const std::string& notice) {
  result.lowerBound.reset();
  result.relaxation.reset();
  if (result.status == Status::Optimal) result.status = Status::Finished;
  if (result.guarantee.ratio) result.guarantee = {.text = "No guarantee: the bound was dropped."};
  result.notices.push_back(notice);
}

void settleBound(Result& result) {
  if (boundExceedsObjective(result)) dropBound(result, reportFault(accountOfExcess(result)));
  if (!result.lowerBound) result.boundIsCertain = true;
  const bool meets = boundMeetsObjective(result);
  if (meets) result.lowerBound = result.objective;  // They differ by rounding alone.

  const bool isProved = meets && result.boundIsCertain;
  if (isProved && result.status != Status::Stopped) result.status = Status::Optimal;
  if (!isProved && result.status == Status::Optimal) result.status = Status::Finished;

  const bool isMentioned = std::ranges::find(result.notices, kNoticeOfLikelyBound) != result.notices.end();
  if (result.boundIsCertain) std::erase(result.notices, kNoticeOfLikelyBound);
  if (!result.boundIsCertain && !isMentioned) result.notices.emplace_back(kNoticeOfLikelyBound);
}

void takeBetterBound(Result& result, const Result& other) {
  if (!result.relaxation) result.relaxation = other.relaxation;
  if (std::pair(other.lowerBound, other.boundIsCertain) >
      std::pair(result.lowerBound, result.boundIsCertain)) {
    result.lowerBound = other.lowerBound;
    result.boundIsCertain = other.boundIsCertain;
  }
  settleBound(result);
}

}  // namespace lamina
