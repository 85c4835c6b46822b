#pragma once

#include "engine/model/job.h"
#include "engine/questions/state_network.h"

namespace lamina {

struct Trajectories {
  Clustering labels;   ///< By state.
  double leaving = 0;  ///< The chance of changing cluster between two layers, other than to return.
};

/// The likeliest clustering of all states misses brief visits, since each costs two changes. This gives each
/// state its own likeliest cluster instead, under a hidden Markov chain for each node. A node's *home* is the
/// cluster of its first state. The chances of leaving and of returning home are estimated on the way.
///
/// Changes often come together, so each layer has a chance of leaving of its own. The layers have an order,
/// `start` is canonical, and `rivals` is the number of clusters that a node could leave for. Throws
/// Cancelled.
Trajectories likeliestTrajectories(const StateNetwork& states, const Clustering& start, double rivals,
                                   std::uint64_t seed, const Job& job);

}  // namespace lamina
