#include "tests/driver/window_driver.h"

#include <QtTest/qtest_widgets.h>
#include <QtTest/qtestmouse.h>
#include <QAbstractButton>
#include <QComboBox>
#include <QDeadlineTimer>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>

#include "ui/dialogs/import_dialog.h"
#include "ui/style/flyout.h"

namespace lamina::test {

PrivateApplication::PrivateApplication() {
  for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
    qputenv(name, home_.path().toLocal8Bit());
  if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
  static int argc = 1;
  static char name[] = "lamina";
  static char* argv[] = {name, nullptr};
  QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
  QApplication::setAttribute(Qt::AA_UseHighDpiPixmaps);
  application_ = std::make_unique<QApplication>(argc, argv);
  ui::prepareApplication();
}

void waitUntil(const std::function<bool()>& done, double seconds) {
  const QDeadlineTimer deadline(qRound(1000 * seconds));
  QTimer heartbeat;
  heartbeat.start(2);
  for (auto wait = QEventLoop::AllEvents;; wait = QEventLoop::WaitForMoreEvents) {
    QApplication::processEvents(wait);
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    if (done()) return;
    if (deadline.hasExpired()) throw std::runtime_error("waited in vain");
  }
}

WindowDriver::WindowDriver() {
  window.setWindowState(Qt::WindowNoState);
  window.resize(1366, 768);
  window.show();
  settle();
}

void WindowDriver::bringIntoSight(QWidget& widget) {
  for (ui::Flyout* flyout : window.findChildren<ui::Flyout*>())
    flyout->setOpen(flyout->isAncestorOf(&widget));
  const auto holds = [&](const QWidget* part) { return part == &widget || part->isAncestorOf(&widget); };
  for (const ui::Page* page : window.area().pages()) {
    if (holds(&page->side())) document.turnToView(page->shownEntry().key);
    for (const ui::Page::Entry& entry : page->entries()) {
      if (holds(entry.view) || holds(entry.controls)) document.turnToView(entry.key);
    }
  }
  QApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

QAction* WindowDriver::action(const QString& text) const {
  QAction* found = nullptr;
  for (QMenu* menu : window.findChildren<QMenu*>()) {
    emit menu->aboutToShow();
    for (QAction* entry : menu->actions()) {
      const QString name = entry->menu() == nullptr ? entry->text().remove('&') : "";
      if (name == text) return entry;
      if (name.startsWith(text) && found == nullptr) found = entry;
    }
  }
  return found;
}

void WindowDriver::trigger(const QString& text) {
  QAction* entry = action(text);
  if (entry == nullptr || !entry->isEnabled())
    throw std::runtime_error(text.toStdString() + " is not offered");
  entry->trigger();
}

void WindowDriver::finish(const QString& text) {
  trigger(text);
  settle();
}

void WindowDriver::click(const QString& button) {
  auto& found = find<QAbstractButton>(button);
  bringIntoSight(found);
  if (!found.isVisible() || !found.isEnabled())
    throw std::runtime_error(button.toStdString() + " cannot be clicked");
  found.click();
}

void WindowDriver::choose(const QString& combo, const QString& entry) {
  auto& found = find<QComboBox>(combo);
  const int index = found.findText(entry, Qt::MatchStartsWith);
  if (index < 0) throw std::runtime_error(entry.toStdString() + " cannot be chosen");
  found.setCurrentIndex(index);
  emit found.activated(index);
}

void WindowDriver::clickRow(const QString& table, int row) {
  auto& found = find<QTableView>(table);
  bringIntoSight(found);
  QTest::mouseClick(found.viewport(), Qt::LeftButton, {},
                    found.visualRect(found.model()->index(row, 0)).center());
}

void WindowDriver::showPage(const QString& title) {
  QString key;
  for (const ui::Page* page : window.area().pages()) {
    if (page->title() == title) key = page->entries().front().key;
    for (const ui::Page::Entry& entry : page->entries()) {
      if (entry.title == title) key = entry.key;
    }
  }
  if (key.isEmpty()) throw std::runtime_error("there is no page or view " + title.toStdString());
  document.turnToView(key);
  settle();
}

QString WindowDriver::text(const QString& label) const {
  return find<QLabel>(label).text();
}

void WindowDriver::chooseFile(const QString& path) {
  QFileDialog* chooser = nullptr;
  waitUntil(
      [&] { return (chooser = qobject_cast<QFileDialog*>(QApplication::activeModalWidget())) != nullptr; });
  chooser->setOption(QFileDialog::DontConfirmOverwrite);
  chooser->findChild<QLineEdit*>("fileNameEdit")->setText(path);
  static_cast<QDialog*>(chooser)->accept();
  settle();
}

void WindowDriver::open(const QString& path) {
  window.files().open({path});
  settle();
  if (window.findChild<ui::ImportDialog*>() != nullptr) click("Open");
  settle();
}

void WindowDriver::openExample(const std::string& name) {
  for (const Example& example : examples()) {
    if (example.name == name) trigger(QString::fromStdString(example.title));
  }
  settle();
}

void WindowDriver::run(const QString& algorithm) {
  choose("Algorithm", algorithm);
  trigger("Run");
  settle();
}

void WindowDriver::settle() {
  int quietRounds = 0;  // One job's result may post the event that starts the next.
  waitUntil([&] {
    quietRounds = ui::JobTracker::anyBusy() ? 0 : quietRounds + 1;
    return quietRounds > 2;
  });
}

}  // namespace lamina::test
