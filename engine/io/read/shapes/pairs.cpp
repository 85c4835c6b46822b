// Tables of pairs with a weight for each layer, or with several columns that could name it.
#include <algorithm>
#include <set>

#include "engine/io/read/shapes/column_words.h"
#include "engine/io/read/shapes/readers.h"
#include "engine/io/read/shapes/shaped_rows.h"
#include "engine/io/read/table/edge_roles.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

RoleGuess guessPairs(Document& document) {
  return guessEdgeRoles(document.table(), document.context().severalNetworks);
}

bool namesColumn(const Table& table, std::string_view word) {
  return columnAmong(table, Roles(table.width(), Role::Skip), word) >= 0;
}

// The channels of STRING's exports, without their total and the homology that only corrects them.
std::vector<int> stringChannels(const Table& table, std::vector<int> amounts) {
  if (!namesColumn(table, "combinedscore") && !(namesColumn(table, "escore") && namesColumn(table, "tscore")))
    return {};
  std::erase_if(amounts, [&](int column) {
    return isAmong(keyword(table.header()[column]), "combinedscore score homology");
  });
  return amounts;
}

// The columns of numbers, or of yes and no, that could each be a layer.
std::vector<int> layerColumns(Table& table, const RoleGuess& guess) {
  std::vector<int> columns = guess.amounts;
  const bool hasWeight = hasRole(guess.roles, Role::Weight);
  for (int column = 0; column < inspectedWidth(table) && !table.header().empty() && !hasWeight; ++column) {
    if (guess.roles[column] != Role::Skip) continue;
    const ColumnProfile& marks = table.column(column);
    const bool varies = marks.distinct() > 1 || marks.filled() < table.sample().size();
    if (marks.holdsText() && marks.holdsPresences() && varies) columns.push_back(column);
  }
  std::sort(columns.begin(), columns.end());
  return columns;
}

Roles withWeights(Roles roles, const std::vector<int>& columns) {
  std::replace(roles.begin(), roles.end(), Role::Weight, Role::Skip);
  for (const int column : columns) roles[column] = Role::Weight;
  return roles;
}

// A rival that only subdivides or lumps the layers is no second aspect, and nor is one in which no pair
// recurs.
bool isSecondAspect(Table& table, const Roles& roles, int rival) {
  const int layer = columnOf(roles, Role::Layer);
  const int source = columnOf(roles, Role::Source);
  const int target = columnOf(roles, Role::Target);
  return shareRepeated(table, {layer, rival}) <
             std::min(shareRepeated(table, {layer}), shareRepeated(table, {rival})) &&
         shareRepeated(table, {source, target, layer, rival}) < shareRepeated(table, {source, target, layer});
}

// 0 for a blank. Nothing if the row is faulty.
std::optional<std::vector<double>> weightsIn(ShapedRows& rows, const Table& table) {
  std::vector<double> weights;
  for (const int column : rows.columns(Role::Weight)) {
    const std::string_view cell = rows.row()[column];
    std::optional<double> weight = cell.empty() ? 0.0 : table.number(cell);
    if (!weight && !parseAnyNumber(cell)) weight = parsePresence(cell);
    if (!weight && isMissingNumber(cell) && !contains(lowered(cell), "inf")) {
      rows.tally("weight is missing and was read as no edge",
                 "weights are missing and were read as no edges");
    } else if (!weight) {
      rows.fault(table.numberProblem(cell, "weight"));
      return std::nullopt;
    }
    weights.push_back(weight.value_or(0));
  }
  return weights;
}

// STRING lists every channel, also those that have nothing to say of these proteins.
void dropEmptyLayers(Draft& draft, Report& report) {
  const auto isEmpty = [](const DraftLayer& layer) { return layer.edges.empty(); };
  if (std::all_of(draft.layers.begin(), draft.layers.end(), isEmpty)) return;
  for (DraftLayer& layer : draft.takeLayers()) {
    if (isEmpty(layer)) {
      report.tally(1, "layer has no weight but 0 and was left out",
                   "layers have no weight but 0 and were left out", inQuotes(layer.name));
    } else {
      const int kept = draft.layer(layer.name);
      draft.layers[kept] = std::move(layer);
    }
  }
}

}  // namespace

Roles guessPairRoles(Document& document) {
  return guessPairs(document).roles;
}

bool hasStringChannels(Document& document) {
  return !document.table().header().empty() &&
         !stringChannels(document.table(), guessPairs(document).amounts).empty();
}

// Beside a score or a count, other numbers are its details, unless all leave some pairs out. Without a
// header, it takes three such numbers to rule out a weight, a layer and a time.
bool hasColumnsOfLayers(Document& document) {
  Table& table = document.table();
  const auto hasGaps = [&](int column) {
    return table.column(column).filled() - table.column(column).zeros() < table.sample().size();
  };
  if (table.width() < (table.header().empty() ? 5 : 4)) return false;
  if (table.header().empty()) {
    const std::vector<int> columns = columnsOf(guessPairsByLayerRoles(document), Role::Weight);
    return columns.size() + 2 == table.width() && shareRepeated(table, {0, 1}) == 0 &&
           std::ranges::all_of(columns, hasGaps);
  }
  const RoleGuess guess = guessPairs(document);
  const std::vector<int> columns = layerColumns(table, guess);
  return hasStringChannels(document) || (columns.size() > 1 && (!hasRole(guess.roles, Role::Weight) ||
                                                                std::ranges::all_of(columns, hasGaps)));
}

