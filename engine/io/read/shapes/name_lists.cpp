#include "engine/io/read/shapes/name_lists.h"

#include <algorithm>
#include <map>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kNameSeparators = ";|, ";
constexpr std::string_view kNameSeparatorWords = "semicolon pipe comma space";

// Lists differ in length and share their names, as "Lee, Ann" and "Ann Lee" do not.
bool separatesNames(const ColumnProfile& profile, char separator) {
  NameIndex names;
  std::map<std::size_t, std::int64_t> lengths;
  std::int64_t total = 0;
  for (const std::string& cell : profile.values().names()) {
    const std::vector<std::string_view> parts = namesIn(cell, separator);
    for (const std::string_view name : parts) names.add(name);
    ++lengths[parts.size()];
    total += std::ssize(parts);
  }
  if (lengths.empty()) return false;
  const bool namesRecur = 3 * names.size() <= 2 * total;
  if (separator == ';' || separator == '|') return total > profile.distinct() && names.size() < total;
  const bool lengthsVary = std::all_of(lengths.begin(), lengths.end(), [&](const auto& length) {
    return 3 * length.second <= 2 * profile.distinct();
  });
  return namesRecur &&
         (separator == ',' ? lengthsVary || lengths.rbegin()->first > 2 : lengthsVary && lengths.size() > 2);
}

}  // namespace

char guessNameSeparator(Table& table, int column) {
  const ColumnProfile& profile = table.column(column);
  if (profile.holdsMoments()) return 0;
  for (const char separator : kNameSeparators) {
    if (separatesNames(profile, separator)) return separator;
  }
  return 0;
}

char separatorOfKnownNames(Table& table, int first, int second) {
  const auto standsAlone = [&](std::string_view name) {
    return std::max(table.column(first).values().find(name), table.column(second).values().find(name)) !=
           NameIndex::kAbsent;
  };
  for (const char separator : kNameSeparators) {
    std::size_t lists = 0;
    std::size_t ofKnown = 0;
    for (const int column : {first, second}) {
      for (const std::string& cell : table.column(column).values().names()) {
        if (cell.find(separator) == std::string::npos) continue;
        ++lists;
        ofKnown += std::ranges::all_of(namesIn(cell, separator), standsAlone) ? 1 : 0;
      }
    }
    if (2 * ofKnown > lists) return separator;
  }
  return guessNameSeparator(table, second);
}

std::string_view nameOfSeparator(char separator) {
  return split(kNameSeparatorWords, ' ')[kNameSeparators.find(separator)];
}

char decideNameSeparator(Document& document, const std::vector<int>& columns) {
  const char guessed = guessNameSeparator(document.table(), columns.front());
  Guess guess{&ReadOptions::nameSeparator, "none"};
  if (guessed != 0) {
    guess.value = nameOfSeparator(guessed);
    guess.reason = "Cells were split into names at each " + guess.value;
    guess.doubtful = true;
  }
  const int rank = rankAmong(document.decide(guess), kNameSeparatorWords);
  return rank < 0 ? '\0' : kNameSeparators[rank];
}

std::vector<std::string_view> namesIn(std::string_view cell, char separator) {
  std::vector<std::string_view> names = separator == 0 ? std::vector{cell} : split(cell, separator);
  std::erase(names, "");
  return names;
}

}  // namespace lamina::reading
