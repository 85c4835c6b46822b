// A row for each item and a column for each clustering, which becomes a layer.
#include <algorithm>

#include "engine/io/read/formats/formats.h"
#include "engine/io/read/table/edge_roles.h"
#include "engine/io/read/table/named_roles.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/text.h"
#include "engine/io/spreadsheet_text.h"
#include "engine/model/instance.h"

namespace lamina::reading {
namespace {

bool namesItsItems(const Table& table) {
  return !table.header().empty() &&
         isAmong(keyword(table.header()[0]),
                 " id item items node name sample cell gene object barcode index unnamed0");
}

bool beginsWithItems(Table& table) {
  return table.width() > 1 && (namesItsItems(table) || table.column(0).allDistinct());
}

}  // namespace

Match matchClusterings(Document& document) {
  Table& table = document.table();
  const Cells& header = table.header();
  const std::optional<EndColumns> ends = namedEnds(header);
  const bool namesEnds = ends && (!ends->byPattern || !namesItsItems(table) ||
                                  shareEqual(table, ends->source, ends->target) == 0);
  if (table.width() < 3 || table.head().size() < 2 || (header.empty() && table.width() < 6) || namesEnds)
    return Match::No;
  const int first = beginsWithItems(table) ? 1 : 0;
  if (first == 1 && !table.column(0).allDistinct()) return Match::No;
  const int last = static_cast<int>(std::min<std::size_t>(table.width(), 30));
  std::size_t roleNames = 0;
  for (int column = first; column < last; ++column) {
    const ColumnProfile& labels = table.column(column);
    const bool measures = labels.holdsNumbers() && labels.hasFractions();
    if (measures || labels.holdsTimes() || (labels.allDistinct() && labels.filled() > 3)) return Match::No;
    roleNames += !header.empty() && isRoleName(header[column]) ? 1 : 0;
  }
  // The two ends of edges share their values and are never equal; cluster labels often are.
  const double agreement = shareEqual(table, first, first + 1);
  const bool couldBeEnds = agreement < 0.05 && table.column(first).overlap(table.column(first + 1)) > 0;
  const bool isWide = last - first >= 6;
  if (!isWide && (couldBeEnds || (roleNames > 0 && !namesItsItems(table)) || (first == 0 && agreement < 0.2)))
    return Match::No;
  if (header.empty())
    return couldBeEnds || table.column(first).holdsText() != table.column(last - 1).holdsText()
               ? Match::No
               : Match::Perhaps;
  return namesItsItems(table) || agreement >= 0.2 || (isWide && roleNames == 0) ? Match::Yes : Match::Perhaps;
}

Drafts readClusterings(Document& document) {
  Table& table = document.table();
  const std::size_t first = beginsWithItems(table) ? 1 : 0;
  Draft draft(document);
  draft.weightKind = WeightKind::Clusterings;
  draft.numberedByPosition = first == 0;
  for (std::size_t column = first; column < table.width(); ++column) {
    const int layer = draft.layer("column " + std::to_string(column + 1));
    if (!table.header().empty() && !table.header()[column].empty())
      draft.layers[layer].name = withoutFormulaGuard(table.header()[column]);
  }
  std::vector<NameIndex> labels(draft.layers.size());
  std::vector<std::vector<std::vector<NodeId>>> members(draft.layers.size());  // By layer and label.
  Report& report = document.report();
  for (RowReader row = table.rows(); row.next();) {
    table.check(row);
    if (row.size() < table.width() || row.filledWidth() > table.width())
      table.fail(row,
                 "there are " + counted(row.size(), "value") + " for " + counted(table.width(), "column"));
    if (first == 1 && row[0].empty()) table.fail(row, "the item has no name");
    const NodeId expected = draft.ids().size();
    const NodeId node = draft.node(first == 1 ? withoutFormulaGuard(row[0]) : std::to_string(expected + 1));
    if (node != expected) table.fail(row, "the item " + inQuotes(row[0]) + " comes twice");
    for (std::size_t layer = 0; layer < draft.layers.size(); ++layer) {
      const std::string_view label = row[first + layer];
      if (label.empty() || isMissingNumber(label)) {
        report.tally(1, "label is missing, so its clustering says nothing of that item",
                     "labels are missing, so their clusterings say nothing of those items",
                     document.place(row.line()));
        continue;
      }
      draft.layers[layer].present.push_back(node);
      if (label == "-1") {
        report.tally(1, "label of -1 was read as noise: an item on its own",
                     "labels of -1 were read as noise: items on their own");
        continue;
      }
      const std::int32_t cluster = labels[layer].add(label);
      members[layer].resize(labels[layer].size());
      members[layer][cluster].push_back(node);
    }
  }
  std::int64_t pairs = 0;
  for (const auto& clusters : members) {
    for (const std::vector<NodeId>& cluster : clusters)
      draft.checkRoomFor(pairs += pairsAmong(cluster.size()));
  }
  for (int layer = 0; layer < members.size(); ++layer) {
    for (const std::vector<NodeId>& cluster : members[layer]) {
      for (std::size_t i = 0; i < cluster.size(); ++i) {
        document.context().control.throwIfStopped();
        for (std::size_t j = i + 1; j < cluster.size(); ++j)
          draft.addEdge(layer, {cluster[i], cluster[j], 1, 0});
      }
    }
  }
  return only(std::move(draft));
}

}  // namespace lamina::reading
