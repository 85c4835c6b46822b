#include "engine/io/read.h"
#include "engine/io/read/build/assemble.h"
#include "engine/io/read/build/memberships.h"
#include "engine/io/read/companions.h"
#include "engine/io/read/formats/muxviz.h"
#include "engine/io/read/held_files.h"
#include "engine/io/read/read_file.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina {
namespace reading {
namespace {

void reportUnusedFiles(ReadContext& context) {
  std::vector<std::string> unused = context.inputs.ignored();
  for (const InputFile& file : context.inputs.files()) {
    if (!context.inputs.wasUsed(file)) unused.push_back(file.name());
  }
  if (!unused.empty()) context.report.notice("Not read: " + listed(unused) + ".");
}

Network readAll(ReadContext& context) {
  std::vector<InputFile> files = context.inputs.files();
  preferConfigurations(files, context);

  std::vector<InputFile> networks;
  std::vector<InputFile> companions;
  for (const InputFile& file : files) {
    if (file.path != context.options.nodeTable)
      (files.size() > 1 && isCompanion(file, context) ? companions : networks).push_back(file);
  }
  if (networks.empty()) networks.swap(companions);
  if (networks.empty())
    throw InputError(context.options.nodeTable, 0, "it is the node table, so there is no network");
  context.severalNetworks = networks.size() > 1;

  Drafts drafts;
  for (const InputFile& file : networks) {
    if (context.inputs.wasUsed(file)) {
      context.report.notice(file.name() + " was given twice and read once.");
      continue;
    }
    context.inputs.markUsed(file);
    for (Draft& draft : readFile(file, context)) drafts.push_back(std::move(draft));
  }
  projectTwoModes(drafts, context);
  attachCompanions(drafts, companions, context);
  reportUnusedFiles(context);
  return assemble(std::move(drafts), context);
}

void readInto(ReadResult& result, const std::vector<std::string>& paths, const ReadOptions& options,
              Control& control, const std::vector<HeldFile>& held = {}) {
  options.validate();
  if (paths.empty() && held.empty()) throw InputError("no file was given");
  ReadContext context{options, control, Report(result), Inputs(control)};
  try {
    for (const std::string& path : paths) context.inputs.add(path);
    for (const HeldFile& file : held) context.inputs.add(InputFile{file.name, file.bytes});
    result.network = readAll(context);
  } catch (const std::bad_alloc&) {
    throw TooLargeError(held.empty() ? paths[0] : held[0].name, 0, "there is not enough memory to read it");
  }
  context.report.finish();
}

}  // namespace
}  // namespace reading

ReadResult readNetwork(const std::vector<std::string>& paths, const ReadOptions& options, Control& control) {
  ReadResult result;
  reading::readInto(result, paths, options, control);
  return result;
}

ReadResult readNetwork(const std::vector<std::string>& paths, const ReadOptions& options) {
  Control control;
  return readNetwork(paths, options, control);
}

ReadResult readHeldFiles(const std::vector<HeldFile>& files, const ReadOptions& options, Control& control) {
  ReadResult result;
  reading::readInto(result, {}, options, control, files);
  return result;
}

ReadAttempt tryReadNetwork(const std::vector<std::string>& paths, const ReadOptions& options,
                           Control& control) {
  ReadAttempt attempt;
  try {
    reading::readInto(attempt.result, paths, options, control);
  } catch (const InputError& error) {
    attempt.error = error.what();
  }
  return attempt;
}

std::vector<std::string> networkFilePatterns() {
  std::vector<std::string> patterns{"out.*"};
  for (const std::string_view extension :
       reading::split("csv tsv txt dat edges edgelist ncol xlsx ods graphml xml gexf gml net paj dl mpx mtx "
                      "npy npz mat sif xgmml cyjs json zip gz bz2 xz zst tar tgz",
                      ' ')) {
    patterns.push_back("*." + std::string(extension));
  }
  return patterns;
}

}  // namespace lamina
