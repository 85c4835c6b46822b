#pragma once

#include "ui/document/run_editor.h"
#include "ui/document/run_queue.h"

namespace lamina::ui {

/// The document with the two things that add runs to it. It outlives every panel that is given it.
struct Workbench {
  Document document;
  RunQueue queue{document, nullptr};
  RunEditor editor{document, nullptr};
};

}  // namespace lamina::ui
