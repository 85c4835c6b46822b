// Weighs the shapes that a table could have against the one that its format suggests.
#include <algorithm>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/sides.h"
#include "engine/io/read/table/edge_roles.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

using Proposer = Proposal (*)(Document&);

Proposal firstProposal(Document& document, std::initializer_list<Proposer> proposers) {
  for (const Proposer propose : proposers) {
    Proposal proposal = propose(document);
    if (!proposal.candidates.empty()) return proposal;
  }
  return {};
}

EndColumns endsOf(const Roles& roles) {
  return {columnOf(roles, Role::Source), columnOf(roles, Role::Target)};
}

Candidate edgesBetween(const Table& table, const Roles& roles) {
  const EndColumns ends = endsOf(roles);
  return {"edges",
          "a row is an edge between " + columnTitle(table, ends.source) + " and " +
              columnTitle(table, ends.target),
          roles};
}

// Most large files are such, and they are spared the sampling that the other tests need.
bool isPlainPairList(const Table& table) {
  NameIndex sources;
  for (const HeadRow& row : table.head()) {
    if (row.cells.size() != 2) return false;
    sources.add(row.cells[0]);
  }
  return table.header().empty() && sources.size() > 2 &&
         std::any_of(table.head().begin(), table.head().end(), [&](const HeadRow& row) {
           return sources.find(row.cells[1]) != NameIndex::kAbsent ||
                  (parseCount(row.cells[0]) && parseCount(row.cells[1]));
         });
}

// Two names that come nowhere else, above rows whose names all do, are as likely a header as an edge.
Proposal proposeHeader(Document& document) {
  const Table& table = document.table();
  if (!table.header().empty() || !document.options().header.empty() || !guessHeader(table.head()).doubtful)
    return {};
  const HeadRow& first = table.head()[0];
  const std::string_view below = document.text().substr(table.head()[1].text.data() - document.text().data());
  const auto comesAgain = [&](const std::string& name) { return contains(below, name); };
  if (first.cells.size() < 2 || std::any_of(first.cells.begin(), first.cells.begin() + 2, comesAgain))
    return {};
  return {"the names in its first row, " + inQuotes(first.text) + ", come nowhere else",
          {{.condition = "that row names the columns", .header = "yes"},
           {.condition = "it is data", .header = "no"}}};
}

// Row and column names that have nothing in common, and are not just R's V1, V2.
bool namesTwoKinds(Table& table) {
  const Cells& header = table.header();
  if (header.size() < 2 || !table.column(0).holdsText()) return false;
  return std::none_of(header.begin() + 1, header.end(),
                      [&](const std::string& name) {
                        return table.column(0).values().find(name) != NameIndex::kAbsent ||
                               isAmong(stemOf(name), " v x var col column");
                      }) &&
         !namesTheRows(header, 1, table.head());
}

Proposal insteadOfMatrix(Document& document) {
  Table& table = document.table();
  const std::string flaw = flawOfMatrix(table);
  if (flaw.empty() && isTimeName(table.columnName(0))) return proposeSignals(document);
  if (flaw.empty() && !namesTwoKinds(table)) return {};
  Proposal proposal =
      flaw.empty() ? proposePresences(document) : firstProposal(document, {proposePresences, proposeSignals});
  if (!proposal.candidates.empty())
    proposal.why = flaw.empty() ? "its rows and its columns have different names" : flaw;
  return proposal;
}

std::vector<Candidate> sightingsBetween(Document& document, const EndColumns& ends) {
  const Table& table = document.table();
  Roles roles = guessSightingRoles(document);
  if (!hasRole(roles, Role::Member)) return {};
  const auto seenTogether = [&] {
    const int group = columnOf(roles, hasRole(roles, Role::Group) ? Role::Group : Role::Time);
    return Candidate{"sightings",
                     "those in " + columnTitle(table, columnOf(roles, Role::Member)) +
                         " are together where they share " + columnTitle(table, group),
                     roles};
  };
  if (!hasRole(roles, Role::Group))
    return hasRole(roles, Role::Time) ? std::vector{seenTogether()} : std::vector<Candidate>();
  if (joinsTwoKinds(document.table(), ends) && roles[ends.source] != Role::Time &&
      roles[ends.target] != Role::Time) {
    std::replace_if(
        roles.begin(), roles.end(), [](Role role) { return role == Role::Member || role == Role::Group; },
        Role::Skip);
    roles[ends.source] = Role::Member;
    roles[ends.target] = Role::Group;
  }
  std::vector<Candidate> candidates{seenTogether()};
  std::swap(roles[columnOf(roles, Role::Member)], roles[columnOf(roles, Role::Group)]);
  candidates.push_back(seenTogether());
  return candidates;
}

// The first two columns whose values vary and come again.
std::optional<EndColumns> keyColumnsOf(Table& table) {
  std::vector<int> keys;
  for (int column = 0; column < inspectedWidth(table) && keys.size() < 2; ++column) {
    if (table.column(column).distinct() > 1 && holdsLabels(table.column(column))) keys.push_back(column);
  }
  return keys.size() < 2 ? std::nullopt : std::optional(EndColumns{keys[0], keys[1]});
}

// Where every name meets every other, being together says nothing, and what they chose does.
bool isFullGrid(Table& table, const EndColumns& keys) {
  return 10 * table.sample().size() >
         9 * table.column(keys.source).distinct() * table.column(keys.target).distinct();
}

