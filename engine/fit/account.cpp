#include "engine/fit/account.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "engine/model/scaled_weights.h"

namespace lamina {
namespace {

constexpr std::size_t kMostNamedLayers = 4;
// A layer leads if it has this many times an even share.
constexpr double kLeadingShare = 1.5;

std::string shortestText(double value) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string quotedLayers(const Network& network, const std::vector<int>& layers) {
  const std::size_t named = layers.size() > kMostNamedLayers ? kMostNamedLayers - 1 : layers.size();
  std::string text;
  for (std::size_t at = 0; at < named; ++at) {
    text += at == 0 ? "" : at + 1 == layers.size() ? " and " : ", ";
    text += "“" + network.layers[layers[at]].name + "”";
  }
  return named == layers.size() ? text
                                : text + " and " + std::to_string(layers.size() - named) + " more layers";
}

bool holdsCounts(const Layer& layer) {
  return std::all_of(layer.edges.begin(), layer.edges.end(), [](const Edge& edge) {
    return edge.positive == std::floor(edge.positive) && edge.negative == std::floor(edge.negative);
  });
}

std::string whatScaleDid(WeightScale scale) {
  switch (scale) {
    case WeightScale::Raw:
      break;
    case WeightScale::Log:
      return " were put on a log scale, so that a few heavy ties do not outweigh the rest.";
    case WeightScale::Flat:
      return " were set aside: who is tied at all shows the groups best.";
    case WeightScale::Cube:
      return " were cubed, since the strongest ties show the groups best.";
    case WeightScale::Strongest:
      return " were thinned to each node's strongest ties, since nearly everyone is tied to everyone.";
  }
  return " were used as they are.";
}

void addScales(const Network& network, const Evidence& evidence, const HeldSettings& held,
               std::vector<std::string>& account) {
  std::map<WeightScale, std::vector<int>> users;
  for (int index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = evidence.layer(index);
    const bool chosen = !held.scale && !held.layerScales.contains(index);
    if (chosen && setting.included && setting.weight > 0 && !hasOneWeight(network.layers[index]))
      users[evidence.scaleOf(index)].push_back(index);
  }
  for (const auto& [scale, layers] : users) {
    const bool counts = std::all_of(layers.begin(), layers.end(),
                                    [&](int index) { return holdsCounts(network.layers[index]); });
    const bool ofAll = users.size() == 1 && held.layerScales.empty();
    account.push_back((counts ? "Counts" : "Weights") +
                      (ofAll ? "" : " in " + quotedLayers(network, layers)) + whatScaleDid(scale));
  }
}

void addLayerWeights(const Network& network, const Fit& fit, const HeldSettings& held,
                     std::vector<std::string>& account) {
  std::vector<int> silent;
  std::vector<int> speaking;
  for (int index = 0; index < network.layers.size(); ++index) {
    const LayerSetting setting = fit.evidence.layer(index);
    if (!setting.included || held.layerWeights.contains(index)) continue;
    if (setting.weight > 0) speaking.push_back(index);
    if (setting.weight == 0 && fit.layers[index].dissent == Dissent::None) silent.push_back(index);
  }
  if (speaking.size() > 1) {
    const int first = *std::max_element(speaking.begin(), speaking.end(), [&](int a, int b) {
      return fit.layers[a].share < fit.layers[b].share;
    });
    const bool leads = fit.layers[first].share * static_cast<double>(speaking.size()) >= kLeadingShare;
    account.push_back("Layers were weighed by how clearly they show the groups" +
                      (leads ? "; " + quotedLayers(network, {first}) + " says most." : "."));
  }
  if (silent.empty()) return;
  account.push_back(quotedLayers(network, silent) +
                    (silent.size() == 1 ? " says nothing about the groups and was given no weight."
                                        : " say nothing about the groups and were given no weight."));
}

void addDissent(const Network& network, const Fit& fit, std::vector<std::string>& account) {
  for (const Dissent dissent : {Dissent::OwnGroups, Dissent::BetweenGroups}) {
    std::vector<int> layers;
    for (int index = 0; index < fit.layers.size(); ++index) {
      if (fit.layers[index].dissent == dissent) layers.push_back(index);
    }
    if (layers.empty()) continue;
    const std::string names = quotedLayers(network, layers);
    account.push_back(dissent == Dissent::BetweenGroups
                          ? "The ties of " + names + " run between the groups, as fights do."
                          : names + (layers.size() == 1 ? " has other groups of its own."
                                                        : " have other groups of their own."));
  }
}

}  // namespace

std::vector<std::string> accountOf(const Network& network, const Fit& fit, const HeldSettings& held,
                                   bool foundGroups) {
  std::vector<std::string> account;
  if (!fit.complete)
    account.emplace_back("The fit was cut short; these are the best settings that it had reached.");
  if (!foundGroups && fit.complete) {
    account.emplace_back("The ties are too few or too mixed to fit settings to, so the layers count alike" +
                         std::string(held.resolution ? "." : " at a resolution of 1."));
  }
  addScales(network, fit.evidence, held, account);
  if (!foundGroups) return account;
  addLayerWeights(network, fit, held, account);
  addDissent(network, fit, account);
  if (!held.resolution) {
    account.push_back("A resolution of " + shortestText(fit.evidence.resolution) +
                      " gave the groups that describe the network best.");
  }
  return account;
}

}  // namespace lamina
