#pragma once

#include "engine/model/job.h"
#include "engine/model/requirements.h"
#include "engine/requirements/block_graph.h"

namespace lamina {

/// Makes clusterings of one instance meet the requirements. The pairs are always met. The least size and then
/// the number of groups are met where a way is found; with pairs to keep apart, whether there is one is as
/// hard to tell as whether a graph can be coloured.
class Mender {
 public:
  /// The pairs are the instance's. Both must outlive the mender.
  Mender(const Instance& instance, const Requirements& requirements, double p);

  /// These take and give canonical clusterings. The first changes nothing that the requirements allow to
  /// stay.
  Clustering repaired(const Clustering& clustering, const Job& job) const;
  /// The same, followed by moves that lower the objective and keep the requirements met.
  Clustering repairedAndImproved(const Clustering& clustering, std::uint64_t seed, const Job& job) const;

 private:
  std::vector<double> disagreementsOf(const Clustering& clustering) const;

  const Instance& instance_;
  const Requirements& requirements_;
  double p_;
  BlockGraph blocks_;
};

}  // namespace lamina
