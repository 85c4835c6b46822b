// Cytoscape's simple interaction format: a node, a kind of interaction, and any number of other nodes.
#include <algorithm>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/build/incomplete_edges.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/table/column_profile.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/rows.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// Names may have spaces if the file has tabs. The format has no quotes, but R writes them around every name.
RowReader sifRows(std::string_view text) {
  const std::string_view first = firstLine(text);
  return {text,
          {contains(text, "\t") ? '\t' : ' ', "#", true,
           first.starts_with('"') && std::ranges::count(first, '"') % 2 == 0}};
}

bool namesSifColumns(const RowReader& row) {
  return row.line() == 1 &&
         isAmong(keyword(row[1]), "interaction interactiontype relation relationship type weight") &&
         (row.filledWidth() == 3 ||
          namedEnds(std::vector<std::string>(row.cells().begin(), row.cells().end())));
}

struct SifSurvey {
  ColumnProfile kinds;
  bool endsInWeights = true;  ///< Against the format, each line has one target and a measurement.

  explicit SifSurvey(Document& document) {
    bool hasFractions = false;
    for (RowReader row = sifRows(document.text()); row.next();) {
      document.context().control.throwIfStopped();
      if (namesSifColumns(row) || row.filledWidth() < 3) continue;
      kinds.add(row[1]);
      endsInWeights =
          endsInWeights && row.filledWidth() == 4 && (parseNumber(row[3]) || isMissingNumber(row[3]));
      hasFractions = hasFractions || !parseCount(row[3]) || !parseCount(row[2]);
    }
    endsInWeights = endsInWeights && hasFractions;
  }
};

}  // namespace

Match matchSif(Document& document) {
  constexpr std::size_t kTellingBytes = 2000;
  const std::string_view start = document.text().substr(0, kTellingBytes);
  RowReader row = sifRows(start.size() < kTellingBytes ? start : start.substr(0, start.rfind('\n')));
  // With a header and further columns, it is a table.
  if (document.file().extension() == "sif")
    return matchIf(!row.next() || !namesSifColumns(row) || row.filledWidth() == 3);
  int interactions = 0;
  while (row.next()) {
    if (row.filledWidth() == 1) continue;
    if (row.filledWidth() == 2 || parseAnyNumber(row[2]) || !isAmong(keyword(row[1]), "pp pd interactswith"))
      return Match::No;
    ++interactions;
  }
  return matchIf(interactions > 1);
}

Drafts readSif(Document& document) {
  const SifSurvey survey(document);
  AttributedGraph graph(document);
  if (survey.kinds.holdsNumbers() && !survey.endsInWeights) {
    graph.presume("interaction", Role::Weight);
  } else if (survey.kinds.distinct() > 1) {
    graph.presume("interaction", Role::Layer);
  }
  for (RowReader row = sifRows(document.text()); row.next();) {
    document.reached(row.text());
    if (namesSifColumns(row)) continue;
    if (!row[0].empty()) graph.draft().node(row[0]);
    if (row.filledWidth() == 2)
      skipEdgeOrFail(
          document, row.line(),
          "a node, an interaction and another node are needed, in the row " + inQuotes(row.text()));
    for (std::size_t at = 2; at < row.filledWidth() - (survey.endsInWeights ? 1 : 0); ++at) {
      if (row[at].empty()) continue;
      graph.addEdge(row[0], row[at], row.line());
      graph.setEdgeValue("interaction", row[1]);
      if (survey.endsInWeights) graph.setEdgeValue("weight", row[3]);
    }
  }
  return only(graph.finish());
}

}  // namespace lamina::reading
