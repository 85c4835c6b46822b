#include "app/cli/request.h"

#include <algorithm>
#include <cmath>

#include "app/cli/console.h"
#include "engine/model/errors.h"
#include "engine/solve.h"

namespace lamina {
namespace {

LayerSetting& settingOfLayer(const std::string& name, const Network& network, Evidence& evidence) {
  evidence.layers.resize(network.layers.size());
  return evidence.layers[positionOfName(name, network.layers, "layer")];
}

double amountValue(const std::string& text) {
  const double amount = numberValue(text);
  if (!std::isfinite(amount) || amount < 0) throw InputError("\"" + text + "\" is not a number of 0 or more");
  return amount;
}

/// Checks the value at once, so that a mistake is not reported after a long read.
template <typename Member, typename Parse>
FlagAction optionSetter(Request& request, Member Options::*member, Parse parse) {
  return [&request, member, parse](const std::string& text) {
    request.optionChanges.emplace_back(
        [member, value = parse(text)](Options& options) { options.*member = value; });
    request.optionsFrom({}).validate();
  };
}

template <typename Member, typename Parse>
FlagAction evidenceSetter(Request& request, Member Evidence::*member, Parse parse) {
  return [&request, member, parse](const std::string& text) {
    request.evidenceChanges.emplace_back(
        [member, value = parse(text)](const Network&, Evidence& evidence) { evidence.*member = value; });
  };
}

template <typename Member>
void changeLayer(Request& request, const std::string& name, Member LayerSetting::*member, Member value) {
  request.evidenceChanges.emplace_back([=](const Network& network, Evidence& evidence) {
    settingOfLayer(name, network, evidence).*member = value;
  });
}

// For a value such as "day 1=0.5". A layer's name may hold "=" too.
template <typename Value, typename Parse>
FlagAction appendLayerValue(std::vector<std::pair<std::string, Value>>& target, Parse parse,
                            const char* form) {
  return [&target, parse, form](const std::string& text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos) throw InputError("\"" + text + "\" is not of the form " + form);
    target.emplace_back(text.substr(0, equals), parse(text.substr(equals + 1)));
  };
}

template <typename Infos>
std::vector<FlagChoice> choicesOf(const Infos& infos) {
  std::vector<FlagChoice> choices;
  for (const auto& info : infos) choices.push_back({std::string(info.name), std::string(info.summary)});
  return choices;
}

}  // namespace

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

FlagGroup readingFlags(Request& request) {
  FlagGroup group{"Reading (what is not given is decided from the files)"};
  group.flags.push_back({"--example", "NAME",
                         "Read a synthetic example instead of INPUT. The examples command lists them.",
                         storeText(request.example)});
  for (const ReadFlag& flag : readFlags()) {
    Flag& added =
        group.flags.emplace_back(Flag{"--" + std::string(flag.name), std::string(flag.valueName),
                                      std::string(flag.help), storeText(request.read.*flag.setting)});
    for (const ReadChoice& choice : flag.choices) {
      added.choices.push_back({std::string(choice.value), std::string(choice.title)});
    }
  }
  return group;
}

