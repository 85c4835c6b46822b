#pragma once

#include <QStringList>

#include "engine/analysis/comparison.h"
#include "ui/scene/dataset.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// A run's levels, counted for drawing. Immutable, so views paint it on their own threads.
struct LevelFlows {
  /// A group, or all the lone nodes.
  struct Band {
    QString title;
    int colour = 0;
    std::vector<NodeId> members;
    NodeId above = 0;  ///< The nodes of the bands above it.
    int rank = 0;      ///< How many those bands are.
  };
  struct Column {
    QStringList caption;
    std::vector<Band> bands;
    std::vector<Flow> toNext;  ///< Between bands, from the top.
  };

  RunPtr run;
  std::vector<Column> columns;
};

using LevelFlowsPtr = std::shared_ptr<const LevelFlows>;

/// Each caption has the level's agreement with `known`, unless that is empty. Throws Cancelled.
LevelFlowsPtr countLevels(const Dataset& dataset, const RunPtr& run, const Clustering& known,
                          const std::vector<NodeId>& unlabelled, Control& control);

}  // namespace lamina::ui
