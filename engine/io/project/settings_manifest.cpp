#include "engine/io/project/settings_manifest.h"

#include <nlohmann/json.hpp>

namespace lamina {
namespace {

std::optional<WeightScale> scaleFrom(const Json& json, const char* key) {
  return json.contains(key) ? std::optional(weightScaleNamed(json.at(key).get<std::string>())) : std::nullopt;
}

Dissent dissentFrom(const Json& layer) {
  for (const Dissent dissent : {Dissent::OwnGroups, Dissent::BetweenGroups}) {
    if (layer.value("dissent", "") == dissentName(dissent)) return dissent;
  }
  return Dissent::None;
}

}  // namespace

double numberFrom(const Json& json) {
  return json == "inf" ? kInfinity : json.get<double>();
}

std::optional<double> optionalNumberFrom(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(numberFrom(json));
}

// Evidence compares by its list of layers, so the list must come back as long as it was.
Json evidenceManifest(const Network& network, const Evidence& evidence) {
  Json json = evidenceJson(network, evidence);
  Json& layers = json["layers"];
  while (layers.size() > evidence.layers.size()) layers.erase(layers.size() - 1);
  // By number here, since a manifest is read before its names can be looked up.
  for (const auto& [key, side] : kSidesOfConstraints) {
    Json& pairs = json[key] = Json::array();
    for (const auto& [u, v] : evidence.constraints.*side) pairs.push_back({u, v});
  }
  return json;
}

Evidence evidenceFromManifest(const Json& json) {
  Evidence evidence;
  evidence.rule = evidenceRuleNamed(json.at("rule").get<std::string>());
  evidence.resolution = numberFrom(json.at("resolution"));
  if (json.contains("neutral_weight")) evidence.neutralWeight = numberFrom(json.at("neutral_weight"));
  json.at("seed").get_to(evidence.seed);
  json.at("equal_layer_totals").get_to(evidence.equalLayerTotals);
  json.at("ignore_absent_nodes").get_to(evidence.ignoreAbsentNodes);
  evidence.weightScale = scaleFrom(json, "weight_scale").value_or(WeightScale::Raw);
  evidence.neutralZeros = json.value("neutral_zeros", false);
  for (const auto& [key, side] : kSidesOfConstraints) {
    for (const Json& pair : json.value(key, Json::array()))
      (evidence.constraints.*side).push_back({pair.at(0).get<NodeId>(), pair.at(1).get<NodeId>()});
  }
  for (const Json& layer : json.at("layers")) {
    evidence.layers.push_back({.included = layer.at("included").get<bool>(),
                               .weight = numberFrom(layer.at("weight")),
                               .negative = layer.at("negative").get<bool>(),
                               .scale = scaleFrom(layer, "scale")});
  }
  return evidence;
}

Json optionsManifest(const Options& options) {
  Json json;
  json["algorithm"] = options.algorithm;
  json["p"] = numberJson(options.p);
  json["c"] = numberJson(options.c);
  json["seed"] = options.seed;
  json["threads"] = options.threads;
  json["time_limit"] = numberOrNullJson(options.timeLimit);
  json["tolerance"] = numberJson(options.tolerance);
  json["relaxation"] = relaxationMethodName(options.relaxation);
  json["effort"] = effortName(options.effort);
  return json;
}

Options optionsFromManifest(const Json& json) {
  Options options;
  json.at("algorithm").get_to(options.algorithm);
  options.p = numberFrom(json.at("p"));
  options.c = numberFrom(json.at("c"));
  json.at("seed").get_to(options.seed);
  json.at("threads").get_to(options.threads);
  options.timeLimit = optionalNumberFrom(json.at("time_limit"));
  options.tolerance = numberFrom(json.at("tolerance"));
  options.relaxation = relaxationMethodNamed(json.at("relaxation").get<std::string>());
  options.effort = effortNamed(json.value("effort", "thorough"));
  return options;
}

Json fitManifest(const Network& network, const Fit& fit) {
  Json json;
  json["evidence"] = evidenceManifest(network, fit.evidence);
  json["account"] = fit.account;
  json["complete"] = fit.complete;
  json["seconds"] = fit.seconds;
  Json& layers = json["layers"] = Json::array();
  for (const LayerFit& layer : fit.layers)
    layers.push_back(
        {{"contrast", layer.contrast}, {"share", layer.share}, {"dissent", dissentName(layer.dissent)}});
  return json;
}

Fit fitFromManifest(const Json& json) {
  Fit fit{.evidence = evidenceFromManifest(json.at("evidence"))};
  json.at("account").get_to(fit.account);
  json.at("complete").get_to(fit.complete);
  json.at("seconds").get_to(fit.seconds);
  for (const Json& layer : json.at("layers"))
    fit.layers.push_back(
        {numberFrom(layer.at("contrast")), numberFrom(layer.at("share")), dissentFrom(layer)});
  return fit;
}

Json heldManifest(const HeldSettings& held) {
  Json json;
  json["resolution"] = numberOrNullJson(held.resolution);
  if (held.scale) json["scale"] = describe(*held.scale).name;
  json["layer_weights"] = held.layerWeights;
  Json& scales = json["layer_scales"] = Json::array();
  for (const auto& [layer, scale] : held.layerScales)
    scales.push_back(Json::array({layer, describe(scale).name}));
  return json;
}

HeldSettings heldFromManifest(const Json& json) {
  HeldSettings held{.resolution = optionalNumberFrom(json.at("resolution")),
                    .scale = scaleFrom(json, "scale")};
  json.at("layer_weights").get_to(held.layerWeights);
  for (const Json& entry : json.at("layer_scales"))
    held.layerScales[entry.at(0).get<int>()] = weightScaleNamed(entry.at(1).get<std::string>());
  return held;
}

}  // namespace lamina
