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

constexpr double kMostNamedTwice = 0.15;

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
  // A row names different nodes, whereas its sex or rating by wave is often the same.
  for (int column = 1; column < inspectedWidth(table); ++column) {
    const std::string stem = stemOf(table.header()[column]);
    if (stem == stemOf(table.header()[column - 1]) &&
        shareNamingAlike(table, column - 1, column) > kMostNamedTwice)
      namesNodes[stem] = false;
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

bool isNomineeName(std::string_view name) {
  const std::string stem = stemOf(name);
  const auto parts = {"friend",  "nom",     "alter", "advi", "neighbo",
                      "partner", "contact", "peer",  "like", "target"};
  return std::any_of(parts.begin(), parts.end(), [&](const char* part) { return contains(stem, part); });
}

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

Roles guessNominationRoles(Document& document) {
  Table& table = document.table();
  Roles roles = table.header().empty() ? Roles{Role::Source} : namedNominationRoles(document);
  roles.resize(std::max<std::size_t>(table.width(), 2), Role::Skip);
  std::replace(roles.begin(), roles.end(), Role::Skip,
               hasRole(roles, Role::Target) ? Role::Attribute : Role::Target);
  return roles;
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
