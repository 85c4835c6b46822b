// A node's confidence is its marginal under the planted partition model: the share of likely clusterings that
// have it where the run does. The model's contrasts are first taken from the run's clusters, which flatter
// them, and then again from sampled ones, which do not.
#include <algorithm>
#include <array>

#include "engine/model/errors.h"
#include "engine/questions.h"
#include "engine/questions/gibbs_sampler.h"
#include "engine/questions/model_weights.h"
#include "engine/questions/structure.h"

namespace lamina {
namespace {

constexpr int kChainCount = 2;
constexpr int kMostRefits = 4;
// The sweeps of each chain may read this many links, within these counts. A refit follows a share as many
// more.
constexpr double kLinksOfChain = 5e7;
constexpr int kFewestDraws = 8;
constexpr int kMostDraws = 300;
constexpr int kDrawsOverSettling = 8;
constexpr double kLeastDispersion = 0.3;
// The model has one density for all groups and knows their number, and real networks oblige it in neither.
constexpr double kCaution = 1.15;

// How much more the pairs' summed weights vary than the model expects: above 1 where layers repeat each
// other, below 1 where nearly every pair has an edge. With X a pair's sum and μ its mean, Σ (X − μ)² over all
// pairs is about Σ X (X − μ), to which only listed pairs add.
double dispersionOf(const SearchSpace& space, const Clustering& groups) {
  const PairTable& table = space.table();
  const MissingPairs& missing = table.missing();
  struct Sums {
    double weight = 0;
    double weightTimesChance = 0;
  } sums[2];
  double squaresOfPairs = 0;
  double squaresOfEdges = 0;
  for (NodeId u = 0; u < table.nodeCount(); ++u) {
    for (auto pair = table.firstPair(u); pair < table.firstPair(u + 1); ++pair) {
      const NodeId v = table.partner(pair);
      double weight = 0;
      for (const auto& [layer, net] : table.entries(pair)) {
        const double ofEdge = net + missing.repulsionOn(layer, u, v);
        weight += ofEdge;
        squaresOfEdges += ofEdge * ofEdge;
      }
      squaresOfPairs += weight * weight;
      Sums& side = sums[groups[u] == groups[v] ? 1 : 0];
      side.weight += weight;
      side.weightTimesChance += weight * missing.repulsion(u, v);
    }
  }
  // A pair's mean is in proportion to its repulsion, by one factor within groups and another between them.
  const MassTable& masses = missing.masses();
  const std::vector<double> rates = missing.ratesUnder(std::vector<double>(table.layerCount(), 1));
  ClusterMasses earlierInGroup(masses);
  std::vector<double> earlier(masses.setCount);
  double chances[2] = {0, 0};
  for (NodeId node = 0; node < table.nodeCount(); ++node) {
    for (const auto& [set, mass] : masses.of(node)) {
      const double inGroup = earlierInGroup.at(groups[node], set);
      chances[1] += rates[set] * mass * inGroup;
      chances[0] += rates[set] * mass * (earlier[set] - inGroup);
      earlier[set] += mass;
    }
    earlierInGroup.add(groups[node], masses.of(node));
  }
  for (const int side : {0, 1})
    squaresOfPairs -=
        chances[side] > 0 ? sums[side].weight / chances[side] * sums[side].weightTimesChance : 0;
  return squaresOfEdges > 0 ? std::max(squaresOfPairs / squaresOfEdges, kLeastDispersion) : 1;
}

// The model that best explains one clustering.
struct FittedModel {
  PairTable table;
  SearchSpace space;
  double temperature;

  FittedModel(const Network& counted, const Clustering& groups)
      : table(Instance(counted.nodeCount(), likelihoodLayers(counted, groups, Contrasts::OfEachLayer))),
        space(table, 1),
        temperature(kCaution * dispersionOf(space, groups)) {}
};

// The few other clusters that a node has been likeliest in. A newcomer replaces the weakest.
class Rivals {
 public:
  void add(ClusterId cluster, double chance) {
    auto slot = std::ranges::find(slots_, cluster, &Slot::cluster);
    if (slot == slots_.end()) slot = std::ranges::min_element(slots_, {}, &Slot::chance);
    if (slot->cluster != cluster && chance <= slot->chance) return;
    *slot = {cluster, (slot->cluster == cluster ? slot->chance : 0) + static_cast<float>(chance)};
  }
  void add(const Rivals& other) {
    for (const Slot& slot : other.slots_) add(slot.cluster, slot.chance);
  }
  ClusterId likeliest() const { return std::ranges::max(slots_, {}, &Slot::chance).cluster; }

