#pragma once

#include <QToolBar>
#include <array>

#include "ui/pages/changes_page.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/groups_page.h"
#include "ui/panels/settings_bar.h"

class QTabBar;

namespace lamina::ui {

/// All that is shown of an open network: the bar of settings, the headline and the four pages.
class WorkArea : public QWidget {
  Q_OBJECT

 public:
  WorkArea(Workbench& bench, QMenu* addRun);

  const std::array<Page*, 4>& pages() const { return pages_; }
  Page& shownPage() const;
  /// If that page is shown already, it goes on to its next view.
  void turnToPage(const Page& page);

  SettingsBar& settingsBar() { return *settings_; }
  /// Beside the names of the pages, for what is done with the shown run.
  QToolBar& tools() { return *tools_; }
  RunTable& runTable() { return compare_->runTable(); }
  /// Those of the pages and not of their side panels, with the picture first and the chart second.
  std::vector<View*> views() const;

  /// Turns to the comparison's page and starts it.
  void compareAll();
  /// The same for the page of changes.
  void findChanges();

  /// One for each panel, which folds it away and is remembered.
  QList<QAction*> foldingActions();
  /// Gives the view all the room, or takes that back.
  void setPictureOnly(bool only);

 private:
  enum Foldable { SettingsPart, SidePart, SmallChartPart };

  void showView();
  void showParts();

  Document& document_;
  SettingsBar* settings_;
  GroupsPage* groups_;
  ChangesPage* changes_;
  ComparePage* compare_;
  std::array<Page*, 4> pages_;
  QTabBar* tabs_;
  QToolBar* tools_;
  QStackedWidget* stack_;
  QWidget* top_;
  std::array<bool, 3> isUnfolded_{true, true, true};
  bool isPictureOnly_ = false;
};

}  // namespace lamina::ui
