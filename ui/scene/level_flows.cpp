#include "ui/scene/level_flows.h"

#include <algorithm>
#include <utility>

#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

// Lone nodes, which are numbered last, all get the first of their numbers.
Clustering bandsOfNodes(Clustering clustering) {
  const int groups = groupCount(clustering);
  for (ClusterId& cluster : clustering) cluster = std::min(cluster, groups);
  return clustering;
}

// A band lies beside the one that most of it came from, so that a split shows as a fork.
void stackBands(LevelFlows::Column& column, LevelFlows::Column* coarser) {
  std::vector<std::pair<NodeId, int>> parents(column.bands.size());
  for (const Flow& flow : coarser != nullptr ? coarser->toNext : std::vector<Flow>())
    parents[flow.to] = std::max(parents[flow.to], {flow.nodes, coarser->bands[flow.from].rank});
  std::vector<int> order = singletons(static_cast<NodeId>(column.bands.size()));
  std::ranges::stable_sort(order, {}, [&](int band) { return parents[band].second; });
  NodeId above = 0;
  for (int rank = 0; rank < order.size(); ++rank) {
    LevelFlows::Band& band = column.bands[order[rank]];
    band.rank = rank;
    band.above = std::exchange(above, above + static_cast<NodeId>(band.members.size()));
  }
  if (coarser == nullptr) return;
  std::ranges::sort(coarser->toNext, {}, [&](const Flow& flow) {
    return std::pair(coarser->bands[flow.from].rank, column.bands[flow.to].rank);
  });
}

}  // namespace

LevelFlowsPtr countLevels(const Dataset& dataset, const RunPtr& run, const Clustering& known,
                          const std::vector<NodeId>& unlabelled, Control& control) {
  LevelFlows counts{run};
  const std::vector<Level>& levels = run->run.levels;
  const std::vector<std::vector<int>> colours = coloursOfLevels(*run);
  counts.columns.resize(levels.size());
  for (std::size_t index = 0; index < levels.size(); ++index) {
    control.throwIfStopped();
    const Level& level = levels[index];
    LevelFlows::Column& column = counts.columns[index];
    const int groups = groupCount(level.clustering);
    column.caption << counted(groups, "group") + (level.isDefault ? " (default)" : "")
                   << "resolution " + exact(level.lowest) +
                          (level.lowest < level.highest ? "–" + exact(level.highest) : "");
    if (!known.empty())
      column.caption << "agreement " +
                            QString::number(agreement(known, level.clustering, unlabelled).adjustedRand, 'f',
                                            2);
    const Clustering bands = bandsOfNodes(level.clustering);
    const std::vector<std::string> titles =
        index == run->run.ownLevel()
            ? run->titles
            : clusterTitles(dataset.network(), {.result = {.clustering = level.clustering}});
    for (std::vector<NodeId>& members : clusterMembers(bands)) {
      const std::size_t band = column.bands.size();
      column.bands.push_back(
          {band < groups ? qtext(titles[band]) : "Lone nodes", colours[index][band], std::move(members)});
    }
    if (index + 1 < levels.size()) column.toNext = flows(bands, bandsOfNodes(levels[index + 1].clustering));
    stackBands(column, index > 0 ? &counts.columns[index - 1] : nullptr);
  }
  return std::make_shared<const LevelFlows>(std::move(counts));
}

}  // namespace lamina::ui
