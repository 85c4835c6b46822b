#pragma once

#include "ui/document/document.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {

/// Every node with its cluster and attributes, cluster by cluster until a heading is clicked. It is filled
/// only while it is in sight.
class MemberTable : public TableView {
  Q_OBJECT

 public:
  explicit MemberTable(Document& document);

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  void follow();
  void markSelection();

  Document& document_;
  ScenePtr listed_;
  bool hadConfidence_ = false;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
