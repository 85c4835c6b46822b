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
  for (const auto& change : evidenceChanges) change(network, base);
  return base;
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
  std::vector<FlagChoice> rules;
  for (const EvidenceRuleInfo& rule : evidenceRules()) {
    rules.push_back({std::string(rule.name), std::string(rule.summary)});
  }
  const auto weighLayer = [&request](const std::string& text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos) throw InputError("\"" + text + "\" is not of the form NAME=WEIGHT");
    changeLayer(request, text.substr(0, equals), &LayerSetting::weight, amountValue(text.substr(equals + 1)));
  };
  return {
      "Evidence",
      {{"--evidence", "RULE",
        "How edges and missing edges count. Default: signed if any weight is negative, similarity for a "
        "table of clusterings, otherwise balanced.",
        store(request.rule, evidenceRuleNamed), rules},
       {"--resolution", "R", "Under balanced evidence, more gives smaller clusters. Default: 1.",
        store(request.resolution, amountValue)},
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
       {"--exclude-layer", "NAME", "Leave this layer out. Repeatable.",
        [&request](const std::string& name) { changeLayer(request, name, &LayerSetting::included, false); }},
       {"--only-layer", "NAME", "Leave all other layers out. Repeatable.", appendText(request.onlyLayers)},
       {"--layer-weight", "NAME=W", "Multiply this layer's weights by W. Repeatable.", weighLayer},
       {"--negative-layer", "NAME", "This layer's edges count against, as dislikes do. Repeatable.",
        [&request](const std::string& name) { changeLayer(request, name, &LayerSetting::negative, true); }}}};
}

FlagGroup objectiveFlags(Request& request) {
  return {
      "Objective",
      {{"--p", "P",
        "The norm over the layers' disagreements: 1 minds all layers equally, inf only the worst, and any "
        "number between will do. Default: inf.",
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
           {"--progress", "", "Show progress even if standard error is no terminal.",
            verbosity(Verbosity::Progress)}}};
}

}  // namespace lamina
