#include "ui/window/commands.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenuBar>
#include <QPointer>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>
#include <QToolButton>

#include "ui/dialogs/help_window.h"
#include "ui/dialogs/prompts.h"
#include "ui/panels/node_finder.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// A number that is still being typed counts, although a shortcut or a tool button takes no focus.
void commitTyping() {
  QWidget* focused = QApplication::focusWidget();
  if (focused == nullptr) return;
  const QPointer<QWidget> guard(focused);
  focused->clearFocus();
  if (guard && guard->isVisible()) guard->setFocus();
}

}  // namespace

Commands::Commands(const Targets& targets) : to_(targets) {
  addFileMenu();
  addEditMenu();
  addRunMenu();
  addAskMenu();
  addViewMenu();
  addHelpMenu();
  addButtons();
  const Document* document = &to_.bench.document;
  for (const auto signal : {&Document::runsChanged, &Document::instanceChanged, &Document::selectionChanged,
                            &Document::settingsChanged})
    connect(document, signal, this, &Commands::enableActions);
  connect(&to_.bench.queue, &RunQueue::busyChanged, this, &Commands::enableActions);
  connect(&to_.files.opening(), &JobTracker::started, this, &Commands::enableActions);
  connect(&to_.files.opening(), &JobTracker::ended, this, &Commands::enableActions);
  to_.window.installEventFilter(this);
  enableActions();
}

QAction* Commands::add(QMenu* menu, const QString& text, const QKeySequence& keys,
                       const std::function<void()>& act, const Condition& enabled) {
  QAction* action = menu->addAction(
      text, this,
      [act, enabled] {
        if (!enabled || enabled()) act();
      },
      keys);
  if (enabled) conditions_.emplace_back(action, enabled);
  return action;
}

void Commands::fillWhenShown(QMenu* menu, const std::function<void()>& fill) {
  QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill] {
    menu->clear();
    fill();
    if (menu->isEmpty()) menu->addAction("None")->setEnabled(false);
  });
}

Commands::Condition Commands::hasNetwork() const {
  return [this] { return to_.bench.document.dataset() != nullptr; };
}

Commands::Condition Commands::hasRun() const {
  return [this] {
    return to_.bench.document.currentRun() &&
           to_.bench.document.currentRun() == to_.bench.document.shownRun();
  };
}

void Commands::enableActions() {
  for (const auto& [action, enabled] : conditions_) action->setEnabled(enabled());
}

void Commands::addUndoActions(QMenu* menu) {
  Document* document = &to_.bench.document;
  QAction* undo = add(menu, {}, {}, [document] { document->undo(); });
  QAction* redo = add(menu, {}, {}, [document] { document->redo(); });
  undo->setShortcuts(QKeySequence::Undo);
  redo->setShortcuts(QKeySequence::Redo);
  const auto follow = [document, undo, redo] {
    const History& history = document->history();
    undo->setText(("&Undo " + history.undoName()).trimmed());
    redo->setText(("&Redo " + history.redoName()).trimmed());
    undo->setEnabled(history.canUndo());
    redo->setEnabled(history.canRedo());
  };
  connect(document, &Document::historyChanged, this, follow);
  follow();
}

void Commands::addEditMenu() {
  Workbench& bench = to_.bench;
  QMenu* menu = to_.window.menuBar()->addMenu("&Edit");
  addUndoActions(menu);
  menu->addSeparator();
  add(
      menu, "&Find a node", QKeySequence::Find,
      [this] { to_.window.findChild<NodeFinder*>()->setFocus(Qt::ShortcutFocusReason); }, hasNetwork());
  const Condition hasSelection = [&bench] { return !bench.document.selection().empty(); };
  add(
      menu, "Select the whole &group", QKeySequence("Ctrl+L"),
      [&bench] {
        if (bench.document.scene())
          bench.document.select(bench.document.scene()->clusterOf(bench.document.selection()[0]));
      },
      hasSelection);
  add(
      menu, "Select &nothing", QKeySequence("Ctrl+Shift+A"),
      [&bench] {
        bench.document.select({});
        bench.document.setFocusLayer(kAllLayers);
      },
      hasNetwork());
  menu->addSeparator();
  const Condition hasPins = [&bench] { return !bench.document.state().pins.empty(); };
  add(
      menu, "&Pin the selection", QKeySequence("Ctrl+D"),
      [&bench] { bench.editor.pin(bench.document.selection()); },
      [this, hasSelection] { return hasRun()() && hasSelection(); });
  add(
      menu, "Release the se&lection", QKeySequence("Ctrl+Shift+D"),
      [&bench] { bench.editor.release(bench.document.selection()); },
      [hasPins, hasSelection] { return hasPins() && hasSelection(); });
  add(
      menu, "Release all p&ins", {},
      [&bench] { bench.editor.release(pinnedNodes(bench.document.state().pins)); }, hasPins);
  menu->addSeparator();
  menu->addMenu(&to_.addRun);
  conditions_.emplace_back(to_.addRun.menuAction(), hasNetwork());
  fillWhenShown(&to_.addRun, [this] { fillAddRunMenu(); });
  QAction* rename = add(
      menu, "Rena&me run…", QKeySequence("Ctrl+M"),
      [this, &bench] {
        const RunPtr run = bench.document.currentRun();
        askText(&to_.window, "Rename run", "Name", run->name(),
                [&bench, run](const QString& name) { bench.editor.rename(run->number, name); });
      },
      hasRun());
  QAction* remove = add(
      menu, "&Delete run", QKeySequence::Delete,
      [this, &bench] { bench.editor.remove(to_.area.runTable().pickedRuns()); }, hasRun());
  remove->setShortcutContext(Qt::WidgetShortcut);
  to_.area.runTable().addActions({rename, remove});
}

