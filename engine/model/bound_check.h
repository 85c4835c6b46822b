#pragma once

#include "engine/model/result.h"

// The one place where a lower bound meets the objective that it must not exceed.
namespace lamina {

/// Whether the result's bound is above its objective by more than rounding explains. One of them is then
/// wrong.
bool boundExceedsObjective(const Result& result);

/// Takes the bound away, with all that rests on it, and adds the notice.
void dropBound(Result& result, const std::string& notice);

/// Derives what follows from the bound: whether the result is optimal, and the notice of a bound that is not
/// certain. A bound above the objective is reported as a fault and dropped, never clamped. A result that was
/// stopped stays so.
void settleBound(Result& result);

/// Gives `result` the bound of `other` if that says more, and settles it. Both are of one instance and p.
void takeBetterBound(Result& result, const Result& other);

std::string noticeOfBrokenPairs(std::size_t broken);
inline constexpr const char* kNoticeOfLikelyBound =
    "The bound rests on a random start. Its chance of being wrong is below one in 10¹².";

}  // namespace lamina
