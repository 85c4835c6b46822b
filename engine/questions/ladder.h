#pragma once

#include "engine/local_search/level_graph.h"
#include "engine/model/evidence.h"
#include "engine/model/job.h"

namespace lamina {

/// Quick groups at any resolution of one evidence, which nearly always keep its constraints. One thread may
/// use a ladder at a time.
class Ladder {
 public:
  /// Throws InputError, naming `purpose`, if the rule has no resolution. The network must outlive it.
  Ladder(const Network& network, const Evidence& evidence, std::uint64_t seed, const std::string& purpose);

  /// The best of a search from `near`, or from all apart if that is empty, and of the restarts.
  Clustering groupsAt(double resolution, const Clustering& near, int passes, int restarts, const Job& job);
  /// Valid until another is asked for.
  const LevelGraph& graphAt(double resolution);

 private:
  const Network& network_;
  Evidence evidence_;
  std::uint64_t seed_;
  LevelGraph graph_;
};

/// Throws InputError, naming `purpose`, if the rule has no resolution.
void requireResolution(EvidenceRule rule, const std::string& purpose);

}  // namespace lamina
