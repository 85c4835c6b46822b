// A muxViz configuration: lines of "edges;layer name;layout", or one of "extended edges;layers;layout".
#include <algorithm>
#include <map>

#include "engine/io/read/companions.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

bool looksLikeDataFile(std::string_view text) {
  return isAmong(InputFile{std::string(text)}.extension(), "edges txt csv tsv edgelist dat");
}

// Its paths are those of its author's machine, so each ending of one is tried beside the configuration.
InputFile configuredFile(Document& document, std::string_view written, std::int64_t line) {
  std::string path(written);
  std::replace(path.begin(), path.end(), '\\', '/');
  Inputs& inputs = document.context().inputs;
  for (std::size_t from = 0; from < path.size(); from = std::min(path.find('/', from), path.size()) + 1) {
    const std::string ending = path.substr(from);
    const std::optional<InputFile> file =
        inputs.find(document.file(), ending[0] == '/' ? ending : document.file().folder() + ending);
    if (!file) continue;
    inputs.markUsed(*file);
    return *file;
  }
  document.fail(line, "it names the file " + path + ", which is not there or beside it");
}

}  // namespace

Match matchMuxViz(Document& document) {
  const std::vector<std::string_view> parts = split(firstLine(document.text(), "#").substr(0, 5000), ';');
  return matchIf(parts.size() >= 2 && parts.size() <= 4 && looksLikeDataFile(parts[0]) &&
                 ((parts.size() > 2 && looksLikeDataFile(parts[2])) || parts[0].ends_with(".edges") ||
                  contains(lowered(document.file().name()), "config")));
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
    if (drafts.size() >= kMaxLayers)
      document.fail(line, "it lists more than " + counted(kMaxLayers, "layer"));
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
