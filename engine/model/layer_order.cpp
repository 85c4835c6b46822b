// A name is read as a row of *fields*, which are its numbers and its words of time. Names of one pattern are
// sorted by their fields, the longest period first.
#include "engine/model/layer_order.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>
#include <string_view>

namespace lamina {
namespace {

// From the longest period to the shortest.
enum class Period { Year, Month, Number, Season, Weekday, TimeOfDay, Phase };

struct Calendar {
  Period period;
  std::vector<std::string_view> words;  // In order. Each entry lists the words for one position.
};

const std::vector<Calendar>& calendars() {
  static const std::vector<Calendar> kAll{
      {Period::Month,
       {"jan january", "feb february", "mar march", "apr april", "may", "jun june", "jul july", "aug august",
        "sep sept september", "oct october", "nov november", "dec december"}},
      {Period::Season, {"spring", "summer", "autumn fall", "winter"}},
      {Period::Season, {"wet dry"}},
      {Period::Weekday,
       {"mon monday", "tue tues tuesday", "wed wednesday", "thu thur thurs thursday", "fri friday",
        "sat saturday", "sun sunday"}},
      {Period::TimeOfDay, {"dawn", "morning", "noon midday", "afternoon", "dusk", "evening", "night"}},
      {Period::Phase, {"early before pre", "mid during", "late after post"}}};
  return kAll;
}

// What is numbered after one of these comes in no order of time.
constexpr std::string_view kWordsOfReplicates =
    "subject sub subj participant patient person animal individual site sample replicate rep run seed "
    "clustering observer rater relation type hcp";
constexpr double kEarliestYear = 1000;
constexpr double kLatestYear = 2999;

bool isListed(const std::string& word, std::string_view list) {
  return (' ' + std::string(list) + ' ').find(' ' + word + ' ') != std::string::npos;
}

struct Field {
  Period period = Period::Number;
  double value = 0;
  int cycle = 0;  // How many positions there are before they begin again; 0 if they do not.
};

struct ParsedName {
  std::vector<Field> fields;
  std::vector<std::string> pattern;  // Its other words, and a mark in the place of each field.

  void add(Field field) {
    fields.push_back(field);
    pattern.push_back(std::to_string(static_cast<int>(field.period)));
  }
  void add(const std::string& word) {
    for (const auto& [period, words] : calendars()) {
      const auto found = std::ranges::find_if(words, [&](auto list) { return isListed(word, list); });
      if (found == words.end()) continue;
      const bool recurs = period != Period::Phase && period != Period::TimeOfDay;
      return add(
          {period, static_cast<double>(found - words.begin()), recurs ? static_cast<int>(words.size()) : 0});
    }
    if (!isListed(word, "st nd rd th")) pattern.push_back(word);
  }
};

ParsedName parseName(std::string_view name) {
  ParsedName parsed;
  const char* const end = name.data() + name.size();
  double number = 0;
  if (!name.empty() && std::from_chars(name.data(), end, number, std::chars_format::fixed).ptr == end &&
      std::isfinite(number)) {
    parsed.add({.value = number});
    return parsed;
  }
  const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
  const auto isLetter = [](unsigned char letter) {
    return letter > 127 || ((letter | ' ') >= 'a' && (letter | ' ') <= 'z');
  };
  for (const char* at = name.data(); at != end;) {
    if (isDigit(*at)) {
      for (number = 0; at != end && isDigit(*at); ++at) number = 10 * number + (*at - '0');
      parsed.add({.value = number});
    } else if (isLetter(*at)) {
      std::string word;
      for (; at != end && isLetter(*at); ++at)
        word += static_cast<char>(*at >= 'A' && *at <= 'Z' ? *at | ' ' : *at);
      parsed.add(word);
    } else {
      ++at;
    }
  }
  return parsed;
}

// Names of one pattern, with the orders that they can mean.
class FieldTable {
 public:
  explicit FieldTable(const std::vector<ParsedName>& names) : names_(names), fields_(names[0].fields) {
    for (int field = 0; field < fields_.size(); ++field) {
      if (fields_[field].period == Period::Number && within(field, kEarliestYear, kLatestYear))
        fields_[field].period = Period::Year;
    }
  }

  // The likeliest first.
  std::vector<std::vector<int>> orders(bool hasSlashes) const {
    std::vector<std::vector<int>> orders;
    for (const std::vector<int>& significance : significances(hasSlashes)) {
      const auto cyclic =
          std::ranges::find_if(significance, [&](int field) { return fields_[field].cycle > 0; });
      const int rotated = cyclic != significance.end() ? *cyclic : -1;
      const bool monthOfYear =
          cyclic != significance.begin() && rotated >= 0 && fields_[rotated].period == Period::Month;
      for (const double start : rotated < 0 || monthOfYear ? std::vector{0.0} : startsOf(rotated))
        orders.push_back(sortedBy(significance, rotated, start));
    }
    return orders;
  }

