#pragma once

#include <QByteArray>

#include "ui/views/view.h"

namespace lamina::ui {

/// A figure's size is in pixels of 1/96 inch, whatever the resolution of its file.
inline constexpr double kPixelsPerInch = 96;

inline constexpr int kDotsOfPrint = 300;

/// These may be called on any thread, and paint on white.
QByteArray figurePng(const Drawing& drawing, QSize size, int dotsPerInch);
QByteArray figureSvg(const Drawing& drawing, QSize size);
QByteArray figurePdf(const Drawing& drawing, QSize size);
/// One of the three, by an extension such as ".svg".
QByteArray figureFile(const Drawing& drawing, QSize size, const std::string& extension, int dotsPerInch);

}  // namespace lamina::ui
