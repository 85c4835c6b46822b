// A row for each node with those that it names: a survey's nominations, or an adjacency list.
#include <algorithm>
#include <map>
#include <set>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/name_lists.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/text/text.h"
#include "engine/model/instance.h"

namespace lamina::reading {
namespace {

bool isNomineeName(std::string_view name) {
  const std::string stem = stemOf(name);
  const auto parts = {"friend",  "nom",     "alter", "advi", "neighbo",
                      "partner", "contact", "peer",  "like", "target"};
  return std::any_of(parts.begin(), parts.end(), [&](const char* part) { return contains(stem, part); });
}

bool isNumbered(std::string_view name) {
  return stemOf(name) != keyword(name);
}

// pandas writes 7 as 7.0 in a column that has blanks.
std::string_view asRespondent(std::string_view name, const NameIndex& respondents) {
  const std::string_view whole = name.substr(0, name.size() - 2);
  const bool isWhole =
      name.ends_with(".0") && parseNumber(whole) && respondents.find(name) == NameIndex::kAbsent;
  return isWhole ? whole : name;
}

// The share of the names in a column that are also sources.
double shareOfSources(Table& table, int source, int column) {
  const char separator = guessNameSeparator(table, column);
  NameIndex names;
  for (const std::string& cell : table.column(column).values().names()) {
    for (const std::string_view name : namesIn(cell, separator)) {
      if (!isMissingNumber(name)) names.add(name);
    }
  }
  const auto known = std::count_if(names.names().begin(), names.names().end(), [&](const std::string& name) {
    const NameIndex& sources = table.column(source).values();
    return sources.find(asRespondent(name, sources)) != NameIndex::kAbsent;
  });
  return known == 0 ? 0 : static_cast<double>(known) / names.size();
}

// Small numbers such as ages are also ids, so among numbers the header must speak for a column.
Roles namedNominationRoles(Document& document) {
  Table& table = document.table();
  Roles roles(table.width(), Role::Skip);
  const std::optional<EndColumns> ends = namedEnds(table.header());
  int source = ends && !ends->byPattern ? ends->source
                                        : columnAmong(table, roles, "source from respondent ego id name");
  if (source < 0)
    source = table.width() > 2 && table.header()[0].empty() && table.column(1).allDistinct() ? 1 : 0;
  roles[source] = Role::Source;
  assignLayer(document, roles);
  std::map<std::string, bool> namesNodes;  // By stem.
  for (int column = 0; column < inspectedWidth(table); ++column) {
    const std::string& name = table.header()[column];
    const bool mayName = table.column(column).holdsText() || isNumbered(name) || isNomineeName(name);
    if (roles[column] == Role::Skip && mayName)
      namesNodes[stemOf(name)] |= shareOfSources(table, source, column) >= 0.5;
  }
  for (int column = 0; column < table.width(); ++column) {
    if (roles[column] == Role::Skip && namesNodes[stemOf(table.header()[column])])
      roles[column] = Role::Target;
  }
  return roles;
}

// Friend1, Friend2, Advice1, Advice2 are two layers. Empty names if the columns are of one kind.
std::map<int, std::string> layersOfColumns(const Table& table, const std::vector<int>& columns) {
  std::map<int, std::string> layers;
  for (const int column : columns) {
    if (column >= table.header().size() || !isNumbered(table.header()[column])) return {};
    std::string name = table.columnName(column);
    name.resize(name.find_last_not_of("0123456789_.-# ") + 1);
    layers[column] = name;
  }
  const bool differ = std::any_of(columns.begin(), columns.end(),
                                  [&](int column) { return layers[column] != layers[columns[0]]; });
  // In f1_name, f2_name the number is not at the end, and each name would be a layer.
  const bool endInNumbers = std::all_of(columns.begin(), columns.end(),
                                        [&](int column) { return isDigit(table.header()[column].back()); });
  return differ && endInNumbers ? layers : std::map<int, std::string>();
}

struct Nomination {
  NodeId source = 0;
  std::int32_t nominee = 0;
  int layer = 0;
};

// Whether a name is a node is known only once all rows are: surveys write 0, −9 or NA for nobody.
void addNominations(Draft& draft, const std::vector<Nomination>& nominations, const NameIndex& nominees,
                    bool isSurvey, Report& report) {
  std::vector<NodeId> nodes;
  for (const std::string& written : nominees.names()) {
    const std::string_view name = isSurvey ? asRespondent(written, draft.ids()) : written;
    const NodeId known = draft.ids().size();
    const bool meansNobody = isMissingNumber(name) || (isSurvey && parseNumber(name).value_or(1) <= 0);
    nodes.push_back(meansNobody ? draft.ids().find(name) : draft.node(name));
    if (isSurvey && nodes.back() >= known)
      report.tally(1, "nominee has no row of its own", "nominees have no rows of their own", inQuotes(name));
  }
  for (const Nomination& nomination : nominations) {
    const NodeId target = nodes[nomination.nominee];
    if (target != NameIndex::kAbsent) {
      draft.addEdge(nomination.layer, {nomination.source, target, 1, 0});
    } else {
      report.tally(1, "nomination was read as nobody", "nominations were read as nobody",
                   inQuotes(nominees[nomination.nominee]));
    }
  }
}

// Between two who were named but did not answer, nobody was asked about a tie.
void markPairsOfNonRespondents(Draft& draft) {
  for (DraftLayer& layer : draft.layers) {
    std::set<NodeId> silent;
    for (const Edge& edge : layer.edges) silent.insert(edge.v);
    for (const NodeId respondent : layer.present) silent.erase(respondent);
    if (draft.takesUnobserved(pairsAmong(std::ssize(silent))))
      layer.markUnobservedAmong({silent.begin(), silent.end()});
  }
}

}  // namespace

Roles guessNominationRoles(Document& document) {
  Table& table = document.table();
  Roles roles = table.header().empty() ? Roles{Role::Source} : namedNominationRoles(document);
  roles.resize(std::max<std::size_t>(table.width(), 2), Role::Skip);
  std::replace(roles.begin(), roles.end(), Role::Skip,
               hasRole(roles, Role::Target) ? Role::Attribute : Role::Target);
  return roles;
}

Proposal proposeNominations(Document& document) {
  Table& table = document.table();
  if (table.header().size() < 2) return {};
  const std::optional<EndColumns> ends = namedEnds(table.header());
  const bool namesEnds = ends && !ends->byPattern;
  const auto holdsList = [&](const HeadRow& row) {
    return ends->target < row.cells.size() &&
           row.cells[ends->target].find_first_of(";|,") != std::string::npos;
  };
  if (namesEnds && std::none_of(table.head().begin(), table.head().end(), holdsList)) return {};
  const Roles roles = namedNominationRoles(document);
  const std::vector<int> targets = columnsOf(roles, Role::Target);
  if (targets.empty()) return {};
  const int source = columnOf(roles, Role::Source);
  Proposal proposal{columnTitle(table, targets[0]),
                    {{"nominations", "a row is a node and those that it names"}}};
  if (guessNameSeparator(table, targets[0]) != 0) {
    proposal.why += " holds lists of names";
    proposal.candidates.push_back({"edges", "each cell is one name"});
    return proposal;
  }
  std::vector<int> key = columnsOf(roles, Role::Layer);
  key.push_back(source);
  const bool isPlain = isNomineeName(table.header()[targets[0]]) || table.column(source).holdsText();
  if (namesEnds || targets.size() < 2 || shareRepeated(table, key) > 0.05) return {};
  // Under other names, numbers are more often the ends of numbered edges, or cluster labels.
  const ColumnProfile& last = table.column(targets.back());
  const bool namesMany = 3 * table.column(targets[0]).distinct() >= table.column(source).distinct();
  const bool differ = table.shareEqual(targets[0], targets[1]) < 0.02;
  if (!isPlain &&
      !(namesMany && (targets.size() > 2 ? differ : last.filled() < table.column(source).filled())))
    return {};
  proposal.why += " and the columns like it repeat the names in " + columnTitle(table, source);
  proposal.sure = isPlain;
  proposal.candidates.push_back({"clusterings", "each column is a clustering"});
  return proposal;
}

Proposal proposeRaggedLists(Document& document) {
  Table& table = document.table();
  const std::vector<HeadRow>& rows = table.head();
  std::map<std::size_t, std::size_t> lengths;
  for (const HeadRow& row : rows) {
    if (std::find(row.cells.begin(), row.cells.end(), "") != row.cells.end()) return {};
    ++lengths[row.cells.size()];
  }
  const bool isRagged = std::all_of(lengths.begin(), lengths.end(),
                                    [&](const auto& length) { return 10 * length.second < 9 * rows.size(); });
  if (!isRagged || lengths.rbegin()->first < 3) return {};
  const ColumnProfile& second = table.column(1);
  const ColumnProfile& third = table.column(2);
  if (third.hasFractions() || second.holdsText() != third.holdsText() || table.shareEqual(1, 2) > 0.1 ||
      third.overlap(second) + third.overlap(table.column(0)) == 0)
    return {};
  const bool listsEachOnce = table.column(0).allDistinct();
  if (!listsEachOnce && lengths.size() < 3 && !third.holdsText()) return {};  // Edges, some without a weight.
  Proposal proposal{"its rows hold from " + grouped(lengths.begin()->first) + " to " +
                        counted(lengths.rbegin()->first, "name"),
                    {{"nominations", "a row is a node and its neighbours"},
                     {"lists", "a row lists the members of a group"}}};
  const bool hasColons =
      std::all_of(rows.begin(), rows.end(), [](const HeadRow& row) { return row.cells[0].ends_with(':'); });
  if (!listsEachOnce || (table.column(0).overlap(second) == 0 && !hasColons))
    std::swap(proposal.candidates[0], proposal.candidates[1]);
  proposal.sure = listsEachOnce && document.file().extension() == "adjlist";
  return proposal;
}

Draft readNominations(Document& document, const Roles& roles) {
  ShapedRows rows(document, roles, ShapedRows::Length::List);
  const char separator = decideNameSeparator(document, rows.columns(Role::Target));
  std::map<int, std::string> kinds = layersOfColumns(document.table(), rows.columns(Role::Target));
  const bool hasKinds = !kinds.empty();
  std::vector<Nomination> nominations;
  NameIndex nominees;
  while (rows.next()) {
    std::string_view name = rows.cell(rows.columns(Role::Source)[0]);
    if (name.size() > 1 && name.ends_with(':')) name.remove_suffix(1);  // As in "ada: bo cy".
    const NodeId source = rows.draft.node(name);
    rows.describe(source);
    int layer = -1;
    for (const int column : rows.columns(Role::Target)) {
      if (layer < 0 || hasKinds) {
        layer = rows.layer(kinds[column]);
        rows.draft.layers[layer].present.push_back(source);
      } else if (column >= rows.row().size()) {
        break;
      }
      for (const std::string_view nominee : namesIn(rows.cell(column), separator))
        nominations.push_back({source, nominees.add(nominee), layer});
    }
    rows.draft.checkRoomFor(std::ssize(nominations));
  }
  const bool isSurvey = !document.table().header().empty();
  addNominations(rows.draft, nominations, nominees, isSurvey, document.report());
  if (isSurvey) markPairsOfNonRespondents(rows.draft);
  return rows.finish();
}

}  // namespace lamina::reading
