#include "engine/search/branching_rule.h"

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

std::optional<VariableId> BranchingRule::choose(MetricProgram& program, std::vector<VariableId> fractional,
                                                double cutoff) {
  const double value = program.value();
  const double slight = 1e-4 * std::max(cutoff - value, 0.0);
  const auto merit = [&](VariableId edge) {
    const double x = program.x()[edge];
    return (expectedGain(edge, false, x) + slight) * (expectedGain(edge, true, 1 - x) + slight);
  };
  const auto better = [&](VariableId a, VariableId b) { return merit(a) > merit(b); };
  std::stable_sort(fractional.begin(), fractional.end(), better);
  std::vector<VariableId> known;
  int probes = 0;
  for (const VariableId edge : fractional) {
    if (std::min(records_[edge][0].count, records_[edge][1].count) < kRecordsToTrust) {
      if (++probes > kMostProbes) continue;
      for (const bool apart : {false, true}) {
        const std::optional<double> reached = program.probe(edge, apart, cutoff, kProbeIterations);
        if (!reached) return std::nullopt;
        record(edge, apart, apart ? 1 - program.x()[edge] : program.x()[edge], *reached - value);
      }
    }
    known.push_back(edge);
  }
  return *std::min_element(known.begin(), known.end(), better);
}

}  // namespace lamina
