#pragma once

#include "ui/scene/scene.h"

namespace lamina::ui {

/// The scene's run set beside another.
struct RunPair {
  ScenePtr scene;
  RunPtr other;
  std::vector<Flow> flows;  ///< From the scene's run to the other.
  std::vector<NodeId> moved;
  Agreement agreement;  ///< Over the nodes that both runs label, as is `moved`.

  /// Such as "4 of 52 nodes moved · adjusted Rand index 0.91 · NMI 0.95".
  QString summary() const;
};

std::shared_ptr<const RunPair> pairRuns(const ScenePtr& scene, const RunPtr& other);

}  // namespace lamina::ui
