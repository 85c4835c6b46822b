#pragma once

#include <iosfwd>
#include <nlohmann/json_fwd.hpp>

#include "engine/io/project/project.h"

// The parts of our JSON documents, for callers that add keys of their own.
namespace lamina {

using Json = nlohmann::ordered_json;

/// The keys of the two lists of constraints, which are also the names of their flags.
inline constexpr std::pair<const char*, std::vector<NodePair> Constraints::*> kSidesOfConstraints[] = {
    {"together", &Constraints::together}, {"apart", &Constraints::apart}};

/// A document that holds only "format_version".
Json jsonDocument();

/// The number, or "inf", for which JSON has no spelling.
Json numberJson(double value);
Json numberOrNullJson(std::optional<double> value);

/// {"node name": cluster, ...}
Json clustersJson(const Network& network, const Clustering& clustering);
Json evidenceJson(const Network& network, const Evidence& evidence);
Json fitJson(const Network& network, const Fit& fit);
Json structureJson(const Structure& structure);
Json guaranteeJson(const Guarantee& guarantee);
Json unansweredJson(const Unanswered& open);
Json runJson(const Network& network, const Run& run, double readSeconds);

void writeJson(std::ostream& out, const Json& document);

}  // namespace lamina
