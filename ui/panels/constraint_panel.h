#pragma once

#include "ui/document/document.h"
#include "ui/tables/table_view.h"

class QLabel;

namespace lamina::ui {

/// The pinned nodes, and the pairs to keep together or apart.
class ConstraintPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ConstraintPanel(Document& document);

 private:
  /// What a row stands for. A pinned node has its row after all pairs.
  struct Listed {
    Constraints pairs;
    std::vector<NodeId> pinned;
  };

  void follow();
  Listed listedWhere(bool isPicked) const;

  Document& document_;
  QLabel* hint_;
  TableView* table_;
  QWidget* buttons_ = nullptr;
  Listed listed_;
};

}  // namespace lamina::ui
