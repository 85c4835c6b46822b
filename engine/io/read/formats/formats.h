#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

using Drafts = std::vector<Draft>;

/// Whether a document is in a format.
enum class Match { No, Perhaps, Yes };

inline Match matchIf(bool matches) {
  return matches ? Match::Yes : Match::No;
}

struct Format {
  std::string_view name;   ///< The value of --format.
  std::string_view title;  ///< Completes "Read FILE as ...".
  Match (*match)(Document&);
  Drafts (*read)(Document&);
};

/// In the order in which they are tried. The last one matches anything.
std::span<const Format> formats();
const Format& detectFormat(Document& document, Match* certainty = nullptr);
/// Reads it in the format that the user chose, or else the detected one.
Drafts readDocument(Document& document);

Drafts only(Draft draft);

// Each pair is defined in the file of its name.
Match matchGraphMl(Document& document);
Drafts readGraphMl(Document& document);
Match matchGexf(Document& document);
Drafts readGexf(Document& document);
Match matchXgmml(Document& document);
Drafts readXgmml(Document& document);
Match matchJson(Document& document);
Drafts readJson(Document& document);
Match matchSif(Document& document);
Drafts readSif(Document& document);
Match matchGml(Document& document);
Drafts readGml(Document& document);
Match matchInfomap(Document& document);
Drafts readInfomap(Document& document);
Match matchPajek(Document& document);
Drafts readPajek(Document& document);
Match matchUcinet(Document& document);
Drafts readUcinet(Document& document);
Match matchMpx(Document& document);
Drafts readMpx(Document& document);
Match matchMatrixMarket(Document& document);
Drafts readMatrixMarket(Document& document);
Match matchMuxViz(Document& document);
Drafts readMuxViz(Document& document);
Match matchNetworkX(Document& document);
Drafts readNetworkX(Document& document);
Match matchTriangle(Document& document);
Drafts readTriangle(Document& document);
Match matchMatrix(Document& document);
Drafts readMatrix(Document& document);
Match matchClusterings(Document& document);
Drafts readClusterings(Document& document);

// Edge tables, in edges.cpp.
Match matchMultiplex(Document& document);
Drafts readMultiplex(Document& document);
Drafts readExtended(Document& document);
Drafts readEdges(Document& document);

}  // namespace lamina::reading
