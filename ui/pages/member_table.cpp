#include "ui/pages/member_table.h"

#include <QHeaderView>
#include <cmath>

#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr int kConfidenceColumn = 4;

TableContent membersOf(const Scene& scene, Control& control) {
  const Network& network = scene.dataset->network();
  const Run* run = scene.run ? &scene.run->run : nullptr;
  const Confidence* confidence = run != nullptr && run->confidence ? &*run->confidence : nullptr;
  TableContent content{{.header = {"Node", "Group", "Group size"}}};
  std::vector<std::string>& header = content.table.header;
  if (run != nullptr) header.emplace_back("Disagreement");
  if (confidence != nullptr) header.insert(header.end(), {"Confidence", "Runner-up"});
  if (run != nullptr) header.emplace_back("Label");
  const std::size_t levels = run != nullptr ? run->levels.size() : 0;
  for (std::size_t level = 1; level <= levels; ++level) header.push_back("Level " + std::to_string(level));
  for (const Attribute& attribute : network.attributes) header.push_back(attribute.name);
  content.userColumnCount = static_cast<int>(network.attributes.size());
  for (const NodeId node : scene.order) {
    control.throwIfStopped();
    std::vector<Cell> cells{network.nodes[node], {}, {}};
    RowExtras extras{.key = node};
    if (run != nullptr) {
      const ClusterId cluster = run->result.clustering[node];
      cells[1] = std::int64_t{cluster};
      cells[2] = std::int64_t{scene.run->sizes[cluster]};
      cells.emplace_back(run->nodeDisagreements.at(node));
      extras.colour = scene.run->colours[cluster];
      if (confidence != nullptr) {
        const ClusterId runnerUp = confidence->runnersUp[node];
        cells.insert(cells.end(), {confidence->ofNodes[node], lacksStructure(*run) ? Cell(kRunnerUpOfChance)
                                                              : runnerUp < 0       ? Cell()
                                                                             : Cell(std::int64_t{runnerUp})});
      }
      cells.emplace_back(scene.run->sizes[cluster] > 1 ? scene.run->titles[cluster] : "Lone node");
      for (const Level& level : run->levels) cells.emplace_back(std::int64_t{level.clustering[node]});
    }
    for (const Attribute& attribute : network.attributes) cells.emplace_back(attribute.values[node]);
    content.addRow(std::move(cells), std::move(extras));
  }
  return content;
}

// Text that is a number sorts as one, before all other text.
std::pair<double, std::string> sortKey(const Cell& cell) {
  if (const auto* count = std::get_if<std::int64_t>(&cell)) return {static_cast<double>(*count), {}};
  if (const auto* number = std::get_if<double>(&cell)) return {*number, {}};
  const std::string text = cellText(cell);
  const double number = typedNumber(qtext(text)).value_or(kInfinity);
  return {std::isnan(number) ? kInfinity : number, text};
}

TableContent sortedBy(TableContent content, int column, Qt::SortOrder order) {
  if (column < 0 || column >= content.table.header.size()) return content;
  std::vector<std::pair<double, std::string>> keys;
  keys.reserve(content.extras.size());
  for (const std::vector<Cell>& row : content.table.rows) keys.push_back(sortKey(row[column]));
  std::vector<NodeId> rows = singletons(static_cast<NodeId>(keys.size()));
  std::stable_sort(rows.begin(), rows.end(), [&](int a, int b) {
    return order == Qt::AscendingOrder ? keys[a] < keys[b] : keys[b] < keys[a];
  });
  TableContent sorted{.table = {.header = content.table.header}, .userColumnCount = content.userColumnCount};
  for (const int row : rows)
    sorted.addRow(std::move(content.table.rows[row]), std::move(content.extras[row]));
  return sorted;
}

}  // namespace

MemberTable::MemberTable(Document& document) : TableView("Members"), document_(document) {
  horizontalHeader()->setSectionsClickable(true);
  horizontalHeader()->setSortIndicatorShown(true);
  horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
  connect(horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, [this] {
    listed_ = nullptr;
    follow();
  });
  connect(&document, &Document::sceneChanged, this, &MemberTable::follow);
  connect(&document, &Document::selectionChanged, this, &MemberTable::markSelection);
  connect(this, &TableView::rowsPicked, this, [this] {
    std::vector<NodeId> nodes;
    for (const RowExtras& row : selectedRows()) nodes.push_back(row.key);
    document_.select(std::move(nodes));
  });
}

void MemberTable::showEvent(QShowEvent* event) {
  TableView::showEvent(event);
  follow();
  markSelection();
}

void MemberTable::follow() {
  const ScenePtr scene = document_.scene();
  if (scene == listed_) return;
  jobs_.cancel();
  if (!scene || !isVisible()) {
    listed_ = nullptr;
    return setContent({});
  }
  // Once there is a confidence, the least sure come first unless the user has chosen an order.
  const bool hasConfidence = scene->run && scene->run->run.confidence;
  if (std::exchange(hadConfidence_, hasConfidence) != hasConfidence &&
      (!hasConfidence || horizontalHeader()->sortIndicatorSection() < 0)) {
    const QSignalBlocker quiet(horizontalHeader());
    horizontalHeader()->setSortIndicator(hasConfidence ? kConfidenceColumn : -1, Qt::AscendingOrder);
  }
  jobs_.append([scene, column = horizontalHeader()->sortIndicatorSection(),
                order = horizontalHeader()->sortIndicatorOrder()](
                   Control& control) { return sortedBy(membersOf(*scene, control), column, order); },
               [this, scene](TableContent content) {
                 listed_ = scene;
                 setContent(std::move(content));
                 markSelection();
               });
}

void MemberTable::markSelection() {
  if (isVisible()) markRows(document_.selection());
}

}  // namespace lamina::ui