std::vector<Candidate> longShapes(Document& document, const EndColumns& keys) {
  std::vector<Candidate> choices = unnamedChoices(document, keys);
  if (!choices.empty() && isFullGrid(document.table(), keys)) return choices;
  std::vector<Candidate> candidates = sightingsBetween(document, keys);
  candidates.insert(candidates.end(), choices.begin(), choices.end());
  return candidates;
}

// As edges, a table with a row for each thing would be stars around the values of its second column.
Proposal proposeTableOfThings(Document& document, const Roles& roles) {
  Table& table = document.table();
  const EndColumns ends = endsOf(roles);
  const ColumnProfile& source = table.column(ends.source);
  const ColumnProfile& target = table.column(ends.target);
  if (table.header().empty() || source.filled() < kTellingRows || !source.allDistinct() ||
      target.distinct() < 2 || source.overlap(target) > 0)
    return {};
  Proposal proposal{"each name in " + columnTitle(table, ends.source) + " comes once, and none is in " +
                    columnTitle(table, ends.target)};
  if (hasRole(guessItemRoles(document), Role::Clustering))
    proposal.candidates.push_back({"clusterings", "a row is an item, with the clusters that it is in"});
  proposal.candidates.push_back(edgesBetween(table, roles));
  return proposal;
}

// The table names neither its ends nor anything that another shape would have.
Proposal judgeEdges(Document& document, const Roles& roles) {
  Table& table = document.table();
  const EndColumns ends = endsOf(roles);
  const std::string flaw = flawOfEnds(table, ends);
  const std::string both = columnTitle(table, ends.source) + " and " + columnTitle(table, ends.target);
  Proposal proposal{flaw.empty() ? both + " have few names in common"
                                 : "as a table of edges it is implausible, since " + flaw};
  if (const std::optional<EndColumns> better =
          table.header().empty() ? betterEnds(table, ends) : std::nullopt) {
    proposal.candidates = {
        edgesBetween(table, guessRolesAround(table, *better, document.context().severalNetworks).roles)};
  } else if (!flaw.empty()) {
    proposal.candidates = longShapes(document, keyColumnsOf(table).value_or(ends));
  } else if (joinsTwoKinds(table, ends)) {
    proposal = {both + " have no name in common", longShapes(document, ends)};
    // Numbered nodes in two ranges are how bipartite graphs are commonly written.
    const bool numbered = table.header().empty() && !table.column(ends.source).holdsText() &&
                          !table.column(ends.target).holdsText();
    if (numbered && (proposal.candidates.empty() || proposal.candidates[0].shape != "choices"))
      return {proposal.why + ", but their rows were read as edges"};
  } else {
    proposal = proposeTableOfThings(document, roles);
    return proposal.candidates.empty() ? proposePairLayers(document) : proposal;
  }
  proposal.candidates.push_back(edgesBetween(table, roles));
  if (!flaw.empty()) proposal.candidates.back().condition += " all the same";
  return proposal;
}

Proposal insteadOfEdges(Document& document) {
  Table& table = document.table();
  if (declaresItsColumns(document)) return {};
  if (Proposal header = proposeHeader(document); !header.candidates.empty() || isPlainPairList(table))
    return header;
  const std::optional<EndColumns> named = namedEnds(table.header());
  if (named && !named->byPattern) return firstProposal(document, {proposePairLayers, proposeNominations});
  Proposal proposal = firstProposal(document, {proposeNominations, proposeRaggedLists});
  if (!proposal.candidates.empty() || table.width() < 2) return proposal;

  const Roles roles = guessPairRoles(document);
  const EndColumns ends = endsOf(roles);
  const bool endsMeet = couldBeEnds(table, ends.source, ends.target) &&
                        !holdsVotes(table.column(ends.target)) && flawOfEnds(table, ends).empty();
  // Numbers meet by chance, unless their columns are named as a pair.
  const bool endsAreNamed = named && named->source == ends.source && named->target == ends.target;
  if (!endsMeet || (!table.column(ends.source).holdsText() && !endsAreNamed))
    proposal =
        firstProposal(document, {proposePresences, proposeSignals, proposeItems, proposeRuns,
                                 proposeWideVotes, proposeChoices, proposeSightings, proposeWholeSignals});
  if (!proposal.candidates.empty()) return proposal;
  // Such as gene1 and gene2: ends, even if no name is on both sides.
  return endsAreNamed && flawOfEnds(table, ends).empty() ? proposePairLayers(document)
                                                         : judgeEdges(document, roles);
}

}  // namespace

Proposal proposeShapes(Document& document, std::string_view format) {
  Table& table = document.table();
  if (table.head().empty()) return {};
  Proposal proposal =
      format == "edges" ? insteadOfEdges(document)
      : format == "matrix"
          ? insteadOfMatrix(document)
          : firstProposal(document, {proposePresences, proposeNominations, proposeRaggedLists, proposeItems,
                                     proposeRuns, proposeChoices, proposeSightings});
  const bool isGrid =
      !proposal.candidates.empty() && isAmong(proposal.candidates[0].shape, "members groups signals series");
  if (isGrid && table.column(1).holdsNumbers() && fillsMatrices(table)) {
    const bool isSquare = table.rowCount(table.width() + 1) <= table.width();
    if (isSquare || table.header().empty())
      proposal.candidates.push_back(
          {"matrix", isSquare ? "it holds the weights of pairs" : "it is a stack of square matrices"});
  }
  return proposal;
}

}  // namespace lamina::reading
