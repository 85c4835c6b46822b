#pragma once

#include <array>

#include "engine/relax/clp_program.h"
#include "engine/relax/metric_program.h"

namespace lamina {

/// Chooses the edge to branch on by what its two branches have added to the bound before. An edge without
/// such a record is probed with a few simplex iterations (reliability branching).
class BranchingRule {
 public:
  explicit BranchingRule(std::size_t edgeCount) : records_(edgeCount) {}

  /// One of the `fractional` edges. `simplex` is the program's.
  VariableId choose(const MetricProgram& program, ClpProgram& simplex, std::vector<VariableId> fractional,
                    double cutoff);
  /// Fixing the edge moved its distance by `shift` and raised the bound by `gain`.
  void record(VariableId edge, bool apart, double shift, double gain);

 private:
  struct Record {
    double sum = 0;
    int count = 0;
  };

  double expectedGain(VariableId edge, bool apart, double shift) const;

  std::vector<std::array<Record, 2>> records_;
  std::array<Record, 2> overall_;
};

}  // namespace lamina
