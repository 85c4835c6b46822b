#pragma once

#include <QPointF>
#include <vector>

#include "engine/model/control.h"
#include "ui/scene/ties.h"

namespace lamina::ui {

/// Centres for discs of these radii, such that none overlap, tied ones are near, and the whole is compact
/// and wider than high. Throws Cancelled.
std::vector<QPointF> packDiscs(const std::vector<double>& radii, const std::vector<Tie>& ties,
                               Control& control);

}  // namespace lamina::ui
