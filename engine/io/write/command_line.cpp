#include "engine/io/write/command_line.h"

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

struct CommandWords {
  std::string text = "lamina-cli";

  void add(const std::string& word) { text += " " + shellQuoted(word); }
  void add(const std::string& flag, const std::string& value) {
    add(flag);
    add(value);
  }
};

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
  if (options.tolerance != defaults.tolerance) command.add("--tolerance", exactNumber(options.tolerance));
  if (options.relaxation != defaults.relaxation) {
    command.add("--relaxation", std::string(relaxationMethodName(options.relaxation)));
  }
  if (algorithm.usesStart && !options.start.empty()) command.add("--start", "clustering.csv");
}

}  // namespace

std::string reproducingCommand(const Network& network, const Source& source, const Run& run) {
  const Options& options = run.result.options;
  const AlgorithmInfo* algorithm = run.algorithm();
  const bool solved = algorithm != nullptr;
  CommandWords command;
  command.add(solved ? "solve" : "evaluate");
  for (const std::string& path : source.paths) command.add(path.starts_with('-') ? "./" + path : path);
  if (source.paths.empty()) command.add("project.lamina");
  for (const std::string& word : source.readFlags) command.add(word);
  addEvidenceWords(command, network, run.evidence);
  command.add("--p", exactNumber(options.p));
  if (solved) {
    addSolverWords(command, options, *algorithm);
  } else {
    command.add("--clustering", "clustering.csv");
  }
  return command.text;
}

}  // namespace lamina
