#include "engine/exact/warm_start.h"

#include <algorithm>
#include <cmath>

namespace lamina {
namespace {

// A basis has no more binding rows than open pairs. The first-order solver spreads its multipliers over all
// rows that tie, and only the largest are worth their place.
constexpr double kRowsForEachOpenPair = 2;

}  // namespace

WarmStart::WarmStart(const DualSolution& dual, double cutoff) {
  std::vector<bool> isOpen(dual.pairs.size());
  for (std::size_t index = 0; index < dual.pairs.size(); ++index) {
    const auto [u, v, reducedCost] = dual.pairs[index];
    if (u == v) continue;
    isOpen[index] = dual.bound + std::abs(reducedCost) * (1 - 1e-12) < cutoff;
    if (!isOpen[index]) (reducedCost > 0 ? together : apart).push_back({u, v});
  }
  std::vector<const DualSolution::Row*> useful;
  for (const DualSolution::Row& row : dual.rows) {
    if (std::ranges::any_of(row.pairs, [&](int pair) { return isOpen[pair]; })) useful.push_back(&row);
  }
  std::stable_sort(useful.begin(), useful.end(),
                   [](const auto* a, const auto* b) { return a->multiplier > b->multiplier; });
  const double most =
      kRowsForEachOpenPair * static_cast<double>(std::count(isOpen.begin(), isOpen.end(), true));
  useful.resize(std::min(useful.size(), static_cast<std::size_t>(most)));
  for (const DualSolution::Row* row : useful) {
    std::vector<Pair>& pairs = rows.emplace_back();
    for (const int pair : row->pairs) pairs.push_back({dual.pairs[pair].u, dual.pairs[pair].v});
  }
}

std::vector<WarmStart> WarmStart::splitInto(const Clustering& groups) const {
  std::vector<WarmStart> parts(clusterCount(groups));
  std::vector<NodeId> sizes(parts.size());
  std::vector<NodeId> position(groups.size());
  for (NodeId node = 0; node < groups.size(); ++node) position[node] = sizes[groups[node]]++;
  const auto moved = [&](Pair pair) { return Pair{position[pair.u], position[pair.v]}; };
  const auto isWithin = [&](Pair pair) { return groups[pair.u] == groups[pair.v]; };
  for (const auto side : {&WarmStart::together, &WarmStart::apart}) {
    for (const Pair pair : this->*side) {
      if (isWithin(pair)) (parts[groups[pair.u]].*side).push_back(moved(pair));
    }
  }
  // A row's pairs form a cycle, so they are in one group if each is.
  for (const std::vector<Pair>& row : rows) {
    if (!std::ranges::all_of(row, isWithin)) continue;
    std::ranges::transform(row, std::back_inserter(parts[groups[row[0].u]].rows.emplace_back()), moved);
  }
  return parts;
}

}  // namespace lamina
