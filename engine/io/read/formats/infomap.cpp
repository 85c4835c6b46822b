#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/starred_sections.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

Match matchInfomap(Document& document) {
  return matchIf(hasStarredSection(document.text(), "multilayer multiplex intra inter"));
}

Drafts readInfomap(Document& document) {
  Draft draft(document);
  draft.layersSorted = true;
  std::string section = "multilayer";
  for (RowReader row(document.text(), kStarredDialect); row.next();) {
    document.reached(row.text());
    if (row.hasOpenQuote()) failAtRow(document, row, "a quote is opened and never closed");
    if (const std::string opened = starredSection(row); !opened.empty()) {
      section = opened;
      if (!isAmong(section, "vertices nodes multilayer multiplex intra inter"))
        failAtRow(document, row, "a multilayer network has no such section");
      continue;
    }
    if (section == "vertices" || section == "nodes") {
      const NodeId node = draft.node(row[0]);
      if (document.options().labelAttribute != "none") draft.setLabel(node, row[1]);
      continue;
    }
    // *Intra: layer u v. *Inter: layer u layer. *Multilayer: layer u layer v. A weight may follow.
    const std::size_t needed = section.starts_with("multi") ? 4 : 3;
    if (row.size() < needed) failAtRow(document, row, counted(needed, "value") + " are needed");
    const double weight = row.size() > needed ? document.number(row[needed], row.line()) : 1;
    draft.weighted = draft.weighted || row.size() > needed;
    const int layer = draft.layer(row[0]);
    const int otherLayer = section == "intra" ? layer : draft.layer(row[2]);
    const NodeId u = draft.node(row[1]);
    const NodeId v = section == "inter" ? u : draft.node(row[needed - 1]);
    if (layer == otherLayer) {
      draft.addEdge(layer, signedEdge(u, v, weight));
    } else {
      draft.addInterLayerEdge(layer, u, otherLayer, v);
    }
  }
  return only(std::move(draft));
}

}  // namespace lamina::reading
