#include "ui/pages/member_table.h"

namespace lamina::ui {
namespace {

TableContent membersOf(const Scene& scene, Control& control) {
  const Network& network = scene.dataset->network();
  TableContent content{{.header = {"Node", "Cluster", "Cluster size"}}};
  for (const Attribute& attribute : network.attributes) content.table.header.push_back(attribute.name);
  for (const NodeId node : scene.order) {
    control.throwIfStopped();
    std::vector<Cell> cells{network.nodes[node], {}, {}};
    RowExtras extras{.key = node};
    if (scene.run) {
      const ClusterId cluster = scene.run->clustering()[node];
      cells[1] = std::int64_t{cluster};
      cells[2] = std::int64_t{scene.run->sizes[cluster]};
      extras.colour = scene.run->colours[cluster];
    }
    for (const Attribute& attribute : network.attributes) cells.emplace_back(attribute.values[node]);
    content.addRow(std::move(cells), std::move(extras));
  }
  return content;
}

}  // namespace

MemberTable::MemberTable(Document& document) : TableView("Members"), document_(document) {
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
  jobs_.append([scene](Control& control) { return membersOf(*scene, control); },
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
