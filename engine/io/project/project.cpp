#include "engine/io/project/project.h"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <filesystem>
#include <fstream>

#include "engine/io/project/answers_manifest.h"
#include "engine/io/project/manifest.h"
#include "engine/io/write/atomic_save.h"
#include "engine/model/errors.h"
#include "engine/model/observations.h"
#include "engine/model/subnetwork.h"

// docs/exports.md gives the layout. The signature, the version after it and the checksum at the end stay
// where they are in every version, so that any version can tell a newer file from a damaged one.
namespace lamina {
namespace {

constexpr std::string_view kProjectSignature = "\x89LAMINA\n";
constexpr std::uint32_t kProjectVersion = 3;
constexpr std::size_t kProjectChunk = 1 << 22;

static_assert(std::endian::native == std::endian::little && sizeof(Edge) == 24,
              "arrays are saved as they lie in memory");

/// Counts bytes into a CRC-32, and between chunks reports progress and heeds a stop request.
class ProjectChecksum {
 public:
  ProjectChecksum(Control* control, const char* phase, double expectedBytes)
      : control_(control), expectedBytes_(expectedBytes) {
    if (control_ != nullptr) control_->setPhase(phase);
  }

  void add(const char* bytes, std::size_t count) {
    value_ = crc32_z(value_, reinterpret_cast<const Bytef*>(bytes), count);
    bytes_ += static_cast<double>(count);
    if (control_ == nullptr) return;
    control_->throwIfStopped();
    control_->setFraction(bytes_ / expectedBytes_);
  }

  std::uint32_t value() const { return value_; }

 private:
  Control* control_;
  double expectedBytes_;
  double bytes_ = 0;
  std::uint32_t value_ = 0;
};

struct ProjectWriter {
  std::ostream& out;
  ProjectChecksum checksum;

  void bytes(const void* data, std::size_t count) {
    for (std::size_t done = 0; done < count; done += kProjectChunk) {
      const char* chunk = static_cast<const char*>(data) + done;
      const std::size_t size = std::min(count - done, kProjectChunk);
      checksum.add(chunk, size);
      out.write(chunk, static_cast<std::streamsize>(size));
    }
  }

  template <typename Number>
  void number(Number value) {
    bytes(&value, sizeof value);
  }

  template <typename Array>
  void array(const Array& items) {
    number<std::uint64_t>(items.size());
    bytes(items.data(), items.size() * sizeof(items[0]));
  }
};

struct ProjectReader {
  std::istream& in;
  std::uint64_t remaining;

  void bytes(void* data, std::size_t count) {
    if (count > remaining || !in.read(static_cast<char*>(data), static_cast<std::streamsize>(count))) {
      throw InputError("it ends too early");
    }
    remaining -= count;
  }

  template <typename Number>
  Number number() {
    Number value = 0;
    bytes(&value, sizeof value);
    return value;
  }

