#include "engine/io/project/plan_manifest.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/io/project/settings_manifest.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

template <typename Value>
Json orNull(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

template <typename Value>
std::optional<Value> optionalFrom(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<Value>());
}

Json questionsManifest(const Questions& questions) {
  Json json{{"group_count", orNull(questions.groupCount)},
            {"min_size", questions.minSize},
            {"level", orNull(questions.level)},
            {"levels", questions.levels},
            {"confidence", questions.confidence}};
  if (const std::optional<ByLayerOptions>& byLayer = questions.byLayer) {
    json["by_layer"] = {
        {"ordered", orNull(byLayer->ordered)}, {"cost", orNull(byLayer->cost)}, {"order", byLayer->order}};
  }
  return json;
}

Questions questionsFromManifest(const Json& json) {
  Questions questions;
  questions.groupCount = optionalFrom<int>(json.at("group_count"));
  json.at("min_size").get_to(questions.minSize);
  questions.level = optionalFrom<int>(json.at("level"));
  json.at("levels").get_to(questions.levels);
  json.at("confidence").get_to(questions.confidence);
  if (json.contains("by_layer")) {
    const Json& byLayer = json.at("by_layer");
    questions.byLayer = {optionalFrom<bool>(byLayer.at("ordered")), optionalFrom<double>(byLayer.at("cost")),
                         byLayer.at("order").get<std::vector<int>>()};
  }
  return questions;
}

// They are printed as code, so a project from elsewhere must not be able to put any of its own there.
std::string plainWord(const Json& json) {
  auto word = json.get<std::string>();
  if (word.size() < 2 || word.find_first_not_of("abcdefghijklmnopqrstuvwxyz-=") != std::string::npos)
    throw InputError("a saved command has an impossible flag");
  return word;
}

}  // namespace

Json planManifest(const Network& network, const RunPlan& plan) {
  Json json;
  json["evidence"] = evidenceManifest(network, plan.evidence);
  json["options"] = optionsManifest(plan.options);
  json["start"] = plan.options.start;
  json["questions"] = questionsManifest(plan.questions);
  if (plan.fit) json["fit"] = fitManifest(network, *plan.fit);
  json["follows_fit"] = plan.followsFit;
  if (plan.fitsFirst) json["fits_first"] = heldManifest(*plan.fitsFirst);
  json["keeps_resolution"] = plan.keepsResolution;
  json["given"] = plan.given;
  Json& steps = json["follow_ups"] = Json::array();
  for (const FollowUp& step : plan.followUps) {
    steps.push_back({{"level", orNull(step.level)},
                     {"algorithm", step.algorithm},
                     {"seed", step.seed},
                     {"time_limit", orNull(step.timeLimit)}});
  }
  json["polish"] = plan.polish;
  json["looks_inside"] = plan.looksInside;
  json["files"] = {{"start", plan.files.start},
                   {"given", plan.files.given},
                   {"together", plan.files.together},
                   {"apart", plan.files.apart}};
  return json;
}

RunPlan planFromManifest(const Json& json) {
  RunPlan plan;
  plan.evidence = evidenceFromManifest(json.at("evidence"));
  plan.options = optionsFromManifest(json.at("options"));
  json.at("start").get_to(plan.options.start);
  plan.questions = questionsFromManifest(json.at("questions"));
  if (json.contains("fit")) plan.fit = fitFromManifest(json.at("fit"));
  json.at("follows_fit").get_to(plan.followsFit);
  if (json.contains("fits_first")) plan.fitsFirst = heldFromManifest(json.at("fits_first"));
  json.at("keeps_resolution").get_to(plan.keepsResolution);
  json.at("given").get_to(plan.given);
  for (const Json& step : json.at("follow_ups")) {
    plan.followUps.push_back({optionalFrom<int>(step.at("level")), step.at("algorithm").get<std::string>(),
                              step.at("seed").get<std::uint64_t>(),
                              optionalFrom<double>(step.at("time_limit"))});
  }
  json.at("polish").get_to(plan.polish);
  json.at("looks_inside").get_to(plan.looksInside);
  const Json& files = json.at("files");
  files.at("start").get_to(plan.files.start);
  files.at("given").get_to(plan.files.given);
  files.at("together").get_to(plan.files.together);
  files.at("apart").get_to(plan.files.apart);
  return plan;
}

Json invocationManifest(const Invocation& call) {
  Json settings = Json::array();
  for (const auto& [flag, value] : call.settings)
    settings.push_back({{"flag", flag}, {"value", orNull(value)}});
  return {
      {"command", call.command}, {"inputs", call.inputs}, {"settings", settings}, {"caveats", call.caveats}};
}

Invocation invocationFromManifest(const Json& json) {
  Invocation call{.command = plainWord(json.at("command"))};
  json.at("inputs").get_to(call.inputs);
  for (const Json& setting : json.at("settings"))
    call.settings.push_back({plainWord(setting.at("flag")), optionalFrom<std::string>(setting.at("value"))});
  json.at("caveats").get_to(call.caveats);
  return call;
}

}  // namespace lamina
