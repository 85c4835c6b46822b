#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "engine/model/control.h"
#include "engine/model/instance.h"
#include "engine/model/network.h"

namespace lamina {

enum class EvidenceRule { Signed, Balanced, Similarity, PaperGeneral, PaperProbability };

struct EvidenceRuleInfo {
  EvidenceRule rule;
  std::string_view name;  ///< As on the command line and in saved files.
  std::string_view title;
  std::string_view summary;
  bool usesResolution;
  bool usesSeed;
};

std::span<const EvidenceRuleInfo> evidenceRules();
const EvidenceRuleInfo& describe(EvidenceRule rule);
/// Throws InputError, listing the rules, for an unknown name.
EvidenceRule evidenceRuleNamed(std::string_view name);

struct LayerSetting {
  bool included = true;
  double weight = 1;
  /// A "dislike" layer: under every rule its edges count against, and its missing edges nothing.
  bool negative = false;

  bool operator==(const LayerSetting&) const = default;
};

/// The user's rule for turning edges and missing edges into weights for and against.
struct Evidence {
  EvidenceRule rule = EvidenceRule::Balanced;
  double resolution = 1;   ///< Scales what a missing edge counts against, under `balanced`.
  std::uint64_t seed = 1;  ///< For the paper's two random recipes.
  /// Scale every layer to the layers' mean total weight, before their own weights apply.
  bool equalLayerTotals = false;
  /// Missing edges count nothing for nodes that do not appear in the layer.
  bool ignoreAbsentNodes = false;
  std::vector<LayerSetting> layers;  ///< By position in the network; layers past its end are as default.
  /// Under `signed`, it is taken off every weight, so a weaker edge or a missing one counts against.
  double neutralWeight = 0;

  /// What neutralWeight comes to under this rule.
  double usedNeutralWeight() const { return rule == EvidenceRule::Signed ? neutralWeight : 0; }
  LayerSetting layer(std::size_t index) const {
    return index < layers.size() ? layers[index] : LayerSetting{};
  }
  bool operator==(const Evidence&) const = default;
};

Evidence defaultEvidence(const Network& network);

/// For complete layers of which next to nothing counts against, as with many correlation matrices: their
/// mean weight, rounded, under which `signed` finds more than one big cluster. Otherwise empty.
std::optional<double> suggestedNeutralWeight(const Network& network, const Evidence& evidence);

/// Throws InputError for bad settings, TooLargeError, or Cancelled if `control` is stopped.
Instance makeInstance(const Network& network, const Evidence& evidence, Control* control = nullptr);

}  // namespace lamina
