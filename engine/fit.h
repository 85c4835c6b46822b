#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/model/control.h"
#include "engine/model/evidence.h"
#include "engine/model/options.h"

// Fitting chooses the evidence from the data alone: the scale of the weights, each layer's weight and the
// resolution. What it returns is ordinary `modularity` evidence. docs/algorithms.md gives the method.
namespace lamina {

/// Stands where a rule's name would, on the command line and in saved files.
inline constexpr std::string_view kFittedName = "fitted";
inline constexpr std::string_view kFittedSummary =
    "Modularity, with the scale of the weights, each layer's weight and the resolution chosen from the data.";

/// What the user has settled. The fit keeps these values and chooses the others to suit them.
struct HeldSettings {
  std::optional<double> resolution;
  std::optional<WeightScale> scale;
  std::map<int, double> layerWeights;  ///< By position in the network, as are the scales.
  std::map<int, WeightScale> layerScales;

  bool operator==(const HeldSettings&) const = default;
};

/// Why a layer does not show the groups that the others do.
enum class Dissent {
  None,
  OwnGroups,      ///< It has other groups, which a test on held-out observations confirms.
  BetweenGroups,  ///< Its edges run between the groups, as fights do.
};

/// "none", "own-groups" or "between-groups".
std::string_view dissentName(Dissent dissent);

/// What one layer says of the groups that the fit ended with.
struct LayerFit {
  /// The logarithm of how much denser its ties are within the groups than between them, given the degrees.
  double contrast = 0;
  double share = 0;  ///< Its part, from 0 to 1, of what all layers say.
  Dissent dissent = Dissent::None;

  bool operator==(const LayerFit&) const = default;
};

struct Fit {
  Evidence evidence;
  std::vector<std::string> account;  ///< What was chosen, in plain sentences.
  std::vector<LayerFit> layers;      ///< By position in the network.
  bool complete = true;              ///< False after a stop request or at the time limit.
  double seconds = 0;
  Clustering clustering;  ///< The quick groups by which `evidence` was judged. Empty in a reopened fit.
  bool hasGroups = true;  ///< False if it was cut short in its first search, and `clustering` is lone nodes.

  /// The options for the run that follows: it gets the time that is left, and if the fit was cut short or the
  /// network is large it starts from the fit's groups.
  Options continuing(Options options) const;
};

/// The evidence and options under which every layer must be served, however it dissents: the paper's p = ∞ on
/// layers of equal weight.
std::pair<Evidence, Options> compromiseOf(Evidence fitted, Options options);

/// The options that go with fitted evidence, as in `lamina-cli groups` and the window.
Options groupsOptions();

/// Of `base` it keeps which layers are included, which are negative, and the constraints, which do not sway
/// the fit. Of `options` it uses the seed, the threads and up to half of the time limit; the thread count
/// does not change the answer. It shows its groups through `control` as it goes, and after a stop request
/// returns the best settings so far. Throws InputError for bad settings.
Fit fitEvidence(const Network& network, const Evidence& base, const HeldSettings& held,
                const Options& options, Control& control);
Fit fitEvidence(const Network& network, const Options& options = {});

}  // namespace lamina
