#pragma once

#include "engine/model/instance.h"
#include "engine/model/job.h"

namespace lamina {

struct Trajectories {
  Clustering labels;   ///< By state.
  double leaving = 0;  ///< The chance of changing cluster between two layers, other than to return.
};

/// The likeliest clustering of all states misses brief visits, since each costs two changes. This gives each
/// state its own likeliest cluster instead, under a hidden Markov chain for each node. A node's *home* is the
/// cluster of its first state. The chances of leaving and of returning home are estimated on the way.
///
/// `likelihoods` joins the states by log-likelihood ratios, `paths` lists each node's states in order, and
/// `rivals` is the number of clusters that a node could leave for. Throws Cancelled.
Trajectories likeliestTrajectories(const Instance& likelihoods, const std::vector<std::vector<NodeId>>& paths,
                                   const Clustering& start, double rivals, std::uint64_t seed,
                                   const Job& job);

}  // namespace lamina
