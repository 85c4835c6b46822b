#include "engine/io/read/build/attributed_graph.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <algorithm>
#include <cmath>
#include <map>

#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

/// The values of one link after another, by their roles.
class AttributedGraph::Cursor {
 public:
  Cursor(const AttributedGraph& graph, const Roles& roles) : graph_(graph), next_(roles.size()) {
    for (int index = 0; index < roles.size(); ++index) columns_[roles[index]] = index;
  }

  std::size_t link = 0;

  bool has(Role role) const { return columns_.contains(role); }
  std::string_view operator[](Role role) {
    if (!has(role)) return {};
    const int index = columns_[role];
    const AttributeValues& values = graph_.edgeValues_[index];
    std::size_t& position = next_[index];
    while (position < values.size() && values[position].first < link) ++position;
    return position < values.size() && values[position].first == link ? values[position].second
                                                                      : graph_.edgeDefault(index);
  }

 private:
  const AttributedGraph& graph_;
  std::vector<std::size_t> next_;
  std::map<Role, int> columns_;
};

void AttributedGraph::addEdge(std::string_view source, std::string_view target, std::int64_t line) {
  describesLink_ = !source.empty() && !target.empty();
  if (!describesLink_) return skipEdgeOrFail(document_, line, "an edge lacks its source or its target");
  draft_.checkRoomFor(links_.size() + 1);
  if (links_.empty() && defaults_ != nullptr) {
    document_.context().totals.implyValues(defaults_->edges.size(), draft_.path);
    for (const auto& named : defaults_->edges) edgeNames_.add(named.first);
    edgeValues_.resize(edgeNames_.size());
  }
  links_.push_back({draft_.node(source), draft_.node(target), line});
}

void AttributedGraph::setEdgeValue(std::string_view name, std::string_view value) {
  if (trimmed(value).empty() || !describesLink_) return;
  const std::int32_t index = edgeNames_.add(name);
  edgeValues_.resize(edgeNames_.size());
  AttributeValues& values = edgeValues_[index];
  if (!values.empty() && values.back().first == links_.size() - 1) values.pop_back();
  values.emplace_back(links_.size() - 1, trimmed(value));
}

std::string_view AttributedGraph::edgeDefault(int index) const {
  if (defaults_ == nullptr) return {};
  const auto found = defaults_->edges.find(edgeNames_[index]);
  return found == defaults_->edges.end() ? std::string_view() : found->second;
}

void AttributedGraph::addSpell(const Period& period, std::optional<double> weight) {
  if (!describesLink_) return;
  draft_.checkRoomFor(spells_.size() + 1);
  const std::int64_t line = links_.back().line;
  const Contact times{.start = draft_.time(period.start, line),
                      .end = draft_.time(period.end, line),
                      .excludesStart = period.excludesStart && !period.start.empty(),
                      .excludesEnd = period.excludesEnd && !period.end.empty()};
  spells_.push_back({links_.size() - 1, times, weight});
}

