#pragma once

#include <QMainWindow>

#include "ui/export/exporter.h"
#include "ui/window/file_flow.h"
#include "ui/window/work_area.h"

namespace lamina::ui {

/// The menus and the buttons that share their actions, and when each action is enabled.
class Commands : public QObject {
  Q_OBJECT

 public:
  struct Targets {
    QMainWindow& window;
    Workbench& bench;
    FileFlow& files;
    Exporter& exporter;
    WorkArea& area;
    QMenu& addRun;
  };

  explicit Commands(const Targets& targets);

 private:
  using Condition = std::function<bool()>;

  QAction* add(QMenu* menu, const QString& text, const QKeySequence& keys, const std::function<void()>& act,
               const Condition& enabled = {});
  /// For a menu whose entries depend on the moment.
  static void fillWhenShown(QMenu* menu, const std::function<void()>& fill);
  Condition hasNetwork() const;
  Condition hasRun() const;
  void addFileMenu();
  void addExportMenu(QMenu* file);
  void addUndoActions(QMenu* menu);
  void addEditMenu();
  void fillAddRunMenu();
  void addRunMenu();
  void addAskMenu();
  void addViewMenu();
  void addHelpMenu();
  void addButtons();
  void showIcons();
  void enableActions();
  bool eventFilter(QObject* watched, QEvent* event) override;

  Targets to_;
  std::vector<std::pair<QAction*, Condition>> conditions_;
  std::map<QString, QAction*> tools_;  ///< By the names of their icons.
};

}  // namespace lamina::ui
