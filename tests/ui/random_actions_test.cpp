#include <QAbstractButton>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>

#include "engine/model/random.h"
#include "tests/ui/window_test.h"

namespace lamina::test {
namespace {

// Does whatever the window offers at the moment, without waiting for anything to finish.
class RandomUser : public WindowTest {
 protected:
  void act() {
    if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) return answer(*dialog);
    const std::size_t choice = document.dataset() ? random_.below(100) : 0;
    if (choice < 2) return window.files().open({pick(inputs_)});
    if (choice < 14) return action(pick(QStringList{"Run", "Run", "Stop"}))->trigger();
    if (choice < 19)
      return action(pick(QStringList{"How sure", "Who changes", "Keep the selection together",
                                     "Keep the selection apart"}))
          ->trigger();
    if (choice < 22) return action(pick(QStringList{"Undo", "Undo", "Redo"}))->trigger();
    if (choice < 25) return moveAnyNode();
    if (choice < 50) return useMenu();
    if (choice < 62) return useCombo();
    if (choice < 70) return useButton();
    if (choice < 72) return find<QSlider>("Resolution").setValue(static_cast<int>(random_.below(23)));
    usePointer();
  }

  // Left to chance, few of these would finish before something else stops them.
  void askAllThree() {
    if (QApplication::activeModalWidget() != nullptr || !document.dataset() ||
        document.dataset()->network().nodeCount() < 2)
      return;
    document.select({0, 1});
    choose("Algorithm", "Local search");
    document.change(&Options::timeLimit, std::nullopt);
    for (const char* entry : {"Keep the selection apart", "Run", "How sure", "Who changes"}) {
      action(entry)->trigger();
      settle();
      checkConsistency();
    }
  }

  // Every number on the screen belongs to the open network and to the evidence that its run names.
  void checkConsistency() {
    const ui::ScenePtr& scene = document.scene();
    ASSERT_TRUE(!scene || scene->dataset == document.dataset());
    ASSERT_EQ(table("Runs").rows.size(), document.runs().byNumber.size());
    ASSERT_TRUE(includesPairs(document.evidence().constraints, withPairsOf(document.state().pins, {})));
    const ui::RunPtr run = document.shownRun();
    if (!run || run == checked_) return;
    checked_ = run;
    ++runsChecked;
    const Instance instance = makeInstance(document.dataset()->network(), run->run.evidence);
    const Result& shown = run->result();
    ASSERT_DOUBLE_EQ(shown.objective, instance.objective(shown.clustering, shown.options.p));
    ASSERT_LE(document.runs().bestBound(*run).value_or(0), shown.objective * (1 + 1e-9));
    if (!run->provisional && !run->run.isGiven()) {
      ASSERT_EQ(run->run.evidence.constraints.brokenBy(shown.clustering), 0);
    }
    if (run->run.confidence) {
      ASSERT_EQ(run->run.confidence->stabilities.size(), clusterCount(shown.clustering));
    }
    runsWithConfidence += run->run.confidence ? 1 : 0;
    ASSERT_TRUE(includesPairs(run->run.evidence.constraints, withPairsOf(run->pins, {})));
    pinnedRuns += run->pins.empty() ? 0 : 1;
    runsByLayer += run->run.byLayer ? 1 : 0;
    constrainedRuns += run->run.evidence.constraints.empty() ? 0 : 1;
    ASSERT_TRUE(text("Remarks on the run").startsWith(run->label()));
  }

  // Also on the way, each state must be the same from either side.
  void checkUndoAndRedo() {
    if (!document.dataset()) return;
    while (document.history().canRedo()) document.redo();
    std::vector<std::string> projects{projectBytes()};
    for (; document.history().canUndo(); ++stepsUndone) {
      document.undo();
      projects.push_back(projectBytes());
    }
    for (projects.pop_back(); !projects.empty(); projects.pop_back()) {
      ASSERT_TRUE(document.history().canRedo());
      document.redo();
      ASSERT_TRUE(projectBytes() == projects.back()) << document.history().undoName().toStdString();
    }
    settle();
    ASSERT_FALSE(document.history().canRedo());
  }

  int stepsUndone = 0;
  int runsChecked = 0;
  int runsWithConfidence = 0;
  int runsByLayer = 0;
  int constrainedRuns = 0;
  int pinnedRuns = 0;

 private:
  template <typename List>
  typename List::value_type pick(const List& list) {
    return list[random_.below(list.size())];
  }

  template <typename Widget>
  Widget* anyUsable(const QWidget& parent) {
    std::vector<Widget*> usable;
    for (Widget* widget : parent.findChildren<Widget*>()) {
      if (widget->isVisible() && widget->isEnabled()) usable.push_back(widget);
    }
    return usable.empty() ? nullptr : pick(usable);
  }

