#pragma once

#include "ui/scene/dataset.h"
#include "ui/scene/layout_memory.h"
#include "ui/scene/node_style.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// Stands for all layers where one could be named.
inline constexpr int kAllLayers = -1;

/// What is drawn of one layer or of all, the strongest first.
struct TieSet {
  std::vector<Tie> ofNodes;  ///< Pairs that attract, and listed pairs that repel within a cluster.
  /// All the weight for that runs between discs, as it was read, in shares of all such weight.
  std::vector<Tie> ofDiscs;
  bool anyRepel = false;
};

/// One run, ready to be drawn. Immutable, so views paint it on their own threads.
struct Scene {
  DatasetPtr dataset;
  InstancePtr instance;
  RunPtr run;  ///< Null before the first run, when the nodes are shown without clusters.
  Layout layout;
  LayoutPtr layoutByGroups;  ///< What `layout` is unless the user chose a map.
  TieSet allTies;
  std::vector<TieSet> layerTies;
  std::vector<NodeId> order;  ///< Cluster by cluster.
  /// By layer of the instance, as supportIn gives it for the largest groups.
  std::vector<std::vector<std::optional<double>>> support;
  /// Each is empty unless the user chose it.
  NodeClasses colours;
  NodeClasses shapes;
  std::vector<double> sizes;

  /// The instance's layer for one of the network, or kAllLayers if it is left out.
  int instanceLayer(int networkLayer) const;
  QString layerName(int layer) const { return dataset->layerName(instance->layer(layer).networkLayer); }
  std::vector<QString> layerNames() const;
  /// Its name, after "Layer" if that is a mere number.
  QString layerTitle(int layer) const;
  const TieSet& ties(int layer) const { return layer == kAllLayers ? allTies : layerTies[layer]; }
  /// The node's cluster, or the node alone before the first run.
  std::vector<NodeId> clusterOf(NodeId node) const;
  /// Such as "3: Accounts · 12 nodes".
  QString describeDisc(int disc) const;
  /// Empty unless the run has been asked how sure it is.
  QString describeConfidence(NodeId node) const;
  /// Its name, cluster and attributes, on several lines.
  QString describeNode(NodeId node) const;
};

using ScenePtr = std::shared_ptr<const Scene>;

/// Throws as makeInstance does.
ScenePtr buildScene(const DatasetPtr& dataset, const Evidence& evidence, const RunPtr& run,
                    const NodeStyleChoice& style, const LayoutMemory& layouts, Control& control);

}  // namespace lamina::ui
