#include "ui/panels/selection_panel.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include "ui/dialogs/prompts.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

SelectionPanel::SelectionPanel(Workbench& bench)
    : bench_(bench),
      title_(headingLabel()),
      subtitle_(noteLabel()),
      upper_{plainLabel(), new TableView("Selection")},
      lower_{plainLabel(), new TableView("Selection details")},
      move_(new QPushButton),
      split_(new QPushButton("Split off")),
      name_(new QPushButton("Name…")),
      inside_(new QPushButton("Look inside")),
      buttons_(controlBar({move_, split_, name_, inside_})),
      keepButtons_(controlBar({})) {
  subtitle_->setAccessibleName("About the selection");
  title_->setAccessibleName("Selection title");
  move_->setAccessibleName("Move or merge");
  move_->setMenu(new QMenu(move_));
  split_->setToolTip("Make the selected nodes a group of their own");
  for (const auto& [text, keep] : {std::pair("Keep together", RunEditor::Keep::Together),
                                   std::pair("Keep apart", RunEditor::Keep::Apart)}) {
    auto* button = new QPushButton(text);
    button->setToolTip("Every later run obeys this");
    keepButtons_->layout()->addWidget(button);
    connect(button, &QPushButton::clicked, this,
            [this, which = keep] { bench_.editor.keepSelection(which); });
  }
  for (QWidget* row : {buttons_, keepButtons_}) row->layout()->setContentsMargins(0, 0, 0, 0);
  QVBoxLayout* layout = stackIn(this, {title_, subtitle_, buttons_, keepButtons_, upper_.heading,
                                       upper_.table, lower_.heading, lower_.table});
  layout->setContentsMargins(6, 6, 6, 0);
  layout->setSpacing(4);
  layout->addStretch();
  for (Section* section : {&upper_, &lower_}) {
    layout->setStretchFactor(section->table, 1);
    section->table->setMinimumHeight(50);
    section->table->setFrameShape(QFrame::StyledPanel);
    section->table->setSelectionMode(QAbstractItemView::SingleSelection);
    connect(section->table, &TableView::rowActivated, this,
            [this, section](const RowExtras& row) { useRow(*section, row, true); });
    connect(section->table, &QTableView::clicked, this, [this, section](const QModelIndex& index) {
      useRow(*section, section->table->content().extras.at(index.row()), false);
    });
  }
  inside_->setToolTip("Find the groups within this one, in a window of its own");
  connect(inside_, &QPushButton::clicked, &bench.document, &Document::insideRequested);
  connect(name_, &QPushButton::clicked, this, &SelectionPanel::askForName);
  connect(split_, &QPushButton::clicked, this,
          [this] { bench_.editor.moveNodes(bench_.document.selection(), kNoCluster); });
  connect(&bench.document, &Document::sceneChanged, this, &SelectionPanel::follow);
  connect(&bench.document, &Document::selectionChanged, this, &SelectionPanel::follow);
  showDetails({});
}

void SelectionPanel::follow() {
  const Document& document = bench_.document;
  const ScenePtr scene = document.scene();
  jobs_.cancel();
  if (!scene) {
    scene_ = nullptr;
    return showDetails({});
  }
  jobs_.append([scene, selection = document.selection(), layer = document.focusLayer()](
                   Control& /*control*/) { return describeSelection(*scene, selection, layer); },
               [this, scene](SelectionDetails details) {
                 scene_ = scene;
                 showDetails(std::move(details));
               });
}

void SelectionPanel::showDetails(SelectionDetails details) {
  title_->setText(details.title);
  subtitle_->setText(details.subtitle);
  for (const auto& [section, table] :
       {std::pair(&upper_, &details.upper), std::pair(&lower_, &details.lower)}) {
    section->rows = table->rows;
    section->heading->setText(table->heading);
    section->heading->setVisible(!table->heading.isEmpty());
    section->table->setVisible(!table->heading.isEmpty());
    section->table->setContent(std::move(table->content));
  }
  buttons_->setVisible(scene_ && scene_->run && !scene_->run->provisional &&
                       !bench_.document.selection().empty());
  move_->setText(details.isWholeCluster ? "Merge with" : "Move to");
  move_->setEnabled(!details.destinations.empty());
  split_->setVisible(!details.isWholeCluster);
  name_->setVisible(details.isWholeCluster);
  inside_->setVisible(details.isWholeCluster && bench_.document.selection().size() > 2);
  keepButtons_->setVisible(scene_ && bench_.document.selection().size() > 1);
  move_->menu()->clear();
  for (const auto& destination : details.destinations) {
    move_->menu()->addAction(menuText(destination.second), this, [this, cluster = destination.first] {
      if (scene_ == bench_.document.scene()) bench_.editor.moveNodes(bench_.document.selection(), cluster);
    });
  }
}

void SelectionPanel::askForName() {
  if (!bench_.editor.canEdit() || bench_.document.selection().empty()) return;
  const RunPtr run = bench_.document.currentRun();
  const ClusterId cluster = run->clustering()[bench_.document.selection()[0]];
  const auto& names = run->run.clusterNames;
  askText(window(), "Name the group", "Name", names.contains(cluster) ? qtext(names.at(cluster)) : QString(),
          [this, run, cluster](const QString& name) {
            if (bench_.document.currentRun() == run) bench_.editor.nameCluster(run->number, cluster, name);
          });
}

void SelectionPanel::useRow(const Section& section, const RowExtras& row, bool activated) {
  using Rows = DetailTable::Rows;
  Document& document = bench_.document;
  if (jobs_.busy() || scene_ != document.scene()) return;
  if (section.rows == Rows::Discs) document.reveal(scene_->layout.discs[row.key].members);
  if (section.rows == Rows::Layers)
    document.setFocusLayer(row.key == document.focusLayer() && !activated ? kAllLayers : row.key);
  // These replace the list or change the clusters, which a stray click should not.
  if (!activated) return;
  if (section.rows == Rows::Nodes) document.reveal({row.key});
  if (section.rows == Rows::Pairs) document.reveal({row.key, row.secondKey});
  if (section.rows == Rows::Moves) bench_.editor.moveNodes(document.selection(), row.key);
}

}  // namespace lamina::ui