 private:
  struct Slot {
    ClusterId cluster = -1;
    float chance = 0;
  };
  std::array<Slot, 4> slots_;
};

// Sums over the draws of one chain.
struct Marginals {
  std::vector<double> atHome;
  std::vector<Rivals> rivals;
  std::vector<double> overlaps;

  void addDraw(GibbsSampler& sampler, const Clustering& home, const std::vector<NodeId>& sizes) {
    atHome.resize(home.size());
    rivals.resize(home.size());
    overlaps.resize(sizes.size());
    std::vector<double> kept(sizes.size());
    std::vector<double> joined(sizes.size());
    for (NodeId node = 0; node < home.size(); ++node) {
      for (const auto& [label, probability] : sampler.redraw(node)) {
        if (label == home[node]) atHome[node] += probability;
        if (label != home[node]) rivals[node].add(label, probability);
      }
      const ClusterId label = sampler.labels()[node];
      ++(label == home[node] ? kept : joined)[label];
    }
    for (std::size_t label = 0; label < sizes.size(); ++label)
      overlaps[label] += kept[label] / (sizes[label] + joined[label]);
  }
};

Marginals runChain(const Network& counted, const Clustering& home, int draws, Random random, const Job& job) {
  const std::vector<NodeId> sizes = clusterSizes(home);
  const int refits = std::min(kMostRefits, draws / kFewestDraws);
  Clustering labels = home;
  for (int refit = 0;; ++refit) {
    const FittedModel model(counted, labels);
    GibbsSampler sampler(model.space, std::move(labels), {sizes.begin(), sizes.end()}, model.temperature,
                         Random(random.next()));
    for (int sweep = 0; sweep <= draws / kDrawsOverSettling && !job.shouldStop(); ++sweep) {
      for (NodeId node = 0; node < home.size(); ++node) sampler.redraw(node);
    }
    labels = sampler.labels();
    if (refit < refits && !job.shouldStop()) continue;
    Marginals marginals;
    for (int draw = 0; draw < draws; ++draw) {
      if (job.shouldStop()) throw Cancelled();
      job.reports().setFraction(draw / static_cast<double>(draws));
      marginals.addDraw(sampler, home, sizes);
    }
    return marginals;
  }
}

}  // namespace

Confidence confidenceOf(const Network& network, const Evidence& evidence, const Clustering& clustering,
                        const Options& options, Control& control) {
  requireCanonical(network, clustering);
  Workers workers(options.threads);
  const Job job(control, workers);
  Network counted = countedNetwork(network, evidence, ZeroWeight::LeavesOut);
  double links = kFewestDraws * (network.nodeCount() + 1.0);
  for (const Layer& layer : counted.layers) links += 2.0 * static_cast<double>(layer.edges.size());
  const int draws = static_cast<int>(std::clamp<double>(kLinksOfChain / links, kFewestDraws, kMostDraws));

  control.setPhase("Sampling other likely clusterings");
  std::array<Marginals, kChainCount> chains;
  workers.run(kChainCount, [&](int chain, int /*thread*/) {
    chains[chain] = runChain(counted, clustering, draws, Random(options.seed, chain), job);
  });
  const auto meanOf = [&](std::vector<double> Marginals::*sums) {
    std::vector<double> means((chains[0].*sums).size());
    for (std::size_t index = 0; index < means.size(); ++index) {
      for (const Marginals& chain : chains) means[index] += (chain.*sums)[index];
      means[index] = std::min(means[index] / (draws * kChainCount), 1.0);
    }
    return means;
  };
  Confidence confidence{.ofNodes = meanOf(&Marginals::atHome), .stabilities = meanOf(&Marginals::overlaps)};
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    Rivals rivals;
    for (const Marginals& chain : chains) rivals.add(chain.rivals[node]);
    confidence.runnersUp.push_back(confidence.ofNodes[node] < Confidence::kSure ? rivals.likeliest() : -1);
  }
  control.setPhase("Comparing with chance");
  confidence.structure = testStructure(std::move(counted), options.seed, job);
  return confidence;
}

}  // namespace lamina
