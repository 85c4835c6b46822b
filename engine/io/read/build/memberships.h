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

/// The kind of gatherings that --association names.
ObservationKind chosenAssociation(ReadContext& context);

/// Replaces the memberships in the draft's layers by observations and their edges. A `WholeLayer` is one
/// group, and an edge joins the members of each side. Throws TooLargeError before it takes the memory.
void joinMembers(Draft& draft, ObservationKind kind, ReadContext& context);

/// Projects the two-mode drafts as --project says, or else tells the user that it can.
void projectTwoModes(std::vector<Draft>& drafts, ReadContext& context);

}  // namespace lamina::reading
