#include "engine/io/project/project.h"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <filesystem>
#include <fstream>

#include "engine/io/project/consistency.h"
#include "engine/io/project/manifest.h"
#include "engine/io/project/migration.h"
#include "engine/io/write/atomic_save.h"
#include "engine/model/errors.h"
#include "engine/run/finish.h"

// docs/exports.md gives the layout. The signature, the version after it and the checksum at the end stay
// where they are in every version, so that any version can tell a newer file from a damaged one.
namespace lamina {
namespace {

constexpr std::string_view kProjectSignature = "\x89LAMINA\n";
constexpr std::uint32_t kProjectVersion = 4;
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

Project readProjectBody(ProjectReader& reader, std::uint32_t version) {
  std::string manifest;
  reader.array(manifest);
  Project project = projectFromManifest(manifest);
  transferArrays(reader, project.network, project.workspace, version);
  requireOfProject(reader.remaining == sizeof(std::uint32_t), "its parts do not add up to its size");
  checkProject(project.network, project.workspace);
  for (Run& run : project.workspace.runs) run.result.clustering = canonical(run.result.clustering);
  migrate(project, version);
  return project;
}

// Nothing that a file says of its runs' quality is taken on trust.
void finishSavedRuns(Project& project, Control* control) {
  std::optional<Instance> instance;
  const Evidence* weighed = nullptr;
  for (Run& run : project.workspace.runs) {
    if (weighed == nullptr || !sameWeights(*weighed, run.evidence)) {
      instance.reset();
      instance.emplace(makeInstance(project.network, run.evidence, control));
      weighed = &run.evidence;
    }
    if (instance) finishSaved(run, *instance);
  }
}

}  // namespace

Source sourceOf(const ReadResult& read, const std::vector<std::string>& paths, const ReadOptions& options) {
  return {.paths = paths, .readFlags = toArguments(options), .notices = read.notices, .files = read.files};
}

std::vector<std::string> includedLayerNames(const Network& network, const Evidence& evidence) {
  std::vector<std::string> names;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    if (evidence.layer(index).included) names.push_back(network.layers[index].name);
  }
  return names;
}

bool isProjectFile(const std::string& path) {
  if (extensionOf(path) == ".lamina") return true;
  // Peeking into a pipe would take bytes from its real reader.
  if (std::error_code error; !std::filesystem::is_regular_file(path, error)) return false;
  std::ifstream in(path, std::ios::binary);
  return startsAsProject(in);
}

void writeProject(std::ostream& out, const Network& network, const Workspace& workspace, Control* control) {
  checkProject(network, workspace);  // Never replace a good file with one that would not open.
  const std::string manifest = manifestText(network, workspace);
  std::size_t expectedBytes =
      manifest.size() + workspace.runs.size() * network.nodes.size() * sizeof(ClusterId);
  for (const Layer& layer : network.layers) {
    expectedBytes += layer.edges.size() * sizeof(Edge) + layer.unobserved.size() * sizeof(NodePair) +
                     layer.observations.nodes.size() * sizeof(NodeId) +
                     (layer.observations.values.size() + layer.observations.ends.size()) * sizeof(double);
  }
  ProjectWriter writer{out, {control, "Saving the project", static_cast<double>(expectedBytes)}};
  writer.bytes(kProjectSignature.data(), kProjectSignature.size());
  writer.number(kProjectVersion);
  writer.array(manifest);
  transferArrays(writer, network, workspace, kProjectVersion);
  writer.number(writer.checksum.value());
}

void saveProject(const std::string& path, const Network& network, const Workspace& workspace,
                 Control* control) {
  saveAtomically(path, [&](std::ostream& out) { writeProject(out, network, workspace, control); });
}

Project readProject(std::istream& in, const std::string& name, Control* control) {
  const auto size = static_cast<std::uint64_t>(in.seekg(0, std::ios::end).tellg());
  if (size == 0) throw InputError(name, 0, "the file is empty");
  if (!startsAsProject(in.seekg(0)))
    throw InputError(name, 0, "this is not a Lamina project, or its start is damaged");

  std::uint32_t version = 0;
  try {
    verifyChecksum(in, size, control);
    ProjectReader reader{in.seekg(kProjectSignature.size()), size - kProjectSignature.size()};
    version = reader.number<std::uint32_t>();
    if (version <= kProjectVersion) return readProjectBody(reader, version);
  } catch (const InputError& cause) {
    throw InputError(name, 0, std::string("the project is damaged: ") + cause.what());
  }
  throw InputError(name, 0,
                   "a newer Lamina saved this project (format " + std::to_string(version) +
                       "); Lamina " LAMINA_VERSION " reads formats up to " + std::to_string(kProjectVersion) +
                       ", so please upgrade");
}

Project loadProject(const std::string& path, Control* control) {
  std::error_code error;
  [[maybe_unused]] const std::uint64_t size = std::filesystem::file_size(path, error);
  if (error) throw InputError(path, 0, "cannot be opened: " + error.message());
  std::ifstream in(path, std::ios::binary);
  if (!in) throw InputError(path, 0, "cannot be opened: " + std::generic_category().message(errno));
  Project project = readProject(in, path, control);
  try {
    finishSavedRuns(project, control);
  } catch (const InputError& cause) {
    throw InputError(path, 0, std::string("a run of the project cannot be scored: ") + cause.what());
  }
  return project;
}

}  // namespace lamina
