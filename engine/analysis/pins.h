#pragma once

#include <vector>

#include "engine/model/control.h"
#include "engine/model/instance.h"

// Keeping nodes where the user has put them. A later run has other groups, so "there" can only mean "with
// these nodes, and not with those". A pin therefore comes down to pairs, which searches and bounds respect.
namespace lamina {

struct Pin {
  std::vector<NodeId> nodes;       ///< Pinned in one place. Sorted, and never empty.
  std::vector<NodeId> companions;  ///< The firmest members of their group, which stand for it.
  std::vector<NodeId> rivals;      ///< Nodes that stand for the groups that would draw them away.

  Constraints pairs() const;
  bool isKeptBy(const Clustering& clustering) const { return pairs().brokenBy(clustering) == 0; }
  bool operator==(const Pin&) const = default;
};

/// No node is pinned twice.
using Pins = std::vector<Pin>;

/// Sorted.
std::vector<NodeId> pinnedNodes(const Pins& pins);
/// Only those whose pins the clustering keeps.
std::vector<NodeId> pinnedNodesKeptBy(const Pins& pins, const Clustering& clustering);

/// `nodes` are sorted, here and below.
Pins withReleased(Pins pins, const std::vector<NodeId>& nodes);

/// Pins the nodes where the canonical clustering has them. It and the next throw Cancelled.
Pins withPinned(Pins pins, const Instance& instance, const Clustering& clustering,
                const std::vector<NodeId>& nodes, Control& control);

/// Pins the nodes whose move turned `before` into `after`. Pins that held, and relied on one of them as a
/// companion or rival, get others.
Pins pinsAfterMove(Pins pins, const Instance& instance, const Clustering& before, const Clustering& after,
                   const std::vector<NodeId>& moved, Control& control);

/// The pins' pairs are added even if they are there already, so that taking them away leaves the user's own.
Constraints withPairsOf(const Pins& pins, Constraints constraints);
Constraints withoutPairsOf(const Pins& pins, Constraints constraints);

/// Whether every pair of `some` is among `all`. A bound that was proved under `some` then holds under `all`.
bool includesPairs(const Constraints& all, const Constraints& some);

}  // namespace lamina