void Commands::fillAddRunMenu() {
  Workbench& bench = to_.bench;
  if (!bench.document.dataset()) return;
  add(&to_.addRun, "From a node,cluster &table…", {}, [this, &bench] {
    askFileToOpen(&to_.window, "Open a node,cluster table", {"All files (*)"},
                  [&bench](const QString& path) { bench.editor.addFromFile(path); });
  });
  const DatasetPtr dataset = bench.document.dataset();
  for (std::size_t index = 0; index < dataset->network().attributes.size(); ++index) {
    add(&to_.addRun, "From the attribute " + menuText(qtext(dataset->network().attributes[index].name)), {},
        [&bench, index, shown = std::weak_ptr(dataset)] {
          if (shown.lock() == bench.document.dataset()) bench.editor.addFromAttribute(index);
        });
  }
}

void Commands::addRunMenu() {
  Document* document = &to_.bench.document;
  RunQueue* queue = &to_.bench.queue;
  QMenu* menu = to_.window.menuBar()->addMenu("&Run");
  QAction* run = add(
      menu, "&Run", QKeySequence("Ctrl+R"),
      [queue] {
        commitTyping();
        queue->run();
      },
      [queue] { return queue->canStart(); });
  QAction* stop = add(
      menu, "&Stop", QKeySequence("Esc"),
      [this, queue] {
        queue->stop();
        to_.files.opening().requestStop();
      },
      [this, queue] { return queue->busy() || to_.files.opening().busy(); });
  QAction* improve = add(
      menu, "&Keep improving", QKeySequence("Ctrl+K"), [queue] { queue->keepImproving(); },
      [queue] { return queue->canKeepImproving(); });
  QAction* polish = add(
      menu, "&Polish", QKeySequence("Ctrl+P"), [queue] { queue->polish(); },
      [queue] { return queue->canPolish(); });
  QAction* compare = add(
      menu, "&Compare all", QKeySequence("Ctrl+Shift+R"), [this] { to_.area.compareAll(); },
      [queue, document] { return queue->canStart() && document->instance(); });
  run->setToolTip("Find groups with these settings (Ctrl+R)");
  stop->setToolTip("Stop, and keep the best answer so far (Esc)");
  improve->setToolTip(
      "Search on for better groups, for 10 seconds or more, or for the time limit if you set one (Ctrl+K)");
  polish->setToolTip("Add a run that starts from these groups and moves nodes while that helps (Ctrl+P)");
  compare->setToolTip("Run every algorithm that suits this evidence (Ctrl+Shift+R)");
  tools_.insert(
      {{"run", run}, {"stop", stop}, {"improve", improve}, {"polish", polish}, {"compare", compare}});
  to_.area.runTable().addActions({improve, polish});

  menu->addSeparator();
  QMenu* solvers = menu->addMenu("Re&laxation solver");
  fillWhenShown(solvers, [this, solvers, document] {
    for (const RelaxationMethod method :
         {RelaxationMethod::Auto, RelaxationMethod::FirstOrder, RelaxationMethod::Simplex}) {
      QAction* choice = add(solvers, capitalised(qtext(relaxationMethodName(method))), {},
                            [document, method] { document->change(&Options::relaxation, method); });
      choice->setCheckable(true);
      choice->setChecked(method == document->options().relaxation);
    }
  });
}

