#pragma once

#include <QByteArray>

#include "ui/views/view.h"

namespace lamina::ui {

/// A figure's size is in pixels of 1/96 inch, whatever the resolution of its file.
inline constexpr double kPixelsPerInch = 96;

/// These may be called on any thread, and paint on white.
QByteArray figurePng(const Drawing& drawing, QSize size, int dotsPerInch);
QByteArray figureSvg(const Drawing& drawing, QSize size);
QByteArray figurePdf(const Drawing& drawing, QSize size);

}  // namespace lamina::ui
