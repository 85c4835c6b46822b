#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/io/read/document.h"
#include "engine/io/read/text/name_index.h"
#include "engine/model/large_vector.h"
#include "engine/model/network.h"

namespace lamina::reading {

/// An edge from u to v, as one row states it.
inline Edge signedEdge(NodeId u, NodeId v, double weight) {
  return {u, v, weight > 0 ? weight : 0.0, weight < 0 ? -weight : 0.0};
}

/// Ids for two-mode data, whose rows and columns number different things.
inline std::string rowNode(std::string_view id) {
  return "row " + std::string(id);
}
inline std::string columnNode(std::string_view id) {
  return "column " + std::string(id);
}

struct DraftLayer {
  std::string name;                  ///< Empty for the one layer of a file that names none.
  std::vector<Edge> edges;           ///< Directed, in any order, with repeats and self-loops.
  std::vector<NodeId> present;       ///< Nodes that belong to the layer whether they have an edge or not.
  std::vector<NodePair> unobserved;  ///< In any order and direction. One that has an edge was observed.
  Observations observations;

  /// All their pairs, but for those that have an edge.
  void markUnobservedAmong(const std::vector<NodeId>& nodes);
  /// Gives node i the number place[i] in the observations and the unobserved pairs, or drops it for −1.
  void renumberObserved(const std::vector<NodeId>& place);
};

/// An edge with a time, which will decide its layer.
struct Contact {
  static constexpr std::int32_t kOpen = -1;

  Edge edge;
  std::int32_t layer = 0;
  std::int32_t start = kOpen;  ///< From Draft::time. Equal to `end` for a moment.
  std::int32_t end = kOpen;
  bool excludesStart = false;
  bool excludesEnd = false;
};

struct DraftAttribute {
  std::vector<std::pair<NodeId, std::string>> values;
};

/// Reports a node that was renamed to `name`, as "label (id)".
void tallySharedLabel(Report& report, const std::string& name);

/// One network as its file states it: nodes under the file's own ids, and nothing merged yet.
class Draft {
 public:
  explicit Draft(const Document& document);

  std::string path;
  std::string name;  ///< For its layer if that has none, and to tell its layers from those of other files.
  WeightKind weightKind = WeightKind::Plain;
  bool weighted = false;            ///< If not, a repeated pair counts once.
  bool fromMatrix = false;          ///< If it is symmetric, its two halves are one edge.
  bool layersSorted = false;        ///< Its layers go by what their names mean, if they mean an order.
  bool takesCompanions = false;     ///< Tables beside its file may name its nodes and layers.
  bool numberedByPosition = false;  ///< Its nodes have no names, so a list of labels can give them some.
  bool listsBothWays = false;       ///< If each edge has its mirror image, the two are one edge.
  bool computedPairs = false;  ///< Its edges were worked out, each pair once, so no rule for repeats applies.
  bool namesDistances = false;  ///< Its weights are called distances.
  std::vector<DraftLayer> layers;
  std::vector<Contact> contacts;

  NodeId node(std::string_view id);
  /// The name of a node that has none, by its position from 0.
  std::string numberAt(std::int64_t position) const {
    return std::to_string(position + context_->firstNumber);
  }
  const NameIndex& ids() const { return ids_; }
  /// An empty label changes nothing.
  void setLabel(NodeId node, std::string_view label);
  /// Its label, or else its id.
  const std::string& shownName(NodeId node) const;
  void setAttribute(std::string_view attribute, NodeId node, std::string_view value);
  const NameIndex& attributeNames() const { return attributeNames_; }
  std::vector<DraftAttribute>& attributes() { return attributes_; }

  /// Makes the draft two-mode, with this node among the columns, groups or events. Edges between the modes,
  /// in either direction, can then be projected onto one of them.
  void markSecondMode(NodeId node);
  bool isTwoMode() const { return !secondMode_.empty(); }
  bool inSecondMode(NodeId node) const { return node < secondMode_.size() && secondMode_[node]; }

  /// Forgets the other nodes, and returns the new number of each node or −1. The caller renumbers the edges.
  std::vector<NodeId> keepNodes(const std::function<bool(NodeId)>& keeps);

  /// The position in `layers` of the layer with this key, which is also its name to begin with.
  int layer(std::string_view key = {});
  /// Puts them in order if `layersSorted` asks for it. Their keys are forgotten.
  void orderLayers();
  /// Leaves no layers, and returns them.
  std::vector<DraftLayer> takeLayers();

  void addEdge(int layer, const Edge& edge) {
    checkRoomFor(1);
    ++context_->edgeCount;
    std::vector<Edge>& edges = layers[layer].edges;
    if (edges.size() == edges.capacity()) reserveLarge(edges, 2 * edges.size());
    edges.push_back(edge);
  }
  /// Whether to list so many more pairs of which nothing is known. If they would take far more memory than
  /// the edges, it tells the user that they count as missing edges.
  bool takesUnobserved(std::int64_t pairs);
  void addContact(const Contact& contact);
  /// Counts and skips an edge between two layers. Its ends still belong to them.
  void addInterLayerEdge(int layerOfU, NodeId u, int layerOfV, NodeId v);
  std::int64_t interLayerEdgeCount() const { return interLayerEdges_; }
  /// Throws TooLargeError unless this many more edges keep within the limit.
  void checkRoomFor(std::int64_t edges) const {
    if (context_->edgeCount + edges > context_->mostEdges()) refuseCount(kMaxEdges, "edge", path);
  }

  /// Stands for a time as written, or is Contact::kOpen if that is empty. Times are parsed once all are
  /// known, since one late 13/01 settles the order of day and month for all.
  std::int32_t time(std::string_view text, std::int64_t line);
  const NameIndex& times() const { return times_; }
  std::int64_t lineOfTime(std::int32_t time) const { return timeLines_[time]; }

 private:
  ReadContext* context_;
  NameIndex ids_;
  std::vector<std::string> labels_;
  NameIndex attributeNames_;
  std::vector<DraftAttribute> attributes_;
  std::vector<bool> secondMode_;
  NameIndex layerKeys_;
  NameIndex times_;
  std::vector<std::int64_t> timeLines_;
  std::int64_t interLayerEdges_ = 0;
  std::int64_t unobservedPairs_ = 0;
};

}  // namespace lamina::reading
