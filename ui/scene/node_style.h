#pragma once

#include <QPointF>
#include <QString>
#include <optional>
#include <vector>

#include "engine/model/network.h"

namespace lamina::ui {

/// What the user wants the nodes to show beside their clusters. Attributes go by position, and −1 is none.
struct NodeStyleChoice {
  int colourAttribute = -1;
  int shapeAttribute = -1;
  bool sizedByStrength = false;
  bool placedByAttributes = false;
  bool placedByTies = false;

  bool operator==(const NodeStyleChoice&) const = default;
};

/// An attribute as a few classes: its commonest values, or ranges if it is a measure.
struct NodeClasses {
  std::vector<int> ofNodes;  ///< Empty if none was chosen; −1 for a node that is in no class.
  std::vector<QString> names;
};

NodeClasses classesOf(const Attribute& attribute, int mostClasses);

/// By node, a factor for its radius: areas follow the weight of a node's edges, within limits.
std::vector<double> sizesByStrength(const Network& network);

/// The positions of two attributes that give the nodes' places, such as x and y or longitude and latitude.
std::optional<std::pair<int, int>> placeAttributes(const Network& network);
/// With y pointing down, as on a screen. NaN where a node has none.
std::vector<QPointF> placesOf(const Network& network, std::pair<int, int> attributes);

}  // namespace lamina::ui
