// lamina._engine. Settings arrive as the command line's flags, nodes as positions, and results leave as its
// JSON.
#include <pybind11/complex.h>
#include <pybind11/stl.h>

#include <cstring>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <utility>

#include "app/python/background.h"
#include "engine/analysis/force_layout.h"
#include "engine/io/read/held_files.h"
#include "engine/io/write/atomic_save.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_files.h"
#include "engine/io/write/run_summary.h"
#include "engine/model/job.h"
#include "engine/study/outputs.h"

namespace lamina {
namespace {

namespace py = pybind11;
using Words = std::vector<std::string>;

std::vector<FlagGroup> flagsOf(const std::string& command, Request& request) {
  if (command == "read") return {readingFlags(request)};
  if (command == "evaluate") return evaluateFlags(request);
  return command == "groups" ? groupsFlags(request) : solveFlags(request);
}

std::vector<std::tuple<std::string, std::string, std::string, Words, bool>> describeFlags(
    const std::string& command) {
  Request unused;
  std::vector<std::tuple<std::string, std::string, std::string, Words, bool>> described;
  for (const FlagGroup& group : flagsOf(command, unused)) {
    for (const Flag& flag : group.flags) {
      Words choices;
      for (const FlagChoice& choice : flag.choices) choices.push_back(choice.value);
      const auto reading = std::ranges::find(readFlags(), flag.name.substr(2), &ReadFlag::name);
      described.emplace_back(flag.name, flag.value, flag.help, choices,
                             reading != readFlags().end() && reading->takesOtherValues);
    }
  }
  return described;
}

template <typename Number>
std::vector<Number> numbersIn(const py::bytes& packed) {
  const std::string_view bytes = packed;
  std::vector<Number> numbers(bytes.size() / sizeof(Number));
  if (!numbers.empty()) std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(Number));
  return numbers;
}

HeldFile heldGraph(const std::string& name, const py::bytes& nodes, const py::bytes& ends,
                   const py::bytes& weights, const py::bytes& layers, const Words& layerNames) {
  return {.name = name,
          .graph = std::make_shared<const HeldGraph>(
              HeldGraph{numbersIn<NodeId>(nodes), numbersIn<NodeId>(ends), numbersIn<double>(weights),
                        numbersIn<std::int32_t>(layers), layerNames})};
}

template <typename Work>
void inBackground(const py::object& progress, const Work& work) {
  Background background;
  background.run(progress, [&] { background.watch({}, work); });
}

Input readInput(const Words& arguments, const std::vector<HeldFile>& held, const std::string& exampleFolder,
                const py::object& progress) {
  Request request{.exampleFolder = exampleFolder};
  request.inputs = parseFlags(arguments, flagsOf("read", request));
  if (!held.empty() && !request.example.empty()) throw InputError("an example is opened alone");
  Input input;
  const Stopwatch stopwatch;
  inBackground(progress, [&](Control& control) {
    input = held.empty() ? openInput(request, control)
                         : inputOf(readHeldFiles(held, request.read, control), {}, request.read);
  });
  input.seconds = stopwatch.seconds();
  // They would be of no use to a command that opens the saved project.
  if (!held.empty()) input.project.workspace.source.readFlags.clear();
  return input;
}

Words layerNames(const Input& input) {
  Words names;
  for (const Layer& layer : input.project.network.layers) names.push_back(layer.name);
  return names;
}

// The shape of its rows and the role of each column, if it was a table.
std::pair<std::string, Words> readingOfInput(const Input& input, std::size_t width) {
  std::pair<std::string, Words> reading;
  for (const Guess& guess : input.guesses) {
    if (guess.setting == &ReadOptions::rows) reading.first = guess.value;
    if (guess.setting == &ReadOptions::columns) reading.second = spelledOutRoles(guess.value, width);
  }
  return reading;
}

void renameNodes(Input& input, Words names) {
  Words& nodes = input.project.network.nodes;
  if (names.size() != nodes.size()) throw InputError("each node needs a name");
  nodes = std::move(names);
}

void setAttribute(Input& input, const std::string& name, Words values) {
  Network& network = input.project.network;
  if (values.size() != network.nodes.size())
    throw InputError("the attribute " + name + " needs a value for each node");
  std::erase_if(network.attributes, [&](const Attribute& attribute) { return attribute.name == name; });
  network.attributes.push_back({name, std::move(values)});
}

void joinNodeTable(Input& input, const std::string& path) {
  Control control;
  input.project.workspace.source.files.push_back(std::filesystem::absolute(path));
  for (Attribute& attribute : attributesFromTable(path, input.project.network.nodes,
                                                  input.project.workspace.source.notices, control))
    setAttribute(input, attribute.name, std::move(attribute.values));
}

// A project whose last run is a command's answer.
struct Outcome {
  Project project;
  std::string json;
  bool isOfOneGroup = false;

