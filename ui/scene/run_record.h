#pragma once

#include <QString>
#include <memory>
#include <vector>

#include "engine/analysis/pins.h"
#include "engine/analysis/portrait.h"
#include "engine/io/project/project.h"
#include "engine/model/layer_order.h"
#include "engine/solve.h"

namespace lamina::ui {

/// A run with all that the views need to know of it. Immutable once it is shared.
struct RunRecord {
  int number = 0;  ///< From 1, and never given to another run.
  Run run;
  std::vector<Disagreement> split;  ///< By layer of the instance, as are the next two.
  std::vector<QString> layerNames;
  std::vector<int> networkLayers;
  NameOrder layerOrder;
  std::vector<std::optional<double>> modularities;  ///< As layerModularities gives them.
  std::vector<NodeId> sizes;                        ///< By cluster, as are the next two.
  std::vector<int> colours;
  std::vector<std::string> traits;
  std::vector<std::string> titles;  ///< As clusterTitles gives them.
  Cohesion cohesion;
  Violations violations;  ///< With a broken pair, no bound applies to it.
  bool byHand = false;
  bool provisional = false;  ///< The best answer so far of a run that is still going.
  Pins pins;                 ///< Those whose pairs are among the constraints of its evidence.

  const Result& result() const { return run.result; }
  const Clustering& clustering() const { return run.result.clustering; }
  int colourOfNode(NodeId node) const { return colours[clustering()[node]]; }
  /// Also for a cluster that only some layers have.
  int colourOfCluster(ClusterId cluster) const;
  QString titleOf(ClusterId cluster) const;
  bool isUnsure(NodeId node) const {
    return run.confidence && run.confidence->ofNodes[node] < Confidence::kSure;
  }
  /// After a change of the clusters' names.
  void retitle(const Network& network);
  bool hasUnavoidable() const;
  /// The modularity with what it means, or empty if the layer has none.
  QString modularityText(int layer) const;
  /// Such as "Region growing".
  QString name() const;
  /// Such as "#3 Region growing".
  QString label() const;
  /// Whether its objective measures the same thing as one under these settings.
  bool comparesWith(const Evidence& evidence, double p) const;
  /// Why it could not be the answer under these settings, such as "other evidence". Empty if it could.
  QString differenceFrom(const Evidence& evidence, double p) const;
};

/// As sameWeights, whatever pairs and pins the two have.
bool sameLayerWeights(const Evidence& a, const Evidence& b);

using RunPtr = std::shared_ptr<const RunRecord>;

/// Clusters that continue one of `reference`, which may be null, take its colour.
RunRecord makeRecord(int number, Run run, const Network& network, const Instance& instance,
                     const RunRecord* reference);

/// By level and cluster. A part of a group has a shade of that group's colour.
std::vector<std::vector<int>> coloursOfLevels(const RunRecord& record);

/// Gives the names of `reference`, which may be null, to the clusters that are mostly the same nodes.
void inheritNames(Run& run, const RunRecord* reference);

}  // namespace lamina::ui
