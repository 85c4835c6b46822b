#include <algorithm>
#include <filesystem>

#include "engine/io/read.h"
#include "engine/io/read/build/assemble.h"
#include "engine/io/read/build/memberships.h"
#include "engine/io/read/build/numbers_meaning.h"
#include "engine/io/read/companions.h"
#include "engine/io/read/formats/muxviz.h"
#include "engine/io/read/held_files.h"
#include "engine/io/read/own_exports.h"
#include "engine/io/read/read_file.h"
#include "engine/io/read/readings.h"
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

std::vector<InputFile> chosenFiles(ReadContext& context) {
  const std::vector<InputFile>& all = context.inputs.files();
  Guess guess{&ReadOptions::files, context.options.files};
  for (const InputFile& file : all) guess.alternatives.push_back(file.name());
  if (all.size() > 1) context.report.guess("", guess);
  if (context.options.files.empty()) return all;
  std::vector<InputFile> chosen;
  for (const std::string_view name : split(context.options.files, ',')) {
    const std::size_t before = chosen.size();
    std::ranges::copy_if(all, std::back_inserter(chosen),
                         [&](const InputFile& file) { return file.name() == name || file.stem() == name; });
    if (chosen.size() == before)
      throw InputError("--files: there is no " + inQuotes(name) + ", but " + listed(guess.alternatives));
  }
  return chosen;
}

// A table of another kind is left out, with a notice, if those that were read are more. Damage stops all.
Drafts readBesideSideTables(const std::vector<InputFile>& files, ReadContext& context) {
  constexpr std::size_t kFilesOfTrial = 30;
  Drafts drafts;
  std::size_t read = 0;
  std::vector<std::string> causes;
  std::exception_ptr firstRefusal;
  for (const InputFile& file : files) {
    if (context.aim == ReadContext::Aim::Trial && read == kFilesOfTrial) context.wasSampled = true;
    if (context.wasSampled && read >= 2) break;
    if (context.inputs.wasUsed(file)) {
      context.report.notice(file.name() + " was given twice and read once.");
      continue;
    }
    context.inputs.markUsed(file);
    try {
      std::ranges::move(readFile(file, context), std::back_inserter(drafts));
      ++read;
    } catch (const MisfitError& error) {
      causes.emplace_back(error.what());
      if (!firstRefusal) firstRefusal = std::current_exception();
    } catch (const QuestionError&) {
      if (read <= causes.size() + 1 || !context.options.files.empty()) throw;
      causes.push_back(file.name() + ": it is another kind of table than those before it");
      context.report.ask({}, {});
    }
  }
  if (firstRefusal && (read < causes.size() || !context.options.files.empty()))
    std::rethrow_exception(firstRefusal);
  for (const std::string& cause : causes) context.report.notice("Left out: " + cause + ".");
  if (!causes.empty())
    context.report.guess(
        "", {&ReadOptions::files, "", counted(std::ssize(causes), "side table") + " gave no layer", true});
  return drafts;
}

Network networkOf(Drafts drafts, const std::vector<InputFile>& companions, ReadContext& context) {
  settleMeaningOfNumbers(drafts, context);
  projectTwoModes(drafts, context);
  if (!context.inputs.files().empty() || !context.options.nodeTable.empty())
    attachCompanions(drafts, companions, context);
  reportUnusedFiles(context);
  return assemble(std::move(drafts), context);
}

Network readAll(ReadContext& context) {
  std::vector<InputFile> files = chosenFiles(context);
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
  leaveOutOwnExports(networks, context);
  context.severalNetworks = networks.size() > 1;

  return networkOf(readBesideSideTables(networks, context), companions, context);
}

// Says whether it took only a sample.
bool readWithAim(ReadContext::Aim aim, ReadResult& result, const std::vector<std::string>& paths,
                 const ReadOptions& options, Control& control, const std::vector<HeldFile>& held,
                 bool readsOwnClusterings = false) {
  options.validate();
  if (paths.empty() && held.empty()) throw InputError("no file was given");
  ReadContext context{options, control, Report(result), Inputs(control)};
  context.aim = aim;
  context.readsOwnClusterings = readsOwnClusterings;
  try {
    for (const std::string& path : paths) context.inputs.add(path);
    result.network = held.empty() ? readAll(context) : networkOf(readHeld(held, context), {}, context);
  } catch (const std::bad_alloc&) {
    throw TooLargeError(held.empty() ? paths[0] : held[0].name, 0, "there is not enough memory to read it");
  }
  if (context.leftOutOwnClusterings && result.network.weightKind == WeightKind::Clusterings)
    return readWithAim(aim, result = {}, paths, options, control, held, true);
  result.files = context.inputs.paths();
  context.report.finish();
  return context.wasSampled;
}

void readInto(ReadResult& result, const std::vector<std::string>& paths, const ReadOptions& options,
              Control& control, const std::vector<HeldFile>& held = {},
              ReadContext::Aim aim = ReadContext::Aim::Network) {
  try {
    readWithAim(aim, result, paths, options, control, held);
  } catch (const QuestionError& question) {
    // A pipe cannot be read again.
    const auto isPipe = [](const std::string& path) {
      std::error_code error;
      return std::filesystem::is_fifo(path, error);
    };
    if (std::ranges::none_of(paths, isPipe)) {
      result.readings =
          triedReadings(result.readings, options, [&](ReadResult& trial, const ReadOptions& tried) {
            return readWithAim(ReadContext::Aim::Trial, trial, paths, tried, control, held);
          });
    }
    throw InputError(question.what() + (". " + adviceOn(result.readings)));
  }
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

std::vector<PossibleReading> readingsOf(const std::vector<std::string>& paths, const ReadOptions& options,
                                        Control& control) {
  ReadResult result;
  try {
    reading::readInto(result, paths, options, control, {}, reading::ReadContext::Aim::Listing);
  } catch (const InputError&) {
    if (result.readings.empty()) throw;
    return std::move(result.readings);
  }
  PossibleReading only{.condition = result.notices.empty() ? "" : result.notices.front(),
                       .nodes = result.network.nodeCount(),
                       .layers = std::ssize(result.network.layers)};
  for (const Layer& layer : result.network.layers) only.edges += std::ssize(layer.edges);
  return {only};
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
