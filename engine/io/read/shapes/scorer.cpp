// The one judge of all readings. It asks the same of each: are its nodes names, do its cells hold what their
// role needs, does a row say something only once, is each column explained, and does the header agree? The
// points are weights of evidence set by judgement: about 1 for a hint, and 3 or more for what nearly settles
// the matter.
#include "engine/io/read/shapes/scorer.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/name_lists.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/sides.h"
#include "engine/io/read/table/ends.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// What a column looks like. A code is one of a few or consecutive whole numbers, and an amount any other.
enum Look { Blank, Date, Measure, Vote, Mark, Code, Amount, Serial, Word, Name, kLookCount };

Look lookOf(const ColumnProfile& column) {
  constexpr int kFewCodes = 5;
  if (column.filled() == 0) return Blank;
  if (column.holdsTimes() || (column.holdsYears() && column.distinct() > 1)) return Date;
  if (column.holdsMeasures()) return Measure;
  if (column.holdsText() && holdsVotes(column)) return Vote;
  if (column.holdsPresences()) return Mark;
  const bool recurs = !column.allDistinct() || column.filled() <= 3;
  if (column.holdsText()) return recurs ? Word : Name;
  if (!column.isConsecutive() && column.distinct() > kFewCodes) return Amount;
  return recurs ? Code : Serial;
}

// How well each look suits what a column is used for.
using Suits = std::array<double, kLookCount>;
// clang-format off
//                                  Blank  Date Measure Vote  Mark  Code Amount Serial Word  Name
constexpr Suits kAsRecurringName = {-4,    -4,   -4,    -3,   -3,   0.7,  0.7,  -2,    1,    -2};
constexpr Suits kAsOccasion =      {-4,     1,   -4,    -2,    0,   1,    1,    -3,    1,    -3};
constexpr Suits kAsChoice =        {-4,    -4,   -4,     1.5,  0.5, 0.5, -2,    -4,    0.5,  -4};
constexpr Suits kAsValue =         {-4,    -4,    1.2,  -4,   -1,  -0.5,  0.3,  -2,   -4,    -4};
constexpr Suits kAsNames =         { 0.5,  -2,   -2,    -1,   -1,   0.7,  0.9,   0.7,  1,     1};
constexpr Suits kAsPresences =     { 0.5,  -2,    0,     0.6,  1,   0,    0,    -1,   -2,    -2};
constexpr Suits kAsCounts =        { 0.3,  -2,    0,    -2,    0.3, 0.5,  0.7,   0.3, -2,    -2};
constexpr Suits kAsLabels =        { 0.5,  -2,   -2,     0.3,  0.4, 1,   -0.2,  -0.5,  0.8,  -1};
constexpr Suits kAsVotes =         { 1,    -2,   -2,     1.1,  0.3, 0.4, -1,    -1,    0.3,  -1};
constexpr Suits kAsMeasures =      { 0.5,  -1,    1,    -2,    0.1, 0.3,  0.6,   0.5, -2,    -2};
// clang-format on

class Scorer {
 public:
  Scorer(Document& document, const Candidate& candidate, std::string_view format)
      : document_(document),
        table_(document.table()),
        candidate_(candidate),
        roles_(candidate.roles),
        shape_(candidate.shape->name),
        format_(format) {}

  double score() {
    if (shape_ == "matrix") return 4;
    // Most tables are lists of pairs.
    if (shape_ == "edges" || shape_ == "wide") return 4 + ofPairs() - (isRaggedNames() ? 4 : 0);
    if (shape_ == "lists" || shape_ == "nominations")
      return 2 + ofListsOfNames() + (isRaggedNames() ? 0.4 : 0);
    const double unexplained =
        2 * shareOfColumns(Role::Skip) + shareOfColumns(Role::Attribute) + (isRaggedNames() ? 4 : 0);
    return 2 - unexplained + (isAmong(shape_, "sightings choices values") ? ofLongTable() : ofGrid());
  }

