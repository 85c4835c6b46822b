#include "ui/scene/run_pair.h"

#include "ui/style/text.h"

namespace lamina::ui {

QString RunPair::summary() const {
  return QString("%1 of %2 moved · adjusted Rand index %3 · NMI %4")
      .arg(moved.size())
      .arg(counted(agreement.nodes, agreement.nodes < std::ssize(scene->order) ? "labelled node" : "node"))
      .arg(agreement.adjustedRand, 0, 'f', 3)
      .arg(agreement.mutualInformation, 0, 'f', 3);
}

std::shared_ptr<const RunPair> pairRuns(const ScenePtr& scene, const RunPtr& other) {
  const Clustering& from = scene->run->clustering();
  const Clustering& to = other->clustering();
  std::vector<NodeId> unlabelled = scene->run->run.unlabelled;
  unlabelled.insert(unlabelled.end(), other->run.unlabelled.begin(), other->run.unlabelled.end());
  std::sort(unlabelled.begin(), unlabelled.end());
  std::vector<NodeId> moved = movedNodes(from, to);
  std::erase_if(moved,
                [&](NodeId node) { return std::binary_search(unlabelled.begin(), unlabelled.end(), node); });
  return std::make_shared<const RunPair>(
      RunPair{scene, other, flows(from, to), std::move(moved), agreement(from, to, unlabelled)});
}

}  // namespace lamina::ui
