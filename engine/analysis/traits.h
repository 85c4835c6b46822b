#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/model/clustering.h"

namespace lamina {

/// For each cluster of a canonical clustering, what sets its members apart from the other nodes among the
/// attributes, such as "92 % department: accounts" or "age 45, against 31 elsewhere". At most two traits, the
/// clearest first, and only such as chance would seldom give; so it is often empty.
std::vector<std::string> traitsOf(const Network& network, const Clustering& clustering);

/// The value of an attribute that most of a cluster's members have, far beyond chance. Empty if there is
/// none.
struct Mark {
  std::string value;
  bool isShared = false;  ///< It marks another cluster too.
};
std::vector<Mark> marksOf(const Network& network, const Clustering& clustering);

/// The attribute's values if all that it has are finite numbers, with NaN for a node that has none.
std::optional<std::vector<double>> numbersOf(const Attribute& attribute);

}  // namespace lamina
