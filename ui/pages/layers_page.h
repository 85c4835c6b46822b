#pragma once

#include "ui/document/workbench.h"
#include "ui/pages/page.h"

namespace lamina::ui {

/// Which layer disagrees, and over whom? The chart, the support and each layer's picture.
class LayersPage : public Page {
  Q_OBJECT

 public:
  explicit LayersPage(Workbench& bench);
};

}  // namespace lamina::ui
