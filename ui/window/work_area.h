#pragma once

#include <QTabWidget>

#include "ui/pages/changes_page.h"
#include "ui/pages/compare_page.h"
#include "ui/panels/run_table.h"

namespace lamina::ui {

/// All that is shown of an open network: the settings, the headline, the pages, the selection, the chart
/// and the runs.
class WorkArea : public QWidget {
  Q_OBJECT

 public:
  WorkArea(Workbench& bench, QMenu* addRun);

  QTabWidget& pages() { return *pages_; }
  RunTable& runTable() { return *runs_; }
  /// Page by page, with the disagreement chart second.
  std::vector<View*> views() const;
  /// Turns to the comparison's page and starts it.
  void compareAll();
  /// The same for the page of changes.
  void followNodes();
  /// One for each panel, which folds it away and is remembered.
  QList<QAction*> foldingActions();
  /// Gives the page all the room, or takes that back.
  void setPictureOnly(bool only);

 private:
  QTabWidget* pages_;
  ChangesPage* changes_;
  ComparePage* compare_;
  RunTable* runs_;
  QWidget* headline_;
  QWidget* side_ = nullptr;
  std::vector<std::pair<QString, QWidget*>> foldable_;
  bool pictureOnly_ = false;
};

}  // namespace lamina::ui
