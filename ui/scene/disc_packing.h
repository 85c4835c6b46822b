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

struct DiscWish {
  QPointF centre;
  bool wasThere = false;  ///< It comes before new discs, unless they are much larger.
};

/// Centres as near to the wished ones as there is room. A disc stays as long as it has its least radius free,
/// and one that has to move takes its whole radius. Throws Cancelled.
std::vector<QPointF> settleDiscs(const std::vector<double>& radii, const std::vector<double>& leastRadii,
                                 const std::vector<DiscWish>& wishes, Control& control);

}  // namespace lamina::ui
