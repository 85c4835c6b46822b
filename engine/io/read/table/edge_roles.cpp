#include "engine/io/read/table/edge_roles.h"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

struct LayerSigns {
  double recurrence = 0;  ///< The share of rows whose pair comes again with another value.
  double loyalty = 0;     ///< How far a source keeps to one value: 0 by chance, 1 always.
};

LayerSigns layerSigns(const std::vector<SampleRow>& rows) {
  NameIndex names;
  std::vector<std::array<std::int32_t, 3>> triples;
  for (const SampleRow row : rows) {
    if (row.size() >= 3) triples.push_back({names.add(row[0]), names.add(row[1]), names.add(row[2])});
  }
  std::sort(triples.begin(), triples.end());
  triples.erase(std::unique(triples.begin(), triples.end()), triples.end());
  double recurring = 0;
  double pairsAtSource = 0;
  double equalAtSource = 0;
  double equalAnywhere = 0;
  std::vector<int> anywhere(names.size());
  std::vector<int> atSource(names.size());
  for (std::size_t at = 0, first = 0; at < triples.size(); ++at) {
    for (; triples[first][0] != triples[at][0]; ++first) atSource[triples[first][2]] = 0;
    recurring += at > first && triples[at - 1][1] == triples[at][1] ? 1 : 0;
    pairsAtSource += at - first;
    equalAtSource += atSource[triples[at][2]]++;
    equalAnywhere += anywhere[triples[at][2]]++;
  }
  const double count = triples.size();
  if (count < 2) return {};
  const double chance = equalAnywhere / (count * (count - 1) / 2);
  return {recurring / count,
          pairsAtSource < 30 || chance == 1 ? 0 : (equalAtSource / pairsAtSource - chance) / (1 - chance)};
}

bool isClock(Table& table) {
  const ColumnProfile& third = table.column(2);
  if (third.distinct() < kTellingRows || (third.isConsecutive() && third.distinct() <= kComfortableLayers))
    return false;
  NameIndex pairs;
  std::int64_t rows = 0;
  double last = -std::numeric_limits<double>::infinity();
  constexpr std::int64_t kMostRows = 20'000;
  for (RowReader row = table.rows(); rows < kMostRows && row.next(); ++rows) {
    const double time = parseAnyNumber(row[2]).value_or(last);
    if (time < std::exchange(last, time)) return false;
    pairs.add(joinedCells(row, {0, 1}));
  }
  return 20 * pairs.size() < 19 * rows;
}

// `u v 3` can be a weight, a layer or a time.
void guessThirdColumn(Table& table, RoleGuess& guess) {
  const ColumnProfile& third = table.column(2);
  const auto take = [&](Role role, const std::string& why) {
    guess.roles[2] = role;
    guess.reason = std::string("The third column was read as the ") +
                   (role == Role::Layer ? "layer, not a weight, " : "weight, not a layer, ") + "because " +
                   why;
    guess.doubtful = true;
  };
  if (third.holdsYears()) return take(Role::Layer, "it holds only years");
  if (isClock(table)) {
    guess.roles[2] = Role::Time;
    guess.reason =
        "The third column was read as the time, not a weight, because it only rises while pairs come again";
    guess.doubtful = true;
    return;
  }
  if (!third.isConsecutive() || third.distinct() < 2 || third.distinct() > 1000) return;
  const LayerSigns signs = layerSigns(table.sampleByFirstCell());
  if (signs.recurrence >= 0.03) return take(Role::Layer, "pairs come again with other values in it");
  if (signs.loyalty >= 0.7) return take(Role::Layer, "the edges of a node nearly all share its value");
  take(Role::Weight, "pairs hardly come again with other values in it");
}

Role periodRole(const ColumnProfile& profile) {
  const bool manyNumbers = profile.holdsNumbers() && profile.distinct() > kComfortableLayers &&
                           !(profile.isConsecutive() && profile.distinct() <= 1000);
  return profile.holdsTimes() || manyNumbers ? Role::Time : Role::Layer;
}

