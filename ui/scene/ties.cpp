#include "ui/scene/ties.h"

#include <algorithm>
#include <cmath>

namespace lamina::ui {

std::vector<Tie> mergedTies(std::vector<Tie> ties) {
  std::stable_sort(ties.begin(), ties.end(),
                   [](const Tie& a, const Tie& b) { return a.u != b.u ? a.u < b.u : a.v < b.v; });
  std::vector<Tie> merged;
  for (const Tie& tie : ties) {
    if (!merged.empty() && merged.back().u == tie.u && merged.back().v == tie.v) {
      merged.back().weight += tie.weight;
    } else {
      merged.push_back(tie);
    }
  }
  return merged;
}

void sortStrongestFirst(std::vector<Tie>& ties) {
  // Equal weights are scrambled, so that the first thousand are a fair sample and not one corner.
  const auto scramble = [](const Tie& tie) { return (tie.u * 2654435761U + tie.v) * 2246822519U; };
  std::stable_sort(ties.begin(), ties.end(), [&](const Tie& a, const Tie& b) {
    if (std::abs(a.weight) != std::abs(b.weight)) return std::abs(a.weight) > std::abs(b.weight);
    return scramble(a) < scramble(b);
  });
}

Neighbours neighboursOf(std::size_t itemCount, const std::vector<Tie>& ties) {
  Neighbours neighbours(itemCount);
  for (const Tie& tie : ties) {
    neighbours[tie.u].push_back({tie.v, tie.weight});
    neighbours[tie.v].push_back({tie.u, tie.weight});
  }
  return neighbours;
}

std::vector<Tie> tiesBetweenGroups(const std::vector<Tie>& ties, const std::vector<int>& groupOf) {
  std::vector<Tie> between;
  for (const Tie& tie : ties) {
    const auto [low, high] = std::minmax(groupOf[tie.u], groupOf[tie.v]);
    if (low != high && tie.weight > 0) between.push_back({low, high, tie.weight});
  }
  return mergedTies(std::move(between));
}

}  // namespace lamina::ui
