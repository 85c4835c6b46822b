#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/control.h"
#include "engine/model/evidence.h"
#include "engine/model/options.h"

// What comes after the clusters: how sure they are, and who changes group. Both use the layers, scales and
// constraints of the evidence; docs/statistics.md derives them. Of the options they use the seed and the
// threads, and the thread count changes nothing. They throw InputError for a clustering that does not fit the
// network, and Cancelled.
namespace lamina {

/// Whether groups found on most of the observations predict the rest.
struct Structure {
  bool found = false;
  double withinGroups = 0;  ///< The share of held-out weight that agrees with the groups,
  double byChance = 0;      ///< and what the degrees alone would make it.
  double zScore = 0;        ///< By how many standard deviations the one exceeds the other.
  /// The observations that were held out here and resampled for the confidences, such as "120 gatherings".
  /// Empty in an answer from a version that did neither.
  std::string resampled;

  bool operator==(const Structure&) const = default;
};

struct Confidence {
  /// A node is *unsure* below this.
  static constexpr double kSure = 0.9;

  std::vector<double> ofNodes;       ///< How often the node is in its cluster when the study is repeated.
  std::vector<ClusterId> runnersUp;  ///< For an unsure node the cluster that it joins most, if any; else −1.
  /// By cluster: its mean overlap, as Jaccard's index, with itself in the repeats.
  std::vector<double> stabilities;
  Structure structure;
  int repeats = 0;

  bool operator==(const Confidence&) const = default;
};

/// `clustering` is canonical.
Confidence confidenceOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                        const Options& options, Control& control);

/// One of the clusterings that a network has from coarse to fine.
struct Level {
  double resolution = 1;
  Clustering clustering;  ///< Canonical.
  /// It persists, with an adjusted Rand index of 0.8 or more, between these resolutions among those tried.
  double lowest = 1;
  double highest = 1;
  bool isDefault = false;

  bool operator==(const Level&) const = default;
};

inline constexpr int kMostLevels = 5;

/// At most five that differ clearly, the coarsest first. `clustering` is canonical, and is the default among
/// them. They are found at p = 1. Throws InputError if the rule has no resolution.
std::vector<Level> levelsOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                            const Options& options, Control& control);

struct ByLayerOptions {
  /// Whether the layers follow each other, as days do. Unless given, their names decide.
  std::optional<bool> ordered;
  /// What one change of cluster costs, in nats of evidence. Unless given, it follows from how often nodes
  /// change.
  std::optional<double> cost;
  /// Positions in the network, with each included layer among them. Unless given, their names decide.
  std::vector<int> order;

  bool operator==(const ByLayerOptions&) const = default;
};

struct LayerMembership {
  NodeId node = 0;
  ClusterId cluster = 0;

  bool operator==(const LayerMembership&) const = default;
};

/// A cluster for each node in each layer where it appears. Clusters are numbered as the shared ones, and a
/// group that only some layers have gets a number after those.
struct LayerClusters {
  std::vector<int> layers;  ///< The positions in the network of the included layers, in their order.
  std::vector<std::vector<LayerMembership>> members;  ///< For each of those, sorted by node.
  bool ordered = false;  ///< A layer is tied to its neighbours, and otherwise to the shared clusters.
  double cost = 0;
  bool costWasGiven = false;
  bool orderWasGiven = false;
  bool hasStructure = true;  ///< If not, there are no groups to change between, and no node is said to.

  bool operator==(const LayerClusters&) const = default;
};

/// `shared` is canonical.
LayerClusters clustersByLayer(const Network& network, const Evidence& evidence, const Clustering& shared,
                              const ByLayerOptions& byLayer, const Options& options, Control& control);

/// A node is in another cluster than where it last appeared, or, among layers without an order, than its
/// shared one.
struct Change {
  NodeId node = 0;
  int layer = 0;  ///< A position in the network.
  ClusterId from = 0;
  ClusterId to = 0;

  bool operator==(const Change&) const = default;
};

/// Layer by layer.
std::vector<Change> changesOf(const LayerClusters& byLayer, const Clustering& shared);

/// The adjusted Rand index of two of LayerClusters::members over the nodes in both. Empty if those are fewer
/// than two.
std::optional<double> resemblance(const std::vector<LayerMembership>& first,
                                  const std::vector<LayerMembership>& second);

}  // namespace lamina