FlagGroup evidenceFlags(Request& request) {
  std::vector<FlagChoice> rules = choicesOf(evidenceRules());
  rules.insert(rules.begin(), {std::string(kFittedName), std::string(kFittedSummary)});
  const auto chooseRule = [&request, rules](const std::string& name) {
    std::vector<Flag> named;
    for (const FlagChoice& rule : rules) named.push_back({rule.value});
    request.fits = positionOfName(name, named, "evidence rule") == 0;
    request.rule = request.fits ? std::nullopt : std::optional(evidenceRuleNamed(name));
  };
  return {
      "Evidence",
      {{"--evidence", "RULE",
        "How edges and missing edges count. Default: fitted for groups. For the other commands, signed if "
        "any "
        "weight is negative, similarity for a table of clusterings, otherwise balanced.",
        chooseRule, rules},
       {"--resolution", "R",
        "Under balanced, modularity and fitted evidence, more gives smaller clusters. Default: 1, or fitted.",
        store(request.resolution, amountValue)},
       {"--weight-scale", "SCALE", "Applied to the edges' weights before the rule. Default: raw, or fitted.",
        store(request.weightScale, weightScaleNamed), choicesOf(weightScales())},
       {"--neutral-weight", "W",
        "Under signed evidence, take W off every weight, so that weaker and missing edges count against. "
        "Default: 0.",
        evidenceSetter(request, &Evidence::neutralWeight, amountValue)},
       {"--evidence-seed", "N", "The draw of the paper's two random recipes. Default: --seed.",
        evidenceSetter(request, &Evidence::seed, seedValue)},
       {"--equal-layer-totals", "", "Scale all layers to the same total weight.",
        evidenceSetter(request, &Evidence::equalLayerTotals, switchValue)},
       {"--ignore-absent-nodes", "",
        "A node's missing edges count nothing in a layer where it does not appear. On by default only "
        "for a table of clusterings; =no turns it off.",
        evidenceSetter(request, &Evidence::ignoreAbsentNodes, switchValue)},
       {"--neutral-zeros", "", "An edge of weight 0 counts nothing. Otherwise it counts as a missing edge.",
        evidenceSetter(request, &Evidence::neutralZeros, switchValue)},
       {"--exclude-layer", "NAME", "Leave this layer out. Repeatable.",
        [&request](const std::string& name) { changeLayer(request, name, &LayerSetting::included, false); }},
       {"--only-layer", "NAME", "Leave all other layers out. Repeatable.", appendText(request.onlyLayers)},
       {"--layer-weight", "NAME=W", "Multiply this layer's weights by W. Repeatable.",
        appendLayerValue(request.layerWeights, amountValue, "NAME=WEIGHT")},
       {"--layer-scale", "NAME=SCALE", "This layer's own --weight-scale. Repeatable.",
        appendLayerValue(request.layerScales, weightScaleNamed, "NAME=SCALE")},
       {"--negative-layer", "NAME", "This layer's edges count against, as dislikes do. Repeatable.",
        [&request](const std::string& name) { changeLayer(request, name, &LayerSetting::negative, true); }}}};
}

FlagGroup objectiveFlags(Request& request) {
  return {
      "Objective",
      {{"--p", "P",
        "The norm over the layers' disagreements: 1 minds all layers equally, inf only the worst, and any "
        "number between will do. Default: 1 for groups, otherwise inf.",
        optionSetter(request, &Options::p, numberValue)},
       {"--seed", "N", "The seed of all random choices. Default: 1.",
        optionSetter(request, &Options::seed, seedValue)}}};
}

FlagGroup solverFlags(Request& request) {
  std::vector<FlagChoice> names;
  for (const AlgorithmInfo& algorithm : algorithms()) {
    const std::string origin =
        algorithm.origin.empty() ? "" : " (" + std::string(algorithm.origin) + " in the paper)";
    names.push_back({std::string(algorithm.name), std::string(algorithm.summary) + origin});
  }
  const auto algorithmName = [](const std::string& text) { return std::string(algorithmNamed(text).name); };
  return {"Solving",
          {{"--algorithm", "NAME", "Default: auto.",
            optionSetter(request, &Options::algorithm, algorithmName), names},
           {"--c", "C", "Region growing keeps its radii within 1 / C; any number above 2. Default: 2.1.",
            optionSetter(request, &Options::c, numberValue)},
           {"--time-limit", "SECONDS",
            "Of solving, for each run. auto and local-search use all of it unless they prove their answer "
            "the best. Default: none.",
            optionSetter(request, &Options::timeLimit, numberValue)},
           {"--threads", "N", "Default: all cores.", optionSetter(request, &Options::threads, countValue)},
           {"--tolerance", "GAP", "The relaxation's certified relative gap. Default: 1e-4.",
            optionSetter(request, &Options::tolerance, numberValue)},
           {"--relaxation", "METHOD", "auto, simplex or first-order. Default: auto.",
            optionSetter(request, &Options::relaxation, relaxationMethodNamed)}}};
}

Flag truthFlag(Request& request) {
  return {"--truth", "FILE",
          "Report the adjusted Rand index and NMI against this node,cluster table, or attribute:NAME.",
          storeText(request.truth)};
}

FlagGroup outputFlags(Request& request, const std::string& outputHelp) {
  const auto verbosity = [](Verbosity chosen) {
    return
        [chosen](const std::string& text) { setVerbosity(switchValue(text) ? chosen : Verbosity::Normal); };
  };
  return {"Output",
          {{"--output", "FILE", outputHelp + " Repeatable.", appendText(request.outputs)},
           {"--json", "", "Print one JSON document.", store(request.json, switchValue)},
           {"--quiet", "", "No notices and no progress.", verbosity(Verbosity::Quiet)},
           {"--log", "", "A line on standard error for each stage, with its time, objective and bound.",
            [](const std::string& text) { setStagesLogged(switchValue(text)); }},
           {"--progress", "", "Show progress even if standard error is no terminal.",
            verbosity(Verbosity::Progress)}}};
}

}  // namespace lamina
