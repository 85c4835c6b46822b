#include "engine/io/read/build/timeline.h"

#include <algorithm>

#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

DateOrder decideDateOrder(const Draft& draft, const Document& document) {
  const NameIndex& times = draft.times();
  int ambiguous = -1;
  Guess guess{&ReadOptions::dateOrder};
  for (int time = 0; time < times.size() && guess.value.empty(); ++time) {
    const std::optional<double> dayFirst = parseMoment(times[time], DateOrder::DayFirst);
    const std::optional<double> monthFirst = parseMoment(times[time], DateOrder::MonthFirst);
    if (dayFirst.has_value() != monthFirst.has_value()) {
      guess.value = dayFirst ? "day-first" : "month-first";
      guess.reason = inQuotes(times[time]) + " allows no other order";
    } else if (dayFirst != monthFirst && ambiguous < 0) {
      ambiguous = time;
    }
  }
  if (guess.value.empty() && ambiguous < 0) return DateOrder::DayFirst;
  if (guess.value.empty() && contains(times[ambiguous].substr(0, 3), ".")) {
    guess = {&ReadOptions::dateOrder, "day-first", "Dates with dots put the day first"};
  }
  const std::string order = document.decide(guess);
  if (order.empty()) {
    document.fail(draft.lineOfTime(ambiguous),
                  "the date " + inQuotes(times[ambiguous]) +
                      " could have its day or its month first, and no other date settles it; use "
                      "--date-order day-first or --date-order month-first");
  }
  return order == "day-first" ? DateOrder::DayFirst : DateOrder::MonthFirst;
}

// 20240131, if all are such.
bool readAsCompactDates(const NameIndex& times, std::vector<double>& values) {
  std::vector<double> moments;
  for (const std::string& text : times.names()) {
    if (text.size() != 8 || !parseCount(text)) return false;
    const std::optional<double> moment =
        parseMoment(text.substr(0, 4) + "-" + text.substr(4, 2) + "-" + text.substr(6), DateOrder::DayFirst);
    if (!moment) return false;
    moments.push_back(*moment);
  }
  values = std::move(moments);
  return true;
}

bool readAsCalendar(const NameIndex& times, bool namedDate, std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double first = *least;
  const double last = *most;
  if (namedDate && first >= 10'000 && last <= 80'000) {
    std::transform(values.begin(), values.end(), values.begin(), momentOfSerial);
    return true;
  }
  if (first >= 1900'00'00 && last <= 2100'00'00 && readAsCompactDates(times, values)) return true;
  for (const double unit : {1.0, 1e3, 1e6, 1e9}) {  // Unix times from 1979 to 2096.
    if (first >= 3e8 * unit && last <= 4e9 * unit) {
      for (double& value : values) value /= unit;
      return true;
    }
  }
  return false;
}

}  // namespace

Timeline parseTimes(const Draft& draft, const Document& document, bool namedDate) {
  const NameIndex& times = draft.times();
  Timeline timeline;
  const auto moments =
      std::count_if(times.names().begin(), times.names().begin() + std::min(times.size(), 100), isMoment);
  timeline.isCalendar = 2 * moments >= std::min(times.size(), 100);
  const DateOrder order = timeline.isCalendar ? decideDateOrder(draft, document) : DateOrder::DayFirst;
  for (int time = 0; time < times.size(); ++time) {
    document.context().control.throwIfStopped();
    const std::optional<double> value =
        timeline.isCalendar ? parseMoment(times[time], order) : parseAnyNumber(times[time]);
    if (!value) {
      const std::string cause = !timeline.isCalendar ? " is neither a number nor a date"
                                : isMoment(times[time])
                                    ? " has its day and month in the other order than the rest (--date-order)"
                                    : " is not a date, as the others are";
      document.fail(draft.lineOfTime(time), "the time " + inQuotes(times[time]) + cause);
    }
    timeline.values.push_back(*value);
  }
  if (!timeline.isCalendar) timeline.isCalendar = readAsCalendar(times, namedDate, timeline.values);
  timeline.first = *std::min_element(timeline.values.begin(), timeline.values.end());
  timeline.last = *std::max_element(timeline.values.begin(), timeline.values.end());
  if (timeline.first < -1e18 || timeline.last > 1e18)
    document.fail(0, "the times are too large to be cut into layers");
  return timeline;
}

}  // namespace lamina::reading
