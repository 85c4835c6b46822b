#pragma once

#include <vector>

#include "engine/io/read/build/draft.h"

// Turns who was in which group into who was with whom.
namespace lamina::reading {

/// Stands among a layer's edges, or in a contact, until joinMembers replaces it. Groups and sides are
/// numbered by the reader.
inline Edge membership(NodeId member, std::int32_t group, std::int32_t side = 0) {
  return {member, group, static_cast<double>(side)};
}

/// The side of a member that agrees with nobody.
inline constexpr std::int32_t kLoneSide = -1;

enum class Joining {
  Count,        ///< x, the number of groups that hold both.
  SimpleRatio,  ///< x over the number that hold either.
  HalfWeight,   ///< x over the mean of the numbers that hold each.
  Agreement,    ///< One for each group in which both took the same side, and one against for each other.
  Clusters,     ///< A layer is one group, and an edge joins the members of each side.
};

/// One of the first three, as --association says.
Joining chosenAssociation(ReadContext& context);

/// Replaces the memberships in the draft's layers by edges. Throws TooLargeError before it takes the memory.
void joinMembers(Draft& draft, Joining joining, ReadContext& context);

/// Projects the two-mode drafts as --project says, or else tells the user that it can.
void projectTwoModes(std::vector<Draft>& drafts, ReadContext& context);

}  // namespace lamina::reading
