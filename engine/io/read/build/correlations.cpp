#include "engine/io/read/build/correlations.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/io/read/text/text.h"
#include "engine/model/instance.h"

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

// Gives them mean 0 and length 1, so that a correlation is a scalar product. False if they are all equal.
bool standardise(std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (least == values.end() || *least == *most) return false;
  const double scale = std::max(std::abs(*least), std::abs(*most));  // Or else the squares could overflow.
  for (double& value : values) value /= scale;
  const double mean = std::reduce(values.begin(), values.end()) / values.size();
  for (double& value : values) value -= mean;
  const double length = std::sqrt(std::transform_reduce(values.begin(), values.end(), values.begin(), 0.0));
  if (length == 0) return false;
  for (double& value : values) value /= length;
  return true;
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
      if (standardise(signal.values)) continue;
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
    for (auto first = recording.begin(); first != recording.end(); ++first) {
      document.context().control.throwIfStopped();
      for (auto second = first + 1; second != recording.end(); ++second) {
        const double product =
            std::transform_reduce(first->values.begin(), first->values.end(), second->values.begin(), 0.0);
        if (product != 0)
          draft.addEdge(layer, signedEdge(first->node, second->node, std::clamp(product, -1.0, 1.0)));
      }
    }
  }
  return draft;
}

}  // namespace lamina::reading
