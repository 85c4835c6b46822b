#pragma once

#include "ui/document/document_state.h"

// The document as a project keeps it. What only the window knows goes into the project's map of the view.
namespace lamina::ui {

/// Scores each run, so it takes long. Throws as makeInstance does.
DocumentState stateOf(Project project, const QString& title, Control& control);
Workspace workspaceOf(const DocumentState& state);

}  // namespace lamina::ui
