#include "engine/search/quick_groups.h"

#include "engine/search/multilevel.h"

namespace lamina {

Clustering quickGroups(const Instance& instance, const Clustering& start, int passes, std::uint64_t seed,
                       const Job& job) {
  const PairTable table(instance);
  const SearchSpace space(table, 1);
  Random random(seed);
  Solution first = start.empty() ? space.allApart() : space.connected(start);
  return canonical(Multilevel(space, random, job).descendSum(std::move(first), passes).clustering);
}

}  // namespace lamina
