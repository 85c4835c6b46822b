#pragma once

#include "engine/local_search/search_space.h"
#include "engine/model/objective_grid.h"

namespace lamina {

/// At p = ∞, a clustering beats `objective` only if every layer's disagreement is at most `objective` less
/// the grid's unit. A layer's disagreement moves from its floor in steps of the greatest common divisor of
/// its net weights, and these may stop short of that mark. A layer's *offset* is by how much: it can be
/// added to the disagreement, and the mark still holds. So a proof may work on the layers with their offsets,
/// whose bound is higher.
///
/// For example, with a unit of ½ and whole steps from a floor of ½, beating 7½ means reaching 6½, not 7.
///
/// One for each layer of the table. All are 0 at other p, and without a grid.
std::vector<double> layerOffsetsToBeat(double objective, const SearchSpace& space, const ObjectiveGrid& grid);

}  // namespace lamina
