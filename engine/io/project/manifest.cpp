#include "engine/io/project/manifest.h"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "engine/io/project/answers_manifest.h"
#include "engine/io/project/plan_manifest.h"
#include "engine/io/project/settings_manifest.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

constexpr std::array<std::string_view, 3> kWeightKindNames{"plain", "for-and-against", "clusterings"};
constexpr std::array<std::string_view, 7> kObservationKindNames{
    "pairs", "gatherings", "simple-ratio", "half-weight", "choices", "moments", "whole-layer"};

template <typename Kind>
Kind kindNamed(const std::string& name, std::span<const std::string_view> names, const std::string& of) {
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw InputError("the kind of " + of + " is unknown");
  return static_cast<Kind>(found - names.begin());
}

Json networkManifest(const Network& network) {
  Json json;
  json["weight_kind"] = kWeightKindNames.at(static_cast<std::size_t>(network.weightKind));
  Json& layers = json["layers"] = Json::array();
  for (const Layer& layer : network.layers) {
    layers.push_back(
        {{"name", layer.name},
         {"unlisted_are_zero", layer.unlistedAreZero},
         {"observations", kObservationKindNames.at(static_cast<std::size_t>(layer.observations.kind))}});
  }
  json["observations_lost"] = network.observationsLost;
  Json& attributes = json["attributes"] = Json::array();
  for (const Attribute& attribute : network.attributes) {
    Json& entry = attributes.emplace_back();
    entry["name"] = attribute.name;
    entry["values"] = attribute.values;
  }
  json["nodes"] = network.nodes;
  return json;
}

Network networkFromManifest(const Json& json) {
  Network network;
  network.weightKind = kindNamed<WeightKind>(json.at("weight_kind"), kWeightKindNames, "weights");
  network.observationsLost = json.value("observations_lost", false);
  json.at("nodes").get_to(network.nodes);
  for (const Json& layer : json.at("layers")) {
    network.layers.push_back({.name = layer.at("name").get<std::string>(),
                              .unlistedAreZero = layer.value("unlisted_are_zero", false)});
    network.layers.back().observations.kind = kindNamed<ObservationKind>(
        layer.value("observations", "pairs"), kObservationKindNames, "observations");
  }
  for (const Json& entry : json.at("attributes")) {
    Attribute& attribute = network.attributes.emplace_back();
    entry.at("name").get_to(attribute.name);
    entry.at("values").get_to(attribute.values);
  }
  return network;
}

Json runManifest(const Network& network, const Run& run) {
  const Result& result = run.result;
  Json json;
  json["name"] = run.name;
  json["evidence"] = evidenceManifest(network, run.evidence);
  json["options"] = optionsManifest(result.options);
  json["status"] = statusName(result.status);
  json["disagreements"] = result.disagreements;
  json["objective"] = numberJson(result.objective);
  json["lower_bound"] = numberOrNullJson(result.lowerBound);
  json["relaxation"] = nullptr;
  if (result.relaxation) {
    json["relaxation"]["lower"] = numberJson(result.relaxation->lower);
    json["relaxation"]["upper"] = numberJson(result.relaxation->upper);
    json["relaxation"]["multipliers"] = result.relaxation->multipliers;
  }
  json["guarantee"] = guaranteeJson(result.guarantee);
  json["seconds"] = result.seconds;
  json["notices"] = result.notices;
  if (run.fit) json["fit"] = fitManifest(network, *run.fit);
  if (!run.unlabelled.empty()) json["unlabelled"] = run.unlabelled;
  if (!result.totalWeights.empty()) json["total_weights"] = result.totalWeights;
  json["bound_is_certain"] = result.boundIsCertain;
  json["has_answer"] = result.hasAnswer;
  json["was_stopped"] = run.wasStopped;
  json["verdicts"] = run.verdicts;
  if (run.plan) json["plan"] = planManifest(network, *run.plan);
  addAnswersToManifest(run, json);
  return json;
}

