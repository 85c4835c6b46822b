#pragma once

#include "ui/document/history.h"

namespace lamina::ui {

/// The step that turns the one into the other, named after what differs. Changes of one number share a key,
/// since a slider or a spin box makes many on its way.
Step stepBetween(const Evidence& before, const Evidence& after);
Step stepBetween(const Options& before, const Options& after);

Step stepOfNumber(const QString& what);

}  // namespace lamina::ui