// `layer u v w` and `t i j`, as against `u v ...`.
bool endsComeSecond(Table& table, int start) {
  const ColumnProfile& a = table.column(start);
  const ColumnProfile& b = table.column(start + 1);
  const ColumnProfile& c = table.column(start + 2);
  if (b.holdsText() != c.holdsText() || c.hasFractions() || c.holdsMoments() || c.holdsSigns()) return false;
  if ((a.holdsTimes() && !b.holdsTimes()) || (a.holdsYears() && !b.holdsYears() && a.overlap(b) == 0))
    return true;
  const double first = a.overlap(b);
  const double second = b.overlap(c);
  if (!a.holdsText() && b.holdsText() && first == 0 && (second > 0 || !c.couldBeLayers() || c.allDistinct()))
    return true;
  const double firstLoops = table.shareEqual(start, start + 1);
  const double secondLoops = table.shareEqual(start + 1, start + 2);
  if (table.width() > start + 3 && firstLoops > 0 && secondLoops == 0 && second > 0 &&
      a.distinct() <= c.distinct())
    return true;
  const bool alikeInSize = std::max(b.distinct(), c.distinct()) <= 4 * std::min(b.distinct(), c.distinct());
  const bool enoughRows = table.sample().size() >= 20 ||
                          (first == 0 && (b.holdsText() || table.sample().size() >= 4) && secondLoops == 0);
  return enoughRows && alikeInSize && second > 2 * first && (secondLoops <= firstLoops || secondLoops < 0.01);
}

// `node layer node layer weight`, or Infomap's `layer node layer node weight`.
std::optional<RoleGuess> guessExtended(Table& table) {
  if (table.width() != 5 || !table.column(4).holdsNumbers()) return std::nullopt;
  const double even = table.shareEqual(0, 2);
  const double odd = table.shareEqual(1, 3);
  const double crossed =
      std::min(table.column(0).overlap(table.column(2)), table.column(1).overlap(table.column(3)));
  const double neighbouring =
      std::max(table.column(0).overlap(table.column(1)), table.column(1).overlap(table.column(2)));
  if (crossed == 0 || (std::max(even, odd) < 0.5 && crossed <= neighbouring)) return std::nullopt;
  if (odd >= even)
    return RoleGuess{{Role::Source, Role::Layer, Role::Target, Role::TargetLayer, Role::Weight}};
  return RoleGuess{{Role::Layer, Role::Source, Role::TargetLayer, Role::Target, Role::Weight}};
}

// The columns from `at` on, which follow the two ends.
void guessRemaining(Table& table, int at, RoleGuess& guess) {
  Roles& roles = guess.roles;
  const auto lacksPeriod = [&] { return !hasRole(roles, Role::Layer) && !hasRole(roles, Role::Time); };
  if (at + 2 == roles.size()) {
    const ColumnProfile& first = table.column(at);
    const ColumnProfile& second = table.column(at + 1);
    if (first.holdsText() && second.holdsText() &&
        first.overlap(second) > 0.5) {  // SocioPatterns' t i j Ci Cj.
      roles[at] = Role::SourceGroup;
      roles[at + 1] = Role::TargetGroup;
      return;
    }
    const bool secondIsWeight = second.holdsNumbers() && !second.holdsTimes() &&
                                (!second.holdsCounts() || (first.holdsYears() && !second.holdsYears()));
    if (first.holdsCounts() && secondIsWeight && lacksPeriod()) roles[at++] = periodRole(first);
  }
  for (; at < std::min<std::size_t>(roles.size(), 20); ++at) {
    const ColumnProfile& profile = table.column(at);
    const bool lacksWeight = !hasRole(roles, Role::Weight) && !hasRole(roles, Role::Sign);
    if (profile.holdsSigns() && !hasRole(roles, Role::Sign)) {
      roles[at] = Role::Sign;
    } else if (profile.holdsTimes() && !hasRole(roles, Role::Time)) {
      roles[at] = Role::Time;
    } else if (profile.holdsNumbers() && lacksWeight) {
      roles[at] = Role::Weight;
    } else if (lacksPeriod() && (profile.holdsText() ? profile.distinct() == 1 || profile.couldBeLayers()
                                                     : profile.holdsCounts())) {
      roles[at] = periodRole(profile);
    }
  }
}