 private:
  const ColumnProfile& profile(Role role) { return table_.column(columnOf(roles_, role)); }
  std::vector<int> inspected(Role role) const {
    std::vector<int> columns = columnsOf(roles_, role);
    std::erase_if(columns, [](int column) { return column >= kInspectedColumns; });
    return columns;
  }
  template <typename Value>
  double meanOver(Role role, const Value& value) {
    const std::vector<int> columns = inspected(role);
    double sum = 0;
    for (const int column : columns) sum += value(column);
    return columns.empty() ? 0 : sum / static_cast<double>(columns.size());
  }
  double suits(Role role, const Suits& use) {
    return meanOver(role, [&](int column) { return use[lookOf(table_.column(column))]; });
  }
  // A column with one value needs no explaining.
  double shareOfColumns(Role role) {
    const auto varies = [&](int column) { return table_.column(column).distinct() > 1; };
    return static_cast<double>(std::ranges::count_if(inspected(role), varies)) /
           static_cast<double>(roles_.size());
  }
  template <typename Test>
  bool anyNamed(Role role, const Test& test) const {
    return !table_.header().empty() &&
           std::ranges::any_of(inspected(role), [&](int column) { return test(table_.columnName(column)); });
  }
  bool isNamed(Role role, std::string_view words) const {
    return anyNamed(role, [&](const std::string& name) { return isNamedAs(name, words); });
  }

  // Rows of many lengths, whose third cells are like their second, are no edges with and without weights.
  bool isRaggedNames() {
    std::map<std::size_t, std::size_t> lengths;
    for (const HeadRow& row : table_.head()) {
      if (std::ranges::count(row.cells, "") > 0 ||
          10 * ++lengths[row.cells.size()] >= 9 * table_.head().size())
        return false;
    }
    const ColumnProfile& third = table_.column(2);
    return !third.hasFractions() && table_.column(1).holdsText() == third.holdsText() &&
           table_.shareEqual(1, 2) <= 0.1 &&
           third.overlap(table_.column(1)) + third.overlap(table_.column(0)) > 0 &&
           (table_.column(0).allDistinct() || lengths.size() > 2 || third.holdsText());
  }

  double ofPairs() {
    const EndColumns ends{columnOf(roles_, Role::Source), columnOf(roles_, Role::Target)};
    const std::optional<EndColumns> named = namedEnds(table_.header());
    const bool isNamed = named && named->source == ends.source && named->target == ends.target;
    const bool keepsLists =
        candidate_.nameSeparator == 0 && separatorOfKnownNames(table_, ends.source, ends.target) != 0;
    const double ofColumns =
        (shape_ == "wide" && hasStringChannels(document_) ? 3 : 0) - (keepsLists ? 1 : 0);
    if ((isNamed && !named->byPattern) || hasRole(roles_, Role::TargetLayer)) return 6 + ofColumns;
    return ofColumns + (isNamed ? 2 : 0) - (keepsLists ? 2 : 0) + ofEnds(ends) -
           (flawOfEnds(table_, ends).empty() ? 0 : 4) - (format_ == "edges" ? 0 : 2);
  }

  double ofEnds(const EndColumns& ends) {
    const ColumnProfile& source = table_.column(ends.source);
    const ColumnProfile& target = table_.column(ends.target);
    const bool isTelling = table_.sample().size() >= kTellingRows;
    // Numbers meet by chance, and so must not leave many columns over.
    const double leftOver = 3 * std::max(1 - 4.0 / static_cast<double>(table_.width()), 0.0);
    if (couldBeEnds(table_, ends.source, ends.target) && lookOf(target) != Vote) {
      const double loops = isTelling ? std::min(10 * table_.shareEqual(ends.source, ends.target), 1.5) : 0;
      return source.holdsText() ? 3
                                : 1 + std::min(5 * source.overlap(target), 1.5) -
                                      (table_.width() > 4 ? loops : 0) - leftOver;
    }
    // Numbered nodes in two ranges are how bipartite graphs are commonly written.
    if (table_.header().empty() && source.holdsCounts() && target.holdsCounts() && lookOf(target) != Mark)
      return 2 - leftOver;
    // A row for each thing would give stars around the values of its second column.
    const bool areStars =
        !table_.header().empty() && source.allDistinct() && target.distinct() > 1 && isTelling;
    return (areStars                      ? -1.5
            : joinsTwoKinds(table_, ends) ? -0.5
                                          : 1) +
           std::min({kAsNames[lookOf(source)], kAsNames[lookOf(target)], 0.0}) - leftOver;
  }

