#include "engine/io/read/formats/formats.h"

#include <algorithm>

#include "engine/io/read/text/text.h"
#include "engine/io/read/text/xml.h"

namespace lamina::reading {
namespace {

void refuseOtherMarkup(const Document& document) {
  const std::string_view line = firstLine(document.text());
  const std::string_view root = xmlRootName(document.text());
  if (lowered(root) == "html")
    document.fail(0, "this is a web page, not a network; if it was downloaded, fetch the raw file instead");
  if (line.starts_with("<?xml"))
    document.fail(0, "this is XML with the outer element " + inQuotes(root) +
                         ", which is none of GraphML, GEXF and XGMML");
}

}  // namespace

std::span<const Format> formats() {
  static constexpr Format kFormats[] = {
      {"graphml", "GraphML", matchGraphMl, readGraphMl},
      {"gexf", "GEXF", matchGexf, readGexf},
      {"xgmml", "XGMML", matchXgmml, readXgmml},
      {"json", "node-link or Cytoscape JSON", matchJson, readJson},
      {"gml", "GML", matchGml, readGml},
      {"infomap", "an Infomap network", matchInfomap, readInfomap},
      {"pajek", "a Pajek network", matchPajek, readPajek},
      {"dl", "UCINET DL", matchUcinet, readUcinet},
      {"mpx", "a multinet network", matchMpx, readMpx},
      {"mtx", "a Matrix Market file", matchMatrixMarket, readMatrixMarket},
      {"muxviz", "a muxViz configuration", matchMuxViz, readMuxViz},
      {"networkx", "a NetworkX edge list", matchNetworkX, readNetworkX},
      {"sif", "Cytoscape's SIF", matchSif, readSif},
      {"triangle", "a triangle of weights", matchTriangle, readTriangle},
      {"matrix", "a matrix", matchMatrix, readMatrix},
      {"clusterings", "a table of clusterings", matchClusterings, readClusterings},
      {"multiplex", "a multiplex edge list", matchMultiplex, readMultiplex},
      {"extended", "an extended edge list", [](Document&) { return Match::No; }, readExtended},
      {"edges", "a table of edges", [](Document&) { return Match::Yes; }, readEdges},
  };
  return kFormats;
}

const Format& detectFormat(Document& document, Match* certainty) {
  for (const Format& format : formats()) {
    const Match match = format.match(document);
    if (certainty != nullptr) *certainty = match;
    if (match != Match::No) return format;
  }
  return formats().back();
}

Drafts readDocument(Document& document) {
  Guess guess{&ReadOptions::format, "edges"};
  if (document.options().format.empty() && document.options().columns.empty()) {
    Match certainty = Match::Yes;
    const Format& detected = detectFormat(document, &certainty);
    guess.value = detected.name;
    guess.doubtful = certainty == Match::Perhaps;
    if (guess.doubtful)
      guess.reason = "It was taken for " + std::string(detected.title) + ", but could be a table of edges";
    if (&detected == &formats().back()) refuseOtherMarkup(document);
  }
  const std::string name = document.decide(guess);
  const Format& format = *std::find_if(formats().begin(), formats().end(),
                                       [&](const Format& known) { return known.name == name; });
  Drafts drafts = format.read(document);
  document.report().describeFile(document.file().name(), std::string(format.title) + document.details);
  return drafts;
}

Drafts only(Draft draft) {
  Drafts drafts;
  drafts.push_back(std::move(draft));
  return drafts;
}

}  // namespace lamina::reading
