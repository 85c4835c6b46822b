#include "engine/io/read/shapes/candidates.h"

#include <algorithm>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/name_lists.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// Most large files are such, and they are spared the sampling.
bool isPlainPairList(const Table& table) {
  NameIndex sources;
  for (const HeadRow& row : table.head()) {
    if (row.cells.size() != 2) return false;
    sources.add(row.cells[0]);
  }
  return table.header().empty() && sources.size() > 2 &&
         std::ranges::any_of(table.head(), [&](const HeadRow& row) {
           return sources.find(row.cells[1]) != NameIndex::kAbsent ||
                  (parseCount(row.cells[0]) && parseCount(row.cells[1]));
         });
}

bool isPlainlyInFormat(Document& document, std::string_view format) {
  Table& table = document.table();
  if (table.head().empty() ||
      (table.width() < 2 && table.head().back().cells.size() < 2 && table.head()[0].cells.size() < 2))
    return true;
  if (format == "matrix")
    return flawOfMatrix(table).empty() && !isTimeName(table.columnName(0)) && !isMatrixOfTwoKinds(table);
  return format == "edges" && (declaresItsColumns(document) || isPlainPairList(table));
}

// A header that names a source and a target leaves only the shapes that have them.
bool competes(const Shape& shape, Document& document, std::string_view format) {
  Table& table = document.table();
  if (shape.name == "matrix")
    return table.column(1).holdsNumbers() && fillsMatrices(table) &&
           (format == "matrix" || table.width() > 5);
  if (shape.name == "wide") return hasColumnsOfLayers(document);
  if (table.width() < 2) return isAmong(shape.name, "nominations lists");
  const std::optional<EndColumns> ends = namedEnds(table.header());
  return !ends || ends->byPattern || format != "edges" || shape.name == "edges";
}

void addCandidates(const Shape& shape, Document& document, std::vector<Candidate>& candidates) {
  if (shape.guessRoles == nullptr) return candidates.push_back({&shape});
  Variants variants = shape.variants != nullptr ? shape.variants(document) : Variants();
  variants.push_back(shape.guessRoles(document));
  for (auto roles = variants.begin(); roles != variants.end(); ++roles) {
    if (!takesRoles(shape, *roles) || std::find(variants.begin(), roles, *roles) != roles) continue;
    if (shape.name == "edges") {
      const char separator = separatorOfKnownNames(document.table(), columnOf(*roles, Role::Source),
                                                   columnOf(*roles, Role::Target));
      if (separator != 0) candidates.push_back({&shape, *roles, separator});
    }
    candidates.push_back({&shape, *roles});
  }
}

// Such as "\"a\" and \"b\"", or "the 30 columns from \"a\" on".
std::string titleOfColumns(const Table& table, const Roles& roles, std::string_view roleNames) {
  std::vector<std::string> titles;
  for (int column = 0; column < roles.size(); ++column) {
    if (isAmong(roleName(roles[column]), roleNames)) titles.push_back(columnTitle(table, column));
  }
  if (titles.size() > 3)
    return "the " + grouped(std::ssize(titles)) + " columns from " + titles.front() + " on";
  if (titles.size() < 2) return listed(titles);
  const std::string last = titles.back();
  titles.pop_back();
  return listed(titles) + " and " + last;
}

}  // namespace

std::vector<Candidate> rankedCandidates(Document& document, std::string_view format) {
  std::vector<Candidate> candidates;
  if (isPlainlyInFormat(document, format)) return candidates;
  // Among equals, the one that makes layers of more columns comes first.
  if (competes(shapeNamed("wide"), document, format)) addCandidates(shapeNamed("wide"), document, candidates);
  for (const Shape& shape : shapes()) {
    if (shape.name != "wide" && competes(shape, document, format)) addCandidates(shape, document, candidates);
  }
  for (Candidate& candidate : candidates) candidate.score = scoreOf(document, candidate, format);
  std::ranges::stable_sort(candidates, std::greater<>(), &Candidate::score);
  return candidates;
}

PossibleReading readingOf(const Candidate& candidate, Document& document) {
  const Shape& shape = *candidate.shape;
  PossibleReading reading{.rows = std::string(shape.name)};
  const auto columns = [&](std::string_view roleNames) {
    return titleOfColumns(document.table(), candidate.roles, roleNames);
  };
  for (std::string_view rest = shape.telling; !rest.empty();) {
    const std::size_t open = std::min(rest.find('{'), rest.size());
    const std::size_t close = std::min(rest.find('}'), rest.size() - 1);
    reading.condition += rest.substr(0, open);
    if (open < close) reading.condition += columns(rest.substr(open + 1, close - open - 1));
    rest.remove_prefix(close + 1);
  }
  if (shape.name == "edges" && hasRole(candidate.roles, Role::Weight))
    reading.condition += ", weighed by " + columns("weight");
  const bool addsUp = (hasRole(candidate.roles, Role::Choice) || shape.name == "runs") &&
                      !hasRole(candidate.roles, Role::Layer);
  if (addsUp && (shape.name != "runs" || hasRole(candidate.roles, Role::Occasion)))
    reading.condition += ", adding up agreements and disagreements";
  if (hasRole(candidate.roles, Role::Layer)) reading.condition += ", with layers by " + columns("layer");
  if (candidate.nameSeparator != 0) {
    reading.condition += ", and a cell can hold several names";
    reading.otherFlags = {"--name-separator", std::string(nameOfSeparator(candidate.nameSeparator))};
  }
  // The roles of edges are spelled out even where they are the guess, since several readings share that
  // shape.
  if (!candidate.roles.empty() && (shape.name == "edges" || candidate.roles != shape.guessRoles(document)))
    reading.columns = rolesText(candidate.roles);
  return reading;
}

}  // namespace lamina::reading
