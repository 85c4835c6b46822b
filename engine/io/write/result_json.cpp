#include "engine/io/write/result_json.h"

#include <cmath>
#include <nlohmann/json.hpp>
#include <ostream>

#include "engine/io/write/json.h"
#include "engine/io/write/run_summary.h"
#include "engine/io/write/text.h"
#include "engine/model/modularity.h"

namespace lamina {
namespace {

constexpr int kJsonFormatVersion = 1;

Json disagreementsJson(const Network& network, const Run& run) {
  const std::vector<std::string> names = includedLayerNames(network, run.evidence);
  const std::optional<Relaxation>& relaxation = run.result.relaxation;
  const auto modularities = layerModularities(network, run.evidence, run.result.clustering);
  Json layers = Json::array();
  for (std::size_t index = 0; index < names.size(); ++index) {
    Json& layer = layers.emplace_back();
    layer["name"] = names[index];
    layer["disagreement"] = run.result.disagreements.at(index);
    if (const auto share = shareOfWeight(run.result, index)) layer["share_of_weight"] = *share;
    if (!modularities.empty()) layer["modularity"] = numberOrNullJson(modularities[index]);
    if (relaxation && index < relaxation->multipliers.size())
      layer["multiplier"] = relaxation->multipliers[index];
  }
  return layers;
}

Json boundJson(const Run& run) {
  if (!run.result.lowerBound) return nullptr;
  return {{"over", run.evidence.constraints.empty() ? "all-clusterings" : "clusterings-keeping-the-pairs"},
          {"certain", run.result.boundIsCertain}};
}

Json requirementsJson(const Run& run) {
  const Requirements requirements = run.requirements();
  const Violations violations = requirements.violatedBy(run.result.clustering);
  return {{"met", violations.none()},
          {"least_size", requirements.leastSize(static_cast<NodeId>(run.result.clustering.size()))},
          {"group_count", requirements.groupCount ? Json(*requirements.groupCount) : Json()},
          {"broken_pairs", violations.brokenPairs},
          {"small_groups", violations.smallGroups},
          {"groups_amiss", violations.groupsAmiss}};
}

// Names are distinct, so entries are appended: inserting by key would search all the earlier ones.
void appendEntry(Json& object, const std::string& key, Json value) {
  object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

Json nodeDisagreementsJson(const Network& network, const Run& run) {
  Json byName = Json::object();
  for (std::size_t node = 0; node < run.nodeDisagreements.size(); ++node)
    appendEntry(byName, network.nodes[node], run.nodeDisagreements[node]);
  return byName;
}

void addConfidence(const Network& network, const Confidence& confidence, Json& json) {
  Json nodes = Json::object();
  Json runnersUp = Json::object();
  for (NodeId node = 0; node < network.nodeCount(); ++node) {
    appendEntry(nodes, network.nodes[node], confidence.ofNodes[node]);
    if (confidence.runnersUp[node] >= 0)
      appendEntry(runnersUp, network.nodes[node], confidence.runnersUp[node]);
  }
  json["structure"] = structureJson(confidence.structure);
  json["repeats"] = confidence.repeats;
  json["stability"] = confidence.stabilities;
  json["confidence"] = std::move(nodes);
  json["runner_up"] = std::move(runnersUp);
}

void addLayerClusters(const Network& network, const LayerClusters& byLayer, const Clustering& shared,
                      Json& json) {
  Json changes = Json::array();
  for (const auto& [node, layer, from, to] : changesOf(byLayer, shared))
    changes.push_back(
        {{"node", network.nodes[node]}, {"layer", network.layers[layer].name}, {"from", from}, {"to", to}});
  Json layers = Json::object();
  Json order = Json::array();
  for (std::size_t index = 0; index < byLayer.layers.size(); ++index) {
    Json clusters = Json::object();
    for (const auto& [node, cluster] : byLayer.members[index])
      appendEntry(clusters, network.nodes[node], cluster);
    order.push_back(network.layers[byLayer.layers[index]].name);
    appendEntry(layers, order.back(), std::move(clusters));
  }
  json["by_layer"] = {{"ordered", byLayer.ordered},
                      {"cost", byLayer.cost},
                      {"changes", std::move(changes)},
                      {"order", std::move(order)},
                      {"has_structure", byLayer.hasStructure}};
  json["layer_clusters"] = std::move(layers);
}

}  // namespace

Json jsonDocument() {
  Json document;
  document["format_version"] = kJsonFormatVersion;
  return document;
}

Json numberJson(double value) {
  return std::isfinite(value) ? Json(value) : Json(exactNumber(value));
}

Json numberOrNullJson(std::optional<double> value) {
  return value ? numberJson(*value) : Json();
}

Json clustersJson(const Network& network, const Clustering& clustering) {
  Json clusters = Json::object();
  for (NodeId node = 0; node < network.nodeCount(); ++node)
    appendEntry(clusters, network.nodes[node], clustering.at(node));
  return clusters;
}

Json evidenceJson(const Network& network, const Evidence& evidence) {
  Json json;
  json["rule"] = describe(evidence.rule).name;
  json["resolution"] = numberJson(evidence.resolution);
  json["neutral_weight"] = numberJson(evidence.neutralWeight);
  json["seed"] = evidence.seed;
  json["equal_layer_totals"] = evidence.equalLayerTotals;
  json["ignore_absent_nodes"] = evidence.ignoreAbsentNodes;
  json["weight_scale"] = describe(evidence.weightScale).name;
  json["neutral_zeros"] = evidence.neutralZeros;
  Json& layers = json["layers"] = Json::array();
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    Json& layer = layers.emplace_back();
    layer["name"] = network.layers[index].name;
    layer["included"] = evidence.layer(index).included;
    layer["weight"] = numberJson(evidence.layer(index).weight);
    layer["negative"] = evidence.layer(index).negative;
    if (const auto scale = evidence.layer(index).scale) layer["scale"] = describe(*scale).name;
  }
  for (const auto& [key, side] : kSidesOfConstraints) {
    for (const auto& [u, v] : evidence.constraints.*side)
      json[key].push_back(Json::array({network.nodes.at(u), network.nodes.at(v)}));
  }
  return json;
}

Json structureJson(const Structure& structure) {
  return {{"found", structure.found},
          {"held_out_agreement", structure.withinGroups},
          {"by_chance", structure.byChance},
          {"z", structure.zScore},
          {"resampled", structure.resampled}};
}

Json fitJson(const Network& network, const Fit& fit) {
  Json json;
  json["account"] = fit.account;
  json["complete"] = fit.complete;
  json["resolution"] = fit.evidence.resolution;
  json["weight_scale"] = describe(fit.evidence.weightScale).name;
  Json& layers = json["layers"] = Json::array();
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    if (!fit.evidence.layer(index).included) continue;
    layers.push_back({{"name", network.layers[index].name},
                      {"weight", fit.evidence.layer(index).weight},
                      {"scale", describe(fit.evidence.scaleOf(index)).name},
                      {"resolution", fit.evidence.resolution},
                      {"contrast", fit.layers.at(index).contrast},
                      {"share", fit.layers.at(index).share},
                      {"dissent", dissentName(fit.layers.at(index).dissent)}});
  }
  return json;
}

