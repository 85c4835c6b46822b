#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/clustering.h"
#include "engine/model/evidence.h"

// What the groups are, told from the edges as they were read, so that no scale or layer weight can flatter
// them. Clusterings are canonical.
namespace lamina {

/// All nodes, the most central first: by their shares of the layers' weights, added up.
std::vector<NodeId> byCentrality(const Network& network);

/// For each cluster, the attribute value that marks it, or else its leading members.
std::vector<std::string> labelsOf(const Network& network, const Clustering& clustering);

/// Begins a label whose members have numbers for names, which would otherwise read as a list of clusters.
inline constexpr std::string_view kBeforeNumberedLeaders = "around ";

/// Of the weight for, over the included layers: the share within clusters, and what the degrees alone would
/// make it. Both are 0 if there is none.
struct Cohesion {
  double within = 0;
  double byChance = 0;
};
Cohesion cohesionOf(const Network& network, const Evidence& evidence, const Clustering& clustering);

/// By cluster: 1 if all its members' ties in the layer stay among them, 0 if as many do as by chance, and −1
/// if none does. Ties against count the other way. Empty if its members have no ties there.
std::vector<std::optional<double>> supportIn(const Network& network, const Evidence& evidence, int layer,
                                             const Clustering& clustering);

/// The layers' names, and if they are long without the words that all begin or end with.
std::vector<std::string> shortLayerNames(const Network& network);

}  // namespace lamina
