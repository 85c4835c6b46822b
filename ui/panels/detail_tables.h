#pragma once

#include "engine/model/node_disagreement.h"
#include "ui/scene/scene.h"
#include "ui/tables/table_model.h"

// The tables of the side panels. Layers are those of the instance, and all but two need the scene to have a
// run. They take time in proportion to the edges, so they are made off the GUI thread.
namespace lamina::ui {

/// Its kind says what the keys of its rows are. Without a header it is not shown.
struct DetailTable {
  enum class Rows { Plain, Discs, Groups, Members, RankedNodes, Pairs, Layers, Moves };

  QString heading;  ///< May be empty, if the header says it all.
  Rows rows = Rows::Plain;
  TableContent content;
};

/// These two need no run.
DetailTable memberList(const Scene& scene, const std::vector<NodeId>& nodes);
DetailTable attributeList(const Scene& scene, NodeId node);

DetailTable groupList(const Scene& scene);
DetailTable supportList(const Scene& scene, ClusterId cluster);
DetailTable moveList(const Scene& scene, NodeId node);
/// The node's disagreement in each layer, and where each would put it. In order of time, or else of cost.
DetailTable layerListOfNode(const Scene& scene, NodeId node, CostPart part);

/// By node, in one layer or in kAllLayers.
std::vector<double> nodeCostsIn(const Scene& scene, int layer, CostPart part);
DetailTable costliestNodeList(const Scene& scene, const std::vector<double>& nodeCosts, CostPart part);
/// The lone nodes share a row, whose key is kNoCluster.
DetailTable costliestGroupList(const Scene& scene, const std::vector<double>& nodeCosts, CostPart part);
/// With `among`, only the pairs that have one of those nodes.
DetailTable costliestPairList(const Scene& scene, int layer, const std::vector<NodeId>& among, CostPart part);

/// A lone node goes by its name, since no picture shows its cluster's number.
std::string destinationName(const Scene& scene, ClusterId cluster);

}  // namespace lamina::ui