  template <typename Array>
  void array(Array& items) {
    const auto count = number<std::uint64_t>();
    if (count > remaining / sizeof(items[0])) throw InputError("it ends too early");
    items.resize(count);
    bytes(items.data(), count * sizeof(items[0]));
  }
};

/// The one order of the arrays, for writing and for reading.
template <typename Stream, typename AnyNetwork, typename AnyWorkspace>
void transferArrays(Stream& stream, AnyNetwork& network, AnyWorkspace& workspace, std::uint32_t version) {
  for (auto& layer : network.layers) {
    stream.array(layer.edges);
    stream.array(layer.isolatedNodes);
    if (version < 3) continue;
    stream.array(layer.unobserved);
    stream.array(layer.observations.ends);
    stream.array(layer.observations.nodes);
    stream.array(layer.observations.values);
  }
  stream.array(workspace.options.start);
  for (auto& run : workspace.runs) {
    stream.array(run.result.clustering);
    stream.array(run.result.options.start);
  }
}

void requireOfProject(bool holds, const char* cause) {
  if (!holds) throw InputError(cause);
}

void checkProjectNetwork(const Network& network) {
  const auto isNode = [&](NodeId node) { return node >= 0 && node < network.nodeCount(); };
  const auto isAmount = [](double weight) { return weight >= 0 && std::isfinite(weight); };
  for (const Layer& layer : network.layers) {
    const Edge* previous = nullptr;
    for (const Edge& edge : layer.edges) {
      requireOfProject(isNode(edge.u) && isNode(edge.v) && edge.u < edge.v, "an edge has impossible ends");
      requireOfProject(isAmount(edge.positive) && isAmount(edge.negative),
                       "an edge has an impossible weight");
      requireOfProject(previous == nullptr || pairBefore(*previous, edge), "the edges are out of order");
      previous = &edge;
    }
    requireOfProject(std::all_of(layer.isolatedNodes.begin(), layer.isolatedNodes.end(), isNode),
                     "a layer names an unknown node");
    const auto isPair = [&](const NodePair& pair) {
      return isNode(pair.u) && isNode(pair.v) && pair.u < pair.v;
    };
    requireOfProject(
        std::ranges::all_of(layer.unobserved, isPair) &&
            std::ranges::adjacent_find(layer.unobserved, std::greater_equal()) == layer.unobserved.end(),
        "the unobserved pairs are impossible or out of order");
    requireOfProject(areSound(layer.observations, network.nodeCount()),
                     "the observations do not fit together");
  }
  for (const Attribute& attribute : network.attributes) {
    requireOfProject(attribute.values.size() == network.nodes.size(), "an attribute does not fit the nodes");
  }
}

void checkProject(const Network& network, const Workspace& workspace) {
  checkProjectNetwork(network);
  const std::size_t nodes = network.nodes.size();
  const auto startFits = [&](const Options& options) {
    return options.start.empty() || options.start.size() == nodes;
  };
  const auto isLayer = [&](const auto& entry) {
    return entry.first >= 0 && entry.first < network.layers.size();
  };
  const auto checkFit = [&](const std::optional<Fit>& fit) {
    requireOfProject(!fit || fit->layers.size() == network.layers.size(), "a fit does not fit the layers");
  };
  checkFit(workspace.fit);
  workspace.evidence.constraints.validate(network.nodeCount());
  const HeldSettings held = workspace.pendingFit.value_or(HeldSettings{});
  requireOfProject(
      std::ranges::all_of(held.layerWeights, isLayer) && std::ranges::all_of(held.layerScales, isLayer),
      "a held setting names an unknown layer");
  workspace.options.validate();
  algorithmNamed(workspace.options.algorithm);
  requireOfProject(startFits(workspace.options), "the starting clustering does not fit the nodes");
  for (const Run& run : workspace.runs) {
    const Result& result = run.result;
    const bool labelsFit = std::all_of(result.clustering.begin(), result.clustering.end(),
                                       [&](ClusterId label) { return label >= 0 && label < nodes; });
    requireOfProject(result.clustering.size() == nodes && labelsFit && startFits(result.options),
                     "a run does not fit the nodes");
    const std::size_t layers = includedLayerNames(network, run.evidence).size();
    const bool multipliersFit = !result.relaxation || result.relaxation->multipliers.empty() ||
                                result.relaxation->multipliers.size() == layers;
    requireOfProject(layers > 0 && result.disagreements.size() == layers && multipliersFit,
                     "a run does not fit the layers");
    result.options.validate();
    checkFit(run.fit);
    run.evidence.constraints.validate(network.nodeCount());
    requireOfProject(
        answersFit(network, run) && (result.totalWeights.empty() || result.totalWeights.size() == layers),
        "what was asked of a run does not fit it");
    requireOfProject(
        std::ranges::all_of(run.unlabelled, [&](NodeId node) { return node >= 0 && node < nodes; }),
        "a run names an unknown node");
  }
}

bool startsAsProject(std::istream& in) {
  std::string start(kProjectSignature.size(), '\0');
  return in.read(start.data(), static_cast<std::streamsize>(start.size())) && start == kProjectSignature;
}

// A pass of its own, so that nothing is believed or allocated on the word of a damaged file.
void verifyChecksum(std::istream& in, std::uint64_t fileSize, Control* control) {
  ProjectChecksum checksum(control, "Opening the project", static_cast<double>(fileSize));
  ProjectReader reader{in.seekg(0), fileSize};
  std::string chunk;
  while (reader.remaining > sizeof(std::uint32_t)) {
    chunk.resize(std::min<std::uint64_t>(reader.remaining - sizeof(std::uint32_t), kProjectChunk));
    reader.bytes(chunk.data(), chunk.size());
    checksum.add(chunk.data(), chunk.size());
  }
  requireOfProject(reader.number<std::uint32_t>() == checksum.value(),
                   "its checksum does not match, so it was cut short or altered");
}

// The figures of format 1 count an edge of weight 0 as nothing, so its evidence goes on saying so.
void migrateFromFormat1(Project& project) {
  Workspace& workspace = project.workspace;
  workspace.evidence.neutralZeros = zerosMatter(project.network, workspace.evidence);
  for (Run& run : workspace.runs) run.evidence.neutralZeros = zerosMatter(project.network, run.evidence);
}

Project readProjectBody(ProjectReader& reader, std::uint32_t version) {
  std::string manifest;
  reader.array(manifest);
  Project project = projectFromManifest(manifest);
  transferArrays(reader, project.network, project.workspace, version);
  requireOfProject(reader.remaining == sizeof(std::uint32_t), "its parts do not add up to its size");
  checkProject(project.network, project.workspace);
  for (Run& run : project.workspace.runs) run.result.clustering = canonical(run.result.clustering);
  if (version <= 2) project.network.observationsLost = true;
  if (version <= 1) migrateFromFormat1(project);
  return project;
}

}  // namespace

std::vector<std::string> includedLayerNames(const Network& network, const Evidence& evidence) {
  std::vector<std::string> names;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    if (evidence.layer(index).included) names.push_back(network.layers[index].name);
  }
  return names;
}

