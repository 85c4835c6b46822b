#pragma once

#include <span>

#include "engine/analysis/experiment.h"
#include "engine/io/project/project.h"
#include "engine/io/read.h"
#include "engine/io/write/table.h"

namespace lamina {

/// node, cluster: the table that `lamina-cli evaluate --clustering` reads back.
Table clusteringTable(const Network& network, const Clustering& clustering);

/// The same, followed by the cluster's name, the node's confidence and its runner-up as far as the run has
/// them.
Table clusteringTable(const Network& network, const Run& run);

/// One row a cluster of two or more with its size, what else is known of it and its members, and one for all
/// the nodes that are alone. A row names at most `mostNames` nodes, and counts the others.
Table memberTable(const Network& network, const Run& run, std::size_t mostNames);

/// No rows if the run has no levels. With `known` groups, each level has its agreement with them.
Table levelTable(const Run& run, const ClusteringTable& known = {});
/// The least sure first; no rows if the run has no confidence.
Table unsureTable(const Network& network, const Run& run);

/// Of the run's clusters by layer, if it has them: layer, node, cluster; and one row for each of changesOf.
Table layerClusterTable(const Network& network, const Run& run);
Table changeTable(const Network& network, const Run& run);

/// The pairs to keep together, and then those to keep apart.
Table constraintTable(const Network& network, const Constraints& constraints);

/// "Modularity", with the resolution unless that is the usual 1.
std::string modularityTitle(const Evidence& evidence);

/// Each layer's disagreement, split into "similar but apart" and "dissimilar but together", and under
/// modularity evidence its modularity and weight. `instance` is that of the run.
Table layerTable(const Network& network, const Instance& instance, const Run& run);

/// Readers get a column of groups and one of lone nodes. Programs have always been given their sum.
enum class Counting { Clusters, GroupsAndLoneNodes };

/// One row a run: its settings, bound, objective, gap, counts and time.
Table runTable(std::span<const Run> runs, Counting counting = Counting::Clusters);

/// One row an algorithm, like the paper's tables.
Table comparisonTable(const Comparison& comparison, Counting counting = Counting::Clusters);

/// One row a run: the swept value, objective, worst layer, total, counts and time.
Table sweepTable(SweepParameter parameter, std::span<const Run> runs, Counting counting = Counting::Clusters);

}  // namespace lamina