Json guaranteeJson(const Guarantee& guarantee) {
  Json json;
  json["ratio"] = numberOrNullJson(guarantee.ratio);
  json["in_expectation"] = guarantee.inExpectation;
  json["text"] = guarantee.text;
  return json;
}

Json unansweredJson(const Unanswered& open) {
  Json json{{"part", partName(open.part)}, {"reason", reasonName(open.reason)}};
  if (!open.cause.empty()) json["cause"] = open.cause;
  return json;
}

Json runJson(const Network& network, const Run& run, double readSeconds) {
  const Result& result = run.result;
  const Options& options = result.options;
  Json json = jsonDocument();
  if (!run.name.empty()) json["name"] = run.name;
  json["algorithm"] = options.algorithm;
  json["p"] = numberJson(options.p);
  if (!run.isGiven()) {
    json["c"] = options.c;
    json["seed"] = options.seed;
    json["tolerance"] = options.tolerance;
    json["time_limit"] = numberOrNullJson(options.timeLimit);
  }
  json["status"] = statusName(result.status);
  json["objective"] = result.objective;
  json["lower_bound"] = numberOrNullJson(result.lowerBound);
  json["bound"] = boundJson(run);
  json["gap"] = numberOrNullJson(result.gap());
  json["relaxation"] = nullptr;
  if (result.relaxation) {
    json["relaxation"]["lower"] = result.relaxation->lower;
    json["relaxation"]["upper"] = result.relaxation->upper;
  }
  json["guarantee"] = guaranteeJson(result.guarantee);
  json["layers"] = disagreementsJson(network, run);
  json["evidence"] = evidenceJson(network, run.evidence);
  if (run.fit) json["fit"] = fitJson(network, *run.fit);
  json["notices"] = result.notices;
  json["seconds"]["read"] = readSeconds;
  if (run.fit) json["seconds"]["fit"] = run.fit->seconds;
  json["seconds"]["solve"] = result.seconds;
  json["cluster_count"] = clusterCount(result.clustering);
  json["group_count"] = groupCount(result.clustering);
  json["lone_node_count"] = loneNodeCount(result.clustering);
  if (run.requirements() != Requirements{}) json["requirements"] = requirementsJson(run);
  for (const Unanswered& open : run.unanswered) json["unanswered"].push_back(unansweredJson(open));
  if (run.freeObjective) {
    json["constraints"] = {{"objective_without", *run.freeObjective},
                           {"cost", result.objective - *run.freeObjective}};
  }
  for (const auto& [cluster, name] : run.clusterNames) json["cluster_names"][std::to_string(cluster)] = name;
  json["clusters"] = clustersJson(network, result.clustering);
  json["node_disagreements"] = nodeDisagreementsJson(network, run);
  for (std::size_t index = 0; index < run.levels.size(); ++index) {
    const Level& level = run.levels[index];
    json["levels"].push_back({{"resolution", level.resolution},
                              {"group_count", groupCount(level.clustering)},
                              {"chosen", index == run.ownLevel()},
                              {"default", level.isDefault},
                              {"persists", {level.lowest, level.highest}},
                              {"clusters", clustersJson(network, level.clustering)}});
  }
  if (run.confidence) addConfidence(network, *run.confidence, json);
  if (run.byLayer) addLayerClusters(network, *run.byLayer, result.clustering, json);
  return json;
}

void writeJson(std::ostream& out, const Json& document) {
  // Names are UTF-8, but a path in a notice need not be.
  out << document.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

void writeResultJson(std::ostream& out, const Network& network, const Run& run, double readSeconds) {
  writeJson(out, runJson(network, run, readSeconds));
}

}  // namespace lamina
