#include "engine/io/read/build/attributed_graph.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <algorithm>
#include <cmath>
#include <map>

#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

NodeId AttributedGraph::declareNode(std::string_view id, std::int64_t line) {
  if (id.empty()) document_.fail(line, "a node has no id");
  const NodeId node = draft_.node(id);
  declared_.resize(draft_.ids().size());
  if (declared_[node]) {
    document_.report().tally(1, "node is declared again and counts once",
                             "nodes are declared again and count once", document_.place(line));
  }
  declared_[node] = true;
  return node;
}

void AttributedGraph::setNodeValue(NodeId node, std::string_view name, std::string_view value) {
  if (trimmed(value).empty() || name.empty()) return;
  const std::int32_t index = nodeNames_.add(name);
  nodeValues_.resize(nodeNames_.size());
  nodeValues_[index].emplace_back(node, trimmed(value));
}

void AttributedGraph::addEdge(std::string_view source, std::string_view target, std::int64_t line) {
  if (source.empty() || target.empty()) document_.fail(line, "an edge lacks its source or its target");
  draft_.checkRoomFor(links_.size() + 1);
  links_.push_back({draft_.node(source), draft_.node(target), line});
}

void AttributedGraph::setEdgeValue(std::string_view name, std::string_view value) {
  if (trimmed(value).empty() || links_.empty()) return;
  const std::int32_t index = edgeNames_.add(name);
  edgeValues_.resize(edgeNames_.size());
  Values& values = edgeValues_[index];
  if (!values.empty() && values.back().first == links_.size() - 1) values.pop_back();
  values.emplace_back(links_.size() - 1, trimmed(value));
}

void AttributedGraph::addSpell(std::string_view start, std::string_view end, std::optional<double> weight) {
  if (links_.empty()) return;
  const std::int64_t line = links_.back().line;
  spells_.push_back({links_.size() - 1, draft_.time(start, line), draft_.time(end, line), weight});
}

void AttributedGraph::listLayers(std::string_view json) {
  const QJsonArray names = QJsonDocument::fromJson(QByteArray(json.data(), json.size())).array();
  for (const auto& name : names) {
    if (name.isString()) listedLayers_.push_back(name.toString().toStdString());
  }
}

void AttributedGraph::describeNodes() {
  const std::vector<std::string>& names = nodeNames_.names();
  Guess guess{&ReadOptions::labelAttribute, "none", "", false, names};
  // Gephi repeats the id as the label, and then a name says more.
  const auto addsToIds = [&](const Values& values) {
    return std::any_of(values.begin(), values.end(),
                       [&](const auto& entry) { return entry.second != draft_.ids()[entry.first]; });
  };
  for (const std::string_view known : {"name", "label"}) {
    for (int index = 0; index < names.size(); ++index) {
      if (keyword(names[index]) == known && (guess.value == "none" || addsToIds(nodeValues_[index])))
        guess.value = names[index];
    }
  }
  const std::string label = names.empty() ? "none" : document_.decide(guess);
  if (label != "none" && nodeNames_.find(label) < 0 && document_.options().nodeTable.empty())
    document_.fail(0, "the nodes have no attribute " + inQuotes(label) + "; they have " + listed(names, 20));
  for (int index = 0; index < names.size(); ++index) {
    if (names[index] != label && names[index] == "label" && !addsToIds(nodeValues_[index])) continue;
    for (const auto& [node, value] : nodeValues_[index]) {
      if (names[index] == label) {
        draft_.setLabel(node, value);
      } else {
        draft_.setAttribute(names[index], node, value);
      }
    }
  }
  if (declared_.empty()) return;
  document_.report().tally(draft_.ids().size() - std::count(declared_.begin(), declared_.end(), true),
                           "node that only an edge names was added", "nodes that only edges name were added");
}

void AttributedGraph::chooseRole(ReadSetting setting, Role role, const std::string& doubt,
                                 Roles& roles) const {
  const int guessed = columnOf(roles, role);
  const std::string chosen = document_.decide(
      {setting, guessed < 0 ? "none" : edgeNames_[guessed], doubt, !doubt.empty(), edgeNames_.names()});
  if ((document_.options().*setting).empty()) return;
  for (Role& other : roles) {
    const bool alsoWeighs = other == Role::Positive || other == Role::Negative;
    if (other == role || (role == Role::Weight && alsoWeighs)) other = Role::Skip;
  }
  if (chosen == "none") return;
  if (edgeNames_.find(chosen) < 0) {
    document_.fail(0, "the edges have no attribute " + inQuotes(chosen) +
                          (roles.empty() ? "" : "; they have " + listed(edgeNames_.names(), 20)));
  }
  roles[edgeNames_.find(chosen)] = role;
}

