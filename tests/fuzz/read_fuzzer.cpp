// Any bytes, under any flags, must give a sound network or an InputError. tests/fuzz/run.sh builds and runs
// this.
#include <archive.h>
#include <archive_entry.h>

#include "engine/io/project/project.h"
#include "engine/io/read.h"
#include "engine/model/errors.h"
#include "engine/model/random.h"
#include "tests/support/scratch_folder.h"

namespace lamina {
namespace {

// A zip's checksums would stop every change to a workbook or .npz, so its parts come as "\n==name\nbytes".
constexpr std::string_view kPartMark = "\n==";

void writeAsZip(std::string_view parts, const std::string& path) {
  archive* zip = archive_write_new();
  archive_write_set_format_zip(zip);
  archive_write_zip_set_compression_store(zip);
  archive_write_open_filename(zip, path.c_str());
  while (parts.starts_with(kPartMark)) {
    parts.remove_prefix(kPartMark.size());
    const std::string_view part = parts.substr(0, parts.find(kPartMark));
    const std::string name(part.substr(0, part.find('\n')));
    const std::string_view bytes = part.substr(std::min(name.size() + 1, part.size()));
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.empty() || name[0] == '\0' ? "part" : name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, bytes.size());
    if (archive_write_header(zip, entry) >= ARCHIVE_WARN) archive_write_data(zip, bytes.data(), bytes.size());
    archive_entry_free(entry);
    parts.remove_prefix(part.size());
  }
  archive_write_free(zip);
}

// They follow from the bytes, so that a finding can be repeated.
ReadOptions flagsFor(std::string_view bytes) {
  Random random(std::hash<std::string_view>()(bytes));
  ReadOptions options;
  for (const ReadFlag& flag : readFlags()) {
    const std::uint64_t oneIn = flag.setting == &ReadOptions::rows ? 2 : 10;
    if (!flag.choices.empty() && random.next() % oneIn == 0)
      options.*flag.setting = flag.choices[random.next() % flag.choices.size()].value;
  }
  for (std::uint64_t count = random.next() % 4 == 0 ? 2 + random.next() % 4 : 0; count > 0; --count) {
    options.columns += columnRoles()[random.next() % columnRoles().size()].value;
    options.columns += count > 1 ? "," : random.next() % 2 == 0 ? "..." : "";
  }
  return options;
}

// An instance checks all that a network promises: order, range and finite weights.
void checkSound(const Network& network) {
  std::vector<InstanceLayer> layers;
  for (const Layer& layer : network.layers) {
    InstanceLayer& checked = layers.emplace_back(InstanceLayer{layer.name, layer.edges});
    for (Edge& edge : checked.pairs) edge = {edge.u, edge.v, edge.positive / 1e210, edge.negative / 1e210};
  }
  const Instance instance(network.nodeCount(), std::move(layers));
}

std::vector<PossibleReading> checkReading(const std::string& path, const ReadOptions& options) {
  Control control;
  ReadAttempt attempt = tryReadNetwork({path}, options, control);
  if (attempt.error.empty()) checkSound(attempt.result.network);
  return std::move(attempt.result.readings);
}

void checkProject(const std::string& path) {
  Network network;
  try {
    network = loadProject(path).network;
  } catch (const InputError&) {
    return;
  }
  checkSound(network);
}

}  // namespace
}  // namespace lamina

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace lamina;
  static const test::ScratchFolder folder;
  const std::string bytes(data, size);
  const std::string path = folder.write("input", bytes);
  if (bytes.starts_with(kPartMark)) writeAsZip(bytes, path);
  if (isProjectFile(path)) {
    checkProject(path);
    return 0;
  }
  for (const PossibleReading& reading : checkReading(path, {})) checkReading(path, reading.appliedTo({}));
  checkReading(path, flagsFor(bytes));
  return 0;
}
