#pragma once

#include <vector>

#include "engine/fit.h"
#include "engine/fit/mixing.h"

// From groups to the settings under which they are likeliest. mixing.h has the model.
namespace lamina {

struct LayerEstimate {
  Mixing forEdges;
  Mixing againstEdges;       ///< Mirrored, so that a positive contrast supports the groups here too.
  double dispersion = 1;     ///< Its dispersion: the weight that is worth one event.
  double typicalWeight = 1;  ///< What that would be if its edges were independent.
  /// Steadied by the other layers, and 0 if the layer says nothing of the groups: of each side, and their
  /// mean.
  double forContrast = 0;
  double againstContrast = 0;
  double contrast = 0;

  /// γ of each side.
  double forResolution() const;
  double againstResolution() const;
  /// What the layer says for the groups, in nats.
  double gain() const { return forEdges.gain() + againstEdges.gain(); }
};

/// By position in the network. Layers that are left out keep the defaults.
std::vector<LayerEstimate> estimateLayers(const ScaledLayers& scaled, const Evidence& evidence,
                                          const Clustering& groups);

/// The edges of all layers together, without contrasts.
LayerEstimate pooled(const std::vector<LayerEstimate>& layers);

/// The resolution γ of the model, averaged over the layers under their weights in `evidence`. Modularity
/// expects no weight against, so what the model expects of it is taken off what it expects for.
double likeliestResolution(const std::vector<LayerEstimate>& layers, const Evidence& evidence);

/// Moves layers to the scale on which they tell the groups apart best, where that is clearly better than the
/// scale that they have.
Evidence withSharpestScales(const ScaledLayers& scaled, Evidence evidence, const HeldSettings& held,
                            const Clustering& groups);

}  // namespace lamina
