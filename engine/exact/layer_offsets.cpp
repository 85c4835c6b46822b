#include "engine/exact/layer_offsets.h"

#include <cmath>
#include <numeric>

namespace lamina {

std::vector<double> layerOffsetsToBeat(double objective, const SearchSpace& space,
                                       const ObjectiveGrid& grid) {
  // Up to this many units, the rounding in a sum is far below one.
  constexpr double kMostUnits = 1e8;
  const PairTable& table = space.table();
  std::vector<double> offsets(table.layerCount());
  if (!std::isinf(space.p()) || objective >= kMostUnits * grid.unit()) return offsets;

  std::vector<std::int64_t> steps(table.layerCount());
  const auto allow = [&](int layer, double net) {
    // A better clustering pays for no pair that weighs more than the objective.
    if (std::abs(net) <= objective) steps[layer] = std::gcd(steps[layer], std::llround(net / grid.unit()));
  };
  for (PairTable::PairId pair = 0; pair < table.pairCount(); ++pair) {
    for (const auto& [layer, net] : table.entries(pair)) allow(layer, net);
  }
  // Where there is a grid, masses are whole numbers.
  for (const MissingPairs::Charge& charge : table.missing().charges()) allow(charge.layer, charge.repulsion);

  for (int layer = 0; layer < table.layerCount(); ++layer) {
    const std::int64_t room = std::llround((objective - table.floor()[layer]) / grid.unit()) - 1;
    if (room > 0 && steps[layer] > 0) offsets[layer] = static_cast<double>(room % steps[layer]) * grid.unit();
  }
  return offsets;
}

}  // namespace lamina
