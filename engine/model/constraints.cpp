#include "engine/model/constraints.h"

#include <algorithm>
#include <map>

#include "engine/model/disjoint_sets.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

// A shortest chain of pairs from one node of `ends` to the other, of which there must be one.
std::vector<NodeId> chainBetween(NodePair ends, const std::vector<NodePair>& pairs) {
  std::multimap<NodeId, NodeId> partners;
  for (const auto& [u, v] : pairs) partners.insert({{u, v}, {v, u}});
  std::map<NodeId, NodeId> nextTowardsEnd{{ends.v, ends.v}};
  std::vector<NodeId> reached{ends.v};
  for (std::size_t at = 0; !nextTowardsEnd.contains(ends.u); ++at) {
    for (auto [link, end] = partners.equal_range(reached[at]); link != end; ++link) {
      if (nextTowardsEnd.try_emplace(link->second, reached[at]).second) reached.push_back(link->second);
    }
  }
  std::vector<NodeId> chain{ends.u};
  while (chain.back() != ends.v) chain.push_back(nextTowardsEnd[chain.back()]);
  return chain;
}

}  // namespace

std::size_t Constraints::brokenBy(const Clustering& clustering) const {
  const auto isJoined = [&](const NodePair& pair) { return clustering.at(pair.u) == clustering.at(pair.v); };
  return together.size() - std::ranges::count_if(together, isJoined) + std::ranges::count_if(apart, isJoined);
}

void Constraints::validate(NodeId nodeCount, const std::vector<std::string>& names) const {
  if (empty()) return;
  const auto isKnown = [&](const NodePair& pair) {
    return std::min(pair.u, pair.v) >= 0 && std::max(pair.u, pair.v) < nodeCount;
  };
  if (!std::ranges::all_of(together, isKnown) || !std::ranges::all_of(apart, isKnown))
    throw InputError("a pair to keep together or apart names an unknown node");
  const auto nameOf = [&](NodeId node) {
    return names.empty() ? std::to_string(node) : "\"" + names[node] + "\"";
  };
  DisjointSets joined(nodeCount);
  for (const auto& [u, v] : together) joined.unite(u, v);
  for (const NodePair& pair : apart) {
    if (pair.u == pair.v) throw InputError(nameOf(pair.u) + " cannot be kept apart from itself");
    if (joined.find(pair.u) != joined.find(pair.v)) continue;
    std::string chain;
    for (const NodeId node : chainBetween(pair, together))
      chain += (chain.empty() ? "" : " – ") + nameOf(node);
    throw InputError(nameOf(pair.u) + " and " + nameOf(pair.v) +
                     " are to be kept apart, but the pairs to keep together join them: " + chain);
  }
}

}  // namespace lamina
