// Any bytes must give a sound network or an InputError. tests/fuzz/run.sh builds and runs this.
#include "engine/io/project/project.h"
#include "engine/io/read.h"
#include "engine/model/errors.h"
#include "tests/support/scratch_folder.h"

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using namespace lamina;
  static const test::ScratchFolder folder;
  const std::string path = folder.write("input", {bytes, size});
  Network network;
  try {
    network = isProjectFile(path) ? loadProject(path).network : readNetwork({path}).network;
  } catch (const InputError&) {
    return 0;
  }
  // An instance checks all that a network promises: order, range and finite weights.
  std::vector<InstanceLayer> layers;
  for (const Layer& layer : network.layers) {
    InstanceLayer& checked = layers.emplace_back(InstanceLayer{layer.name, layer.edges});
    for (Edge& edge : checked.pairs) edge = {edge.u, edge.v, edge.positive / 1e200, edge.negative / 1e200};
  }
  return Instance(network.nodeCount(), std::move(layers)).nodeCount() > 0 ? 0 : -1;
}
