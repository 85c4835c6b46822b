#pragma once

#include <QString>

namespace lamina::ui {

/// What a column's heading means, in a sentence for a reader who lacks the paper. Empty if it needs none.
QString meaningOf(const QString& heading);

}  // namespace lamina::ui
