// The flags of request.h.
#include <algorithm>
#include <cmath>

#include "engine/model/errors.h"
#include "engine/run/plans.h"
#include "engine/solve.h"
#include "engine/study/request.h"

namespace lamina {
namespace {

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

// One item of the value of --then, such as "seed=2".
void changeFollowUp(FollowUp& step, const std::string& item, bool isFirst) {
  const std::size_t equals = std::min(item.find('='), item.size());
  const std::string key = item.substr(0, equals);
  const std::string value = item.substr(std::min(equals + 1, item.size()));
  if (isFirst && item == "polish") {
    step.algorithm = "local-search";
  } else if (isFirst && item == "improve") {
    step.algorithm = "auto";
  } else if (isFirst && key == "level") {
    step.level = countValue(value);
  } else if (isFirst) {
    throw InputError("\"" + item + "\" is none of polish, improve and level=N");
  } else if (key == "algorithm" && !step.level) {
    step.algorithm = algorithmNamed(value).name;
  } else if (key == "seed" && !step.level) {
    step.seed = seedValue(value);
  } else if (key == "time-limit") {
    step.timeLimit = value == "none" ? std::nullopt : std::optional(numberValue(value));
  } else {
    throw InputError("\"" + item + "\" is no setting of this step");
  }
}

FlagAction appendFollowUp(Request& request) {
  return [&request](const std::string& text) {
    const auto change = [items = listValue(text)](FollowUp& step) {
      for (const std::string& item : items) changeFollowUp(step, item, &item == &items.front());
    };
    FollowUp tried;
    change(tried);
    validate(tried);
    request.followUps.emplace_back(change);
  };
}

FlagGroup followUpFlags(Request& request) {
  return {
      "Going on from the answer, in this order",
      {{"--level", "N", "Answer with the Nth of the --levels, counted from 1.",
        store(request.questions.level, countValue)},
       {"--then", "STEP",
        "Make a further run from it, as the window's buttons do: polish, improve or level=N. After commas, "
        "seed=N, algorithm=NAME and time-limit=SECONDS or none. Repeatable.",
        appendFollowUp(request)},
       {"--inside", "CLUSTER", "Cluster the nodes of this cluster on their own, and answer for them alone.",
        store(request.inside, countValue)},
       {"--polish", "", "Run local-search from the answer, and report that.",
        store(request.polish, switchValue)}}};
}

FlagGroup questionFlags(Request& request) {
  std::optional<ByLayerOptions>& byLayer = request.questions.byLayer;
  const auto asked = [&byLayer]() -> ByLayerOptions& { return byLayer ? *byLayer : byLayer.emplace(); };
  const auto setOrder = [asked, &request](const std::string& text) {
    ByLayerOptions& options = asked();
    if (text == "ordered" || text == "unordered") {
      options.ordered = text == "ordered";
    } else {
      appendText(request.layerOrder)(text);
    }
  };
  const auto setCost = [asked](const std::string& text) {
    if (amountValue(text) == 0) throw InputError("the cost must be above 0");
    asked().cost = amountValue(text);
  };
  return {"Further questions",
          {{"--confidence", "",
            "How often each node would keep its place in a repeat of the study, and whether there are groups "
            "at all.",
            store(request.questions.confidence, switchValue)},
           {"--levels", "", "At most five clusterings from coarse to fine, the default among them.",
            store(request.questions.levels, switchValue)},
           {"--by-layer", "", "A cluster for each node in each layer where it appears.",
            [asked, &byLayer](const std::string& text) {
              byLayer = switchValue(text) ? std::optional(asked()) : std::nullopt;
            }},
           {"--layer-order",
            "ORDER",
            "Implies --by-layer. The layers' names from first to last, between commas or one to a flag, or "
            "one of "
            "these. Default: ordered if the names are times or numbers. Repeatable.",
            setOrder,
            {{"ordered", "Each layer is tied to the one before it."},
             {"unordered", "Each layer is tied to the shared clusters."}}},
           {"--change-cost", "NATS",
            "Implies --by-layer. More gives fewer changes of cluster. Default: from the data.", setCost},
           truthFlag(request)}};
}

}  // namespace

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
    named.reserve(rules.size());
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
       {"--ignore-saved", "", "Take only the network of a project, and none of its settings or pairs.",
        store(request.ignoresSaved, switchValue)},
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
  return {
      "Solving",
      {{"--algorithm", "NAME", "Default: auto.", optionSetter(request, &Options::algorithm, algorithmName),
        names},
       {"--c", "C", "Region growing keeps its radii within 1 / C; any number above 2. Default: 2.1.",
        optionSetter(request, &Options::c, numberValue)},
       {"--time-limit", "SECONDS",
        "For each run, with its fit and its questions. auto and local-search use all of their share unless "
        "they prove their answer the best. Default: none.",
        optionSetter(request, &Options::timeLimit, numberValue)},
       {"--effort", "EFFORT",
        "What auto spends on its bound without a time limit: quick or thorough. Default: quick for "
        "groups, otherwise thorough.",
        optionSetter(request, &Options::effort, effortNamed)},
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

FlagGroup requirementFlags(Request& request) {
  return {
      "What you require (auto, local-search and exact obey the pairs)",
      {{"--together", "FILE", "A table of pairs that must share a cluster. Repeatable.",
        appendText(request.pairTables[0])},
       {"--apart", "FILE", "A table of pairs that must not. Repeatable.", appendText(request.pairTables[1])},
       {"--together-pair", "A,B", "One pair that must share a cluster. Repeatable.",
        appendText(request.namedPairs[0])},
       {"--apart-pair", "A,B", "One pair that must not. Repeatable.", appendText(request.namedPairs[1])},
       {"--min-size", "N", "A group of fewer nodes joins another. A node that fits nowhere stays alone.",
        store(request.questions.minSize, countValue)},
       {"--clusters", "K", "Seek K groups, not counting lone nodes and crumbs.",
        store(request.questions.groupCount, countValue)},
       {"--keep-resolution", "", "Reach those K by merging and splitting, without changing the resolution.",
        store(request.keepsResolution, switchValue)}}};
}

std::vector<FlagGroup> groupsFlags(Request& request) {
  request.fits = true;
  request.optionChanges.emplace_back([](Options& options) {
    options.p = groupsOptions().p;
    options.effort = groupsOptions().effort;
  });
  return solveFlags(request);
}

std::vector<FlagGroup> solveFlags(Request& request) {
  FlagGroup solving = solverFlags(request);
  solving.flags.push_back({"--start", "FILE",
                           "Start from this node,cluster table, or attribute:NAME. If it meets the "
                           "requirements, the answer is never worse.",
                           storeText(request.start)});
  return {questionFlags(request), requirementFlags(request), objectiveFlags(request), solving,
          followUpFlags(request), evidenceFlags(request),    readingFlags(request)};
}

std::vector<FlagGroup> evaluateFlags(Request& request) {
  return {{"What to score",
           {{"--clustering", "FILE", "A node,cluster table, or attribute:NAME for a node attribute.",
             storeText(request.clustering)}}},
          questionFlags(request),
          objectiveFlags(request),
          evidenceFlags(request),
          requirementFlags(request),
          followUpFlags(request),
          readingFlags(request),
          {"", solverFlags(request).flags}};
}

}  // namespace lamina