  double ofListsOfNames() {
    const Role role = shape_ == "lists" ? Role::Member : Role::Target;
    std::vector<int> columns = inspected(role);
    if (columns.empty()) return 0;
    const bool areInCells = guessNameSeparator(table_, columns[0]) != 0;
    const bool isRagged = isRaggedNames();
    if (isRagged && columns.size() < 2) columns.push_back(columns[0] + 1);
    if (!areInCells && columns.size() < 2) return -2;
    const double twice = areInCells ? 0 : shareNamingAlike(table_, columns[0], columns[1]);
    const bool recur = areInCells || table_.column(columns[0]).overlap(table_.column(columns[1])) > 0;
    double score = 2 * (areInCells ? 1 : suits(role, kAsNames)) - 10 * twice;
    if (shape_ == "lists") {
      // Two names in each row are a pair.
      const bool isSeries =
          anyNamed(role, [](const std::string& name) { return stemOf(name) != keyword(name); });
      const bool areAllFull = !areInCells && !isRagged &&
                              table_.column(columns.back()).filled() == table_.sample().size() &&
                              table_.column(columns.back()).values().find("NA") == NameIndex::kAbsent;
      return score + (recur ? 0 : -2) + (areAllFull ? -1.5 : 0) +
             (areInCells                         ? 0.5
              : columns.size() == 2 && !isRagged ? -2
              : isSeries                         ? 1.5
                                                 : 0);
    }
    const int source = columnOf(roles_, Role::Source);
    std::vector<int> key = columnsOf(roles_, Role::Layer);
    key.push_back(source);
    const bool hasColons = table_.head()[0].cells[0].ends_with(':');
    const double known = hasColons ? 1
                                   : std::max(shareOfSources(table_, source, columns[0]),
                                              shareOfSources(table_, source, columns.back()));
    const bool isOnce = shareRepeated(table_, key) <= 0.05;
    score += 3 * (known - 0.5) + (isOnce ? 0 : areInCells ? -1 : -3);
    const bool isSurvey = !table_.header().empty() && !hasColons && known >= 0.5 && isOnce &&
                          (anyNamed(role, isNomineeName) || profile(Role::Source).holdsText());
    return score + (isSurvey ? (areInCells ? 1 : 6) : 0) +
           (document_.file().extension() == "adjlist" && isOnce ? 6 : 0);
  }

  // A row has a member, an occasion and perhaps what the one did on the other.
  double ofLongTable() {
    std::vector<int> key;
    int occasion = -1;
    for (const Role role : {Role::Layer, Role::Time, Role::Feature, Role::Occasion, Role::Group}) {
      std::ranges::copy(inspected(role), std::back_inserter(key));
      if (hasRole(roles_, role)) occasion = columnOf(roles_, role);
    }
    if (occasion < 0) return -4;
    const int member = columnOf(roles_, Role::Member);
    const double rows = table_.sample().size();
    const double occasions = rows * (1 - shareRepeated(table_, key));
    // Where every member meets every occasion, being there says nothing, and what they did there does.
    const bool isFull = rows > 0.9 * occasions * static_cast<double>(table_.column(member).distinct());
    key.push_back(member);
    const double repeats = shareRepeated(table_, key);
    const bool arePairs = couldBeEnds(table_, member, occasion) && table_.shareEqual(member, occasion) == 0 &&
                          rows >= kTellingRows;
    const double score =
        suits(Role::Member, kAsRecurringName) + kAsOccasion[lookOf(table_.column(occasion))] -
        (table_.column(member).distinct() < 2 || table_.column(occasion).allDistinct() ? 3 : 0) -
        (arePairs ? 1.5 : 0);
    const bool namesMember = isNamed(Role::Member, kMemberWords) && !profile(Role::Member).allDistinct();
    const double unnamed = rows < kTellingRows ? -1.5 : 0;
    if (shape_ == "sightings") {
      // Being measured at one time is not being together.
      const bool isByTime = !hasRole(roles_, Role::Group);
      if (isByTime &&
          meanOver(Role::Skip, [&](int column) { return table_.column(column).holdsMeasures(); }) > 0)
        return -4;
      const bool namesAll = namesMember && isNamed(Role::Group, kGroupWords);
      return score + (namesAll ? 4 : unnamed + (namesMember ? 0.3 : 0)) -
             (isFull && rows >= kTellingRows ? 1.5 : 0) - repeats - (isByTime ? 0.5 : 0);
    }
    const double once = repeats > 0.05 ? -4 : isFull ? 0.5 : -0.5;
    if (shape_ == "values")
      return score + once + unnamed + suits(Role::Signal, kAsValue) + (namesMember ? 0.2 : 0);
    const bool namesAll = namesMember && isNamed(Role::Choice, kChoiceWords);
    const bool areFew = profile(Role::Choice).distinct() <= std::min(rows / 4, 10.0) || namesAll;
    return score + once + (namesAll ? 4.5 : unnamed + (isFull ? 0.6 : 0)) +
           (areFew ? suits(Role::Choice, kAsChoice) : -2);
  }

