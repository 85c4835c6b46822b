// The File menu of Commands.
#include <QMenuBar>

#include "ui/dialogs/prompts.h"
#include "ui/pages/start_page.h"
#include "ui/style/text.h"
#include "ui/window/commands.h"

namespace lamina::ui {

void Commands::addFileMenu() {
  QMenu* menu = to_.window.menuBar()->addMenu("&File");
  tools_["open"] = add(menu, "&Open…", QKeySequence::Open, [this] { to_.files.chooseFiles(); });
  add(menu, "Open a &folder…", QKeySequence("Ctrl+Shift+O"), [this] { to_.files.chooseFolder(); });
  QMenu* recent = menu->addMenu("Open &recent");
  fillWhenShown(recent, [this, recent] {
    for (const QStringList& paths : FileFlow::recent())
      add(recent, menuText(pathsTitle(paths)), {}, [this, paths] { to_.files.open(paths); });
  });
  QMenu* offered = menu->addMenu("Synthetic e&xamples");
  for (const Example& example : examples())
    add(offered, menuText(qtext(example.title)), {}, [this, example] { to_.files.openExample(example); });
  menu->addSeparator();
  add(
      menu, "&How it was read…", {},
      [this] { showText(&to_.window, "How it was read", importReport(*to_.bench.document.dataset())); },
      hasNetwork());
  add(
      menu, "&Import again with other choices…", QKeySequence("Ctrl+I"), [this] { to_.files.readAgain(); },
      hasNetwork());
  menu->addSeparator();
  add(
      menu, "&Save project", QKeySequence::Save, [this] { to_.files.save(); }, hasNetwork());
  add(
      menu, "Save project &as…", QKeySequence("Ctrl+Shift+S"), [this] { to_.files.saveAs(); }, hasNetwork());
  addExportMenu(menu);
  menu->addSeparator();
  add(
      menu, "&Close", QKeySequence("Ctrl+W"), [this] { to_.files.close(); }, hasNetwork());
  add(menu, "&Quit", QKeySequence("Ctrl+Q"), [this] { to_.window.close(); });
}

void Commands::addExportMenu(QMenu* file) {
  Exporter* exporter = &to_.exporter;
  QMenu* menu = file->addMenu("&Export");
  conditions_.emplace_back(menu->menuAction(), hasNetwork());
  tools_["export"] = menu->menuAction();
  add(
      menu, "&Groups as CSV…", QKeySequence("Ctrl+E"), [exporter] { exporter->exportClustering(); },
      hasRun());
  add(
      menu, "Groups by &layer as CSV…", {}, [exporter] { exporter->exportLayerClusters(); },
      [this] { return hasRun()() && to_.bench.document.currentRun()->run.byLayer; });
  add(
      menu, "Result as &JSON…", {}, [exporter] { exporter->exportResult(); }, hasRun());
  add(
      menu, "&Network as GraphML or GEXF…", {}, [exporter] { exporter->exportNetwork(); }, hasNetwork());
  add(
      menu, "&Report as HTML…", {}, [this, exporter] { exporter->exportReport(to_.area.views()); },
      [this] {
        const Document& document = to_.bench.document;
        return hasRun()() && document.scene() && document.scene()->run == document.currentRun();
      });
  connect(&to_.bench.document, &Document::sceneChanged, this, &Commands::enableActions);
  menu->addSeparator();
  add(
      menu, "Copy the run as &Python", {}, [exporter] { exporter->copyRun(Exporter::Language::Python); },
      hasRun());
  add(
      menu, "Copy the run as a co&mmand", {}, [exporter] { exporter->copyRun(Exporter::Language::Shell); },
      hasRun());
  menu->addSeparator();
  QMenu* figures = menu->addMenu("&Figure");
  fillWhenShown(figures, [this, figures, exporter] {
    for (const View* view : to_.area.views()) {
      if (view->hasFigure())
        add(figures, view->title() + "…", {}, [exporter, view] { exporter->exportFigure(*view); });
    }
  });
  QMenu* tables = menu->addMenu("&Table");
  fillWhenShown(tables, [this, tables, exporter] {
    for (const TableView* table : to_.area.findChildren<TableView*>()) {
      if (!table->content().extras.empty())
        add(tables, table->title() + "…", {}, [exporter, table] { exporter->exportTable(*table); });
    }
  });
}

}  // namespace lamina::ui
