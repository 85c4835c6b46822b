#include "engine/io/read/build/draft.h"

#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/layer_order.h"
#include "engine/model/subnetwork.h"

namespace lamina::reading {

void tallySharedLabel(Report& report, const std::string& name) {
  report.tally(1, "node shares its label with another, so its id was added to its name",
               "nodes share their labels with others, so their ids were added to their names", name);
}

void DraftLayer::markUnobservedAmong(const std::vector<NodeId>& nodes) {
  for (auto first = nodes.begin(); first != nodes.end(); ++first) {
    for (auto second = first + 1; second != nodes.end(); ++second) unobserved.push_back({*first, *second});
  }
}

void DraftLayer::renumberObserved(const std::vector<NodeId>& place) {
  for (NodePair& pair : unobserved) pair = {place[pair.u], place[pair.v]};
  std::erase_if(unobserved, [](const NodePair& pair) { return pair.u < 0 || pair.v < 0; });
  renumber(observations, place);
}

Draft::Draft(const Document& document)
    : path(document.file().path), name(document.file().stem()), context_(&document.context()) {}

NodeId Draft::node(std::string_view id) {
  const NodeId found = ids_.add(id);
  if (found >= kMaxNodes) refuseCount(kMaxNodes, "node", path);
  return found;
}

void Draft::setLabel(NodeId node, std::string_view label) {
  if (label.empty()) return;
  if (node >= labels_.size()) labels_.resize(node + 1);
  labels_[node] = label;
}

const std::string& Draft::shownName(NodeId node) const {
  return node < labels_.size() && !labels_[node].empty() ? labels_[node] : ids_[node];
}

void Draft::setAttribute(std::string_view attribute, NodeId node, std::string_view value) {
  if (value.empty()) return;
  const std::int32_t index = attributeNames_.add(attribute);
  if (static_cast<std::int64_t>(attributeNames_.size()) * ids_.size() > kMaxAttributeValues)
    refuseCount(kMaxAttributeValues, "attribute value", path);
  attributes_.resize(attributeNames_.size());
  attributes_[index].values.emplace_back(node, value);
}

void Draft::markSecondMode(NodeId node) {
  if (node >= secondMode_.size()) secondMode_.resize(node + 1);
  secondMode_[node] = true;
}

std::vector<NodeId> Draft::keepNodes(const std::function<bool(NodeId)>& keeps) {
  const NameIndex ids = std::exchange(ids_, {});
  const std::vector<std::string> labels = std::exchange(labels_, {});
  std::vector<NodeId> place(ids.size(), -1);
  for (NodeId old = 0; old < ids.size(); ++old) {
    if (!keeps(old)) continue;
    place[old] = ids_.add(ids[old]);
    if (old < labels.size()) setLabel(place[old], labels[old]);
  }
  for (DraftAttribute& attribute : attributes_) {
    std::erase_if(attribute.values, [&](const auto& entry) { return place[entry.first] < 0; });
    for (auto& entry : attribute.values) entry.first = place[entry.first];
  }
  const std::vector<bool> wasSecond = std::exchange(secondMode_, {});
  for (NodeId old = 0; old < wasSecond.size(); ++old) {
    if (wasSecond[old] && place[old] >= 0) markSecondMode(place[old]);
  }
  for (DraftLayer& layer : layers) {
    std::erase_if(layer.present, [&](NodeId node) { return place[node] < 0; });
    for (NodeId& node : layer.present) node = place[node];
    layer.renumberObserved(place);
  }
  return place;
}

int Draft::layer(std::string_view key) {
  const int found = layerKeys_.add(key);
  if (found == layers.size()) {
    if (found >= kMaxLayers)
      refuseCount(kMaxLayers, "layer", path, 0,
                  "; if they are times, give their column the role time and use --time-bins");
    layers.push_back({std::string(key)});
  }
  return found;
}

std::vector<DraftLayer> Draft::takeLayers() {
  layerKeys_ = {};
  return std::exchange(layers, {});
}

void Draft::orderLayers() {
  if (!std::exchange(layersSorted, false)) return;
  std::vector<DraftLayer> unsorted = takeLayers();
  std::vector<std::string> names;
  names.reserve(unsorted.size());
  for (const DraftLayer& layer : unsorted) names.push_back(layer.name);
  for (const int position : orderByMeaning(names).positions) layers.push_back(std::move(unsorted[position]));
}

bool Draft::takesUnobserved(std::int64_t pairs) {
  constexpr std::int64_t kAlwaysAffordable = 2'000'000;
  if (unobservedPairs_ + pairs <= kAlwaysAffordable + context_->edgeCount) {
    unobservedPairs_ += pairs;
    return true;
  }
  context_->report.tally(pairs, "pair was not observed, but counts as a missing edge to save memory",
                         "pairs were not observed, but count as missing edges to save memory");
  return false;
}

void Draft::addContact(const Contact& contact) {
  checkRoomFor(contacts.size() + 1);
  contacts.push_back(contact);
}

void Draft::addInterLayerEdge(int layerOfU, NodeId u, int layerOfV, NodeId v) {
  layers[layerOfU].present.push_back(u);
  layers[layerOfV].present.push_back(v);
  ++interLayerEdges_;
}

std::int32_t Draft::time(std::string_view text, std::int64_t line) {
  if (text.empty()) return Contact::kOpen;
  const std::int32_t found = times_.add(text);
  if (found == timeLines_.size()) timeLines_.push_back(line);
  return found;
}

}  // namespace lamina::reading
