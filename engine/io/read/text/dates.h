#pragma once

#include <optional>
#include <string>
#include <string_view>

// A moment is the seconds since 1970 on the clock as written: a time zone is ignored, so that a day is the
// day of the people who were there.
namespace lamina::reading {

inline constexpr double kSecondsInDay = 86400;

enum class DateOrder { DayFirst, MonthFirst };

/// A date such as 2024-01-31, 31/01/24, 31 Jan 2024 or 2024-01, a time of day, or both.
std::optional<double> parseMoment(std::string_view text, DateOrder order);
inline bool isMoment(std::string_view text) {
  return parseMoment(text, DateOrder::DayFirst) || parseMoment(text, DateOrder::MonthFirst);
}

/// The moment of a spreadsheet's count of days.
double momentOfSerial(double days);
/// As "2024-01-31 09:05:00". It expects a year from 0 to 9999.
std::string momentText(double moment);

}  // namespace lamina::reading
