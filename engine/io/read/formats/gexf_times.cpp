#include "engine/io/read/formats/gexf_times.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

std::string finiteTime(std::string_view text) {
  return std::string(isAmong(lowered(text), "inf +inf -inf infinity +infinity -infinity") ? "" : text);
}

// "start" includes its time and "startopen" does not. Some writers make the second a switch for the first.
std::string statedEnd(const XmlTag& tag, const std::string& name, bool& excluded) {
  const std::string_view open = tag[name + "open"];
  const bool isSwitch = isAmong(open, "true false");
  excluded = isSwitch ? open == "true" : !open.empty() && !tag.find(name);
  return finiteTime(tag.find(name).value_or(excluded && !isSwitch ? open : tag["timestamp"]));
}

std::string_view withoutBrackets(std::string_view text) {
  const std::size_t first = text.find_first_not_of("<[(] ");
  const std::size_t last = text.find_last_not_of(">])[ ");
  return first == std::string_view::npos || last == std::string_view::npos || last < first
             ? ""
             : text.substr(first, last + 1 - first);
}

/// One end of a period, with its time as a number.
struct PeriodEnd {
  std::string text;
  double time = 0;
  bool excluded = false;
  double step = 0;  ///< To the next time, for whole numbers and dates.

  PeriodEnd flipped() const { return {text, time, !excluded, step}; }
};

struct MeasuredPeriod {
  PeriodEnd start;
  PeriodEnd end;

  bool isEmpty() const {
    const double length = end.time - start.time;
    if (start.excluded && end.excluded) return !(length > std::min(start.step, end.step));
    return start.excluded || end.excluded ? !(length > 0)
                                          : !(length >= 0) || start.time == kNever || end.time == -kNever;
  }
  Period period() const { return {start.text, end.text, start.excluded, end.excluded}; }

  static constexpr double kNever = std::numeric_limits<double>::infinity();
};

std::optional<PeriodEnd> measuredEnd(const std::string& text, bool excluded, double ifOpen) {
  if (text.empty()) return PeriodEnd{text, ifOpen};
  if (const std::optional<double> number = parseNumber(text))
    return PeriodEnd{text, *number, excluded, *number == std::floor(*number) ? 1.0 : 0.0};
  const std::optional<double> moment = parseMoment(text, DateOrder::DayFirst);
  if (!moment) return std::nullopt;
  return PeriodEnd{text, *moment, excluded, contains(text, ":") ? 1 : kSecondsInDay};
}

std::optional<MeasuredPeriod> measuredPeriod(const Period& period) {
  const std::optional<PeriodEnd> start =
      measuredEnd(period.start, period.excludesStart, -MeasuredPeriod::kNever);
  const std::optional<PeriodEnd> end = measuredEnd(period.end, period.excludesEnd, MeasuredPeriod::kNever);
  return start && end ? std::optional(MeasuredPeriod{*start, *end}) : std::nullopt;
}

bool startsBefore(const MeasuredPeriod& a, const MeasuredPeriod& b) {
  return std::pair(a.start.time, a.start.excluded) < std::pair(b.start.time, b.start.excluded);
}

bool endsBefore(const MeasuredPeriod& a, const MeasuredPeriod& b) {
  return std::pair(a.end.time, !a.end.excluded) < std::pair(b.end.time, !b.end.excluded);
}

// In order, with those that touch made one, so that no weight is counted twice.
std::vector<MeasuredPeriod> unitedPeriods(std::vector<MeasuredPeriod> periods) {
  std::sort(periods.begin(), periods.end(), startsBefore);
  std::vector<MeasuredPeriod> united;
  for (const MeasuredPeriod& period : periods) {
    if (united.empty() || period.start.time > united.back().end.time ||
        (period.start.time == united.back().end.time && period.start.excluded &&
         united.back().end.excluded)) {
      united.push_back(period);
    } else if (endsBefore(united.back(), period)) {
      united.back().end = period.end;
    }
  }
  return united;
}

// The parts of `period` within the united `others`.
std::vector<MeasuredPeriod> partsWithin(const MeasuredPeriod& period,
                                        const std::vector<MeasuredPeriod>& others) {
  std::vector<MeasuredPeriod> parts;
  auto other = std::partition_point(others.begin(), others.end(), [&](const MeasuredPeriod& earlier) {
    return earlier.end.time < period.start.time;
  });
  for (; other != others.end() && other->start.time <= period.end.time; ++other) {
    const MeasuredPeriod part{(startsBefore(period, *other) ? *other : period).start,
                              (endsBefore(period, *other) ? period : *other).end};
    if (!part.isEmpty()) parts.push_back(part);
  }
  return parts;
}

void addGapsBetween(const std::vector<MeasuredPeriod>& parts, const MeasuredPeriod& spell,
                    AttributedGraph& graph) {
  PeriodEnd from = spell.start;
  for (std::size_t at = 0; at <= parts.size(); ++at) {
    const MeasuredPeriod gap{from, at < parts.size() ? parts[at].start.flipped() : spell.end};
    if (!gap.isEmpty()) graph.addSpell(gap.period());
    if (at < parts.size()) from = parts[at].end.flipped();
  }
}

}  // namespace

std::vector<Period> gexfPeriods(const XmlTag& tag) {
  std::vector<Period> periods;
  Period stated;
  stated.start = statedEnd(tag, "start", stated.excludesStart);
  stated.end = statedEnd(tag, "end", stated.excludesEnd);
  if (!stated.start.empty() || !stated.end.empty()) periods.push_back(stated);
  // Version 1.3 lists times as <[1, 2]> and intervals as <[1, 2]; [4, 5)>.
  for (const std::string_view time : split(withoutBrackets(tag["timestamps"]), ',')) {
    if (!time.empty()) periods.push_back({std::string(time), std::string(time)});
  }
  for (const std::string_view interval : split(tag["intervals"], ';')) {
    const std::vector<std::string_view> ends = split(interval, ',');
    if (ends.size() != 2) continue;
    periods.push_back({finiteTime(withoutBrackets(ends[0])), finiteTime(withoutBrackets(ends[1])),
                       !contains(ends[0], "["), !contains(ends[1], "]")});
  }
  return periods;
}

void GexfEdgeTimes::addTo(AttributedGraph& graph) const {
  if (weights.empty()) {
    for (const Period& spell : spells) graph.addSpell(spell);
    return;
  }
  // A time that cannot be read is passed on, to be refused with the others.
  std::vector<MeasuredPeriod> present;
  for (const Period& spell : spells) {
    const std::optional<MeasuredPeriod> measured = measuredPeriod(spell);
    if (measured) present.push_back(*measured);
    if (!measured) graph.addSpell(spell);
  }
  present = unitedPeriods(std::move(present));
  std::vector<MeasuredPeriod> weighed;
  for (const auto& [period, weight] : weights) {
    const std::optional<MeasuredPeriod> measured = measuredPeriod(period);
    if (!measured || spells.empty()) {
      graph.addSpell(period, weight);
      continue;
    }
    weighed.push_back(*measured);
    for (const MeasuredPeriod& part : partsWithin(*measured, present)) graph.addSpell(part.period(), weight);
  }
  weighed = unitedPeriods(std::move(weighed));
  for (const MeasuredPeriod& spell : present) {
    const std::vector<MeasuredPeriod> parts = partsWithin(spell, weighed);
    if (parts.empty() || hasOwnWeight) addGapsBetween(parts, spell, graph);
  }
}

}  // namespace lamina::reading
