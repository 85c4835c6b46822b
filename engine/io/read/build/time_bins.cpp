#include "engine/io/read/build/time_bins.h"

#include <algorithm>
#include <cmath>

#include "engine/io/read/build/timeline.h"
#include "engine/io/read/table/column_profile.h"
#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

using BinKind = TimeBins::Kind;

// Maps a time to the start of its bin. Plain numbers count as seconds.
class Binning {
 public:
  Binning(const Timeline& timeline, TimeBins bins) : timeline_(timeline), bins_(bins) {
    for (const double time : timeline.values) starts_.push_back(startOf(time));
    std::sort(starts_.begin(), starts_.end());
    starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
  }

  std::size_t size() const { return starts_.size(); }
  int binOf(double time) const {
    return static_cast<int>(std::lower_bound(starts_.begin(), starts_.end(), startOf(time)) -
                            starts_.begin());
  }

  bool startsAt(int bin, double time) const { return starts_[bin] == time; }
  /// Whether the bin holds nothing later. A date without a time stands for its whole day.
  bool endsAt(int bin, double time) const {
    const bool isDay = timeline_.isCalendar && std::fmod(time, kSecondsInDay) == 0;
    return bins_.kind == BinKind::Each || (isDay && binOf(time + kSecondsInDay) != bin);
  }

  /// Adds the bins in which nothing starts or ends, but through which intervals run, if they are few.
  void fillGaps() {
    const double step = bins_.kind != BinKind::Each ? width() : timeline_.isCalendar ? 0 : 1;
    if (step <= 0 || (timeline_.last - timeline_.first) / step > kComfortableLayers) return;
    for (int steps = 0; timeline_.first + steps * step < timeline_.last && steps <= kComfortableLayers;
         ++steps) {
      const double start = startOf(timeline_.first + steps * step);
      const auto place = std::lower_bound(starts_.begin(), starts_.end(), start);
      if (place == starts_.end() || *place != start) starts_.insert(place, start);
    }
  }

  std::string name(int bin) const {
    const double start = starts_[bin];
    if (!timeline_.isCalendar) {
      if (bins_.kind == BinKind::Each) return numberText(start);
      if (bins_.kind == BinKind::Width || bins_.kind == BinKind::Count)
        return numberText(start) + " to " + numberText(start + width());
      return (bins_.kind == BinKind::Hour  ? "hour "
              : bins_.kind == BinKind::Day ? "day "
                                           : "week ") +
             numberText(start / width() + 1);
    }
    std::string text = momentText(start);
    if (bins_.kind == BinKind::Year || bins_.kind == BinKind::Month)
      return text.substr(0, bins_.kind == BinKind::Year ? 4 : 7);
    if (bins_.kind == BinKind::Week) return "week of " + text.substr(0, 10);
    if (text.ends_with(":00")) text.resize(16);
    if (timeline_.first >= 0 && timeline_.last < kSecondsInDay)
      return text.substr(11);  // Times of day alone.
    return text.ends_with(" 00:00") && bins_.kind != BinKind::Hour ? text.substr(0, 10) : text;
  }

 private:
  double width() const {
    switch (bins_.kind) {
      case BinKind::Hour:
        return 3600;
      case BinKind::Day:
        return kSecondsInDay;
      case BinKind::Week:
        return 7 * kSecondsInDay;
      case BinKind::Month:
        return 28 * kSecondsInDay;
      case BinKind::Year:
        return 365 * kSecondsInDay;
      case BinKind::Count:
        return (timeline_.last - timeline_.first) / bins_.size;
      default:
        return bins_.size;
    }
  }

  double startOf(double time) const {
    if (bins_.kind == BinKind::Each || width() <= 0) return time;
    if (bins_.kind == BinKind::Month || bins_.kind == BinKind::Year) {
      const std::string text = momentText(time);
      return parseMoment(bins_.kind == BinKind::Year ? text.substr(0, 4) + "-01" : text.substr(0, 7),
                         DateOrder::DayFirst)
          .value_or(time);
    }
    const double firstMonday = 4 * kSecondsInDay;
    const double origin = bins_.kind == BinKind::Count                          ? timeline_.first
                          : bins_.kind == BinKind::Week && timeline_.isCalendar ? firstMonday
                                                                                : 0;
    const double steps = std::floor((time - origin) / width());
    return origin + width() * (bins_.kind == BinKind::Count ? std::min(steps, bins_.size - 1) : steps);
  }

