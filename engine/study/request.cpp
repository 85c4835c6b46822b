#include "engine/study/request.h"

#include <algorithm>

#include "engine/analysis/experiment.h"
#include "engine/io/write/json.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

// A name may hold commas too, so the pair is split at the one that leaves two nodes.
NodePair pairNamed(const std::string& text, const Network& network) {
  const auto nodeNamed = [&](const std::string& name) {
    return static_cast<NodeId>(std::ranges::find(network.nodes, name) - network.nodes.begin());
  };
  std::vector<NodePair> readings;
  for (std::size_t comma = text.find(','); comma != std::string::npos; comma = text.find(',', comma + 1)) {
    const NodePair pair{nodeNamed(text.substr(0, comma)), nodeNamed(text.substr(comma + 1))};
    if (std::max(pair.u, pair.v) < network.nodeCount()) readings.push_back(pair);
  }
  if (readings.size() == 1) return readings[0];
  throw InputError("\"" + text +
                   (readings.empty() ? "\" is not two nodes of the network with a comma between them"
                                     : "\" can be read as several pairs; give it in a table"));
}

}  // namespace

LayerSetting& settingOfLayer(const std::string& name, const Network& network, Evidence& evidence) {
  evidence.layers.resize(network.layers.size());
  return evidence.layers[positionOfName(name, network.layers, "layer")];
}

Options Request::optionsFrom(Options base) const {
  for (const auto& change : optionChanges) change(base);
  return base;
}

Evidence Request::evidenceFrom(const Network& network, Evidence base) const {
  base.rule = rule.value_or(base.rule);
  base.resolution = resolution.value_or(base.resolution);
  if (!onlyLayers.empty()) {
    base.layers.resize(network.layers.size());
    for (LayerSetting& layer : base.layers) layer.included = false;
    for (const std::string& name : onlyLayers) settingOfLayer(name, network, base).included = true;
  }
  if (weightScale) {
    base.weightScale = *weightScale;
    for (LayerSetting& layer : base.layers) layer.scale.reset();
  }
  for (const auto& [name, weight] : layerWeights) settingOfLayer(name, network, base).weight = weight;
  for (const auto& [name, scale] : layerScales) settingOfLayer(name, network, base).scale = scale;
  for (const auto& change : evidenceChanges) change(network, base);
  return base;
}

Constraints Request::pairsFrom(const Network& network, Constraints base) const {
  for (const int side : {0, 1}) {
    std::vector<NodePair>& known = base.*kSidesOfConstraints[side].second;
    for (const std::string& path : pairTables[side]) appendNewPairs(known, readPairs(path, network));
    for (const std::string& text : namedPairs[side]) appendNewPairs(known, {pairNamed(text, network)});
  }
  base.validate(network.nodeCount(), network.nodes);
  return base;
}

Questions Request::questionsAbout(const Network& network) const {
  Questions asked = questions;
  if (!asked.byLayer) return asked;
  for (const std::string& text : layerOrder) {
    // A name may hold commas too.
    const bool isName = std::ranges::find(network.layers, text, &Layer::name) != network.layers.end();
    for (const std::string& name : isName ? std::vector{text} : listValue(text))
      asked.byLayer->order.push_back(static_cast<int>(positionOfName(name, network.layers, "layer")));
  }
  return asked;
}

HeldSettings Request::heldSettings(const Network& network, HeldSettings held) const {
  if (resolution) held.resolution = resolution;
  if (weightScale) held.scale = weightScale;
  const auto position = [&](const std::string& name) {
    return static_cast<int>(positionOfName(name, network.layers, "layer"));
  };
  for (const auto& [name, weight] : layerWeights) held.layerWeights[position(name)] = weight;
  for (const auto& [name, scale] : layerScales) held.layerScales[position(name)] = scale;
  return held;
}

}  // namespace lamina