  void answer(QDialog& dialog) {
    if (auto* chooser = qobject_cast<QFileDialog*>(&dialog)) {
      const bool saves = chooser->acceptMode() == QFileDialog::AcceptSave;
      if (chooser->fileMode() == QFileDialog::Directory || random_.chance(0.2)) return dialog.reject();
      const QString chosen = saves ? path("saved.") + chooser->defaultSuffix() : pick(inputs_);
      if (!saves && !QFile::exists(chosen)) return dialog.reject();
      chooser->setOption(QFileDialog::DontConfirmOverwrite);
      chooser->findChild<QLineEdit*>("fileNameEdit")->setText(chosen);
      return dialog.accept();
    }
    if (random_.chance(0.3)) return useCombo(&dialog);
    if (auto* button = anyUsable<QAbstractButton>(*dialog.findChild<QDialogButtonBox*>())) button->click();
  }

  void moveAnyNode() {
    const ui::RunPtr run = document.currentRun();
    if (!run) return;
    window.bench().editor.moveNodes({static_cast<NodeId>(random_.below(run->clustering().size()))},
                                    static_cast<ClusterId>(random_.below(run->sizes.size() + 1)));
  }

  void useMenu() {
    QMenu* menu = pick(window.findChildren<QMenu*>());
    emit menu->aboutToShow();
    if (menu->isEmpty() || !menu->menuAction()->isEnabled() || menu->title().contains("xamples") ||
        menu->title() == "Open &recent")
      return;
    QAction* entry = pick(menu->actions());
    if (entry->isEnabled() && entry->menu() == nullptr && entry->text() != "&Quit" &&
        entry->text() != "&Manual")
      entry->trigger();
  }

  void useCombo(const QWidget* parent = nullptr) {
    auto* combo = anyUsable<QComboBox>(parent != nullptr ? *parent : window);
    if (combo == nullptr || combo->count() == 0) return;
    combo->setCurrentIndex(static_cast<int>(random_.below(combo->count())));
    emit combo->activated(combo->currentIndex());
  }

  void useButton() {
    auto* button = anyUsable<QAbstractButton>(window.area());
    // A button with a menu would wait for it to close.
    const auto* tool = qobject_cast<QToolButton*>(button);
    const auto* push = qobject_cast<QPushButton*>(button);
    const bool hasMenu = (tool != nullptr && tool->popupMode() == QToolButton::InstantPopup) ||
                         (push != nullptr && push->menu() != nullptr);
    if (button != nullptr && !hasMenu) button->click();
  }

  void usePointer() {
    if (random_.chance(0.15)) document.turnToView(pick(pick(window.area().pages())->entries()).key);
    const QTableView* table = random_.chance(0.5) ? anyUsable<QTableView>(window) : nullptr;
    QWidget* target = table != nullptr ? table->viewport() : anyUsable<ui::View>(window);
    if (target == nullptr) return;
    const auto point = [&] {
      return QPoint(1 + random_.below(std::max(1, target->width() - 1)),
                    1 + random_.below(std::max(1, target->height() - 1)));
    };
    const QPoint start = point();
    QHelpEvent hover(QEvent::ToolTip, start, target->mapToGlobal(start));
    QApplication::sendEvent(target, &hover);
    if (random_.chance(0.2)) return QTest::mouseDClick(target, Qt::LeftButton, {}, start);
    const Qt::KeyboardModifier held =
        pick(std::vector{Qt::NoModifier, Qt::NoModifier, Qt::ShiftModifier, Qt::ControlModifier});
    QTest::mousePress(target, Qt::LeftButton, held, start);
    QTest::mouseRelease(target, Qt::LeftButton, held, random_.chance(0.7) ? start : point());
  }

  Random random_{static_cast<std::uint64_t>(1 + qEnvironmentVariableIntValue("LAMINA_TEST_SEED"))};
  QStringList inputs_{write("triangles.csv", kTwoTriangles),
                      write("one.csv", "source,target\na,a\n"),
                      write("zero.csv", "layer,source,target,weight\nx,a,b,0\ny,b,c,0\n"),
                      write("years.txt", "1 2 1996\n2 3 1996\n1 2 1997\n"),
                      write("bad.csv", "source,target,weight\na,b,NaN\n"),
                      path("saved.lamina"),
                      path("saved.csv"),
                      QString::fromStdString(examples().at(3).path),
                      QString::fromStdString(examples().at(0).path)};
  ui::RunPtr checked_;
};

TEST_F(RandomUser, NeverSeesACrashAHangOrAStaleResult) {
  for (int step = 1; step <= 4000 && !HasFailure(); ++step) {
    SCOPED_TRACE(step);
    act();
    waitUntil([] { return true; });
    checkConsistency();
    if (step % 40 != 0) continue;
    queue.stop();
    settle();
    if (step % 120 == 0) askAllThree();
    if (step % 200 == 0) checkUndoAndRedo();
    ASSERT_TRUE(!document.shownRun() || document.scene()->run == document.currentRun());
  }
  EXPECT_GT(runsChecked, 20);
  EXPECT_GT(stepsUndone, 50);
  EXPECT_GT(runsWithConfidence, 0);
  EXPECT_GT(runsByLayer, 0);
  EXPECT_GT(constrainedRuns, 0);
  EXPECT_GT(pinnedRuns, 0);
}

}  // namespace
}  // namespace lamina::test
