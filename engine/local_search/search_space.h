#pragma once

#include "engine/local_search/level_graph.h"
#include "engine/local_search/smoothed_objective.h"
#include "engine/model/pair_table.h"

namespace lamina {

struct Solution {
  Clustering clustering;  ///< Labels are below the node count, and no cluster spans two components.
  std::vector<double> disagreements;
  Score score;
};

/// An instance and p, as the searches see them. At p = 1 all layers are merged into one.
class SearchSpace {
 public:
  SearchSpace(const PairTable& table, double p);

  const PairTable& table() const { return table_; }
  double p() const { return p_; }
  int layerCount() const { return graph_.layerCount; }
  /// The layer here that a layer of the table counts towards.
  int layerFor(int tableLayer) const { return p_ == 1 ? 0 : tableLayer; }
  const LevelGraph& graph() const { return graph_; }
  /// The table's charges, with their layers as they count here.
  std::span<const MissingPairs::Charge> missingCharges() const { return graph_.charges; }
  /// The mean weight of an attractive pair on one layer.
  double typicalWeight() const { return typicalWeight_; }

  /// Scores from scratch. The clustering must be as Solution describes.
  Solution solution(Clustering clustering) const;
  Solution allApart() const { return solution(singletons(table_.nodeCount())); }
  /// Takes any clustering, and splits its clusters into their connected parts, which never costs.
  Solution connected(const Clustering& clustering) const;

 private:
  void linkPairs();

  const PairTable& table_;
  double p_;
  LevelGraph graph_;
  double typicalWeight_ = 1;
};

}  // namespace lamina