void AttributedGraph::listLayers(std::string_view json) {
  const QJsonArray names = QJsonDocument::fromJson(QByteArray(json.data(), json.size())).array();
  for (const auto& name : names) {
    if (name.isString()) listedLayers_.push_back(name.toString().toStdString());
  }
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

RoleGuess AttributedGraph::guessRoles() const {
  std::map<int, ColumnProfile> profiles;
  const auto profileOf = [&](int index) -> const ColumnProfile& {
    const auto [place, isNew] = profiles.try_emplace(index);
    const AttributeValues& values = edgeValues_[index];
    const std::string_view fallback = edgeDefault(index);
    for (std::size_t at = 0; isNew && at < (fallback.empty() ? values.size() : links_.size()); ++at)
      place->second.add(at < values.size() ? values[at].second : fallback);
    return place->second;
  };
  Roles roles(edgeNames_.size(), Role::Skip);
  for (const auto& [name, role] : presumed_) {
    if (edgeNames_.find(name) >= 0) roles[edgeNames_.find(name)] = role;
  }
  RoleGuess guess =
      guessNamedRoles(edgeNames_.names(), roles, profileOf, document_.context().severalNetworks);
  // Beside weights that change, another number is a total of them, and no weight of the other edges.
  if (std::any_of(spells_.begin(), spells_.end(), [](const Spell& spell) { return spell.weight; })) {
    const int weight = columnOf(guess.roles, Role::Weight);
    if (weight >= 0 && keyword(edgeNames_[weight]) != "weight") guess.roles[weight] = Role::Skip;
    if (!guess.doubtsLayer) guess.reason.clear();
  }
  return guess;
}

Roles AttributedGraph::chooseRoles() {
  const RoleGuess guess = guessRoles();
  Roles roles = guess.roles;
  chooseRole(&ReadOptions::weightAttribute, Role::Weight, guess.doubtsLayer ? "" : guess.reason, roles);
  chooseRole(&ReadOptions::layerAttribute, Role::Layer, guess.doubtsLayer ? guess.reason : "", roles);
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

std::optional<Edge> AttributedGraph::statedEdge(const Link& link, Cursor& values) const {
  const auto numberOf = [&](Role role, double otherwise) {
    return values[role].empty() ? otherwise : edgeWeight(document_, values[role], link.line);
  };
  if (values.has(Role::Positive)) {
    const std::optional<double> positive = numberOf(Role::Positive, 0);
    const std::optional<double> negative = positive ? numberOf(Role::Negative, 0) : std::nullopt;
    if (!positive || !negative) return std::nullopt;
    if (*positive < 0 || *negative < 0)
      document_.fail(link.line, "a weight for or against cannot be below 0");
    return Edge{link.u, link.v, *positive, *negative};
  }
  const std::optional<double> weight = numberOf(Role::Weight, 1);
  if (!weight) return std::nullopt;
  if (values.has(Role::Weight) && values[Role::Weight].empty()) {
    document_.report().tally(1, "edge has no weight and weighs 1", "edges have no weight and weigh 1",
                             document_.place(link.line));
  }
  const std::string_view sign = values[Role::Sign];
  if (sign.empty()) return signedEdge(link.u, link.v, *weight);
  if (const std::optional<double> factor = parseSign(sign))
    return signedEdge(link.u, link.v, std::abs(*weight) * *factor);
  skipEdgeOrFail(document_, link.line, "the sign " + inQuotes(sign) + " is none of +, - or a number");
  return std::nullopt;
}

void AttributedGraph::addLinks(const Roles& roles) {
  Cursor values(*this, roles);
  for (auto spell = spells_.begin(); values.link < links_.size(); ++values.link) {
    document_.context().control.throwIfStopped();
    const Link& link = links_[values.link];
    const auto last =
        std::find_if(spell, spells_.end(), [&](const Spell& other) { return other.link != values.link; });
    const bool needsOwnWeight =
        spell == last || std::any_of(spell, last, [](const Spell& other) { return !other.weight; });
    const std::optional<Edge> edge = needsOwnWeight ? statedEdge(link, values) : std::nullopt;
    if (values.has(Role::Layer) && values[Role::Layer].empty()) {
      document_.report().tally(1, "edge names no layer and was put in the layer (none)",
                               "edges name no layer and were put in the layer (none)");
    }
    const int layer = draft_.layer(values[Role::Layer]);
    if (spell == last && edge) {
      const std::int32_t start = draft_.time(values[Role::Time], link.line);
      draft_.addContact(
          {*edge, layer, start, values.has(Role::End) ? draft_.time(values[Role::End], link.line) : start});
    }
    for (; spell != last; ++spell) {
      const std::optional<double> weight = spell->weight;
      const std::optional<Edge> then = weight ? signedEdge(link.u, link.v, *weight) : edge;
      if (!then || std::isnan(weight.value_or(0))) continue;
      Contact contact = spell->times;
      contact.edge = *then;
      contact.layer = layer;
      draft_.addContact(contact);
      draft_.weighted = draft_.weighted || weight;
    }
  }
}

Draft AttributedGraph::finish() {
  nodes_.finish();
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
