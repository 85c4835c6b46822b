#include "engine/io/project/answers_manifest.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/model/errors.h"

namespace lamina {
namespace {

Json confidenceManifest(const Confidence& confidence) {
  return {{"nodes", confidence.ofNodes},
          {"runners_up", confidence.runnersUp},
          {"stabilities", confidence.stabilities},
          {"structure", structureJson(confidence.structure)},
          {"repeats", confidence.repeats}};
}

Confidence confidenceFromManifest(const Json& json) {
  Confidence confidence;
  json.at("nodes").get_to(confidence.ofNodes);
  json.at("runners_up").get_to(confidence.runnersUp);
  json.at("stabilities").get_to(confidence.stabilities);
  const Json& structure = json.at("structure");
  structure.at("found").get_to(confidence.structure.found);
  structure.at("held_out_agreement").get_to(confidence.structure.withinGroups);
  structure.at("by_chance").get_to(confidence.structure.byChance);
  structure.at("z").get_to(confidence.structure.zScore);
  confidence.structure.resampled = structure.value("resampled", "");
  confidence.repeats = json.value("repeats", 0);
  return confidence;
}

Json byLayerManifest(const LayerClusters& byLayer) {
  Json json{{"layers", byLayer.layers},
            {"ordered", byLayer.ordered},
            {"cost", byLayer.cost},
            {"cost_given", byLayer.costWasGiven},
            {"order_given", byLayer.orderWasGiven},
            {"has_structure", byLayer.hasStructure}};
  Json& layers = json["members"] = Json::array();
  for (const std::vector<LayerMembership>& members : byLayer.members) {
    Json& nodesAndClusters = layers.emplace_back(Json::array());
    for (const auto& [node, cluster] : members) {
      nodesAndClusters.push_back(node);
      nodesAndClusters.push_back(cluster);
    }
  }
  return json;
}

LayerClusters byLayerFromManifest(const Json& json) {
  LayerClusters byLayer;
  json.at("layers").get_to(byLayer.layers);
  json.at("ordered").get_to(byLayer.ordered);
  json.at("cost").get_to(byLayer.cost);
  json.at("cost_given").get_to(byLayer.costWasGiven);
  byLayer.orderWasGiven = json.value("order_given", false);
  byLayer.hasStructure = json.value("has_structure", true);
  for (const Json& nodesAndClusters : json.at("members")) {
    std::vector<LayerMembership>& members = byLayer.members.emplace_back();
    for (std::size_t at = 0; at < nodesAndClusters.size(); at += 2)
      members.push_back(
          {nodesAndClusters.at(at).get<NodeId>(), nodesAndClusters.at(at + 1).get<ClusterId>()});
  }
  return byLayer;
}

// The values of an enum are numbered from 0 to `last`.
template <typename Enum>
Enum valueNamed(const Json& name, Enum last, std::string_view (*nameOf)(Enum)) {
  for (int value = 0; value <= static_cast<int>(last); ++value) {
    if (name == nameOf(static_cast<Enum>(value))) return static_cast<Enum>(value);
  }
  throw InputError("a run has left an unknown question unanswered");
}

Unanswered unansweredFromManifest(const Json& json) {
  return {valueNamed(json.at("part"), Unanswered::Part::Polish, partName),
          valueNamed(json.at("reason"), Unanswered::Reason::Failed, reasonName), json.value("cause", "")};
}

bool confidenceFits(const Confidence& confidence, const Clustering& clustering) {
  const ClusterId clusters = clusterCount(clustering);
  return confidence.ofNodes.size() == clustering.size() && confidence.runnersUp.size() == clustering.size() &&
         confidence.stabilities.size() == clusters &&
         std::ranges::all_of(confidence.runnersUp,
                             [&](ClusterId cluster) { return cluster >= -1 && cluster < clusters; });
}

bool byLayerFits(const LayerClusters& byLayer, const Network& network) {
  std::int64_t mostClusters = network.nodeCount();
  for (const std::vector<LayerMembership>& members : byLayer.members) mostClusters += std::ssize(members);
  for (const std::vector<LayerMembership>& members : byLayer.members) {
    NodeId last = -1;
    for (const auto& [node, cluster] : members) {
      if (node <= std::exchange(last, node) || node >= network.nodeCount() || cluster < 0 ||
          cluster >= mostClusters)
        return false;
    }
  }
  return !byLayer.layers.empty() && byLayer.layers.size() == byLayer.members.size() &&
         std::ranges::all_of(byLayer.layers,
                             [&](int layer) { return layer >= 0 && layer < network.layers.size(); });
}

}  // namespace

void addAnswersToManifest(const Run& run, Json& json) {
  if (run.confidence) json["confidence"] = confidenceManifest(*run.confidence);
  if (run.byLayer) json["by_layer"] = byLayerManifest(*run.byLayer);
  if (run.freeObjective) json["free_objective"] = *run.freeObjective;
  if (!run.clusterNames.empty()) json["cluster_names"] = run.clusterNames;
  for (const auto& [resolution, clustering, lowest, highest, isDefault] : run.levels) {
    json["levels"].push_back({{"resolution", resolution},
                              {"clusters", clustering},
                              {"lowest", lowest},
                              {"highest", highest},
                              {"default", isDefault}});
  }
  if (run.wantedGroups) json["wanted_groups"] = *run.wantedGroups;
  json["min_size"] = run.minSize;
  json["level_overrules_count"] = run.levelOverrulesCount;
  for (const Unanswered& open : run.unanswered) json["unanswered"].push_back(unansweredJson(open));
}

void readAnswersFromManifest(const Json& json, Run& run) {
  if (json.contains("confidence")) run.confidence = confidenceFromManifest(json.at("confidence"));
  if (json.contains("by_layer")) run.byLayer = byLayerFromManifest(json.at("by_layer"));
  if (json.contains("free_objective")) run.freeObjective = json.at("free_objective").get<double>();
  if (json.contains("cluster_names")) json.at("cluster_names").get_to(run.clusterNames);
  for (const Json& level : json.value("levels", Json::array())) {
    run.levels.push_back({level.at("resolution").get<double>(), level.at("clusters").get<Clustering>(),
                          level.at("lowest").get<double>(), level.at("highest").get<double>(),
                          level.at("default").get<bool>()});
  }
  if (json.contains("wanted_groups")) run.wantedGroups = json.at("wanted_groups").get<int>();
  run.minSize = json.value("min_size", 0);
  run.levelOverrulesCount = json.value("level_overrules_count", false);
  for (const Json& open : json.value("unanswered", Json::array()))
    run.unanswered.push_back(unansweredFromManifest(open));
}

bool answersFit(const Network& network, const Run& run) {
  const Clustering& clustering = run.result.clustering;
  const auto fitsNodes = [&](const Level& level) {
    return level.clustering.size() == clustering.size() && level.clustering == canonical(level.clustering) &&
           level.resolution >= 0;
  };
  if (!run.levels.empty() &&
      (!std::ranges::all_of(run.levels, fitsNodes) || run.ownLevel() == run.levels.size() ||
       std::ranges::count(run.levels, true, &Level::isDefault) != 1))
    return false;
  if (!run.confidence && !run.byLayer && run.clusterNames.empty()) return true;
  const auto isCluster = [&](const auto& entry) {
    return entry.first >= 0 && entry.first < clusterCount(clustering);
  };
  return clustering == canonical(clustering) && std::ranges::all_of(run.clusterNames, isCluster) &&
         (!run.confidence || confidenceFits(*run.confidence, clustering)) &&
         (!run.byLayer || byLayerFits(*run.byLayer, network));
}

}  // namespace lamina
