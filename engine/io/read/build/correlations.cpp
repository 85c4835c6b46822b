#include "engine/io/read/build/correlations.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "engine/io/read/text/text.h"
#include "engine/model/instance.h"
#include "engine/model/observations.h"

namespace lamina::reading {
namespace {

/// With two, every correlation is 1 or −1.
constexpr std::size_t kLeastMoments = 3;

// Equal values share the mean of their ranks.
std::vector<double> ranksOf(const std::vector<double>& values) {
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> ranks;
  ranks.reserve(values.size());
  for (const double value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (last - sorted.begin())) / 2);
  }
  return ranks;
}

Observations momentsOf(const Recording& recording) {
  Observations moments{ObservationKind::Moments};
  for (std::size_t moment = 0; !recording.empty() && moment < recording[0].values.size(); ++moment) {
    for (const Signal& signal : recording) {
      moments.nodes.push_back(signal.node);
      moments.values.push_back(signal.values[moment]);
    }
    moments.ends.push_back(moments.nodes.size());
  }
  return moments;
}

}  // namespace

Draft correlate(Draft draft, std::vector<Recording> recordings, Document& document) {
  const bool byRank = document.decide({&ReadOptions::correlation, "pearson"}) == "spearman";
  draft.fromMatrix = true;
  draft.computedPairs = true;
  std::int64_t pairs = 0;
  for (const Recording& recording : recordings)
    draft.checkRoomFor(pairs += pairsAmong(std::ssize(recording)));
  for (int layer = 0; layer < recordings.size(); ++layer) {
    Recording& recording = recordings[layer];
    std::size_t moments = 0;
    for (Signal& signal : recording) {
      moments = std::max(moments, signal.values.size());
      if (byRank) signal.values = ranksOf(signal.values);
      if (std::ranges::adjacent_find(signal.values, std::not_equal_to()) != signal.values.end()) continue;
      signal.values.clear();
      document.report().tally(1, "signal is constant or blank, so its node has no edges",
                              "signals are constant or blank, so their nodes have no edges",
                              draft.shownName(signal.node));
    }
    if (moments < kLeastMoments) {
      const std::string& name = draft.layers[layer].name;
      document.fail(0, "a correlation needs signals of at least " + counted(kLeastMoments, "value") +
                           ", and these have " + grouped(moments) +
                           (name.empty() ? "" : " in the layer " + inQuotes(name)));
    }
    std::erase_if(recording, [](const Signal& signal) { return signal.values.empty(); });
    draft.layers[layer].observations = momentsOf(std::exchange(recording, {}));
    forEachEdge(draft.layers[layer].observations, {}, [&](const Edge& edge) {
      document.context().control.throwIfStopped();
      draft.addEdge(layer, edge);
    });
  }
  return draft;
}

}  // namespace lamina::reading
