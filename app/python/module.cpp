// lamina._engine. Settings arrive as the command line's flags, and results leave as its JSON.
#include <pybind11/stl.h>

#include <nlohmann/json.hpp>
#include <set>

#include "app/python/background.h"
#include "engine/io/read/held_files.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_files.h"
#include "engine/io/write/run_summary.h"

namespace lamina {
namespace {

namespace py = pybind11;
using Words = std::vector<std::string>;

std::vector<FlagGroup> flagsOf(const std::string& command, Request& request) {
  if (command == "read") return {readingFlags(request)};
  if (command == "evaluate") return evaluateFlags(request);
  return command == "groups" ? groupsFlags(request) : solveFlags(request);
}

std::vector<std::tuple<std::string, std::string, std::string, Words>> describeFlags(
    const std::string& command) {
  Request unused;
  std::vector<std::tuple<std::string, std::string, std::string, Words>> described;
  for (const FlagGroup& group : flagsOf(command, unused)) {
    for (const Flag& flag : group.flags) {
      Words choices;
      for (const FlagChoice& choice : flag.choices) choices.push_back(choice.value);
      described.emplace_back(flag.name, flag.value, flag.help, choices);
    }
  }
  return described;
}

Input readInput(const Words& arguments, const std::vector<std::pair<std::string, py::bytes>>& files,
                const std::string& exampleFolder, const py::object& progress) {
  Request request{.exampleFolder = exampleFolder};
  request.inputs = parseFlags(arguments, flagsOf("read", request));
  std::vector<HeldFile> held;
  held.reserve(files.size());
  for (const auto& [name, bytes] : files) held.push_back({name, std::make_shared<const std::string>(bytes)});
  if (!held.empty() && !request.example.empty()) throw InputError("an example is opened alone");
  Input input;
  Background background;
  background.run(progress, [&] {
    background.watch({}, [&](Control& control) {
      input = held.empty() ? openInput(request, control)
                           : inputOf(readHeldFiles(held, request.read, control), {}, request.read);
    });
  });
  // They would be of no use to a command that opens the saved project.
  if (!held.empty()) input.project.workspace.source.readFlags.clear();
  return input;
}

void requireNames(const Words& names, std::size_t count) {
  if (names.size() != count || std::set(names.begin(), names.end()).size() != count)
    throw InputError("each node and each layer needs a name of its own");
}

Words layerNames(const Input& input) {
  Words names;
  for (const Layer& layer : input.project.network.layers) names.push_back(layer.name);
  return names;
}

void relabel(Input& input, Words nodes, const Words& layers,
             const std::vector<std::pair<std::string, Words>>& attributes) {
  Network& network = input.project.network;
  requireNames(nodes, network.nodes.size());
  requireNames(layers, network.layers.size());
  for (const auto& [name, values] : attributes) {
    if (values.size() != nodes.size())
      throw InputError("the attribute " + name + " needs a value for each node");
    network.attributes.push_back({name, values});
  }
  network.nodes = std::move(nodes);
  for (std::size_t index = 0; index < layers.size(); ++index) network.layers[index].name = layers[index];
}

// One finished command.
class Outcome {
 public:
  Outcome(const std::string& command, const Words& arguments, const Input& input, const py::object& progress,
          const std::string& clusteringName) {
    request_.clusteringName = clusteringName;
    parseFlags(arguments, flagsOf(command, request_));
    background_.run(progress, [&] {
      study_ = std::make_unique<Study>(request_, background_, input);
      run_ = command == "evaluate" ? &study_->evaluate() : &study_->solve();
      Json document = study_->json(*run_);
      document["notices"] = background_.notices();
      json_ = document.dump(-1, ' ', false, Json::error_handler_t::replace);
    });
  }

  const std::string& json() const { return json_; }
  std::string summary() const { return headline(study_->network(), *run_); }
  void save(const std::string& path) const { saveRun(path, study_->network(), study_->workspace(), *run_); }
  void saveLayerTable(const std::string& path) const {
    saveTable(path, layerTable(study_->network(), study_->instance(run_->evidence), *run_));
  }
  void saveByLayerTable(const std::string& path) const {
    if (!run_->byLayer) throw InputError("by_layer_table needs by_layer=True");
    saveTable(path, layerClusterTable(study_->network(), *run_));
  }

 private:
  Request request_;
  Background background_;
  std::unique_ptr<Study> study_;
  const Run* run_ = nullptr;
  std::string json_;
};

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
  module.attr("version") = LAMINA_VERSION;
  module.def("flags", describeFlags);
  module.def("read", readInput);
  py::class_<Input>(module, "Input")
      .def("nodes", [](const Input& input) { return input.project.network.nodes; })
      .def("layers", layerNames)
      .def("notices", [](const Input& input) { return input.project.workspace.source.notices; })
      .def("relabel", relabel);
  py::class_<Outcome>(module, "Outcome")
      .def(py::init<const std::string&, const Words&, const Input&, const py::object&, const std::string&>())
      .def("json", &Outcome::json)
      .def("summary", &Outcome::summary)
      .def("save", &Outcome::save, py::call_guard<py::gil_scoped_release>())
      .def("save_layer_table", &Outcome::saveLayerTable)
      .def("save_by_layer_table", &Outcome::saveByLayerTable);
}
