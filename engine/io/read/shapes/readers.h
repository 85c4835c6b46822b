#pragma once

#include <string>
#include <vector>

#include "engine/io/read/build/draft.h"
#include "engine/io/read/table/roles.h"

// The parts of each shape. A guess gives the likeliest roles even for a table that has another shape, and a
// proposal is empty unless the table could well have this one.
namespace lamina::reading {

struct Candidate {
  std::string_view shape;
  std::string condition;  ///< Completes "use these flags if ...".
  Roles roles;            ///< Empty for the shape's own guess.
  std::string header;     ///< A value of --header, for a candidate without a shape.
};

struct Proposal {
  /// What was seen in the table, as a clause. Without candidates it is a doubt about reading it as edges.
  std::string why;
  std::vector<Candidate> candidates;
  bool sure = false;  ///< The first is read without asking.
};

// formats/edges.cpp
Draft readPairs(Document& document, const Roles& roles);
/// KONECT's first line says what the columns are.
bool declaresItsColumns(const Document& document);

// formats/matrix.cpp
Draft readSquare(Document& document, const Roles& roles);
/// Why the table is no matrix or stack of matrices, as a clause. Empty if it is one.
std::string flawOfMatrix(Table& table);
/// Whether its rows would fill a whole number of matrices.
bool fillsMatrices(Table& table);

// pairs.cpp
Roles guessPairRoles(Document& document);
Roles guessPairsByLayerRoles(Document& document);
Draft readPairsByLayer(Document& document, const Roles& roles);
Proposal proposePairLayers(Document& document);

// nominations.cpp
Roles guessNominationRoles(Document& document);
Draft readNominations(Document& document, const Roles& roles);
Proposal proposeNominations(Document& document);
Proposal proposeRaggedLists(Document& document);

// sightings.cpp
Roles guessSightingRoles(Document& document);
Draft readSightings(Document& document, const Roles& roles);
Roles guessListRoles(Document& document);
Draft readLists(Document& document, const Roles& roles);
Proposal proposeSightings(Document& document);

// presences.cpp
Roles guessMemberRoles(Document& document);
Draft readMembers(Document& document, const Roles& roles);
Roles guessGroupRoles(Document& document);
Draft readGroups(Document& document, const Roles& roles);
Proposal proposePresences(Document& document);

// choices.cpp
Roles guessChoiceRoles(Document& document);
Draft readChoices(Document& document, const Roles& roles);
Proposal proposeChoices(Document& document);
/// For votes in words, with a column for each vote or for each member.
Proposal proposeWideVotes(Document& document);
/// For a table whose header does not say so, with the member in one of two columns and the occasion in the
/// other.
std::vector<Candidate> unnamedChoices(Document& document, const EndColumns& keys);

// formats/clusterings.cpp
Draft readItems(Document& document, const Roles& roles);
Draft readRuns(Document& document, const Roles& roles);
/// The first column names the items if it can, and all others are clusterings.
Roles plainItemRoles(Table& table);

// ensembles.cpp
Roles guessItemRoles(Document& document);
Roles guessRunRoles(Document& document);
Proposal proposeItems(Document& document);
Proposal proposeRuns(Document& document);

// signals.cpp
Roles guessSignalRoles(Document& document);
Draft readSignals(Document& document, const Roles& roles);
Roles guessSeriesRoles(Document& document);
Draft readSeries(Document& document, const Roles& roles);
Proposal proposeSignals(Document& document);
/// For many columns of whole numbers, once no other shape has been proposed.
Proposal proposeWholeSignals(Document& document);

/// What else a table could hold that was detected as `format`: edges, matrix or clusterings.
Proposal proposeShapes(Document& document, std::string_view format);

}  // namespace lamina::reading
