#include "engine/io/write/command_line.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/io/write/json.h"
#include "engine/io/write/text.h"
#include "engine/solve.h"

namespace lamina {
namespace {

std::string shellQuoted(const std::string& word) {
  constexpr const char* kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

// Python reads a JSON string as the same text.
std::string pythonQuoted(const std::string& text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

struct CommandWords {
  struct Setting {
    std::string flag;
    std::optional<std::string> value;  // Empty for a switch.
  };

  std::string command;
  std::vector<std::string> inputs;
  std::vector<Setting> settings;

  void add(const std::string& flag) { settings.push_back({flag}); }
  void add(const std::string& flag, const std::string& value) { settings.push_back({flag, value}); }
};

std::string pythonValue(const CommandWords::Setting& setting) {
  if (!setting.value) return setting.flag.ends_with("=no") ? "False" : "True";
  // A number is left bare only where Python would print it back just so.
  const std::string& text = *setting.value;
  const Json number = Json::parse(text, nullptr, false);
  const bool isPlain = number.is_number() && number.dump() == text && text.find('e') == std::string::npos;
  return isPlain ? text : pythonQuoted(text);
}

std::string pythonList(const std::vector<std::string>& items, const std::string& indent) {
  if (items.size() == 1) return items[0];
  std::string text = "[";
  for (const std::string& item : items) text.append("\n    ").append(indent).append(item).append(",");
  return text + "\n" + indent + "]";
}

void addConstraintWords(CommandWords& command, const Network& network, const Constraints& constraints) {
  for (const auto& [name, side] : kSidesOfConstraints) {
    const std::string flag = std::string("--") + name;
    if (constraints.size() <= kMostPairsInCommand) {
      for (const auto& [u, v] : constraints.*side)
        command.add(flag + "-pair", network.nodes[u] + "," + network.nodes[v]);
    } else if (!(constraints.*side).empty()) {
      command.add(flag, std::string(name) + ".csv");
    }
  }
}

void addQuestionWords(CommandWords& command, const Network& network, const Run& run) {
  if (run.wantedGroups) command.add("--clusters", std::to_string(*run.wantedGroups));
  if (run.minSize > 0) command.add("--min-size", std::to_string(run.minSize));
  if (!run.levels.empty()) {
    run.levels[run.ownLevel()].isDefault ? command.add("--levels")
                                         : command.add("--level", std::to_string(run.ownLevel() + 1));
  }
  if (run.confidence) command.add("--confidence");
  if (!run.byLayer) return;
  command.add("--by-layer");
  command.add("--layer-order", run.byLayer->ordered ? "ordered" : "unordered");
  for (const int layer : run.byLayer->orderWasGiven ? run.byLayer->layers : std::vector<int>())
    command.add("--layer-order", network.layers[layer].name);
  if (run.byLayer->costWasGiven) command.add("--change-cost", exactNumber(run.byLayer->cost));
}

void addEvidenceWords(CommandWords& command, const Network& network, const Evidence& evidence) {
  const EvidenceRuleInfo& rule = describe(evidence.rule);
  command.add("--evidence", std::string(rule.name));
  if (rule.usesResolution) command.add("--resolution", exactNumber(evidence.resolution));
  if (evidence.usedNeutralWeight() > 0) command.add("--neutral-weight", exactNumber(evidence.neutralWeight));
  if (rule.usesSeed) command.add("--evidence-seed", std::to_string(evidence.seed));
  if (evidence.weightScale != WeightScale::Raw)
    command.add("--weight-scale", std::string(describe(evidence.weightScale).name));
  if (evidence.neutralZeros) command.add("--neutral-zeros");
  if (evidence.equalLayerTotals) command.add("--equal-layer-totals");
  if (evidence.ignoreAbsentNodes != defaultEvidence(network).ignoreAbsentNodes) {
    command.add(evidence.ignoreAbsentNodes ? "--ignore-absent-nodes" : "--ignore-absent-nodes=no");
  }
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const std::string& name = network.layers[index].name;
    const LayerSetting layer = evidence.layer(index);
    if (!layer.included) command.add("--exclude-layer", name);
    if (layer.weight != 1) command.add("--layer-weight", name + "=" + exactNumber(layer.weight));
    if (layer.scale) command.add("--layer-scale", name + "=" + std::string(describe(*layer.scale).name));
    if (layer.negative) command.add("--negative-layer", name);
  }
}

void addSolverWords(CommandWords& command, const Options& options, const AlgorithmInfo& algorithm) {
  const Options defaults;
  command.add("--algorithm", options.algorithm);
  if (algorithm.usesC) command.add("--c", exactNumber(options.c));
  if (algorithm.randomised || options.seed != defaults.seed)
    command.add("--seed", std::to_string(options.seed));
  if (options.threads != defaults.threads) command.add("--threads", std::to_string(options.threads));
  if (options.timeLimit) command.add("--time-limit", exactNumber(*options.timeLimit));
  if (options.effort != defaults.effort) command.add("--effort", std::string(effortName(options.effort)));
  if (options.tolerance != defaults.tolerance) command.add("--tolerance", exactNumber(options.tolerance));
  if (options.relaxation != defaults.relaxation) {
    command.add("--relaxation", std::string(relaxationMethodName(options.relaxation)));
  }
  if (algorithm.usesStart && !options.start.empty()) command.add("--start", "clustering.csv");
}

CommandWords wordsOf(const Network& network, const Source& source, const Run& run) {
  const Options& options = run.result.options;
  const AlgorithmInfo* algorithm = run.algorithm();
  CommandWords command{algorithm != nullptr ? "solve" : "evaluate"};
  for (const std::string& path : source.paths)
    command.inputs.push_back(path.starts_with('-') ? "./" + path : path);
  if (source.paths.empty()) command.inputs.emplace_back("project.lamina");
  for (std::size_t at = 0; at + 1 < source.readFlags.size(); at += 2)
    command.add(source.readFlags[at], source.readFlags[at + 1]);
  // Levels are counted from the ladder around the default one.
  Evidence evidence = run.evidence;
  for (const Level& level : run.levels)
    evidence.resolution = level.isDefault ? level.resolution : evidence.resolution;
  addEvidenceWords(command, network, evidence);
  addConstraintWords(command, network, run.evidence.constraints);
  command.add("--p", exactNumber(options.p));
  if (algorithm != nullptr) {
    addSolverWords(command, options, *algorithm);
  } else {
    command.add("--clustering", "clustering.csv");
    if (options.seed != Options{}.seed) command.add("--seed", std::to_string(options.seed));
  }
  addQuestionWords(command, network, run);
  return command;
}

}  // namespace

std::string reproducingCommand(const Network& network, const Source& source, const Run& run) {
  const CommandWords words = wordsOf(network, source, run);
  std::string text = "lamina-cli " + words.command;
  for (const std::string& input : words.inputs) text += " " + shellQuoted(input);
  for (const auto& [flag, value] : words.settings)
    text += " " + flag + (value ? " " + shellQuoted(*value) : "");
  return text;
}

std::string reproducingPython(const Network& network, const Source& source, const Run& run) {
  const CommandWords words = wordsOf(network, source, run);
  std::vector<std::string> inputs;
  std::ranges::transform(words.inputs, std::back_inserter(inputs), pythonQuoted);
  // A flag that is given several times becomes one keyword with a list.
  std::vector<std::pair<std::string, std::vector<std::string>>> keywords;
  for (const CommandWords::Setting& setting : words.settings) {
    std::string name = setting.flag.substr(0, setting.flag.find('=')).substr(2);
    std::ranges::replace(name, '-', '_');
    auto known = std::ranges::find(keywords, name, [](const auto& keyword) { return keyword.first; });
    if (known == keywords.end()) known = keywords.insert(known, {name, {}});
    known->second.push_back(pythonValue(setting));
  }
  const std::string indent = "    ";
  std::string text = "import lamina\n\nresult = lamina." + words.command + "(\n" + indent +
                     pythonList(inputs, indent) + ",\n";
  for (const auto& [name, values] : keywords)
    text.append(indent).append(name).append("=").append(pythonList(values, indent)).append(",\n");
  return text + ")\n";
}

}  // namespace lamina