  const Timeline& timeline_;
  TimeBins bins_;
  std::vector<double> starts_;
};

bool anyPairRecurs(const std::vector<Contact>& contacts) {
  std::vector<std::pair<NodeId, NodeId>> pairs;
  pairs.reserve(contacts.size());
  for (const Contact& contact : contacts) pairs.emplace_back(contact.edge.u, contact.edge.v);
  std::sort(pairs.begin(), pairs.end());
  return std::adjacent_find(pairs.begin(), pairs.end()) != pairs.end();
}

Guess guessTimeBins(const Timeline& timeline) {
  const auto layersBy = [&](const char* bins) { return Binning(timeline, *TimeBins::parse(bins)).size(); };
  const std::size_t distinct = layersBy("each");
  const auto cutBy = [&](const char* bins, const std::string& how) {
    return Guess{&ReadOptions::timeBins, bins,
                 "Its " + counted(distinct, "different time") + " were cut " + how, true};
  };
  if (distinct <= kComfortableLayers && (!timeline.isCalendar || distinct == layersBy("day"))) {
    return {&ReadOptions::timeBins, timeline.isCalendar ? "day" : "each", "There are few different times"};
  }
  if (timeline.isCalendar) {
    if (layersBy("day") == 1) return cutBy("hour", "by hour");
    for (const char* bins : {"day", "week", "month", "year"}) {
      if (layersBy(bins) <= kComfortableLayers) return cutBy(bins, std::string("by ") + bins);
    }
  } else if (layersBy("day") > 1 && layersBy("day") <= kComfortableLayers) {
    return cutBy("day", "by day, taking them for seconds");
  }
  return cutBy("count:10", "into 10 equal spans");
}

void addToBins(Draft& draft, const Timeline& timeline, Binning& binning) {
  const bool hasIntervals = std::any_of(
      draft.contacts.begin(), draft.contacts.end(),
      [](const Contact& contact) { return contact.start != contact.end || contact.start == Contact::kOpen; });
  if (hasIntervals) binning.fillGaps();
  std::vector<int> binOfTime;
  std::vector<int>
      binBeforeTime;  // A spell that ends at noon on the clock does not reach into the afternoon.
  const bool onTheClock =
      timeline.isCalendar && std::any_of(timeline.values.begin(), timeline.values.end(),
                                         [](double time) { return std::fmod(time, kSecondsInDay) != 0; });
  for (const double time : timeline.values) {
    binOfTime.push_back(binning.binOf(time));
    const bool endsEarlier = hasIntervals && onTheClock && binning.startsAt(binOfTime.back(), time);
    binBeforeTime.push_back(binOfTime.back() - (endsEarlier ? 1 : 0));
  }
  const auto binsOf = [&](const Contact& contact) {
    int first = contact.start == Contact::kOpen ? 0 : binOfTime[contact.start];
    int last =
        contact.end == Contact::kOpen ? static_cast<int>(binning.size()) - 1 : binBeforeTime[contact.end];
    if (contact.excludesEnd && last >= 0 && binning.startsAt(last, timeline.values[contact.end])) --last;
    if (contact.excludesStart && first < last && binning.endsAt(first, timeline.values[contact.start]))
      ++first;
    return std::pair(first, std::max(first, last));
  };

  const std::vector<DraftLayer> named = draft.takeLayers();
  std::int64_t edgeCount = 0;
  std::vector<std::vector<int>> layerOf(named.size());  // By named layer and bin; −1 while it has no edge.
  for (const Contact& contact : draft.contacts) {
    const auto [first, last] = binsOf(contact);
    draft.checkRoomFor(edgeCount += last - first + 1);
    layerOf[contact.layer].resize(binning.size(), -1);
    std::fill(layerOf[contact.layer].begin() + first, layerOf[contact.layer].begin() + last + 1, 0);
  }
  for (std::size_t layer = 0; layer < named.size(); ++layer) {
    for (int bin = 0; bin < layerOf[layer].size(); ++bin) {
      if (layerOf[layer][bin] < 0) continue;
      layerOf[layer][bin] = draft.layer(std::to_string(draft.layers.size()));
      draft.layers.back().name =
          (named[layer].name.empty() ? "" : named[layer].name + ", ") + binning.name(bin);
    }
  }
  for (const Contact& contact : draft.contacts) {
    const auto [first, last] = binsOf(contact);
    for (int bin = first; bin <= last; ++bin) draft.addEdge(layerOf[contact.layer][bin], contact.edge);
  }
  draft.layersSorted = named.size() > 1;
}

}  // namespace

