#include "engine/io/read/shapes/sides.h"

#include <algorithm>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kYesWords = "yea aye yes y for infavour infavor pour oui ja si";
constexpr std::string_view kNoWords = "nay no n against contre non nein";
// Besides yes and no, a vote has a few ways of taking no side, in words of any kind.
constexpr int kMostVoteWords = 7;

bool isVote(const std::string& value) {
  return isAmong(keyword(value), kYesWords) || isAmong(keyword(value), kNoWords);
}

Guess guessAbstentions(Table& table, const std::vector<int>& columns, bool clusters) {
  if (keyword(table.columnName(columns[0])) == "castcode")
    return {&ReadOptions::abstentions, "voteview", "The column is Voteview's"};
  NameIndex all;
  for (const int column : columns) {
    if (column != columns[0] && (clusters || column >= kInspectedColumns)) break;
    for (const std::string& value : table.column(column).values().names()) all.add(value);
  }
  const std::vector<std::string>& values = all.names();
  // One letter could name a cluster.
  const auto speaksOfVotes = [&](const std::string& value) { return isVote(value) && value.size() > 1; };
  if (std::any_of(values.begin(), values.end(), speaksOfVotes) ||
      (!clusters && holdsVotes(table.column(columns[0]))))
    return {&ReadOptions::abstentions, "words", "The choices are votes"};
  const auto has = [&](std::string_view code) { return all.find(code) != NameIndex::kAbsent; };
  const auto isDigitCode = [](const std::string& value) {
    return isGap(value) || (value.size() == 1 && isDigit(value[0]));
  };
  if (!clusters && values.size() == 3 && has("1") && has("-1") && has("0"))
    return {&ReadOptions::abstentions, "0", "1 and -1 were taken for the sides, and 0 for neither", true};
  if (!clusters && columns.size() > 1 && has("1") && has("6") && has("9") && values.size() < 9 &&
      std::ranges::all_of(values, isDigitCode))
    return {&ReadOptions::abstentions, "voteview", "The codes 1, 6 and 9 were taken for Voteview's", true};
  if (clusters || values.size() <= 2) return {&ReadOptions::abstentions, "none"};
  std::vector<std::string> shown;
  for (const std::int32_t at : naturalOrder(values)) shown.push_back(inQuotes(values[at]));
  return {&ReadOptions::abstentions, "none", "Each of " + listed(shown) + " was taken for a side", true};
}

}  // namespace

bool holdsVotes(const ColumnProfile& profile) {
  const std::vector<std::string>& values = profile.values().names();
  // Among other letters, y and n are names.
  const auto isOtherLetter = [](const std::string& value) {
    return value.size() == 1 && isLetter(value[0]) && !isVote(value);
  };
  return values.size() <= kMostVoteWords && std::ranges::any_of(values, isVote) &&
         std::ranges::none_of(values, isOtherLetter);
}

Sides::Sides(Document& document, const std::vector<int>& columns, bool clusters)
    : document_(document),
      rule_(document.decide(guessAbstentions(document.table(), columns, clusters))),
      clusters_(clusters) {}

std::optional<std::int32_t> Sides::firstSeen(std::string_view cell, const ShapedRows& rows) {
  if (isGap(cell)) return std::nullopt;
  if (rule_ == "none")
    return clusters_ && parseNumber(cell) == -1 ? Observations::kLoneSide : sides_.add(cell);
  if (rule_ == "voteview") {
    const double code = parseAnyNumber(cell).value_or(-1);
    if (code < 0 || code > 9)
      document_.fail(rows.row(), "the cast code " + inQuotes(cell) + " is none of 0 to 9 (--abstentions)");
    return code >= 1 && code <= 6 ? std::optional(sides_.add(code <= 3 ? "yea" : "nay")) : std::nullopt;
  }
  if (rule_ == "words") {
    const std::string word = keyword(cell);
    if (isAmong(word, kYesWords) || isAmong(word, kNoWords))
      return sides_.add(isAmong(word, kYesWords) ? "yea" : "nay");
    document_.report().tally(1, "kind of answer is neither yes nor no, and takes no side",
                             "kinds of answer are neither yes nor no, and take no side", inQuotes(cell));
    return std::nullopt;
  }
  const std::vector<std::string_view> codes = split(rule_, ',');
  if (std::find(codes.begin(), codes.end(), cell) != codes.end()) return std::nullopt;
  return sides_.add(cell);
}

std::optional<std::int32_t> Sides::of(std::string_view cell, const ShapedRows& rows) {
  const std::int32_t known = cells_.add(cell);
  if (known == sideOfCell_.size()) sideOfCell_.push_back(firstSeen(cell, rows));
  const std::optional<std::int32_t> side = sideOfCell_[known];
  if (side == Observations::kLoneSide) {
    document_.report().tally(1, "label of -1 was read as noise: an item on its own",
                             "labels of -1 were read as noise: items on their own");
  } else if (!side && clusters_ && isGap(cell)) {
    rows.tally("label is missing, so its clustering says nothing of that item",
               "labels are missing, so their clusterings say nothing of those items");
  } else if (!side) {
    rows.tally("choice is blank or an abstention, and counts neither for nor against",
               "choices are blank or abstentions, and count neither for nor against");
  }
  return side;
}

}  // namespace lamina::reading