 private:
  bool within(int field, double least, double most) const {
    return std::ranges::all_of(names_, [&](const ParsedName& name) {
      return name.fields[field].value >= least && name.fields[field].value <= most;
    });
  }

  // The fields from the most significant on, for each way to read them.
  std::vector<std::vector<int>> significances(bool hasSlashes) const {
    std::vector<int> usual(fields_.size());
    std::iota(usual.begin(), usual.end(), 0);
    const auto isNumber = [&](int field) { return fields_[field].period == Period::Number; };
    if (usual.size() >= 3 && isNumber(0) && isNumber(1) && within(0, 1, 31) && within(1, 1, 31) &&
        (fields_[2].period == Period::Year || hasSlashes)) {
      std::vector<std::vector<int>> dates;
      for (const int month : {1, 0}) {
        std::ranges::copy(std::vector{2, month, 1 - month}, usual.begin());
        if (within(month, 1, 12)) dates.push_back(usual);
      }
      if (!dates.empty()) return dates;
      std::iota(usual.begin(), usual.end(), 0);
    }
    std::ranges::stable_sort(usual, {}, [&](int field) { return fields_[field].period; });
    if (usual.size() < 2 || fields_[usual[0]].period != Period::Month || !isNumber(usual[1])) return {usual};
    // The 24 of "Jan 24" may be a year, and that of "31 Jan 24" is one.
    const bool hasDay = usual.size() > 2 && isNumber(usual[2]);
    std::vector<int> yearFirst = usual;
    std::rotate(yearFirst.begin(), yearFirst.begin() + (hasDay ? 2 : 1),
                yearFirst.begin() + (hasDay ? 3 : 2));
    if (hasDay || !within(usual[1], 1, 31)) return {yearFirst, usual};
    return {usual, yearFirst};
  }

  // A study of November to February begins after the longest gap in the cycle.
  std::vector<double> startsOf(int field) const {
    std::set<double> values;
    for (const ParsedName& name : names_) values.insert(name.fields[field].value);
    std::vector<double> starts;
    double longest = 0;
    double previous = *values.rbegin() - fields_[field].cycle;
    for (const double value : values) {
      if (value - previous > longest) starts.clear();
      longest = std::max(longest, value - previous);
      if (value - previous == longest) starts.push_back(value);
      previous = value;
    }
    return starts;
  }

  std::vector<int> sortedBy(const std::vector<int>& significance, int rotated, double start) const {
    std::vector<std::vector<double>> keys;
    for (const ParsedName& name : names_) {
      std::vector<double>& key = keys.emplace_back();
      for (const int field : significance) {
        const Field& own = name.fields[field];
        key.push_back(own.value + (field == rotated && own.value < start ? own.cycle : 0));
      }
    }
    std::vector<int> order(names_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](int a, int b) { return keys[a] < keys[b]; });
    return order;
  }

  const std::vector<ParsedName>& names_;
  std::vector<Field> fields_;
};

}  // namespace

NameOrder orderByMeaning(const std::vector<std::string>& names) {
  NameOrder order{.positions = std::vector<int>(names.size())};
  std::iota(order.positions.begin(), order.positions.end(), 0);
  if (names.size() < 2) return order;
  std::vector<ParsedName> parsed;
  std::ranges::transform(names, std::back_inserter(parsed), parseName);
  const std::vector<std::string>& pattern = parsed[0].pattern;
  if (!parsed[0].fields.empty() &&
      std::ranges::all_of(parsed, [&](const ParsedName& name) { return name.pattern == pattern; })) {
    const std::vector<std::vector<int>> meant =
        FieldTable(parsed).orders(std::ranges::count(names[0], '/') == 2);
    if (std::ranges::find(meant, order.positions) == meant.end()) order.positions = meant.front();
    order.isTime =
        std::ranges::none_of(pattern, [](const auto& word) { return isListed(word, kWordsOfReplicates); });
    return order;
  }
  order.isTime = std::ranges::all_of(parsed, [](const ParsedName& name) {
    return std::ranges::any_of(name.fields,
                               [](const Field& field) { return field.period != Period::Number; });
  });
  // As in "1 courtship", "2 nesting".
  if (std::ranges::all_of(names, [](const std::string& name) { return name[0] >= '0' && name[0] <= '9'; }))
    std::ranges::stable_sort(order.positions, {}, [&](int name) { return parsed[name].fields[0].value; });
  return order;
}

}  // namespace lamina
