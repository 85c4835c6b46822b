// Network Repository's .mtx files, and SciPy's.
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/formats/starred_sections.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

Match matchMatrixMarket(Document& document) {
  const std::string_view line = firstLine(document.text());
  return matchIf(line.starts_with('%') && keyword(line).starts_with("matrixmarket"));
}

Drafts readMatrixMarket(Document& document) {
  const std::string banner = lowered(firstLine(document.text()));
  if (contains(banner, "complex") || contains(banner, " array"))
    document.fail(1, "Lamina reads only coordinate files of real numbers; save a dense matrix as CSV");
  RowReader row(document.text(), {' ', "%"});
  if (!row.next() || row.size() != 3)
    document.fail(row.line(), "the numbers of rows, columns and entries should stand here");
  const std::int64_t sizeLine = row.line();
  const std::int32_t sizes[] = {document.declaredNodeCount(row[0], sizeLine),
                                document.declaredNodeCount(row[1], sizeLine)};
  const std::int64_t announced = parseCount(row[2]).value_or(-1);

  Draft draft(document);
  draft.fromMatrix = true;
  draft.numberedByPosition = sizes[0] == sizes[1];
  const auto nodeAt = [&](int side, std::int64_t number) {
    const std::string id = std::to_string(number);
    return draft.node(sizes[0] == sizes[1] ? id : side == 0 ? rowNode(id) : columnNode(id));
  };
  for (const int side : {0, 1}) {
    for (std::int32_t number = 1; number <= sizes[side]; ++number) nodeAt(side, number);
  }
  const int layer = draft.layer();
  std::int64_t entries = 0;
  for (; row.next(); ++entries) {
    document.reached(row.text());
    NodeId ends[2];
    for (const int side : {0, 1}) {
      const std::int64_t number = parseCount(row[side]).value_or(0);
      if (number < 1 || number > sizes[side])
        failAtRow(document, row, "an index from 1 to " + grouped(sizes[side]) + " is needed");
      ends[side] = nodeAt(side, number);
    }
    const bool weighs = !contains(banner, "pattern") || row.size() > 2;
    draft.weighted = draft.weighted || weighs;
    draft.addEdge(layer, signedEdge(ends[0], ends[1], weighs ? document.number(row[2], row.line()) : 1));
  }
  if (entries != announced)
    document.fail(sizeLine,
                  "the number of entries is " + grouped(entries) + ", not the one that stands here");
  return only(std::move(draft));
}

}  // namespace lamina::reading
