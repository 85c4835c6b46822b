#pragma once

#include <QWidget>

#include "ui/document/document.h"

namespace lamina::ui {

/// A button whose menu colours, shapes, sizes and places the nodes by what the network says of them.
QWidget* nodeStyleButton(Document& document);

}  // namespace lamina::ui
