// The tables of evidence rules and weight scales, from which both front ends list them.
#include <array>

#include "engine/model/errors.h"
#include "engine/model/evidence.h"

namespace lamina {
namespace {

constexpr std::array<EvidenceRuleInfo, 6> kEvidenceRules{{
    {EvidenceRule::Signed, "signed", "Signed",
     "Positive weights count for, negative ones against, and a missing edge counts nothing.", false, false},
    {EvidenceRule::Balanced, "balanced", "Balanced",
     "An edge counts for. A layer's missing edges together count as much against.", true, false},
    {EvidenceRule::Similarity, "similarity", "Similarity",
     "A weight is a similarity s from 0 to 1: s for and 1 − s against. A missing edge counts 1 against.",
     false, false},
    {EvidenceRule::PaperGeneral, "paper-general", "Paper, general",
     "An edge counts for. A random half of the missing edges count against, with weights drawn from the "
     "edges.",
     false, true},
    {EvidenceRule::PaperProbability, "paper-probability", "Paper, probability",
     "The paper's general recipe, shifted so that each pair's weights for and against add up to 1.", false,
     true},
    {EvidenceRule::Modularity, "modularity", "Modularity",
     "A pair counts for by as much as its weight exceeds what the two nodes' activity predicts, and "
     "against by as much as it falls short.",
     true, false},
}};

constexpr std::array<WeightScaleInfo, 5> kWeightScales{{
    {WeightScale::Raw, "raw", "As given", "Weights count as they are."},
    {WeightScale::Log, "log", "Logarithm", "A few very heavy edges do not outweigh all the rest."},
    {WeightScale::Flat, "flat", "All alike", "Every edge weighs 1."},
    {WeightScale::Cube, "cube", "Cubed", "Strong edges stand out where nearly every pair has one."},
    {WeightScale::Strongest, "strongest", "Strongest only",
     "Each of n nodes keeps its √n strongest edges, relative to the degrees, at a weight of 1."},
}};

template <typename Table>
const auto& rowNamed(std::string_view name, const Table& table, const std::string& kind) {
  std::string known;
  for (const auto& row : table) {
    if (row.name == name) return row;
    known.append(known.empty() ? "" : ", ").append(row.name);
  }
  throw InputError("unknown " + kind + " \"" + std::string(name) + "\"; choose from " + known);
}

}  // namespace

std::span<const EvidenceRuleInfo> evidenceRules() {
  return kEvidenceRules;
}

const EvidenceRuleInfo& describe(EvidenceRule rule) {
  return kEvidenceRules.at(static_cast<std::size_t>(rule));
}

EvidenceRule evidenceRuleNamed(std::string_view name) {
  return rowNamed(name, kEvidenceRules, "evidence rule").rule;
}

std::span<const WeightScaleInfo> weightScales() {
  return kWeightScales;
}

const WeightScaleInfo& describe(WeightScale scale) {
  return kWeightScales.at(static_cast<std::size_t>(scale));
}

WeightScale weightScaleNamed(std::string_view name) {
  return rowNamed(name, kWeightScales, "weight scale").scale;
}

}  // namespace lamina