Run runFromManifest(const Json& json) {
  Run run{.name = json.at("name").get<std::string>(), .evidence = evidenceFromManifest(json.at("evidence"))};
  Result& result = run.result;
  result.options = optionsFromManifest(json.at("options"));
  result.status = statusNamed(json.at("status").get<std::string>());
  json.at("disagreements").get_to(result.disagreements);
  result.objective = numberFrom(json.at("objective"));
  result.lowerBound = optionalNumberFrom(json.at("lower_bound"));
  if (const Json& relaxation = json.at("relaxation"); !relaxation.is_null()) {
    result.relaxation = {.lower = numberFrom(relaxation.at("lower")),
                         .upper = numberFrom(relaxation.at("upper")),
                         .multipliers = relaxation.at("multipliers").get<std::vector<double>>()};
  }
  const Json& guarantee = json.at("guarantee");
  result.guarantee.ratio = optionalNumberFrom(guarantee.at("ratio"));
  guarantee.at("in_expectation").get_to(result.guarantee.inExpectation);
  guarantee.at("text").get_to(result.guarantee.text);
  json.at("seconds").get_to(result.seconds);
  json.at("notices").get_to(result.notices);
  if (json.contains("fit")) run.fit = fitFromManifest(json.at("fit"));
  if (json.contains("unlabelled")) json.at("unlabelled").get_to(run.unlabelled);
  if (json.contains("total_weights")) json.at("total_weights").get_to(result.totalWeights);
  result.boundIsCertain = json.value("bound_is_certain", true);
  result.hasAnswer = json.value("has_answer", true);
  run.wasStopped = json.value("was_stopped", false);
  if (json.contains("verdicts")) json.at("verdicts").get_to(run.verdicts);
  if (json.contains("plan")) run.plan = std::make_shared<const RunPlan>(planFromManifest(json.at("plan")));
  readAnswersFromManifest(json, run);
  return run;
}

}  // namespace

std::string manifestText(const Network& network, const Workspace& workspace) {
  Json json;
  json["made_by"] = "Lamina " LAMINA_VERSION;
  json["source"]["paths"] = workspace.source.paths;
  json["source"]["read_flags"] = workspace.source.readFlags;
  json["source"]["notices"] = workspace.source.notices;
  for (const Invocation& call : workspace.source.enclosing)
    json["source"]["enclosing"].push_back(invocationManifest(call));
  json["evidence"] = evidenceManifest(network, workspace.evidence);
  if (workspace.groupCount) json["group_count"] = *workspace.groupCount;
  json["min_size"] = workspace.minSize;
  json["options"] = optionsManifest(workspace.options);
  json["view"] = workspace.view;
  if (workspace.fit) json["fit"] = fitManifest(network, *workspace.fit);
  if (workspace.pendingFit) json["pending_fit"] = heldManifest(*workspace.pendingFit);
  Json& runs = json["runs"] = Json::array();
  for (const Run& run : workspace.runs) runs.push_back(runManifest(network, run));
  json["network"] = networkManifest(network);
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Project projectFromManifest(std::string_view text) {
  // Copying a value recurses, so unbounded nesting could overflow the stack.
  const auto limitDepth = [](int depth, Json::parse_event_t, Json&) {
    constexpr int kDeepest = 32;
    if (depth > kDeepest) throw InputError("its contents are nested too deeply");
    return true;
  };
  try {
    const Json json = Json::parse(text, limitDepth);
    Project project{.network = networkFromManifest(json.at("network"))};
    Workspace& workspace = project.workspace;
    json.at("source").at("paths").get_to(workspace.source.paths);
    json.at("source").at("read_flags").get_to(workspace.source.readFlags);
    json.at("source").at("notices").get_to(workspace.source.notices);
    for (const Json& call : json.at("source").value("enclosing", Json::array()))
      workspace.source.enclosing.push_back(invocationFromManifest(call));
    workspace.evidence = evidenceFromManifest(json.at("evidence"));
    if (json.contains("group_count")) workspace.groupCount = json.at("group_count").get<int>();
    workspace.minSize = json.value("min_size", 0);
    workspace.options = optionsFromManifest(json.at("options"));
    json.at("view").get_to(workspace.view);
    if (json.contains("fit")) workspace.fit = fitFromManifest(json.at("fit"));
    if (json.contains("pending_fit")) workspace.pendingFit = heldFromManifest(json.at("pending_fit"));
    for (const Json& run : json.at("runs")) workspace.runs.push_back(runFromManifest(run));
    return project;
  } catch (const Json::exception& error) {
    throw InputError(error.what());
  }
}

}  // namespace lamina
