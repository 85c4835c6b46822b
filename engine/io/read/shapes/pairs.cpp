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

std::string columnTitles(const Table& table, const std::vector<int>& columns) {
  std::vector<std::string> titles;
  titles.reserve(columns.size());
  for (const int column : columns) titles.push_back(columnTitle(table, column));
  return listed(titles, 3);
}

Proposal proposeWeightColumns(Table& table, const RoleGuess& guess) {
  if (const std::vector<int> channels = stringChannels(table, guess.amounts); !channels.empty())
    return {"it has the columns of STRING", {{"wide", "each channel is a layer"}}, true};
  const std::vector<int> columns = layerColumns(table, guess);
  const int weight = columnOf(guess.roles, Role::Weight);
  // Beside a score or a count, other numbers are its details, unless all leave some pairs out.
  const auto hasGaps = [&](int column) {
    return table.column(column).filled() - table.column(column).zeros() < table.sample().size();
  };
  if (columns.size() < 2 || (weight >= 0 && !std::all_of(columns.begin(), columns.end(), hasGaps))) return {};
  Proposal proposal{columnTitles(table, columns) + " could all be weights", {{"wide", "each is a layer"}}};
  const int single = weight >= 0 ? weight : columns[0];
  if (table.column(single).holdsAmounts())
    proposal.candidates.push_back(
        {"edges", columnTitle(table, single) + " alone is the weight", withWeights(guess.roles, {single})});
  proposal.candidates.push_back({"edges", "none is a weight", withWeights(guess.roles, {})});
  return proposal;
}

// Three or more numbers after the ends, each of them often 0, are no weight, layer and time.
Proposal proposeUnnamedWeights(Table& table) {
  if (table.width() < 5 || !couldBeEnds(table, 0, 1) || shareRepeated(table, {0, 1}) > 0) return {};
  for (int column = 2; column < inspectedWidth(table); ++column) {
    if (!table.column(column).holdsAmounts() || table.column(column).zeros() == 0) return {};
  }
  return {"each pair has " + counted(table.width() - 2, "number"),
          {{"wide", "each is its weight in a layer"},
           {"edges", "the first alone is its weight", {Role::Source, Role::Target, Role::Weight}}}};
}

// A rival that only subdivides or lumps the layers is no second aspect, and nor is one in which no pair
// recurs.
Proposal proposeAspects(Table& table, const RoleGuess& guess) {
  const int layer = columnOf(guess.roles, Role::Layer);
  const int source = columnOf(guess.roles, Role::Source);
  const int target = columnOf(guess.roles, Role::Target);
  for (const int rival : guess.rivalLayers) {
    const double both = shareRepeated(table, {layer, rival});
    const bool crosses = both < shareRepeated(table, {layer}) && both < shareRepeated(table, {rival});
    if (!crosses ||
        shareRepeated(table, {source, target, layer, rival}) == shareRepeated(table, {source, target, layer}))
      continue;
    Roles combined = guess.roles;
    combined[rival] = Role::Layer;
    Roles other = combined;
    other[layer] = Role::Skip;
    const auto alone = [&](int column) { return columnTitle(table, column) + " alone names the layer"; };
    return {"pairs come again with other values of both " + columnTitle(table, layer) + " and " +
                columnTitle(table, rival),
            {{"edges", "the two together name the layer", combined},
             {"edges", alone(layer), guess.roles},
             {"edges", alone(rival), other}}};
  }
  return {};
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

Proposal proposePairLayers(Document& document) {
  Table& table = document.table();
  if (table.header().empty()) return proposeUnnamedWeights(table);
  if (table.width() < 4) return {};
  const RoleGuess guess = guessPairs(document);
  const Proposal weights = proposeWeightColumns(table, guess);
  return weights.candidates.empty() ? proposeAspects(table, guess) : weights;
}

}  // namespace lamina::reading
