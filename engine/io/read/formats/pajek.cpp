#include <algorithm>

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/pajek_network.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

/// A *Partition or *Vector: one value for each vertex.
struct PajekColumn {
  std::string name;
  std::vector<std::string> values;
};

void attachColumns(const std::vector<PajekColumn>& columns, std::vector<PajekNetwork>& networks,
                   const Document& document) {
  for (const PajekColumn& column : columns) {
    bool fits = false;
    for (PajekNetwork& network : networks) {
      if (network.vertexCount() != column.values.size()) continue;
      fits = true;
      document.context().totals.implyValues(network.vertexCount(), document.file().path);
      for (NodeId at = 0; at < network.vertexCount(); ++at)
        network.draft().setAttribute(column.name, network.vertexAt(at), column.values[at]);
    }
    if (!fits)
      document.report().notice(inQuotes(column.name) +
                               " was skipped, since no network has as many vertices.");
  }
}

// Plain networks are the layers of one. Beside one that has layers, the others are usually its summaries.
void chooseNetworks(Drafts& drafts, Document& document) {
  if (drafts.size() == 1) return;
  Guess guess{&ReadOptions::network, "all"};
  for (const Draft& draft : drafts) guess.alternatives.push_back(draft.name);
  const auto layered =
      std::find_if(drafts.begin(), drafts.end(), [](const Draft& draft) { return draft.layers.size() > 1; });
  if (layered != drafts.end()) {
    guess.value = layered->name;
    guess.reason = "Of its " + counted(drafts.size(), "network") + " only " + inQuotes(layered->name) +
                   ", which has layers, was read";
    guess.doubtful = true;
  }
  const std::string chosen = document.decide(guess);
  if (chosen == "all") return;
  std::erase_if(drafts, [&](const Draft& draft) { return draft.name != chosen; });
  if (drafts.empty())
    document.fail(0, "it has no network " + inQuotes(chosen) + ", but " + listed(guess.alternatives, 20));
}

}  // namespace

Match matchPajek(Document& document) {
  return matchIf(hasStarredSection(document.text(), "network vertices arcs edges links"));
}

Drafts readPajek(Document& document) {
  enum class Part { Network, Column, Other };
  std::vector<PajekNetwork> networks;
  std::vector<PajekColumn> columns;
  Part part = Part::Network;
  bool inSection = false;
  forEachStarredRow(document, [&](const RowReader& row) {
    const std::string section = starredSection(row);
    if (section.empty()) {
      if (part == Part::Network && !inSection)
        document.fail(row, "a section such as *Vertices must come first");
      if (part == Part::Network) networks.back().read(row);
      if (part == Part::Column)
        columns.back().values.insert(columns.back().values.end(), row.cells().begin(), row.cells().end());
    } else if (section == "network") {
      if (networks.size() >= kMaxLayers) refuseCount(kMaxLayers, "network", document.file().path, row.line());
      networks.emplace_back(document, cellsFrom(row, 1));
      part = Part::Network;
      inSection = false;
    } else if (section == "partition" || section == "vector") {
      const std::string name = cellsFrom(row, 1);
      columns.push_back({name.empty() ? section : InputFile{name.substr(name.rfind('\\') + 1)}.stem()});
      part = Part::Column;
    } else if (section == "vertices" && part != Part::Network) {
      return;
    } else if (isAmong(section, "vertices arcs edges links arcslist edgeslist matrix")) {
      if (networks.empty()) networks.emplace_back(document, "");
      networks.back().open(section, row);
      part = Part::Network;
      inSection = true;
    } else {
      document.report().tally(1, "section that is no part of a network was skipped",
                              "sections that are no part of a network were skipped", inQuotes(row[0]));
      part = Part::Other;
    }
  });
  if (networks.empty()) document.fail(0, "the file holds no network");
  for (PajekNetwork& network : networks) network.close();
  attachColumns(columns, networks, document);
  Drafts drafts;
  for (PajekNetwork& network : networks) drafts.push_back(network.finish());
  if (drafts.size() == 1) drafts[0].name = document.file().stem();
  chooseNetworks(drafts, document);
  return drafts;
}

}  // namespace lamina::reading
