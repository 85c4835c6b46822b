#include "engine/io/read/text/dates.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

std::string_view takeWhile(std::string_view& text, bool (*belongs)(char)) {
  const std::string_view run =
      text.substr(0, std::find_if_not(text.begin(), text.end(), belongs) - text.begin());
  text.remove_prefix(run.size());
  return run;
}

std::optional<double> midnightOf(std::string_view year, std::int64_t month, std::string_view day) {
  if ((year.size() != 2 && year.size() != 4) || day.size() > 2 || month > 12) return std::nullopt;
  int fullYear = static_cast<int>(*parseCount(year));
  if (year.size() == 2) fullYear += fullYear < 69 ? 2000 : 1900;
  const std::chrono::year_month_day date{std::chrono::year(fullYear), std::chrono::month(month),
                                         std::chrono::day(*parseCount(day))};
  if (!date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * kSecondsInDay;
}

// 1 to 12 for an English month or the start of one, and otherwise 0.
int monthNamed(std::string_view word) {
  static constexpr std::array<std::string_view, 12> kMonths = {
      "january", "february", "march",     "april",   "may",      "june",
      "july",    "august",   "september", "october", "november", "december"};
  for (int month = 0; month < 12; ++month) {
    if (word.size() >= 3 && kMonths[month].starts_with(word)) return month + 1;
  }
  return 0;
}

std::optional<double> parseDay(std::string_view text, DateOrder order) {
  const bool hasDashOrSlash = text.find_first_of("-/") != std::string_view::npos;
  std::vector<std::string_view> numbers;
  int month = 0;
  while (!text.empty()) {
    if (isDigit(text[0])) {
      numbers.push_back(takeWhile(text, isDigit));
    } else if (isLetter(text[0])) {
      const std::string word = lowered(takeWhile(text, isLetter));
      if (month == 0 && monthNamed(word) > 0) {
        month = monthNamed(word);
      } else if (!isAmong(word.substr(0, 3), "t st nd rd th mon tue wed thu fri sat sun")) {
        return std::nullopt;
      }
    } else if (contains("-/., ", text.substr(0, 1))) {
      text.remove_prefix(1);
    } else {
      return std::nullopt;
    }
  }
  if (numbers.empty()) return std::nullopt;
  const bool yearFirst = numbers[0].size() == 4;
  if (month > 0 && numbers.size() == 1 && yearFirst) return midnightOf(numbers[0], month, "1");
  if (month > 0 && numbers.size() == 2)
    return midnightOf(numbers[yearFirst ? 0 : 1], month, numbers[yearFirst ? 1 : 0]);
  if (month > 0) return std::nullopt;
  if (numbers.size() == 2 && yearFirst && hasDashOrSlash)
    return midnightOf(numbers[0], *parseCount(numbers[1]), "1");
  if (numbers.size() != 3) return std::nullopt;
  if (yearFirst) return midnightOf(numbers[0], *parseCount(numbers[1]), numbers[2]);
  const int dayAt = order == DateOrder::DayFirst ? 0 : 1;
  return midnightOf(numbers[2], *parseCount(numbers[1 - dayAt]), numbers[dayAt]);
}

std::optional<double> parseClock(std::string_view text) {
  const std::vector<std::string_view> parts =
      split(takeWhile(text, [](char c) { return isDigit(c) || c == ':' || c == '.'; }), ':');
  if (parts.size() < 2 || parts.size() > 3) return std::nullopt;
  std::optional<std::int64_t> hours = parseCount(parts[0]);
  const std::optional<std::int64_t> minutes = parseCount(parts[1]);
  const std::optional<double> seconds = parts.size() == 3 ? parseNumber(parts[2]) : 0.0;
  if (!hours || !minutes || !seconds || *hours > 24 || *minutes > 59 || *seconds >= 61) return std::nullopt;
  const std::string rest = keyword(text);
  if (rest.starts_with("am") || rest.starts_with("pm")) hours = *hours % 12 + (rest[0] == 'p' ? 12 : 0);
  if (rest.size() > 8) return std::nullopt;  // More than a time zone.
  return *hours * 3600 + *minutes * 60 + *seconds;
}

}  // namespace

std::optional<double> parseMoment(std::string_view text, DateOrder order) {
  text = trimmed(text);
  if (text.size() > 60) return std::nullopt;
  std::size_t clockAt = text.find(':');
  if (clockAt == std::string_view::npos) return parseDay(text, order);
  while (clockAt > 0 && isDigit(text[clockAt - 1])) --clockAt;
  const std::optional<double> day = clockAt == 0 ? 0.0 : parseDay(text.substr(0, clockAt), order);
  const std::optional<double> clock = parseClock(text.substr(clockAt));
  return day && clock ? std::optional(*day + *clock) : std::nullopt;
}

double momentOfSerial(double days) {
  constexpr double kSerialOf1970 = 25569;
  return std::round((days - kSerialOf1970) * kSecondsInDay);
}

std::string momentText(double moment) {
  const double days = std::floor(moment / kSecondsInDay);
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(static_cast<int>(days)))};
  const int seconds = static_cast<int>(moment - days * kSecondsInDay);
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02u-%02u %02d:%02d:%02d", static_cast<int>(date.year()),
                static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), seconds / 3600,
                seconds / 60 % 60, seconds % 60);
  return text.data();
}

}  // namespace lamina::reading