void Commands::addAskMenu() {
  Workbench& bench = to_.bench;
  QMenu* menu = to_.window.menuBar()->addMenu("&Ask");
  conditions_.emplace_back(menu->menuAction(), hasNetwork());
  // An icon on the menu's own action would take the place of its title in the menu bar.
  auto* tool = new QAction("Ask", this);
  tool->setMenu(new QMenu(&to_.window));
  conditions_.emplace_back(tool, hasNetwork());
  tools_["ask"] = tool;
  const Condition canAsk = [&bench] { return bench.queue.canAsk(); };
  add(
      menu, "How &sure is it?", QKeySequence("Ctrl+U"), [&bench] { bench.queue.ask({.confidence = true}); },
      canAsk);
  add(
      menu, "Who &changes group?", QKeySequence("Ctrl+G"), [this] { to_.area.findChanges(); }, canAsk);
  for (const int step : {-1, 1}) {
    add(
        menu, step < 0 ? "C&oarser groups" : "&Finer groups", QKeySequence(step < 0 ? "Ctrl+[" : "Ctrl+]"),
        [&bench, step] { bench.queue.stepLevel(step); },
        [&bench, step] { return bench.queue.canStepLevel(step); });
  }
  for (const RunEditor::Keep keep : {RunEditor::Keep::Together, RunEditor::Keep::Apart}) {
    const QString how = keep == RunEditor::Keep::Together ? "together" : "apart";
    menu->addSeparator();
    add(
        menu, "Keep the selection &" + how, {}, [&bench, keep] { bench.editor.keepSelection(keep); },
        [&bench] { return bench.document.selection().size() > 1; });
    const auto choose = [this, &bench, keep, how] {
      askFileToOpen(&to_.window, "Open a table of pairs to keep " + how, {"All files (*)"},
                    [&bench, keep](const QString& path) { bench.editor.keepFromFile(keep, path); });
    };
    add(menu, "Load pairs to keep " + how + "…", {}, choose, hasNetwork());
  }
  tool->menu()->addActions(menu->actions());
}

void Commands::addViewMenu() {
  QMenu* menu = to_.window.menuBar()->addMenu("&View");
  int number = 0;
  for (const Page* page : to_.area.pages()) {
    add(
        menu, page->title(), QKeySequence(QString("Ctrl+%1").arg(++number)),
        [this, page] { to_.area.turnToPage(*page); }, hasNetwork());
  }
  menu->addSeparator();
  add(
      menu, "&Arrange the groups afresh", {}, [this] { to_.bench.document.arrangeAfresh(); }, hasRun());
  menu->addSeparator();
  menu->addActions(to_.area.foldingActions());
  QAction* only = menu->addAction("&Picture only");
  only->setCheckable(true);
  only->setShortcut(Qt::Key_F11);
  connect(only, &QAction::toggled, &to_.area, &WorkArea::setPictureOnly);
  menu->addSeparator();
  auto* group = new QActionGroup(menu);
  const int saved = QSettings().value("appearance").toInt();
  for (const QString name : {"&System colours", "&Light", "&Dark"}) {
    const int index = group->actions().size();
    QAction* choice = group->addAction(add(menu, name, {}, [index] {
      QSettings().setValue("appearance", index);
      applyAppearance(static_cast<Appearance>(index));
    }));
    choice->setCheckable(true);
    choice->setChecked(index == saved);
    if (index == saved) applyAppearance(static_cast<Appearance>(index));
  }
}

void Commands::addHelpMenu() {
  QMenu* menu = to_.window.menuBar()->addMenu("&Help");
  add(menu, "&Manual", QKeySequence::HelpContents, [this] {
    auto* help = to_.window.findChild<HelpWindow*>();
    if (help == nullptr) help = new HelpWindow(&to_.window);
    help->show();
    help->raise();
  });
  add(menu, "&About Lamina", {}, [this] {
    showText(
        &to_.window, "About Lamina",
        "Lamina " LAMINA_VERSION
        "\n\nThe problem and its approximation algorithms are from Miyauchi, Adriaens, Bonchi and Tatti, "
        "Multilayer Correlation Clustering, AISTATS 2026.\n\nLamina is free software under the GNU General "
        "Public License, version 3 or later, and comes "
        "without any warranty. It uses Qt, QCustomPlot, GLPK, Clp, Eigen, Highway, libarchive, Expat, matio "
        "and uchardet.");
  });
}

void Commands::addButtons() {
  for (const auto& [icon, action] : tools_) action->setIconText(action->text().remove('&').remove("…"));
  for (const char* name : {"run", "stop"}) to_.area.settingsBar().addButton(tools_.at(name));
  QToolBar* bar = &to_.area.tools();
  for (const char* name : {"improve", "polish", "ask", "export"}) {
    QAction* action = tools_.at(name);
    bar->addAction(action);
    if (action->menu() != nullptr)
      qobject_cast<QToolButton*>(bar->widgetForAction(action))->setPopupMode(QToolButton::InstantPopup);
  }
  bar->addSeparator();
  auto* finder = new NodeFinder(to_.bench.document);
  connect(finder, &NodeFinder::found, this,
          [this](const QString& summary) { to_.window.statusBar()->showMessage(summary, 5000); });
  conditions_.emplace_back(bar->addWidget(finder), hasNetwork());
  showIcons();
}

void Commands::showIcons() {
  for (const auto& [icon, action] : tools_) action->setIcon(namedIcon(icon, QApplication::palette()));
}

bool Commands::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::PaletteChange) showIcons();
  return false;
}

}  // namespace lamina::ui
