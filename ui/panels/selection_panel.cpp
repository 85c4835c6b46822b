#include "ui/panels/selection_panel.h"

#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include "ui/dialogs/prompts.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

SelectionPanel::SelectionPanel(Workbench& bench)
    : bench_(bench),
      title_(headingLabel()),
      subtitle_(noteLabel()),
      explanation_(new DetailSection(bench, "Selection details")),
      byLayer_(new DetailSection(bench, "Node by layer")),
      list_(new DetailSection(bench, "Selection")),
      move_(new QPushButton),
      split_(new QPushButton("Split off")),
      name_(new QPushButton("Name…")),
      pin_(new QPushButton),
      inside_(new QPushButton("Look inside")),
      together_(new QPushButton("Keep together")),
      apart_(new QPushButton("Keep apart")),
      buttons_(controlRow({move_, split_, name_, pin_})),
      buttonsForSeveral_(controlRow({together_, apart_, inside_})) {
  subtitle_->setAccessibleName("About the selection");
  title_->setAccessibleName("Selection title");
  move_->setAccessibleName("Move or merge");
  move_->setMenu(new QMenu(move_));
  split_->setToolTip("Make the selected nodes a group of their own");
  inside_->setToolTip("Find the groups within this one, in a window of its own");
  together_->setToolTip("Later runs put these nodes in one group, whichever it is");
  apart_->setToolTip("Later runs put no two of these nodes in one group");
  QWidget* sections = sectionStack({explanation_, byLayer_, list_});
  QVBoxLayout* layout = stackIn(this, {title_, subtitle_, buttons_, buttonsForSeveral_, sections});
  layout->setStretchFactor(sections, 1);
  layout->setContentsMargins(kPanelMargins);
  layout->setSpacing(4);
  connectButtons();
  for (const auto signal : {&Document::sceneChanged, &Document::selectionChanged, &Document::outlookChanged})
    connect(&bench.document, signal, this, &SelectionPanel::follow);
  connect(&bench.document, &Document::settingsChanged, this, &SelectionPanel::showPin);
  showDetails({});
}

void SelectionPanel::connectButtons() {
  Document& document = bench_.document;
  RunEditor& editor = bench_.editor;
  connect(inside_, &QPushButton::clicked, &document, &Document::insideRequested);
  connect(name_, &QPushButton::clicked, this, &SelectionPanel::askForName);
  connect(split_, &QPushButton::clicked, this, [&] { editor.moveNodes(document.selection(), kNoCluster); });
  connect(together_, &QPushButton::clicked, this, [&] { editor.keepSelection(RunEditor::Keep::Together); });
  connect(apart_, &QPushButton::clicked, this, [&] { editor.keepSelection(RunEditor::Keep::Apart); });
  connect(pin_, &QPushButton::clicked, this, [&] {
    if (isPinned()) return editor.release(document.selection());
    editor.pin(document.selection());
  });
}

void SelectionPanel::follow() {
  const Document& document = bench_.document;
  const ScenePtr scene = document.scene();
  jobs_.cancel();
  if (!scene) {
    scene_ = nullptr;
    return showDetails({});
  }
  jobs_.append([scene, selection = document.selection(), layer = document.focusLayer(),
                choice = document.outlook().chart](
                   Control& /*control*/) { return describeSelection(*scene, selection, layer, choice); },
               [this, scene](SelectionDetails details) {
                 scene_ = scene;
                 showDetails(std::move(details));
               });
}

void SelectionPanel::showDetails(SelectionDetails details) {
  title_->setText(details.title);
  subtitle_->setText(details.subtitle);
  explanation_->setTable(std::move(details.explanation), scene_);
  byLayer_->setTable(std::move(details.byLayer), scene_);
  list_->setTable(std::move(details.list), scene_);
  showPin();
  buttons_->setVisible(scene_ && scene_->run && !scene_->run->provisional &&
                       !bench_.document.selection().empty());
  move_->setText(details.isWholeCluster ? "Merge with" : "Move to");
  move_->setEnabled(!details.destinations.empty());
  split_->setVisible(!details.isWholeCluster);
  name_->setVisible(details.isWholeCluster && bench_.document.selection().size() > 1);
  inside_->setVisible(details.isWholeCluster && bench_.document.selection().size() > 2);
  buttonsForSeveral_->setVisible(scene_ && bench_.document.selection().size() > 1);
  move_->menu()->clear();
  for (const auto& destination : details.destinations) {
    move_->menu()->addAction(menuText(destination.second), this, [this, cluster = destination.first] {
      if (scene_ == bench_.document.scene()) bench_.editor.moveNodes(bench_.document.selection(), cluster);
    });
  }
}

bool SelectionPanel::isPinned() const {
  const std::vector<NodeId> pinned = pinnedNodes(bench_.document.state().pins);
  return std::ranges::any_of(bench_.document.selection(),
                             [&](NodeId node) { return std::ranges::binary_search(pinned, node); });
}

void SelectionPanel::showPin() {
  pin_->setText(isPinned() ? "Release" : "Pin");
  pin_->setToolTip(isPinned() ? "Later runs keep pinned nodes in their places. This lets them move again."
                              : "Later runs keep the selected nodes in the groups where they are now");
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

}  // namespace lamina::ui