Project projectInside(const Network& network, const Workspace& workspace, const Run& run,
                      const std::vector<NodeId>& nodes) {
  // Its files would give the whole network, so it names none.
  Project project{subnetwork(network, nodes), {.evidence = run.evidence, .options = workspace.options}};
  Workspace& inner = project.workspace;
  inner.source.notices = {"This is a group of " + std::to_string(nodes.size()) +
                          " nodes, taken from a network of " + std::to_string(network.nodes.size()) + "."};
  inner.options.start.clear();
  if (run.fit) inner.pendingFit.emplace();
  std::vector<NodeId> place(network.nodes.size(), -1);
  for (std::size_t at = 0; at < nodes.size(); ++at) place[nodes[at]] = static_cast<NodeId>(at);
  for (const auto side : {&Constraints::together, &Constraints::apart}) {
    std::vector<NodePair>& pairs = inner.evidence.constraints.*side;
    for (NodePair& pair : pairs) pair = {place[pair.u], place[pair.v]};
    std::erase_if(pairs, [](const NodePair& pair) { return pair.u < 0 || pair.v < 0; });
  }
  return project;
}

bool isProjectFile(const std::string& path) {
  if (extensionOf(path) == ".lamina") return true;
  // Peeking into a pipe would take bytes from its real reader.
  if (std::error_code error; !std::filesystem::is_regular_file(path, error)) return false;
  std::ifstream in(path, std::ios::binary);
  return startsAsProject(in);
}

void saveProject(const std::string& path, const Network& network, const Workspace& workspace,
                 Control* control) {
  checkProject(network, workspace);  // Never replace a good file with one that would not open.
  const std::string manifest = manifestText(network, workspace);
  std::size_t expectedBytes =
      manifest.size() + workspace.runs.size() * network.nodes.size() * sizeof(ClusterId);
  for (const Layer& layer : network.layers) {
    expectedBytes += layer.edges.size() * sizeof(Edge) + layer.unobserved.size() * sizeof(NodePair) +
                     layer.observations.nodes.size() * sizeof(NodeId) +
                     (layer.observations.values.size() + layer.observations.ends.size()) * sizeof(double);
  }
  saveAtomically(path, [&](std::ostream& out) {
    ProjectWriter writer{out, {control, "Saving the project", static_cast<double>(expectedBytes)}};
    writer.bytes(kProjectSignature.data(), kProjectSignature.size());
    writer.number(kProjectVersion);
    writer.array(manifest);
    transferArrays(writer, network, workspace, kProjectVersion);
    writer.number(writer.checksum.value());
  });
}

Project loadProject(const std::string& path, Control* control) {
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(path, error);
  if (error) throw InputError(path, 0, "cannot be opened: " + error.message());
  if (size == 0) throw InputError(path, 0, "the file is empty");
  std::ifstream in(path, std::ios::binary);
  if (!in) throw InputError(path, 0, "cannot be opened: " + std::generic_category().message(errno));
  if (!startsAsProject(in))
    throw InputError(path, 0, "this is not a Lamina project, or its start is damaged");

  std::uint32_t version = 0;
  try {
    verifyChecksum(in, size, control);
    ProjectReader reader{in.seekg(kProjectSignature.size()), size - kProjectSignature.size()};
    version = reader.number<std::uint32_t>();
    if (version <= kProjectVersion) return readProjectBody(reader, version);
  } catch (const InputError& cause) {
    throw InputError(path, 0, std::string("the project is damaged: ") + cause.what());
  }
  throw InputError(path, 0,
                   "a newer Lamina saved this project (format " + std::to_string(version) +
                       "); Lamina " LAMINA_VERSION " reads formats up to " + std::to_string(kProjectVersion) +
                       ", so please upgrade");
}

}  // namespace lamina
