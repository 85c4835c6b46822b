#pragma once

#include "ui/pages/algorithms_page.h"
#include "ui/pages/page.h"
#include "ui/panels/run_table.h"

namespace lamina::ui {

/// Which algorithm, p or c does better, and where do they differ? Its views stand beside the list of all
/// runs.
class ComparePage : public Page {
  Q_OBJECT

 public:
  /// `addRun` offers the ways to make a run from an attribute or a file.
  ComparePage(Workbench& bench, QMenu* addRun);

  void compareAll() { algorithms_->start(); }
  RunTable& runTable() const { return *runs_; }

 private:
  AlgorithmsPage* algorithms_;
  RunTable* runs_;
};

}  // namespace lamina::ui
