#include "engine/io/read/build/assemble.h"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/io/read/build/merge_edges.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/layer_order.h"

namespace lamina::reading {
namespace {

// Each node's name. Nodes that share a label stay apart, as "label (id)". The ids become an attribute.
std::vector<std::string> distinctNames(Draft& draft, Report& report) {
  const NameIndex& ids = draft.ids();
  std::vector<std::string> names(ids.size());
  for (NodeId node = 0; node < ids.size(); ++node) names[node] = draft.shownName(node);
  if (names == ids.names()) return names;

  NameIndex taken;
  std::vector<int> uses(names.size());
  for (const std::string& name : names) ++uses[taken.add(name)];
  const bool keepsIds = draft.attributeNames().find("id") == NameIndex::kAbsent;
  for (NodeId node = 0; node < ids.size(); ++node) {
    std::string& name = names[node];
    if (keepsIds && ids[node] != "n" + std::to_string(node)) draft.setAttribute("id", node, ids[node]);
    if (name == ids[node] || uses[taken.find(name)] == 1) continue;
    do {
      name += " (" + ids[node] + ")";
    } while (taken.find(name) != NameIndex::kAbsent);
    taken.add(name);
    tallySharedLabel(report, name);
  }
  return names;
}

// Field notes often spell one name in two ways. In natural order those are neighbours.
void reportNearTwins(const std::vector<std::string>& names, const std::string& noun, Report& report) {
  for (std::size_t at = 1; at < names.size(); ++at) {
    const std::string& name = names[at];
    const std::string& before = names[at - 1];
    const auto isSameLetter = [](char a, char b) {
      return a == b || (isLetter(a) && (a ^ b) == ('a' ^ 'A'));
    };
    if (!std::equal(name.begin(), name.end(), before.begin(), before.end(), isSameLetter)) continue;
    report.tally(1, "name differs from another only in its capitals, and is a " + noun + " of its own",
                 "names differ from others only in their capitals, and are " + noun + "s of their own",
                 inQuotes(name) + " and " + inQuotes(before));
  }
}

// Returns, for each draft, the final position of each of its nodes.
std::vector<std::vector<NodeId>> placeNodes(std::vector<Draft>& drafts, Network& network,
                                            ReadContext& context) {
  NameIndex all;
  std::vector<std::vector<NodeId>> places;
  for (Draft& draft : drafts) {
    context.control.throwIfStopped();
    std::vector<NodeId>& place = places.emplace_back();
    for (const std::string& name : distinctNames(draft, context.report)) place.push_back(all.add(name));
    if (all.size() > kMaxNodes) refuseCount(kMaxNodes, "node", draft.path);
  }
  if (all.size() == 0) throw InputError(drafts.front().path, 0, "the file has no nodes and no edges");
  std::vector<NodeId> rank(all.size());
  network.nodes.reserve(all.size());
  for (const NodeId node : naturalOrder(all.names())) {
    rank[node] = network.nodeCount();
    network.nodes.push_back(all[node]);
  }
  reportNearTwins(network.nodes, "node", context.report);
  for (std::vector<NodeId>& place : places) {
    for (NodeId& node : place) node = rank[node];
  }
  return places;
}

void addAttributes(Draft& draft, const std::vector<NodeId>& place, NameIndex& known, Network& network,
                   Report& report) {
  for (int index = 0; index < draft.attributeNames().size(); ++index) {
    const std::string& name = draft.attributeNames()[index];
    const int position = known.add(name);
    if (static_cast<std::int64_t>(known.size()) * network.nodeCount() > kMaxAttributeValues)
      refuseCount(kMaxAttributeValues, "attribute value", draft.path);
    if (position == network.attributes.size())
      network.attributes.push_back({name, std::vector<std::string>(network.nodes.size())});
    for (auto& [node, value] : draft.attributes()[index].values) {
      std::string& kept = network.attributes[position].values[place[node]];
      if (kept.empty()) {
        kept = std::move(value);
      } else if (kept != value && name != "id") {
        report.tally(1, "value of a node attribute differs from an earlier one, which was kept",
                     "values of node attributes differ from earlier ones, which were kept",
                     name + " of " + network.nodes[place[node]]);
      }
    }
  }
}

// Layers of one name in several files are told apart by the file's name, and then by its folder's.
void nameLayers(std::vector<Draft>& drafts) {
  std::map<std::string, int> uses;
  const auto qualify = [&](const auto& qualifier) {
    uses.clear();
    for (const Draft& draft : drafts) {
      for (const DraftLayer& layer : draft.layers) ++uses[layer.name];
    }
    for (Draft& draft : drafts) {
      if (std::none_of(draft.layers.begin(), draft.layers.end(),
                       [&](const DraftLayer& layer) { return uses[layer.name] > 1; }))
        continue;
      const std::string prefix = qualifier(draft);
      for (DraftLayer& layer : draft.layers) {
        if (!prefix.empty() && layer.name != prefix) layer.name = prefix + ": " + layer.name;
      }
    }
  };
  for (Draft& draft : drafts) {
    for (DraftLayer& layer : draft.layers) {
      if (layer.name.empty()) layer.name = draft.layers.size() == 1 ? draft.name : "(none)";
    }
  }
  if (drafts.size() > 1) {
    qualify([](const Draft& draft) { return draft.name; });
    qualify([](const Draft& draft) {
      const std::string folder = InputFile{draft.path}.folder();
      return InputFile{folder.substr(0, folder.size() - 1)}.stem();
    });
  }
  uses.clear();
  for (Draft& draft : drafts) {
    for (DraftLayer& layer : draft.layers) {
      for (int use = ++uses[layer.name]; use > 1; use = ++uses[layer.name])
        layer.name += " (" + std::to_string(use) + ")";
    }
  }
}

// `seenIn` holds, for each node, the last layer that it was found in.
std::vector<NodeId> isolatedNodesOf(const DraftLayer& layer, int index, std::vector<int>& seenIn) {
  std::vector<NodeId> isolated;
  if (layer.present.empty()) return isolated;
  for (const Edge& edge : layer.edges) seenIn[edge.u] = seenIn[edge.v] = index;
  for (const NodeId node : layer.present) {
    if (std::exchange(seenIn[node], index) != index) isolated.push_back(node);
  }
  std::sort(isolated.begin(), isolated.end());
  return isolated;
}

// Sorted, each once, and without those that have an edge.
std::vector<NodePair> unobservedPairsOf(DraftLayer& layer) {
  std::vector<NodePair> pairs = std::move(layer.unobserved);
  for (NodePair& pair : pairs) pair = {std::min(pair.u, pair.v), std::max(pair.u, pair.v)};
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  std::erase_if(pairs, [&](const NodePair& pair) {
    return pair.u == pair.v || std::ranges::binary_search(layer.edges, Edge{pair.u, pair.v}, pairBefore);
  });
  return pairs;
}

// Also across files, and whatever order a file declares. The columns of a table of clusterings are no times.
void orderLayersInTime(Network& network) {
  std::vector<std::string> names;
  for (const Layer& layer : network.layers) names.push_back(layer.name);
  const NameOrder order = orderByMeaning(names);
  if (!order.isTime || network.weightKind == WeightKind::Clusterings) return;
  std::vector<Layer> listed = std::exchange(network.layers, {});
  for (const int position : order.positions) network.layers.push_back(std::move(listed[position]));
}

// Only a name can tell that ties are hostile, so this advises and changes nothing.
void reportOnLayerNames(const Network& network, Report& report) {
  std::vector<std::string> names;
  for (const Layer& layer : network.layers) {
    names.push_back(layer.name);
    const auto isHostile = [&](std::string_view stem) { return contains(keyword(layer.name), stem); };
    if (std::ranges::any_of(
            split("dislik enem fight aggress agonis hostil conflict negativ distrust blame", ' '),
            isHostile) &&
        std::ranges::none_of(layer.edges, [](const Edge& edge) { return edge.negative > 0; }))
      report.tally(1,
                   "layer is named as if its ties were hostile, but they count for being together unless "
                   "--negative-layer names it",
                   "layers are named as if their ties were hostile, but they count for being together unless "
                   "--negative-layer names them",
                   inQuotes(layer.name));
  }
  std::ranges::sort(names, {}, lowered);
  reportNearTwins(names, "layer", report);
}

}  // namespace

Network assemble(std::vector<Draft> drafts, ReadContext& context) {
  context.control.setPhase("Merging the edges");
  Network network;
  const std::vector<std::vector<NodeId>> places = placeNodes(drafts, network, context);
  network.weightKind = drafts.front().weightKind;
  for (Draft& draft : drafts) {
    if (draft.layers.empty()) draft.layer();
    draft.orderLayers();
    if (draft.weightKind != network.weightKind) {
      const bool explicitSides =
          draft.weightKind == WeightKind::ForAndAgainst || network.weightKind == WeightKind::ForAndAgainst;
      network.weightKind = explicitSides ? WeightKind::ForAndAgainst : WeightKind::Plain;
    }
  }
  nameLayers(drafts);

  NameIndex attributeNames;
  std::vector<int> seenIn(network.nodes.size(), -1);
  for (std::size_t index = 0; index < drafts.size(); ++index) {
    Draft& draft = drafts[index];
    const std::vector<NodeId>& place = places[index];
    if (network.layers.size() + draft.layers.size() > kMaxLayers)
      refuseCount(kMaxLayers, "layer", draft.path);
    addAttributes(draft, place, attributeNames, network, context.report);
    for (DraftLayer& layer : draft.layers) {
      context.control.throwIfStopped();
      for (Edge& edge : layer.edges) edge = {place[edge.u], place[edge.v], edge.positive, edge.negative};
      for (NodeId& node : layer.present) node = place[node];
      layer.renumberObserved(place);
      const bool hasAllNodes = draft.layers.size() == 1 && draft.weightKind != WeightKind::Clusterings;
      if (hasAllNodes || draft.fromMatrix) layer.present = place;
    }
    context.report.tally(draft.interLayerEdgeCount(), "inter-layer edge was skipped",
                         "inter-layer edges were skipped");
    mergeEdges(draft, network.nodeCount(), context);
    for (DraftLayer& layer : draft.layers) {
      std::vector<NodeId> isolated = isolatedNodesOf(layer, static_cast<int>(network.layers.size()), seenIn);
      std::vector<NodePair> unobserved = unobservedPairsOf(layer);
      context.report.tally(std::ssize(unobserved), "pair was not observed, and weighs nothing either way",
                           "pairs were not observed, and weigh nothing either way");
      network.layers.push_back({std::move(layer.name), std::move(layer.edges), std::move(isolated),
                                draft.fromMatrix, std::move(unobserved), std::move(layer.observations)});
    }
  }
  orderLayersInTime(network);
  reportOnLayerNames(network, context.report);
  return network;
}

}  // namespace lamina::reading
