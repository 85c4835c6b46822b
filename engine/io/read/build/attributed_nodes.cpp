#include "engine/io/read/build/attributed_nodes.h"

#include <algorithm>
#include <utility>

#include "engine/io/read/text/text.h"

namespace lamina::reading {

NodeId AttributedNodes::declare(std::string_view id, std::int64_t line) {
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

AttributeValues& AttributedNodes::valuesOf(std::string_view name) {
  const std::int32_t index = names_.add(name);
  values_.resize(names_.size());
  return values_[index];
}

void AttributedNodes::setValue(NodeId node, std::string_view name, std::string_view value) {
  const bool overrulesDefault = defaults_ != nullptr && defaults_->contains(name);
  if (!name.empty() && (overrulesDefault || !trimmed(value).empty()))
    valuesOf(name).emplace_back(node, trimmed(value));
}

void AttributedNodes::applyDefaults() {
  for (const auto& [name, value] : *defaults_) {
    const std::int64_t copies = 1 + value.size() / sizeof(std::string);  // A long value counts as several.
    document_.context().totals.implyValues(copies * (1 + draft_.ids().size()), draft_.path);
  }
  for (const auto& [name, value] : *defaults_) {
    document_.context().control.throwIfStopped();
    AttributeValues& values = valuesOf(name);
    std::vector<bool> lacks = declared_;
    lacks.resize(draft_.ids().size());
    for (const auto& stated : values) lacks[stated.first] = false;
    for (std::size_t node = 0; node < lacks.size(); ++node) {
      if (lacks[node]) values.emplace_back(node, value);
    }
  }
}

bool AttributedNodes::addsToIds(const AttributeValues& values) const {
  return std::any_of(values.begin(), values.end(),
                     [&](const auto& entry) { return entry.second != draft_.ids()[entry.first]; });
}

std::string AttributedNodes::chooseLabel() const {
  const std::vector<std::string>& names = names_.names();
  Guess guess{&ReadOptions::labelAttribute, "none", "", false, names};
  // Gephi repeats the id as the label, and then a name says more.
  for (const std::string_view known : {"name", "label"}) {
    for (int index = 0; index < names.size(); ++index) {
      if (keyword(names[index]) == known && (guess.value == "none" || addsToIds(values_[index])))
        guess.value = names[index];
    }
  }
  std::string label = names.empty() ? "none" : document_.decide(guess);
  if (label != "none" && names_.find(label) < 0 && document_.options().nodeTable.empty())
    document_.fail(0, "the nodes have no attribute " + inQuotes(label) + "; they have " + listed(names, 20));
  return label;
}

void AttributedNodes::finish() {
  if (defaults_ != nullptr) applyDefaults();
  const std::string label = chooseLabel();
  for (int index = 0; index < names_.size(); ++index) {
    const std::string& name = names_[index];
    if (name != label && name == "label" && !addsToIds(values_[index])) continue;
    for (const auto& [node, value] : std::exchange(values_[index], {})) {
      if (name == label) {
        draft_.setLabel(node, value);
      } else {
        draft_.setAttribute(name, node, value);
      }
    }
  }
  if (declared_.empty()) return;
  document_.report().tally(draft_.ids().size() - std::count(declared_.begin(), declared_.end(), true),
                           "node that only an edge names was added", "nodes that only edges name were added");
}

}  // namespace lamina::reading
