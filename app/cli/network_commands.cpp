// info, generate and examples: the commands that solve nothing.
#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/help.h"
#include "app/cli/output.h"
#include "engine/io/examples.h"
#include "engine/io/write/atomic_save.h"
#include "engine/io/write/network_formats.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/text.h"
#include "engine/study/study.h"

namespace lamina {
namespace {

constexpr const char* kNetworkOutputHelp =
    "Write the network as .csv, .tsv, .graphml, .gexf or .lamina, or its summary as .json.";

std::string sizeText(const Network& network) {
  std::int64_t edges = 0;
  for (const Layer& layer : network.layers) edges += std::ssize(layer.edges);
  return countText(network.nodeCount(), "node") + ", " + countText(std::ssize(network.layers), "layer") +
         ", " + countText(edges, "edge");
}

PairWeights totalWeights(const Layer& layer) {
  PairWeights total;
  for (const Edge& edge : layer.edges) {
    total.positive += edge.positive;
    total.negative += edge.negative;
  }
  return total;
}

Json networkSummaryJson(const Network& network) {
  Json json = jsonDocument();
  json["nodes"] = network.nodeCount();
  json["layers"] = Json::array();
  for (const Layer& layer : network.layers) {
    const PairWeights total = totalWeights(layer);
    json["layers"].push_back({{"name", layer.name},
                              {"edges", layer.edges.size()},
                              {"positive", numberJson(total.positive)},
                              {"negative", numberJson(total.negative)}});
  }
  json["attributes"] = Json::array();
  for (const Attribute& attribute : network.attributes) json["attributes"].push_back(attribute.name);
  return json;
}

Json infoJson(const Study& study, const Instance& instance, bool withMasses) {
  Json json = networkSummaryJson(study.network());
  json["notices"] = study.workspace().source.notices;
  for (const std::string& notice : instance.notices()) json["notices"].push_back(notice);
  json["read"] = Json::object();
  for (const Guess& guess : study.guesses()) {
    json["read"][std::string(describe(guess.setting).name)] = {
        {"value", guess.value}, {"reason", guess.reason}, {"doubtful", guess.doubtful}};
  }
  json["evidence"] = evidenceJson(study.network(), study.workspace().evidence);
  if (study.workspace().fit) json["fit"] = fitJson(study.network(), *study.workspace().fit);
  json["weights"] = {{"probability_constraint", instance.meetsProbabilityConstraint()},
                     {"unweighted", instance.isUnweighted()},
                     {"triangle_inequality", instance.meetsTriangleInequality()}};
  for (const InstanceLayer& layer : instance.layers()) {
    json["weights"]["unlisted"].push_back(
        {{"name", layer.name}, {"positive", layer.missing.positive}, {"negative", layer.missing.negative}});
    if (!withMasses || layer.masses.empty()) continue;
    auto& masses = (json["weights"]["unlisted"].back()["masses"] = Json::object()).get_ref<Json::object_t&>();
    for (const auto& [node, mass] : layer.masses) masses.emplace_back(study.network().nodes[node], mass);
  }
  json["runs"] = Json::array();
  for (const Run& run : study.workspace().runs) json["runs"].push_back(runJson(study.network(), run, 0));
  json["seconds"]["read"] = study.readSeconds();
  return json;
}

void writeInfo(std::ostream& out, const Study& study) {
  const Network& network = study.network();
  Table layers{.header = {"Layer", "Edges", "Weight for", "Weight against"}};
  for (const Layer& layer : network.layers) {
    const PairWeights total = totalWeights(layer);
    layers.rows.push_back(
        {layer.name, std::int64_t{std::ssize(layer.edges)}, total.positive, total.negative});
  }
  out << sizeText(network) << "\n\n" << tableText(layers, TableFormat::Text) << '\n';
  for (const Attribute& attribute : network.attributes) {
    out << (&attribute == &network.attributes.front() ? "Node attributes: " : ", ")
        << terminalEscaped(attribute.name) << (&attribute == &network.attributes.back() ? "\n" : "");
  }
  const EvidenceRuleInfo& rule = describe(study.workspace().evidence.rule);
  out << "Evidence: " << rule.name << ". " << rule.summary << '\n';
  if (const std::optional<Fit>& fit = study.workspace().fit) {
    for (const std::string& sentence : fit->account) out << terminalEscaped(sentence) << '\n';
  }
  if (!study.guesses().empty()) out << "\nRead as follows; each flag overrules its guess.\n";
  for (const Guess& guess : study.guesses()) {
    out << helpEntry("--" + std::string(describe(guess.setting).name) + " " + terminalEscaped(guess.value),
                     (guess.doubtful ? "Please check. " : "") + terminalEscaped(guess.reason));
  }
  if (!study.workspace().runs.empty())
    out << '\n'
        << tableText(runTable(study.workspace().runs, Counting::GroupsAndLoneNodes), TableFormat::Text);
}

void saveWeights(const std::string& path, const Network& network, const Instance& instance) {
  Network weighed{.nodes = network.nodes, .weightKind = WeightKind::ForAndAgainst};
  bool unlistedWeigh = false;
  for (const InstanceLayer& layer : instance.layers()) {
    weighed.layers.push_back({layer.name, layer.pairs});
    unlistedWeigh |= layer.missing.negative > 0;
  }
  saveAtomically(path, [&](std::ostream& out) { writeEdgeList(out, weighed); });
  if (unlistedWeigh)
    printNotice("Pairs that " + path + " does not list have weights too; --json gives them.");
}

void listReadings(const Request& request) {
  std::vector<PossibleReading> readings;
  console().watch({},
                  [&](Control& control) { readings = readingsOf(request.inputs, request.read, control); });
  Json entries = Json::array();
  for (const PossibleReading& reading : readings) {
    const std::vector<std::string> flags = toArguments(reading.appliedTo({}));
    entries.push_back({{"flags", flags},
                       {"text", reading.condition},
                       {"nodes", reading.nodes},
                       {"layers", reading.layers},
                       {"edges", reading.edges},
                       {"sampled", reading.sampled}});
    if (request.json) continue;
    std::cout << entries.size() << ". " << terminalEscaped(reading.condition) << "\n   " << reading.counts()
              << (flags.empty() ? "" : ", with");
    for (const std::string& word : flags) std::cout << ' ' << word;
    std::cout << '\n';
  }
  if (request.json) writeJson(std::cout, {{"readings", entries}});
}

void runInfo(const Request& request) {
  if (request.listsReadings) return listReadings(request);
  checkOutputs(request, networkExtensions());
  Study study(request, console());
  for (const std::string& notice : noticesOfEdgesInInputFolder(request)) printNotice(notice);
  study.settle();
  if (interrupted()) throw Cancelled();
  const Instance& instance = study.instance();
  if (!request.weightTable.empty()) saveWeights(request.weightTable, study.network(), instance);
  deliver(request, {.network = study.network(),
                    .workspace = study.workspace(),
                    .text = [&](std::ostream& out) { writeInfo(out, study); },
                    .json = [&] { return infoJson(study, instance, !request.weightTable.empty()); }});
}

std::vector<FlagGroup> generateFlags(Request& request) {
  PlantedOptions& planted = request.planted;
  return {
      {"The planted network",
       {{"--nodes", "N", "Default: 120.", store(planted.nodes, countValue)},
        {"--layers", "N", "Default: 4.", store(planted.layers, countValue)},
        {"--clusters", "N", "Groups of equal size. Default: one for each 20 nodes.",
         store(planted.clusters, countValue)},
        {"--degree", "D", "A node's mean number of edges in one layer, which so has N * D / 2. Default: 10.",
         store(planted.degree, numberValue)},
        {"--mixing", "SHARE", "Of the edges, those between groups. Default: 0.2.",
         store(planted.mixing, numberValue)},
        {"--drift", "SHARE", "Of the nodes, those in a random group, anew in each layer. Default: 0.",
         store(planted.drift, numberValue)},
        {"--weighted", "", "Draw weights from 0.01 to 1.", store(planted.weighted, switchValue)},
        {"--signed", "", "Edges between groups are negative.", store(planted.signedEdges, switchValue)},
        {"--flips", "SHARE", "With --signed, the edges of the wrong sign. Default: 0.1.",
         store(planted.flips, numberValue)},
        {"--noisy-layers", "N", "The last N layers ignore the groups. Default: 0.",
         store(planted.noisyLayers, countValue)},
        {"--heavy-weight", "W", "Multiply the first layer's weights by W. Default: 1.",
         store(planted.heavyWeight, numberValue)},
        {"--heavy-dissents", "", "The first layer follows groups of its own.",
         store(planted.heavyDissents, switchValue)},
        {"--degree-spread", "S", "The deviation of the logarithm of the nodes' activity. Default: 0.",
         store(planted.degreeSpread, numberValue)},
        {"--size-spread", "S", "The deviation of the logarithm of the groups' sizes. Default: 0.",
         store(planted.sizeSpread, numberValue)},
        {"--count-spread", "S", "Weights are counts, and S is the deviation of their logarithm.",
         store(planted.countSpread, numberValue)},
        {"--inside-weight", "W", "Multiply the weights within groups by W. Default: 1.",
         store(planted.insideWeight, numberValue)},
        {"--absent", "SHARE", "Of the nodes, those that a layer misses. Default: 0.",
         store(planted.absent, numberValue)},
        {"--seed", "N", "Default: 1.", store(planted.seed, seedValue)},
        {"--truth", "FILE", "Write the planted groups as a node,cluster table: .csv or .tsv.",
         storeText(request.plantedTable)}}},
      outputFlags(request, kNetworkOutputHelp)};
}

void runGenerate(const Request& request) {
  if (!request.inputs.empty())
    throw InputError("generate reads nothing; name the file to write with --output");
  checkOutputs(request, networkExtensions());
  if (request.json && request.outputs.empty())
    throw InputError("--json prints a summary, so the network needs an --output");

  PlantedNetwork planted = plantNetwork(request.planted);
  if (interrupted()) throw Cancelled();
  Network& network = planted.network;
  Attribute& groups = network.attributes.emplace_back(Attribute{.name = "planted"});
  for (const ClusterId cluster : planted.truth) groups.values.push_back(std::to_string(cluster));
  if (!request.plantedTable.empty()) saveTable(request.plantedTable, clusteringTable(network, planted.truth));
  const Workspace workspace{.evidence = defaultEvidence(network)};
  const auto writeText = [&](std::ostream& out) {
    if (request.outputs.empty()) return writeEdgeList(out, network);
    out << sizeText(network) << ", " << countText(clusterCount(planted.truth), "planted group") << '\n';
  };
  deliver(request, {.network = network, .workspace = workspace, .text = writeText, .json = [&] {
                      return networkSummaryJson(network);
                    }});
}

void runExamples(const Request& request) {
  if (!request.inputs.empty()) throw InputError("examples takes no arguments");
  const std::vector<Example> all = examples();
  if (all.empty()) throw std::runtime_error("the examples are not installed beside this program");
  for (const Example& example : all) std::cout << helpEntry(example.name, example.summary);
  std::cout << "\nTry: lamina-cli groups --example " << all[0].name << "\nTheir files are in "
            << terminalEscaped(std::filesystem::path(all[0].path).parent_path().string()) << '\n';
}

}  // namespace

Command infoCommand() {
  return {"info",
          "INPUT... [FLAGS]",
          "Say how the input was read, or convert it.",
          "contacts.csv",
          [](Request& request) -> std::vector<FlagGroup> {
            FlagGroup output = outputFlags(request, kNetworkOutputHelp);
            output.flags.push_back({"--readings", "",
                                    "List the plausible ways to read the input, the best first.",
                                    store(request.listsReadings, switchValue)});
            output.flags.push_back(
                {"--weights", "FILE",
                 "Write each listed pair's weights for and against under the evidence, as .csv.",
                 storeText(request.weightTable)});
            return {output,
                    evidenceFlags(request),
                    readingFlags(request),
                    {"", objectiveFlags(request).flags},
                    {"", solverFlags(request).flags}};
          },
          runInfo};
}

Command generateCommand() {
  return {"generate",
          "[FLAGS]",
          "Make a synthetic network with planted groups. Without --output, print it as CSV.",
          "--nodes 1000 --output planted.csv --truth truth.csv",
          generateFlags,
          runGenerate};
}

Command examplesCommand() {
  return {
      "examples", "", "List the synthetic examples.", "", [](Request&) { return std::vector<FlagGroup>(); },
      runExamples};
}

}  // namespace lamina
