#pragma once

#include <string>
#include <vector>

#include "engine/run.h"

// A run in plain words, the same in the window, on the command line and in the report.
namespace lamina {

/// Such as "9 groups and 3 lone nodes · worst layer 2010: 12 % of its weight (14.01) · within 0.4 % of the
/// best possible for these weights".
std::string headline(const Network& network, const Run& run);

/// The end of that, from the disagreement on.
std::string qualityText(const Network& network, const Run& run);

/// Such as "9 groups and 3 lone nodes".
std::string groupsText(const Clustering& clustering);

/// A layer's disagreement over all its weight, for and against. Empty if it has none, or that is not known.
std::optional<double> shareOfWeight(const Result& result, std::size_t layer);
/// Such as "12 %", with more digits only below 10.
std::string shortPercent(double fraction);

/// The same rounded up, since "within" is a promise.
std::string percentAtMost(double fraction);

/// What the run's bound is about: "clustering", or "clustering that keeps the pairs".
std::string boundedClustering(const Run& run);

/// Whether it ended at the time that it was given to improve on another run. That cut nothing short.
bool searchedOnForItsTime(const Run& run);

/// Whether the run was asked how sure it is, and has no more structure than chance.
bool lacksStructure(const Run& run);
/// Stands in tables for the runner-up of such a run's nodes.
inline constexpr const char* kRunnerUpOfChance = "any: chance";

/// Each is a few sentences, or empty if the run was not asked.
std::string confidenceText(const Network& network, const Run& run);
std::string changesText(const Network& network, const Run& run);
std::string constraintsText(const Run& run);
/// A doubt about the reading, if the run gives one big group or only lone nodes.
std::string doubtText(const Run& run);
/// Those of the four that are not empty.
std::vector<std::string> findings(const Network& network, const Run& run);

/// By cluster: the name that the user gave it, or else its number and label, such as "3: Accounts".
std::vector<std::string> clusterTitles(const Network& network, const Run& run);
/// Also for a cluster that only some layers have.
std::string titleAmong(const std::vector<std::string>& titles, ClusterId cluster);

}  // namespace lamina
