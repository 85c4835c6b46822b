#pragma once

#include "engine/model/pair_table.h"

namespace lamina {

/// How the relaxation of an instance would be laid out, and what that would take.
struct RelaxationPlan {
  std::vector<bool> dense;  ///< For each component: all triangles, or else lazy paths.
  double bytes = 0;         ///< If every pair of each component ends closer than 1.
  double workOfRound = 0;   ///< One closure and its iterations, in the first-order solver's units.
  /// So many missing pairs repel that boundByFlows gets near the value much sooner.
  bool suitsFlows = false;
  std::size_t largestComponent = 0;

  explicit RelaxationPlan(const PairTable& table);

  /// Half of the memory that this process may use, and at most 8 GB.
  static double byteLimit();
  bool fits() const;
  /// Throws TooLargeError unless it fits.
  void require() const;
};

}  // namespace lamina