  // Many columns of one kind, whose nodes are the rows or those columns.
  double ofGrid() {
    Role cells = Role::Member;
    for (const Role role :
         {Role::Group, Role::Choice, Role::Clustering, Role::Signal, Role::Feature, Role::Weight})
      cells = hasRole(roles_, role) ? role : cells;
    const std::size_t width = columnsOf(roles_, cells).size();
    const double named = ofHeader(cells);
    const bool areItems = cells != Role::Member && hasRole(roles_, Role::Member);
    std::vector<int> key = columnsOf(roles_, Role::Layer);
    key.push_back(std::max(columnOf(roles_, Role::Member), 0));
    const bool itemsRepeat =
        areItems && (shareRepeated(table_, key) > 0 || profile(Role::Member).holdsMeasures());
    const bool isNarrow =
        width < 3 && named == 0 &&
        !(width == 1 && areItems && cells == Role::Clustering && table_.sample().size() >= kTellingRows);
    // Two columns that together number the rows, are the keys of a long table.
    const std::vector<int> keys = recurringColumns(table_, 2);
    const bool hasKeys = !areItems && keys.size() == 2 && table_.sample().size() >= kTellingRows &&
                         shareRepeated(table_, keys) == 0 &&
                         table_.column(keys[0]).distinct() * table_.column(keys[1]).distinct() <
                             2 * std::ssize(table_.sample());
    return (hasKeys ? -1.5 : 0) + 2.5 * ofCells(cells) + ofOrientation(cells, width) + named -
           (itemsRepeat ? 4 : 0) - (isNarrow ? 2.5 : 0);
  }

  double ofHeader(Role cells) {
    if (cells == Role::Clustering) {
      const bool isPair = table_.width() == 2 && isNamed(cells, "group class label");
      if (anyNamed(cells, isClusteringName) || isPair) return isNamed(Role::Member, kRunWords) ? 0 : 5;
      // Its format asks that all columns hold labels, which agree more than the ends of edges do.
      return format_ == "clusterings" && matchClusterings(document_) == Match::Yes && ofCells(cells) > 0.6
                 ? 2.5
                 : 0;
    }
    return shape_ == "runs" && isNamed(Role::Layer, kRunWords) && table_.column(0).allDistinct() ? 5 : 0;
  }

  double ofCells(Role cells) {
    const auto share = [&](const auto& holds) {
      return meanOver(cells, [&](int column) { return holds(table_.column(column)); });
    };
    const double zeros = share([](const ColumnProfile& column) {
      return static_cast<double>(column.zeros()) / std::max<double>(column.filled(), 1);
    });
    const double negatives = share(std::mem_fn(&ColumnProfile::hasNegatives));
    const double marks =
        share([](const ColumnProfile& column) { return lookOf(column) <= Mark && lookOf(column) >= Vote; });
    // Clusters are numbered without gaps and have several members each, unlike counts and the codes of votes.
    const double oddCodes = share([](const ColumnProfile& column) {
      return lookOf(column) == Code && column.filled() >= kTellingRows &&
             (column.hasNegatives() ? column.distinct() <= 3 : !column.isConsecutive());
    });
    const double crowded = share([](const ColumnProfile& column) {
      return lookOf(column) == Code && column.filled() >= kTellingRows &&
             2 * column.distinct() > column.filled();
    });
    if (isAmong(shape_, "members groups"))
      return suits(cells, kAsPresences) + (1 - marks) * (1.5 * zeros - 0.4) - 2 * negatives;
    if (shape_ == "two-mode") return suits(cells, kAsCounts) + 0.4 * zeros - 2 * negatives;
    if (cells == Role::Choice || hasRole(roles_, Role::Occasion))
      return suits(cells, kAsVotes) + 0.8 * oddCodes - crowded - std::max(2 * zeros - 1.2, 0.0);
    if (shape_ == "clusterings" && !doLabelsAgree(cells))
      return std::min(suits(cells, kAsLabels), 0.4) - std::max(2 * zeros - 1.2, 0.0);
    if (isAmong(shape_, "clusterings runs"))
      return suits(cells, kAsLabels) - 0.8 * oddCodes - 0.6 * crowded - std::max(2 * zeros - 1.2, 0.0);
    return suits(cells, kAsMeasures) + (cells == Role::Feature ? 0.5 * zeros * (1 - marks) : 0);
  }