RoleGuess guessFromValues(Table& table, bool fileIsLayer) {
  if (const std::optional<RoleGuess> extended = guessExtended(table)) return *extended;
  RoleGuess guess{Roles(table.width(), Role::Skip)};
  int at = 0;
  while (at + 2 < table.width() && table.column(at).filled() == 0) ++at;
  if (at + 2 < table.width() && endsComeSecond(table, at)) {
    const ColumnProfile& first = table.column(at);
    const bool numbersRows =
        first.allDistinct() && first.filled() > 20 && periodRole(first) == Role::Layer && !first.holdsYears();
    guess.roles[at++] = numbersRows ? Role::Skip : periodRole(first);
  }
  guess.roles[at] = Role::Source;
  guess.roles[at + 1] = Role::Target;
  guessRemaining(table, at + 2, guess);
  const int weight = columnOf(guess.roles, Role::Weight);
  const int layer = columnOf(guess.roles, Role::Layer);
  if (weight == 2 && table.width() == 3 && !fileIsLayer) guessThirdColumn(table, guess);
  const bool couldSwap = weight >= 0 && layer >= 0 && table.column(weight).holdsCounts() &&
                         table.column(weight).distinct() > 1 && table.column(layer).holdsCounts() &&
                         !table.column(layer).holdsYears();
  if (couldSwap || hasRole(guess.roles, Role::Skip)) {
    guess.reason = "There is no header, so the columns were taken to be " + rolesSummary(guess.roles);
    guess.doubtful = true;
  }
  return guess;
}

// Two neighbouring columns that share values, or else the first two that have no other meaning.
EndColumns unnamedEnds(Table& table) {
  std::vector<int> free;
  for (int column = 0; column < std::min<std::size_t>(table.width(), 20); ++column) {
    const std::string word = keyword(table.header()[column]);
    const bool numbersRows = column == 0 && isAmong(word, " id index row no x unnamed0") &&
                             table.column(0).allDistinct() && table.width() > 2;
    if (!numbersRows && !isRoleName(word)) free.push_back(column);
  }
  if (free.size() < 2) return {0, 1};
  const bool second = free.size() > 2 && free[2] == free[0] + 2 && endsComeSecond(table, free[0]);
  return second ? EndColumns{free[1], free[2]} : EndColumns{free[0], free[1]};
}

}  // namespace

RoleGuess guessRolesAround(Table& table, const EndColumns& ends, bool fileIsLayer) {
  Roles roles(table.width(), Role::Skip);
  roles[ends.source] = Role::Source;
  roles[ends.target] = Role::Target;
  if (table.header().empty()) {
    RoleGuess guess{std::move(roles)};
    guessRemaining(table, std::max(ends.source, ends.target) + 1, guess);
    return guess;
  }
  for (const int column : columnsAboutTheEnds(table, ends)) roles[column] = Role::Attribute;
  RoleGuess guess = guessNamedRoles(
      table.header(), std::move(roles),
      [&](int column) -> const ColumnProfile& { return table.column(column); }, fileIsLayer);
  std::replace(guess.roles.begin(), guess.roles.end(), Role::Attribute, Role::Skip);
  return guess;
}

RoleGuess guessEdgeRoles(Table& table, bool fileIsLayer) {
  const Cells& header = table.header();
  if (header.empty()) return guessFromValues(table, fileIsLayer);
  const std::optional<EndColumns> named = namedEnds(header);
  const EndColumns first = named ? *named : unnamedEnds(table);
  const EndColumns ends = named && !named->byPattern ? first : betterEnds(table, first).value_or(first);
  RoleGuess guess = guessRolesAround(table, ends, fileIsLayer);
  if (!named || ends.source != first.source || ends.target != first.target) {
    guess.reason = inQuotes(header[ends.source]) + " and " + inQuotes(header[ends.target]) +
                   " were taken for the source and the target" + (guess.doubtful ? "; " + guess.reason : "");
    guess.doubtful = true;
  }
  return guess;
}

}  // namespace lamina::reading