Roles AttributedGraph::chooseRoles() {
  std::map<int, ColumnProfile> profiles;
  const auto profileOf = [&](int index) -> const ColumnProfile& {
    const auto [place, isNew] = profiles.try_emplace(index);
    for (std::size_t at = 0; isNew && at < edgeValues_[index].size(); ++at)
      place->second.add(edgeValues_[index][at].second);
    return place->second;
  };
  RoleGuess guess = guessNamedRoles(edgeNames_.names(), Roles(edgeNames_.size(), Role::Skip), profileOf,
                                    document_.context().severalNetworks);
  Roles& roles = guess.roles;
  const bool spellsWeigh =
      std::any_of(spells_.begin(), spells_.end(), [](const Spell& spell) { return spell.weight; });
  if (spellsWeigh && !hasRole(roles, Role::Positive))
    std::replace(roles.begin(), roles.end(), Role::Weight, Role::Skip);
  const bool doubtsLayer = contains(guess.reason, "the layer");
  chooseRole(&ReadOptions::weightAttribute, Role::Weight, doubtsLayer || spellsWeigh ? "" : guess.reason,
             roles);
  chooseRole(&ReadOptions::layerAttribute, Role::Layer, doubtsLayer ? guess.reason : "", roles);

  std::vector<std::string> used;
  std::vector<std::string> unused;
  for (int index = 0; index < roles.size(); ++index) {
    const std::string name = inQuotes(edgeNames_[index]);
    if (roles[index] == Role::Skip) unused.push_back(name);
    if (roles[index] != Role::Skip) used.push_back(name + " as the " + rolesText({roles[index]}));
  }
  document_.details = used.empty() ? "" : " with " + listed(used);
  if (!unused.empty()) document_.details += " (edge attributes not used: " + listed(unused) + ")";
  return roles;
}

void AttributedGraph::addLinks(const Roles& roles) {
  std::vector<std::size_t> next(roles.size());
  std::map<Role, int> columns;
  for (int index = 0; index < roles.size(); ++index) columns[roles[index]] = index;
  Report& report = document_.report();
  auto spell = spells_.begin();
  for (std::size_t at = 0; at < links_.size(); ++at) {
    const Link& link = links_[at];
    const auto valueOf = [&](Role role) -> std::string_view {
      if (!columns.contains(role)) return {};
      const Values& values = edgeValues_[columns[role]];
      std::size_t& position = next[columns[role]];
      while (position < values.size() && values[position].first < at) ++position;
      return position < values.size() && values[position].first == at ? values[position].second
                                                                      : std::string_view();
    };
    const auto numberOf = [&](Role role, double otherwise) {
      return valueOf(role).empty() ? otherwise : document_.number(valueOf(role), link.line);
    };
    double weight = numberOf(Role::Weight, 1);
    if (columns.contains(Role::Weight) && valueOf(Role::Weight).empty())
      report.tally(1, "edge has no weight and weighs 1", "edges have no weight and weigh 1",
                   document_.place(link.line));
    if (const std::string_view sign = valueOf(Role::Sign); !sign.empty()) {
      const std::optional<double> factor = parseSign(sign);
      if (!factor) document_.fail(link.line, "the sign " + inQuotes(sign) + " is none of +, - or a number");
      weight = std::abs(weight) * *factor;
    }
    Edge edge = signedEdge(link.u, link.v, weight);
    if (columns.contains(Role::Positive))
      edge = {link.u, link.v, numberOf(Role::Positive, 0), numberOf(Role::Negative, 0)};
    if (edge.positive < 0 || edge.negative < 0)
      document_.fail(link.line, "a weight for or against cannot be below 0");
    if (columns.contains(Role::Layer) && valueOf(Role::Layer).empty())
      report.tally(1, "edge names no layer and was put in the layer (none)",
                   "edges name no layer and were put in the layer (none)");
    const int layer = draft_.layer(valueOf(Role::Layer));

    // A weight that changes with time says when the edge exists, so the plain spells would count it twice.
    const auto last =
        std::find_if(spell, spells_.end(), [&](const Spell& other) { return other.link != at; });
    const bool weighs = std::any_of(spell, last, [](const Spell& other) { return other.weight; });
    if (spell == last) {
      const std::int32_t start = draft_.time(valueOf(Role::Time), link.line);
      draft_.addContact({edge, layer, start,
                         columns.contains(Role::End) ? draft_.time(valueOf(Role::End), link.line) : start});
    }
    for (; spell != last; ++spell) {
      if (weighs && !spell->weight) continue;
      draft_.addContact({weighs ? signedEdge(link.u, link.v, spell->weight.value_or(0)) : edge, layer,
                         spell->start, spell->end});
    }
    draft_.weighted = draft_.weighted || weighs;
    document_.context().control.throwIfStopped();
  }
}

Draft AttributedGraph::finish() {
  describeNodes();
  const Roles roles = chooseRoles();
  if (hasRole(roles, Role::Positive)) draft_.weightKind = WeightKind::ForAndAgainst;
  draft_.weighted =
      hasRole(roles, Role::Weight) || hasRole(roles, Role::Sign) || hasRole(roles, Role::Positive);
  if (document_.options().layerAttribute.empty() && (hasRole(roles, Role::Layer) || links_.empty())) {
    for (const std::string& name : listedLayers_) draft_.layer(name);
  }
  draft_.layersSorted = draft_.layersSorted || draft_.layers.empty();
  addLinks(roles);
  const int time = columnOf(roles, Role::Time);
  cutIntoLayers(draft_, document_, time < 0 ? "" : edgeNames_[time]);
  return std::move(draft_);
}

}  // namespace lamina::reading
