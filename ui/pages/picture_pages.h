#pragma once

#include "ui/document/workbench.h"

// The pages that are one figure with a line of controls.
namespace lamina::ui {

QWidget* clustersPage(Workbench& bench);
/// `enlarge` is called when a layer is double-clicked, after it has become the focus layer.
QWidget* layersPage(Document& document, const std::function<void()>& enlarge);
QWidget* matrixPage(Document& document);
QWidget* disagreementPage(Document& document);
/// The bounds of the latest run over time.
QWidget* boundsPage(RunQueue& queue);

}  // namespace lamina::ui
