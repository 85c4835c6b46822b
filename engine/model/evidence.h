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

enum class EvidenceRule { Signed, Balanced, Similarity, PaperGeneral, PaperProbability, Modularity };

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

/// What becomes of the size w of an edge's weight before the rule sees it. No sign is turned, and 0 stays.
enum class WeightScale {
  Raw,
  Log,   ///< ln(1 + w / the layer's smallest w), so the unit of measurement makes no difference.
  Flat,  ///< 1.
  Cube,  ///< w³ / the layer's largest w², which brings out the strong ties where nearly every pair has one.
  /// 1 for each node's √n strongest edges for, by w / √(k_u k_v), where n counts the layer's nodes. Its other
  /// edges for count as missing, and so it goes with the edges against.
  Strongest,
};

struct WeightScaleInfo {
  WeightScale scale;
  std::string_view name;  ///< As on the command line and in saved files.
  std::string_view title;
  std::string_view summary;
};

std::span<const WeightScaleInfo> weightScales();
const WeightScaleInfo& describe(WeightScale scale);
/// Throws InputError, listing the scales, for an unknown name.
WeightScale weightScaleNamed(std::string_view name);

struct LayerSetting {
  bool included = true;
  double weight = 1;
  /// A "dislike" layer: under every rule its edges count against, and its missing edges nothing.
  bool negative = false;
  std::optional<WeightScale> scale;  ///< Overrules Evidence::weightScale.

  bool operator==(const LayerSetting&) const = default;
};

/// The user's rule for turning edges and missing edges into weights for and against.
struct Evidence {
  EvidenceRule rule = EvidenceRule::Balanced;
  double resolution = 1;   ///< Scales what a missing edge counts against, under `balanced` and `modularity`.
  std::uint64_t seed = 1;  ///< For the paper's two random recipes.
  /// Scale every layer to the layers' mean total weight, before their own weights apply.
  bool equalLayerTotals = false;
  /// Missing edges count nothing for nodes that do not appear in the layer.
  bool ignoreAbsentNodes = false;
  std::vector<LayerSetting> layers;  ///< By position in the network; layers past its end are as default.
  /// Under `signed`, it is taken off every weight, so a weaker edge or a missing one counts against.
  double neutralWeight = 0;
  WeightScale weightScale = WeightScale::Raw;
  /// An edge of weight 0 counts nothing, where otherwise it counts as the missing edge that it records.
  bool neutralZeros = false;
  Constraints constraints;

  WeightScale scaleOf(std::size_t index) const { return layer(index).scale.value_or(weightScale); }
  /// What neutralWeight comes to under this rule.
  double usedNeutralWeight() const { return rule == EvidenceRule::Signed ? neutralWeight : 0; }
  LayerSetting layer(std::size_t index) const {
    return index < layers.size() ? layers[index] : LayerSetting{};
  }
  bool operator==(const Evidence&) const = default;
};

/// Whether two settings give the same instance: they may differ in what their rule does not read.
bool sameWeights(const Evidence& a, const Evidence& b);

Evidence defaultEvidence(const Network& network);

/// Whether Evidence::neutralZeros makes a difference to this network under this rule.
bool zerosMatter(const Network& network, const Evidence& evidence);

/// For complete layers of which next to nothing counts against, as with many correlation matrices: their
/// mean weight, rounded, under which `signed` finds more than one big cluster. Otherwise empty.
std::optional<double> suggestedNeutralWeight(const Network& network, const Evidence& evidence);

/// Throws InputError for bad settings, TooLargeError, or Cancelled if `control` is stopped.
Instance makeInstance(const Network& network, const Evidence& evidence, Control* control = nullptr);

}  // namespace lamina
