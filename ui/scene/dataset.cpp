#include "ui/scene/dataset.h"

#include <thread>

#include "engine/analysis/force_layout.h"
#include "engine/analysis/portrait.h"
#include "engine/model/scaled_weights.h"
#include "ui/scene/node_style.h"
#include "ui/style/text.h"

namespace lamina::ui {

QString sizeText(const Network& network) {
  std::int64_t edges = 0;
  for (const Layer& layer : network.layers) edges += std::ssize(layer.edges);
  return counted(network.nodeCount(), "node") + " · " + counted(std::ssize(network.layers), "layer") + " · " +
         counted(edges, "edge");
}

Dataset::Dataset(Network network, Source source, QString title)
    : network_(std::move(network)),
      source_(std::move(source)),
      title_(std::move(title)),
      weighted_(!std::ranges::all_of(network_.layers, hasOneWeight)),
      zeros_(zerosMatter(network_, {.rule = EvidenceRule::Balanced})),
      places_(placeAttributes(network_)),
      layerNames_(shortLayerNames(network_)),
      centralFirst_(byCentrality(network_)) {}

QString Dataset::layerName(int layer) const {
  return qtext(layerNames_[layer]);
}

std::vector<QPointF> Dataset::placesByTies(Control& control) const {
  const std::scoped_lock lock(placesMutex_);
  if (!placesByTies_.empty()) return placesByTies_;
  for (const Place place : lamina::placesByTies(network_, control))
    placesByTies_.emplace_back(place.real(), place.imag());
  return placesByTies_;
}

QString Dataset::nodeName(NodeId node) const {
  return qtext(network_.nodes[node]);
}

RunCaches Dataset::caches() const {
  const auto instanceOf = [this](const Evidence& evidence) {
    Control unstopped;
    return *instance(evidence, unstopped);
  };
  return {instanceOf, &relaxations_};
}

InstancePtr Dataset::instance(const Evidence& evidence, Control& control) const {
  constexpr std::size_t kRemembered = 3;
  // Polling keeps Stop alive while another thread makes what is probably the same instance.
  std::unique_lock lock(mutex_, std::defer_lock);
  while (!lock.try_lock()) {
    control.throwIfStopped();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  for (const auto& [known, instance] : instances_) {
    if (sameWeights(known, evidence)) return instance;
  }
  if (instances_.size() == kRemembered) instances_.pop_front();
  auto made = std::make_shared<const Instance>(makeInstance(network_, evidence, &control));
  return instances_.emplace_back(evidence, std::move(made)).second;
}

}  // namespace lamina::ui