std::optional<TimeBins> TimeBins::parse(std::string_view text) {
  if (const int rank = rankAmong(text, "none each hour day week month year"); rank >= 0)
    return TimeBins{static_cast<Kind>(rank)};
  if (text.starts_with("count:")) {
    const std::int64_t count = parseCount(text.substr(6)).value_or(0);
    if (count >= 1 && count <= kMaxLayers) return TimeBins{Kind::Count, static_cast<double>(count)};
  } else if (text.starts_with("width:")) {
    constexpr double kSeconds[] = {1, 60, 3600, kSecondsInDay, 7 * kSecondsInDay};
    const int unit = rankAmong(text.substr(text.size() - 1), "s m h d w");
    const double width = parseNumber(text.substr(6, text.size() - (unit < 0 ? 6 : 7))).value_or(0) *
                         kSeconds[std::max(unit, 0)];
    if (width >= 1e-9 && width <= 1e18) return TimeBins{Kind::Width, width};
  }
  return std::nullopt;
}

void cutIntoLayers(Draft& draft, const Document& document, std::string_view timeName) {
  if (draft.contacts.empty()) return;
  Guess guess{&ReadOptions::timeBins, "none"};
  if (draft.layers.size() > 1) {
    guess.reason = "The edges have layers of their own";
  } else if (document.context().severalNetworks) {
    guess.reason = "Each file is one layer";
  } else if (draft.weighted && draft.times().size() > kComfortableLayers && !anyPairRecurs(draft.contacts)) {
    guess = {&ReadOptions::timeBins, "none", "No edge recurs at another time, so all are in one layer", true};
  }
  const std::string& chosen = document.options().timeBins;
  const bool usesTimes =
      draft.times().size() > 0 && (chosen.empty() ? guess.reason.empty() : chosen != "none");
  if (!usesTimes) {
    if (draft.times().size() > 0) document.decide(guess);
    if (draft.times().size() > 0 && chosen.empty() && !guess.doubtful)
      document.report().notice("The times were not used; --time-bins cuts them into layers.");
    // Events are counted, whether or not their times make the layers.
    const auto isEvent = [](const Contact& contact) {
      return contact.start == contact.end && contact.start != Contact::kOpen;
    };
    draft.weighted = draft.weighted || (chosen.empty() && std::ranges::all_of(draft.contacts, isEvent));
    for (const Contact& contact : std::exchange(draft.contacts, {}))
      draft.addEdge(contact.layer, contact.edge);
    return;
  }

  const Timeline timeline = parseTimes(draft, document, contains(keyword(timeName), "date"));
  const std::string binsName = document.decide(chosen.empty() ? guessTimeBins(timeline) : guess);
  const TimeBins bins = *TimeBins::parse(binsName);
  if (!timeline.isCalendar && (bins.kind == BinKind::Month || bins.kind == BinKind::Year)) {
    document.fail(0, "the times are plain numbers, not dates, so they have no " + binsName +
                         "; use --time-bins width:W or count:N");
  }
  Binning binning(timeline, bins);
  if (binning.size() > kMaxLayers) {
    throw TooLargeError(draft.path, 0,
                        "--time-bins " + binsName + " gives " + counted(binning.size(), "layer") +
                            ", and the limit is " + grouped(kMaxLayers));
  }
  addToBins(draft, timeline, binning);
  draft.contacts = {};
  draft.weighted = true;  // Contacts without weights are counted.
}

}  // namespace lamina::reading
