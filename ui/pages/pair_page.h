#pragma once

#include "ui/tables/table_view.h"
#include "ui/views/pair_view.h"

class QComboBox;

namespace lamina::ui {

/// Any two runs side by side, and the nodes that moved between them.
class PairPage : public QWidget {
  Q_OBJECT

 public:
  /// `addRun` offers the ways to make a run from an attribute or a file.
  PairPage(Document& document, QMenu* addRun);

  /// For the bar of its page, which takes them over.
  QWidget* controls() const { return controls_; }

 private:
  void listRuns();
  void listMovedNodes();

  Document& document_;
  QComboBox* left_;
  QComboBox* right_;
  PairView* view_;
  TableView* moved_;
  QWidget* controls_ = nullptr;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
