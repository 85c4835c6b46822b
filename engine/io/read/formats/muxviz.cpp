// A muxViz configuration: lines of "edges;layer name;layout", or one of "extended edges;layers;layout".
#include "engine/io/read/formats/muxviz.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/io/read/companions.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

bool looksLikeDataFile(std::string_view text) {
  return isAmong(InputFile{std::string(text)}.extension(), "edges txt csv tsv edgelist dat");
}

// Its paths are those of its author's machine, so each ending of one is tried beside the configuration.
std::optional<InputFile> findConfigured(const InputFile& configuration, std::string_view written,
                                        Inputs& inputs) {
  std::string path(written);
  std::replace(path.begin(), path.end(), '\\', '/');
  for (std::size_t from = 0; from < path.size(); from = std::min(path.find('/', from), path.size()) + 1) {
    const std::string ending = path.substr(from);
    if (auto file = inputs.find(configuration, ending[0] == '/' ? ending : configuration.folder() + ending))
      return file;
  }
  return std::nullopt;
}

InputFile configuredFile(Document& document, std::string_view written, std::int64_t line) {
  Inputs& inputs = document.context().inputs;
  const std::optional<InputFile> file = findConfigured(document.file(), written, inputs);
  if (!file)
    document.fail(line, "it names the file " + std::string(written) + ", which is not there or beside it");
  inputs.markUsed(*file);
  return *file;
}

constexpr std::size_t kLongestConfiguredLine = 5000;

bool isConfiguration(const InputFile& file, std::string_view text, Inputs& inputs) {
  const std::vector<std::string_view> parts =
      split(firstLine(text, "#").substr(0, kLongestConfiguredLine), ';');
  return parts.size() >= 2 && parts.size() <= 4 && looksLikeDataFile(parts[0]) &&
         ((parts.size() > 2 && looksLikeDataFile(parts[2])) || parts[0].ends_with(".edges") ||
          contains(lowered(file.name()), "config") || findConfigured(file, parts[0], inputs));
}

}  // namespace

void preferConfigurations(std::vector<InputFile>& files, ReadContext& context) {
  std::map<std::string, std::pair<std::size_t, std::string>> longest;  // By folder: its lines and path.
  std::set<std::string> named;
  for (const InputFile& file : files) {
    if (files.size() == 1 || file.holdsArrays) continue;
    std::string start = file.start(kLongestConfiguredLine);
    // Enough of decoding to see its shape.
    std::erase_if(start, [](char c) { return c == '\0' || c == '\xff' || c == '\xfe'; });
    std::replace(start.begin(), start.end(), '\r', '\n');
    if (!isConfiguration(file, start, context.inputs)) continue;
    const Document document(file, context, Document::Purpose::Companion);
    const std::vector<std::string_view> lines = split(trimmed(document.text()), '\n');
    longest[file.folder()] = std::max(longest[file.folder()], {lines.size(), file.path});
    for (std::size_t at = 0; at < std::min<std::size_t>(lines.size(), kMaxLayers); ++at) {
      for (const std::string_view part : split(lines[at].substr(0, kLongestConfiguredLine), ';')) {
        const auto found =
            looksLikeDataFile(part) ? findConfigured(file, part, context.inputs) : std::nullopt;
        if (found && found->path != file.path) named.insert(found->path);
      }
    }
  }
  std::erase_if(files, [&](const InputFile& file) {
    return longest.contains(file.folder()) ? longest[file.folder()].second != file.path
                                           : named.contains(file.path);
  });
}

Match matchMuxViz(Document& document) {
  return matchIf(isConfiguration(document.file(), document.text(), document.context().inputs));
}

Drafts readMuxViz(Document& document) {
  ReadContext& context = document.context();
  context.severalNetworks = true;
  Drafts drafts;
  std::map<std::string, std::pair<InputFile, std::vector<std::size_t>>> layouts;  // With the drafts of each.
  std::string_view rest = document.text();
  for (std::int64_t line = 1; !rest.empty(); ++line) {
    const std::vector<std::string_view> parts = split(takeLine(rest), ';');
    if (parts[0].empty() || parts[0][0] == '#') continue;
    if (drafts.size() >= kMaxLayers) refuseCount(kMaxLayers, "layer", document.file().path, line);
    const bool extended = parts.size() > 1 && looksLikeDataFile(parts[1]);
    Document edges(configuredFile(document, parts[0], line), context);
    Draft& draft =
        drafts.emplace_back(std::move((extended ? readExtended(edges) : readEdges(edges)).front()));
    context.report.describeFile(edges.file().name(), "a table of edges" + edges.details);
    draft.takesCompanions = false;
    if (extended) attachLayerTable(configuredFile(document, parts[1], line), draft, context);
    if (!extended && parts.size() > 1 && !parts[1].empty()) draft.name = parts[1];
    if (parts.size() < 3 || parts[2].empty()) continue;
    const InputFile layout = configuredFile(document, parts[2], line);
    layouts.try_emplace(layout.path, layout, std::vector<std::size_t>())
        .first->second.second.push_back(drafts.size() - 1);
  }
  if (drafts.empty()) document.fail(0, "it names no file of edges");
  for (const auto& [path, layout] : layouts) {
    std::vector<Draft*> described;
    for (const std::size_t position : layout.second) described.push_back(&drafts[position]);
    attachNodeTable(layout.first, described, context);
  }
  return drafts;
}

}  // namespace lamina::reading
