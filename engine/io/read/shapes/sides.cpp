#include "engine/io/read/shapes/sides.h"

#include <algorithm>

#include "engine/io/read/build/memberships.h"
#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kYesWords = "yea aye yes y for infavour infavor pour oui ja si";
constexpr std::string_view kNoWords = "nay no n against contre non nein";
constexpr std::string_view kAbstentionWords =
    "abstain abstained abstention absent present notvoting didnotvote novote nv excused paired notamember "
    "enthaltung";

bool isVote(const std::string& value) {
  return isAmong(keyword(value), kYesWords) || isAmong(keyword(value), kNoWords);
}

bool isAbstention(std::string_view value) {
  return value == "?" || isAmong(keyword(value), kAbstentionWords);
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
  if (clusters || values.size() <= 2) return {&ReadOptions::abstentions, "none"};
  std::vector<std::string> shown;
  for (const std::int32_t at : naturalOrder(values)) shown.push_back(inQuotes(values[at]));
  return {&ReadOptions::abstentions, "none", "Each of " + listed(shown) + " was taken for a side", true};
}

}  // namespace

bool holdsVotes(const ColumnProfile& profile) {
  const std::vector<std::string>& values = profile.values().names();
  return std::any_of(values.begin(), values.end(), isVote) &&
         std::all_of(values.begin(), values.end(), [](const std::string& value) {
           return isVote(value) || isAbstention(value) || isGap(value);
         });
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
    if (isAbstention(cell)) return std::nullopt;
    return sides_.add(isAmong(word, kYesWords) ? "yea" : isAmong(word, kNoWords) ? "nay" : cell);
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