  const Run& run() const { return project.workspace.runs.back(); }
};

// By keyword: output, layer_table and by_layer_table.
using OutputPaths = std::map<std::string, Words>;

Request requestOf(const std::string& command, const Words& arguments, const OutputPaths& outputs) {
  Request request;
  parseFlags(arguments, flagsOf(command, request));
  request.outputs = outputs.at("output");
  request.layerTables = outputs.at("layer_table");
  request.byLayerTables = outputs.at("by_layer_table");
  return request;
}

// All that can be checked before the layers are read.
void checkCommand(const std::string& command, const Words& arguments, const OutputPaths& outputs) {
  checkOutputs(requestOf(command, arguments, outputs), runExtensions());
}

// A clustering has a label for each node, or −1, and pairs are positions.
Outcome runCommand(const std::string& command, const Words& arguments, const OutputPaths& outputs,
                   const Input& input, const py::object& progress,
                   const std::map<std::string, std::vector<int>>& clusterings,
                   const std::map<std::string, std::vector<std::pair<NodeId, NodeId>>>& pairs) {
  Request request = requestOf(command, arguments, outputs);
  checkOutputs(request, runExtensions());
  for (const auto& [keyword, labels] : clusterings) {
    const std::string source = keyword == "clustering" ? "given clustering" : keyword;
    (keyword == "start" ? request.start : keyword == "truth" ? request.truth : request.clustering) = source;
    for (std::size_t node = 0; node < labels.size(); ++node) {
      if (labels[node] >= 0)
        request.heldClusterings[source][input.project.network.nodes.at(node)] = labels[node];
    }
  }
  request.evidenceChanges.emplace_back([&pairs](const Network& /*network*/, Evidence& evidence) {
    for (const auto& [name, side] : kSidesOfConstraints) {
      std::vector<NodePair> added;
      for (const auto& [u, v] : pairs.at(name)) added.push_back({u, v});
      appendNewPairs(evidence.constraints.*side, added);
    }
  });
  Outcome outcome;
  Background background;
  background.run(progress, [&] {
    Study study(request, background, input);
    Json document = study.json(study.run());
    document["notices"] = background.notices();
    outcome = {study.takeProject(), document.dump(-1, ' ', false, Json::error_handler_t::replace),
               request.inside.has_value()};
  });
  return outcome;
}

void saveOutcome(const Outcome& outcome, const std::string& path, const std::string& what) {
  const Network& network = outcome.project.network;
  const Run& run = outcome.run();
  // A project that has taken in a run loses nothing by being saved in place.
  const bool updatesProject = extensionOf(path) == ".lamina" && !outcome.isOfOneGroup;
  if (!updatesProject) checkNotAnInput(path, outcome.project.workspace.source.files);
  inBackground(py::none(), [&](Control& /*control*/) {
    if (what == "layer_table")
      return saveTable(path, layerTable(network, makeInstance(network, run.evidence), run));
    if (what != "by_layer_table") return saveRun(path, network, outcome.project.workspace, run);
    if (run.byLayer) saveTable(path, layerClusterTable(network, run));
  });
}

// The nodes' places, and a fair sample of the edges.
std::pair<std::vector<Place>, std::vector<std::pair<NodeId, NodeId>>> pictureOf(const Outcome& outcome,
                                                                                std::size_t mostEdges) {
  const Network& network = outcome.project.network;
  std::pair<std::vector<Place>, std::vector<std::pair<NodeId, NodeId>>> picture;
  inBackground(py::none(), [&](Control& control) { picture.first = placesByTies(network, control); });
  std::size_t edges = 0;
  for (const Layer& layer : network.layers) edges += layer.edges.size();
  for (const Layer& layer : network.layers) {
    for (std::size_t at = 0; at < layer.edges.size(); at += 1 + edges / mostEdges) {
      if (layer.edges[at].positive > layer.edges[at].negative)
        picture.second.emplace_back(layer.edges[at].u, layer.edges[at].v);
    }
  }
  return picture;
}

// A message may quote bytes of a file that are no UTF-8.
void raiseAsValueError(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, py::bytes(error.what()).attr("decode")("utf-8", "replace").ptr());
  }
}

}  // namespace
}  // namespace lamina

PYBIND11_MODULE(_engine, module) {
  using namespace lamina;
  py::register_local_exception_translator(raiseAsValueError);
  py::module_::import("atexit").attr("register")(py::cpp_function(&Background::stopAll));
  module.attr("version") = LAMINA_VERSION;
  py::class_<HeldFile>(module, "Held")
      .def(py::init(&heldGraph))
      .def(py::init([](const std::string& name, const py::bytes& bytes, bool isTable) {
        return HeldFile{name, std::make_shared<const std::string>(bytes), isTable};
      }));
  py::class_<Input>(module, "Input")
      .def(py::init([](const std::string& path, bool hasSettings) {
        return Input{.project = loadProject(path), .hasSettings = hasSettings};
      }))
      .def_readonly("has_settings", &Input::hasSettings)
      .def("nodes", [](const Input& input) { return input.project.network.nodes; })
      .def("layers", layerNames)
      .def("notices", [](const Input& input) { return input.project.workspace.source.notices; })
      .def("reading", readingOfInput)
      .def("rename_nodes", renameNodes)
      .def("set_attribute", setAttribute)
      .def("join_node_table", joinNodeTable)
      .def("save", [](const Input& input, const std::string& path) {
        saveProject(path, input.project.network, input.project.workspace);
      });
  py::class_<Outcome>(module, "Outcome")
      .def(py::init([](const std::string& path) { return Outcome{loadProject(path)}; }))
      .def("take_json", [](Outcome& outcome) { return std::exchange(outcome.json, {}); })
      .def("summary", [](const Outcome& outcome) { return headline(outcome.project.network, outcome.run()); })
      .def("titles",
           [](const Outcome& outcome) { return clusterTitles(outcome.project.network, outcome.run()); })
      .def("node_disagreements", [](const Outcome& outcome) { return outcome.run().nodeDisagreements; })
      .def("picture", pictureOf)
      .def("save", saveOutcome);
  module.def("flags", describeFlags);
  module.def("read", readInput);
  module.def("check", checkCommand);
  module.def("run", runCommand);
}