  // Clusterings of the same items resemble each other, as counts and the answers of a survey hardly do.
  bool doLabelsAgree(Role cells) {
    constexpr double kLeastAgreement = 0.15;
    constexpr std::size_t kMostCompared = 8;
    const std::vector<int> columns = inspected(cells);
    if (columns.size() < 2 || table_.sample().size() < kTellingRows) return true;
    std::vector<double> indices;
    for (std::size_t at = 1; at < std::min(columns.size(), kMostCompared); ++at) {
      const double first = shareOfPairsAlike({columns[at - 1]});
      const double second = shareOfPairsAlike({columns[at]});
      const double both = shareOfPairsAlike({columns[at - 1], columns[at]});
      // The adjusted Rand index.
      if (first * second < 1)
        indices.push_back((both - first * second) / std::max((first + second) / 2 - first * second, 1e-9));
    }
    return 2 * std::ranges::count_if(indices, [](double index) { return index >= kLeastAgreement; }) >=
           std::ssize(indices);
  }

  double shareOfPairsAlike(const std::vector<int>& columns) {
    std::map<std::string, double> counts;
    double alike = 0;
    for (const SampleRow row : table_.sample()) {
      std::string key;
      for (const int column : columns) key.append(column < row.size() ? row[column] : "").push_back('\n');
      alike += counts[key]++;
    }
    const double rows = table_.sample().size();
    return alike / (rows * (rows - 1) / 2);
  }

  // Whether the rows or the columns are the nodes.
  double ofOrientation(Role cells, std::size_t width) {
    const bool isWide = table_.rowCount(width) < width;
    const bool namesRows = table_.column(0).allDistinct() && roles_[0] != cells &&
                           (table_.column(0).holdsText() ||
                            (!table_.header().empty() && isNamedAs(table_.header()[0], kMemberWords)));
    const bool namesOccasions = !table_.header().empty() && isNamedAs(table_.header()[0], kOccasionWords);
    if (shape_.ends_with("triangles")) {
      constexpr std::size_t kTellingPairs = 21;
      return isWide && width >= kTellingPairs ? 1.2 : -3;
    }
    if (shape_ == "runs") {
      // Labels that are numbered by first appearance give the first item the same one in every run.
      const bool startsAlike =
          table_.header().empty() && table_.column(inspected(cells).at(0)).distinct() == 1;
      return namesOccasions ? 1 : namesRows ? -0.5 : isWide || startsAlike ? 1 : -0.5;
    }
    if (shape_ == "signals" && roles_[0] == Role::Skip && isTimeName(table_.columnName(0))) return 1.5;
    if (isAmong(shape_, "groups signals"))
      return namesRows ? 0.3 : table_.header().empty() && shape_ == "groups" ? 0.4 : 0.9;
    if (shape_ == "series") return (namesRows ? 0.7 : 0.3) - (haveUnlikeScales(cells) ? 1.5 : 0);
    if (shape_ == "features") return (namesRows ? 0.6 : 0.2) + (haveUnlikeScales(cells) || !isWide ? 0.3 : 0);
    return namesRows && !namesOccasions ? 0.8 : 0.5;
  }

  // Then the correlations of the rows would only say which column is the largest.
  bool haveUnlikeScales(Role cells) {
    std::vector<double> sizes;
    for (const int column : inspected(cells)) {
      double& size = sizes.emplace_back();
      for (const HeadRow& row : table_.head())
        size += column < row.cells.size() ? std::abs(parseAnyNumber(row.cells[column]).value_or(0)) : 0;
    }
    return !sizes.empty() && std::ranges::max(sizes) > 20 * std::ranges::min(sizes);
  }

  Document& document_;
  Table& table_;
  const Candidate& candidate_;
  const Roles& roles_;
  std::string_view shape_;
  std::string_view format_;
};

}  // namespace

double scoreOf(Document& document, const Candidate& candidate, std::string_view format) {
  return Scorer(document, candidate, format).score();
}

}  // namespace lamina::reading
