#pragma once

#include <QWidget>
#include <functional>

#include "ui/document/workbench.h"

// Controls that several views have. Each follows the document, so that all of its copies agree.
namespace lamina::ui {

/// `holds` is asked again whenever the runs, the evidence or the queue change.
void enableWhen(QWidget* control, Workbench& bench, const std::function<bool()>& holds);

/// Coarser and Finer.
QWidget* levelButtons(Workbench& bench);

/// Cost or share, and whether only the avoidable part.
QWidget* measureControls(Document& document);

/// Those, and the order of the layers and their multipliers.
QWidget* chartControls(Document& document);

}  // namespace lamina::ui
