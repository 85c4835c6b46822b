#pragma once

#include "ui/document/document.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {

/// The pairs to keep together or apart. It is hidden while there are none.
class ConstraintPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ConstraintPanel(Document& document);

 private:
  void follow();
  void removePicked();

  Document& document_;
  TableView* table_;
  Constraints listed_;
};

}  // namespace lamina::ui
