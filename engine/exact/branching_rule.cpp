#include "engine/exact/branching_rule.h"

#include <algorithm>

namespace lamina {
namespace {

constexpr int kRecordsToTrust = 1;
constexpr int kMostProbes = 10;
constexpr int kProbeIterations = 40;

}  // namespace

void BranchingRule::record(VariableId edge, bool apart, double shift, double gain) {
  if (shift <= 0) return;
  for (Record* record : {&records_[edge][apart ? 1 : 0], &overall_[apart ? 1 : 0]}) {
    record->sum += std::max(gain, 0.0) / shift;
    ++record->count;
  }
}

double BranchingRule::expectedGain(VariableId edge, bool apart, double shift) const {
  const Record& own = records_[edge][apart ? 1 : 0];
  const Record& record = own.count > 0 ? own : overall_[apart ? 1 : 0];
  return shift * (record.count > 0 ? record.sum / record.count : 1);
}

VariableId BranchingRule::choose(const MetricProgram& program, ClpProgram& simplex,
                                 std::vector<VariableId> fractional, double cutoff) {
  const double value = program.value();
  const double slight = 1e-4 * std::max(cutoff - value, 0.0);
  const auto merit = [&](VariableId edge) {
    const double x = program.x()[edge];
    return (expectedGain(edge, false, x) + slight) * (expectedGain(edge, true, 1 - x) + slight);
  };
  const auto better = [&](VariableId a, VariableId b) { return merit(a) > merit(b); };
  std::stable_sort(fractional.begin(), fractional.end(), better);
  std::vector<VariableId> known;
  std::vector<VariableId> probed;
  std::vector<int> columns;
  for (const VariableId edge : fractional) {
    if (std::min(records_[edge][0].count, records_[edge][1].count) < kRecordsToTrust) {
      if (probed.size() == kMostProbes) continue;
      probed.push_back(edge);
      columns.push_back(program.columnOf(edge));
    }
    known.push_back(edge);
  }
  if (!probed.empty()) {
    const auto rises = simplex.probe(columns, {kProbeIterations, program.objectiveLimitAt(cutoff)});
    for (std::size_t index = 0; index < probed.size(); ++index) {
      const double x = program.x()[probed[index]];
      record(probed[index], true, 1 - x, std::min(rises[index].first * program.unit(), cutoff - value));
      record(probed[index], false, x, std::min(rises[index].second * program.unit(), cutoff - value));
    }
  }
  return *std::min_element(known.begin(), known.end(), better);
}

}  // namespace lamina