// Other ends, one of several columns as the weight, and a second column that names the layer.
Variants pairVariants(Document& document) {
  Table& table = document.table();
  const RoleGuess guess = guessPairs(document);
  const EndColumns ends{columnOf(guess.roles, Role::Source), columnOf(guess.roles, Role::Target)};
  Variants variants;
  if (const std::optional<EndColumns> better =
          table.header().empty() ? betterEnds(table, ends) : std::nullopt)
    variants.push_back(guessRolesAround(table, *better, document.context().severalNetworks).roles);
  for (int column = 0;
       column < inspectedWidth(table) && guess.doubtsLayer && !hasRole(guess.roles, Role::Layer); ++column) {
    if (guess.roles[column] != Role::Skip || !table.column(column).holdsYears()) continue;
    const bool isWeighed = hasRole(guess.roles, Role::Weight) || guess.amounts.empty();
    variants.push_back(isWeighed ? guess.roles : withWeights(guess.roles, {guess.amounts[0]}));
    variants.back()[column] = Role::Layer;
  }
  if (!table.header().empty() && hasColumnsOfLayers(document)) {
    const int single = hasRole(guess.roles, Role::Weight) ? columnOf(guess.roles, Role::Weight)
                                                          : layerColumns(table, guess).at(0);
    if (table.column(single).holdsAmounts()) variants.push_back(withWeights(guess.roles, {single}));
    variants.push_back(withWeights(guess.roles, {}));
  }
  for (const int rival : guess.rivalLayers) {
    if (!isSecondAspect(table, guess.roles, rival)) continue;
    Roles combined = guess.roles;
    combined[rival] = Role::Layer;
    Roles other = combined;
    other[columnOf(guess.roles, Role::Layer)] = Role::Skip;
    variants.insert(variants.end(), {combined, guess.roles, other});
  }
  return variants;
}

Roles guessPairsByLayerRoles(Document& document) {
  Table& table = document.table();
  if (table.width() < 3) return {};
  RoleGuess guess =
      table.header().empty() ? RoleGuess{Roles(table.width(), Role::Skip)} : guessPairs(document);
  if (table.header().empty()) {
    guess.roles[0] = Role::Source;
    guess.roles[1] = Role::Target;
  }
  std::vector<int> columns = stringChannels(table, guess.amounts);
  if (columns.empty()) columns = layerColumns(table, guess);
  for (Role& role : guess.roles) {
    if (!isAmong(roleName(role), "source target layer time")) role = Role::Skip;
  }
  const bool takesAll = columns.empty();
  for (int column = 0; takesAll && column < table.width(); ++column) {
    if (guess.roles[column] == Role::Skip && table.column(column).holdsAmounts()) columns.push_back(column);
  }
  return withWeights(std::move(guess.roles), columns);
}

Draft readPairsByLayer(Document& document, const Roles& roles) {
  Table& table = document.table();
  table.chooseDecimalMark(roles, Role::Weight);
  ShapedRows rows(document, roles);
  std::vector<std::string> names;
  for (const int column : rows.columns(Role::Weight)) names.push_back(table.columnName(column));
  if (std::set<std::string>(names.begin(), names.end()).size() < names.size())
    document.fail(0, "two columns of weights have the same name, so their layers cannot be told apart");
  std::vector<int> layers;     // Of each column, for the rows of one part.
  std::string part;            // What the columns with the role of the layer hold.
  std::vector<int> presentIn;  // For each node, the first of the layers that it was last put in.
  while (rows.next()) {
    const std::optional<std::vector<double>> weights = weightsIn(rows, table);
    if (!weights) continue;
    if (layers.empty() || rows.joined(Role::Layer) != part) {
      part = rows.joined(Role::Layer);
      layers.clear();
      for (const std::string& name : names) layers.push_back(rows.layer(name));
    }
    const NodeId source = rows.node(Role::Source);
    const NodeId target = rows.node(Role::Target);
    presentIn.resize(rows.draft.ids().size(), -1);
    for (const NodeId node : {source, target}) {
      if (std::exchange(presentIn[node], layers[0]) == layers[0]) continue;
      for (const int layer : layers) rows.draft.layers[layer].present.push_back(node);
    }
    for (std::size_t at = 0; at < layers.size(); ++at) {
      const double weight = (*weights)[at];
      if (weight == 0) continue;
      rows.draft.weighted = rows.draft.weighted || weight != 1;
      rows.add(layers[at], signedEdge(source, target, weight));
    }
  }
  Draft draft = rows.finish();
  draft.listsBothWays = true;
  dropEmptyLayers(draft, document.report());
  return draft;
}

}  // namespace lamina::reading
