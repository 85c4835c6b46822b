#pragma once

#include <string>
#include <vector>

#include "engine/io/read/build/draft.h"
#include "engine/io/read/table/roles.h"

// The parts of each shape. A guess gives the likeliest roles even for a table that has another shape, and the
// variants are other roles that it could have.
namespace lamina::reading {

using Variants = std::vector<Roles>;

// formats/edges.cpp
Draft readPairs(Document& document, const Roles& roles);
/// KONECT's first line says what the columns are.
bool declaresItsColumns(const Document& document);

// formats/matrix.cpp
Draft readSquare(Document& document, const Roles& roles);
/// Why the table is no matrix or stack of matrices, as a clause. Empty if it is one.
std::string flawOfMatrix(Table& table);
/// Whether its rows and its columns have names, but none in common.
bool isMatrixOfTwoKinds(Table& table);
/// Whether its rows would fill a whole number of matrices.
bool fillsMatrices(Table& table);

// pairs.cpp
Roles guessPairRoles(Document& document);
Roles guessPairsByLayerRoles(Document& document);
Variants pairVariants(Document& document);
/// Whether its columns of numbers are each likely to be a layer, and whether they are the channels of STRING.
bool hasColumnsOfLayers(Document& document);
bool hasStringChannels(Document& document);
Draft readPairsByLayer(Document& document, const Roles& roles);

// nominations.cpp
Roles guessNominationRoles(Document& document);
/// The share of the names in a column that are also sources.
double shareOfSources(Table& table, int source, int column);
bool isNomineeName(std::string_view name);
Draft readNominations(Document& document, const Roles& roles);

// sightings.cpp
Roles guessSightingRoles(Document& document);
Variants sightingVariants(Document& document);
Draft readSightings(Document& document, const Roles& roles);
Roles guessListRoles(Document& document);
Draft readLists(Document& document, const Roles& roles);

// presences.cpp
Roles guessMemberRoles(Document& document);
Draft readMembers(Document& document, const Roles& roles);
Roles guessGroupRoles(Document& document);
Draft readGroups(Document& document, const Roles& roles);
Roles guessTwoModeRoles(Document& document);
Draft readTwoModes(Document& document, const Roles& roles);

// choices.cpp
Roles guessChoiceRoles(Document& document);
Variants choiceVariants(Document& document);
Draft readChoices(Document& document, const Roles& roles);

// formats/clusterings.cpp
Draft readItems(Document& document, const Roles& roles);
Draft readRuns(Document& document, const Roles& roles);
/// The first column names the items if it can, and all others are clusterings.
Roles plainItemRoles(Table& table);

// ensembles.cpp
Roles guessItemRoles(Document& document);
Variants itemVariants(Document& document);
Roles guessRunRoles(Document& document);
Variants runVariants(Document& document);

// signals.cpp
Roles guessSignalRoles(Document& document);
Draft readSignals(Document& document, const Roles& roles);
Roles guessSeriesRoles(Document& document);
Draft readSeries(Document& document, const Roles& roles);

// features.cpp
Roles guessFeatureRoles(Document& document);
Draft readFeatures(Document& document, const Roles& roles);
Roles guessValueRoles(Document& document);
Variants valueVariants(Document& document);
Draft readValues(Document& document, const Roles& roles);

// triangles.cpp
/// Empty unless the numbers of a row fill a triangle.
Roles guessLowerTriangleRoles(Document& document);
Roles guessUpperTriangleRoles(Document& document);
Draft readLowerTriangles(Document& document, const Roles& roles);
Draft readUpperTriangles(Document& document, const Roles& roles);

}  // namespace lamina::reading
