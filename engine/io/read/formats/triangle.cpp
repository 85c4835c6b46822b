// The number of nodes, and then the upper triangle of their weights row by row, as in CP-Lib.
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/tokens.h"
#include "engine/model/instance.h"

namespace lamina::reading {

Match matchTriangle(Document& document) {
  const std::int64_t count = parseCount(firstLine(document.text())).value_or(0);
  if (count < 3 || count > kMaxUnlistedNodes || pairsAmong(count) > document.text().size()) return Match::No;
  std::int64_t values = -1;
  std::int64_t lines = -1;
  for (Tokens tokens(document, {}); !tokens.atEnd(); ++values) {
    lines += tokens.startsLine() ? 1 : 0;
    if (!parseNumber(tokens.take())) return Match::No;
  }
  const bool couldBeEdges = count > 3 && (values == 2 * lines || values == 3 * lines);
  return values != pairsAmong(count) ? Match::No : couldBeEdges ? Match::Perhaps : Match::Yes;
}

Drafts readTriangle(Document& document) {
  Tokens tokens(document, {});
  const std::int32_t count = document.declaredNodeCount(tokens.word(), tokens.line());
  tokens.take();
  Draft draft(document);
  draft.weighted = true;
  draft.numberedByPosition = true;
  for (NodeId node = 0; node < count; ++node) draft.node(std::to_string(node + 1));
  const int layer = draft.layer();
  for (NodeId u = 0; u < count; ++u) {
    for (NodeId v = u + 1; v < count; ++v) {
      const double weight = document.number(tokens.word(), tokens.line());
      if (weight != 0) draft.addEdge(layer, signedEdge(u, v, weight));
      tokens.take();
    }
  }
  if (!tokens.atEnd())
    document.fail(tokens.line(), "there are more weights than pairs of " + counted(count, "node"));
  return only(std::move(draft));
}

}  // namespace lamina::reading
