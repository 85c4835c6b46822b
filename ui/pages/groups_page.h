#pragma once

#include "ui/document/workbench.h"
#include "ui/pages/page.h"

namespace lamina::ui {

/// Who belongs together? The picture, the matrix, the levels and the members, beside the selection and a
/// small chart of the layers.
class GroupsPage : public Page {
  Q_OBJECT

 public:
  explicit GroupsPage(Workbench& bench);

  QWidget& smallChart() const { return *smallChart_; }

 private:
  QWidget* smallChart_;
};

}  // namespace lamina::ui
