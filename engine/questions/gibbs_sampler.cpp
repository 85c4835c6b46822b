#include "engine/questions/gibbs_sampler.h"

#include <algorithm>
#include <cmath>

namespace lamina {
namespace {

// With more labels than this, a few drawn at random stand for all that the node has no link to.
constexpr int kMostLabelsListed = 32;
constexpr int kStrangersDrawn = 4;

}  // namespace

GibbsSampler::GibbsSampler(const LevelGraph& summed, Clustering start, Random random)
    : graph_(summed),
      labels_(std::move(start)),
      random_(random),
      masses_(graph_.masses),
      rates_(graph_.masses.setCount),
      optionOf_(clusterCount(labels_), -1) {
  for (const MissingPairs::Charge& charge : graph_.charges) rates_[charge.set] += charge.repulsion;
  for (NodeId node = 0; node < graph_.nodeCount(); ++node) masses_.add(labels_[node], graph_.masses.of(node));
}

void GibbsSampler::addOption(ClusterId label, double logWeight) {
  if (optionOf_[label] >= 0) return;
  optionOf_[label] = static_cast<std::int32_t>(options_.size());
  options_.push_back({label, logWeight - masses_.weighedBy(label, charges_)});
}

void GibbsSampler::listOptions(NodeId node) {
  charges_.clear();
  for (const auto& [set, mass] : graph_.masses.of(node)) charges_.push_back({set, rates_[set] * mass});
  options_.clear();
  addOption(labels_[node], 0);
  for (const LevelGraph::Link& link : graph_.links(node)) {
    addOption(labels_[link.node], 0);
    options_[optionOf_[labels_[link.node]]].probability += link.weight;
  }
  const auto labelCount = static_cast<ClusterId>(optionOf_.size());
  if (labelCount <= kMostLabelsListed) {
    for (ClusterId label = 0; label < labelCount; ++label) addOption(label, 0);
  } else {
    const double standsFor = std::log(static_cast<double>(labelCount) / kStrangersDrawn);
    for (int drawn = 0; drawn < kStrangersDrawn; ++drawn) addOption(random_.below(labelCount), standsFor);
  }
  for (const Chance& option : options_) optionOf_[option.label] = -1;
}

std::span<const GibbsSampler::Chance> GibbsSampler::chancesOf(NodeId node) {
  masses_.remove(labels_[node], graph_.masses.of(node));
  listOptions(node);
  const double largest = std::ranges::max(options_, {}, &Chance::probability).probability;
  double total = 0;
  for (Chance& option : options_) total += option.probability = std::exp(option.probability - largest);
  for (Chance& option : options_) option.probability /= total;
  masses_.add(labels_[node], graph_.masses.of(node));
  return options_;
}

void GibbsSampler::move(NodeId node, ClusterId label) {
  if (label == labels_[node]) return;
  masses_.remove(labels_[node], graph_.masses.of(node));
  labels_[node] = label;
  masses_.add(label, graph_.masses.of(node));
}

}  // namespace lamina
