// Each sweep draws every node's whole path given the others, by forward filtering and backward sampling, and
// then takes the chances of leaving and returning from the changes that were drawn.
#include "engine/questions/trajectories.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "engine/model/errors.h"
#include "engine/model/norm.h"
#include "engine/questions/gibbs_sampler.h"

namespace lamina {
namespace {

constexpr int kSweepsToSettle = 10;
constexpr int kSweepsCounted = 30;
constexpr double kFirstLeaving = 0.05;
constexpr double kFirstReturning = 0.3;
// Keeps every path possible.
constexpr double kLeastChance = 1e-30;
// A node's path keeps to its home and the clusters that its edges favour most, so many in all.
constexpr int kMostStops = 6;

using PerStop = std::array<double, kMostStops>;

struct Tally {
  double happened = 0;
  double couldHave = 0;

  void add(bool did) {
    happened += did ? 1 : 0;
    ++couldHave;
  }
  // Half an event is added, with as many occasions as it would take at the expected chance.
  double chance(double expected = 0.5) const { return (happened + 0.5) / (couldHave + 0.5 / expected); }
};

class PathSampler {
 public:
  PathSampler(const StateNetwork& network, const LevelGraph& likelihoods, const Clustering& start,
              double rivals, std::uint64_t seed)
      : network_(network),
        states_(likelihoods, start, Random(seed, 0)),
        random_(seed, 1),
        rivals_(rivals),
        leavingFor_(network.layerCount(), kFirstLeaving),
        leavesFor_(network.layerCount()) {}

  // Home comes first.
  std::vector<ClusterId> stopsOf(const std::vector<NodeId>& path) {
    std::map<ClusterId, double> favour;
    for (const NodeId state : path) {
      favour[states_.labels()[state]] += 1;
      for (const auto& [label, probability] : states_.chancesOf(state)) favour[label] += probability;
    }
    favour[states_.labels()[path.front()]] = kInfinity;
    std::vector<ClusterId> stops;
    stops.reserve(favour.size());
    for (const auto& entry : favour) stops.push_back(entry.first);
    std::ranges::stable_sort(stops, std::greater<>(), [&](ClusterId label) { return favour[label]; });
    stops.resize(std::min<std::size_t>(stops.size(), kMostStops));
    return stops;
  }

  // Adds each state's chances, given the state after it, to `marginals`.
  void redraw(const std::vector<NodeId>& path, const std::vector<ClusterId>& stops,
              std::vector<PerStop>& marginals) {
    filter(path, stops);
    int next = -1;
    for (std::size_t step = path.size(); step-- > 0;) {
      PerStop chances = filtered_[step];
      for (int stop = 0; next >= 0 && stop < kMostStops; ++stop)
        chances[stop] *= transition(stop, next, path[step + 1]);
      normalise(chances);
      int drawn = 0;
      double left = random_.uniform();
      for (int stop = 0; stop < stops.size(); ++stop) {
        if (left >= 0) drawn = stop;
        left -= chances[stop];
        marginals[path[step]][stop] += chances[stop];
      }
      states_.move(path[step], stops[drawn]);
      if (next >= 0 && drawn != 0) returns_.add(next == 0);
      if (next >= 0 && (drawn == 0 || next != 0))
        leavesFor_[network_.layerOf(path[step + 1])].add(next != drawn);
      next = drawn;
    }
  }

  void estimateChances() {
    Tally all;
    for (const Tally& layer : leavesFor_)
      all = {all.happened + layer.happened, all.couldHave + layer.couldHave};
    leaving_ = all.chance();
    for (std::size_t layer = 0; layer < leavesFor_.size(); ++layer)
      leavingFor_[layer] = std::exchange(leavesFor_[layer], {}).chance(leaving_);
    returning_ = std::exchange(returns_, {}).chance(kFirstReturning);
  }
  double leaving() const { return leaving_; }

 private:
  static void normalise(PerStop& chances) {
    const double total = std::accumulate(chances.begin(), chances.end(), 0.0);
    for (double& chance : chances) chance /= total;
  }

  double transition(int from, int to, NodeId arrival) const {
    const double leaving = leavingFor_[network_.layerOf(arrival)];
    if (from != 0 && to == 0) return returning_;
    return (from == 0 ? 1 : 1 - returning_) * (from == to ? 1 - leaving : leaving / rivals_);
  }

  void filter(const std::vector<NodeId>& path, const std::vector<ClusterId>& stops) {
    filtered_.assign(path.size(), {});
    for (std::size_t step = 0; step < path.size(); ++step) {
      const std::span<const GibbsSampler::Chance> chances = states_.chancesOf(path[step]);
      for (int stop = 0; stop < stops.size(); ++stop) {
        double before = step == 0 ? transition(0, stop, path[0]) : 0;
        for (int from = 0; step > 0 && from < stops.size(); ++from)
          before += filtered_[step - 1][from] * transition(from, stop, path[step]);
        const auto listed = std::ranges::find(chances, stops[stop], &GibbsSampler::Chance::label);
        const GibbsSampler::Chance chance =
            listed != chances.end() ? *listed
                                    : std::ranges::min(chances, {}, &GibbsSampler::Chance::probability);
        filtered_[step][stop] = before * std::max(chance.probability, kLeastChance);
      }
      normalise(filtered_[step]);
    }
  }

  const StateNetwork& network_;
  GibbsSampler states_;
  Random random_;
  double rivals_;
  double leaving_ = kFirstLeaving;
  double returning_ = kFirstReturning;
  std::vector<double> leavingFor_;  // By the layer in which a node arrives.
  std::vector<Tally> leavesFor_;
  Tally returns_;
  std::vector<PerStop> filtered_;  // By step, the chances given the steps so far.
};

}  // namespace

Trajectories likeliestTrajectories(const StateNetwork& states, const Clustering& start, double rivals,
                                   std::uint64_t seed, const Job& job) {
  const LevelGraph likelihoods = states.graph(start, StateNetwork::Look::Closer, 0);
  const std::vector<std::vector<NodeId>>& paths = states.paths();
  PathSampler sampler(states, likelihoods, start, rivals, seed);
  std::vector<std::vector<ClusterId>> stops;
  stops.reserve(paths.size());
  for (const std::vector<NodeId>& path : paths)
    stops.push_back(path.empty() ? std::vector<ClusterId>() : sampler.stopsOf(path));

  std::vector<PerStop> marginals;
  for (int sweep = 0; sweep < kSweepsToSettle + kSweepsCounted; ++sweep) {
    if (sweep <= kSweepsToSettle) marginals.assign(start.size(), {});
    for (std::size_t node = 0; node < paths.size(); ++node) {
      job.throwIfStopped();
      sampler.redraw(paths[node], stops[node], marginals);
    }
    sampler.estimateChances();
  }
  Trajectories found{start, sampler.leaving()};
  for (std::size_t node = 0; node < paths.size(); ++node) {
    for (const NodeId state : paths[node])
      found.labels[state] =
          stops[node][std::ranges::max_element(marginals[state]) - marginals[state].begin()];
  }
  found.labels = canonical(found.labels);
  return found;
}

}  // namespace lamina
