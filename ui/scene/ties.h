#pragma once

#include <vector>

namespace lamina::ui {

/// Two nodes, or two discs, that attract (weight > 0) or repel.
struct Tie {
  int u = 0;
  int v = 0;
  double weight = 0;
};

/// One tie for each pair, with the sum of its weights.
std::vector<Tie> mergedTies(std::vector<Tie> ties);
void sortStrongestFirst(std::vector<Tie>& ties);

/// For each item, the other ends of its ties.
struct Neighbour {
  int item = 0;
  double weight = 0;
};
using Neighbours = std::vector<std::vector<Neighbour>>;
Neighbours neighboursOf(std::size_t itemCount, const std::vector<Tie>& ties);

/// The attraction between groups, given each node's group.
std::vector<Tie> tiesBetweenGroups(const std::vector<Tie>& ties, const std::vector<int>& groupOf);

}  // namespace lamina::ui
