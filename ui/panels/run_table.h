#pragma once

#include "ui/document/workbench.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {

/// The list of runs. A pick shows a run, and a tick compares it layer by layer.
class RunTable : public TableView {
  Q_OBJECT

 public:
  explicit RunTable(Workbench& bench);

  /// The marked rows, or else the current run.
  std::vector<int> pickedRuns() const;

 private:
  void follow();

  Document& document_;
};

}  // namespace lamina::ui
