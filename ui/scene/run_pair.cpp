#include "ui/scene/run_pair.h"

#include "ui/style/text.h"

namespace lamina::ui {

QString RunPair::summary() const {
  return QString("%1 of %2 moved · adjusted Rand index %3 · NMI %4")
      .arg(moved.size())
      .arg(counted(std::ssize(scene->order), "node"))
      .arg(adjustedRand, 0, 'f', 3)
      .arg(mutualInformation, 0, 'f', 3);
}

std::shared_ptr<const RunPair> pairRuns(const ScenePtr& scene, const RunPtr& other) {
  const Clustering& from = scene->run->clustering();
  const Clustering& to = other->clustering();
  return std::make_shared<const RunPair>(RunPair{scene, other, flows(from, to), movedNodes(from, to),
                                                 adjustedRandIndex(from, to),
                                                 normalizedMutualInformation(from, to)});
}

}  // namespace lamina::ui
