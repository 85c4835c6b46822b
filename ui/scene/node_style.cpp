#include "ui/scene/node_style.h"

#include <QStringList>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/analysis/comparison.h"
#include "engine/analysis/traits.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr int kMostRanges = 4;
constexpr double kSmallestSize = 0.45;
constexpr double kLargestSize = 1.45;

NodeClasses rangesOf(const QString& name, const std::vector<double>& values, int count) {
  std::vector<double> sorted;
  std::ranges::copy_if(values, std::back_inserter(sorted), [](double value) { return !std::isnan(value); });
  std::ranges::sort(sorted);
  std::vector<double> tops;
  NodeClasses classes;
  for (int range = 1; range <= count; ++range) {
    const double top = sorted[sorted.size() * range / count - 1];
    if (!tops.empty() && top == tops.back()) continue;
    const double least = tops.empty() ? sorted.front() : *std::ranges::upper_bound(sorted, tops.back());
    classes.names.push_back(name + ' ' + QString::number(least) + " to " + QString::number(top));
    tops.push_back(top);
  }
  for (const double value : values)
    classes.ofNodes.push_back(
        std::isnan(value) ? -1 : static_cast<int>(std::ranges::lower_bound(tops, value) - tops.begin()));
  return classes;
}

QString plainName(const Attribute& attribute) {
  QString name = qtext(attribute.name).toLower();
  for (const char* noise : {"node", "position", "pos", "coordinate", "coord", "_", ".", " "})
    name.remove(noise);
  return name;
}

}  // namespace

NodeClasses classesOf(const Attribute& attribute, int mostClasses) {
  // Its clusters come largest first.
  std::vector<std::vector<NodeId>> ofValues = clusterMembers(clusteringByAttribute(attribute));
  std::erase_if(ofValues,
                [&](const std::vector<NodeId>& nodes) { return attribute.values[nodes[0]].empty(); });
  if (const auto numbers = numbersOf(attribute);
      numbers && ofValues.size() > 2 * static_cast<std::size_t>(mostClasses))
    return rangesOf(qtext(attribute.name), *numbers, std::min(mostClasses, kMostRanges));
  NodeClasses classes{std::vector<int>(attribute.values.size(), -1)};
  const std::size_t own = ofValues.size() > mostClasses ? mostClasses - 1 : ofValues.size();
  for (std::size_t index = 0; index < ofValues.size(); ++index) {
    if (index <= own)
      classes.names.push_back(index < own ? qtext(attribute.values[ofValues[index][0]]) : "others");
    for (const NodeId node : ofValues[index]) classes.ofNodes[node] = static_cast<int>(std::min(index, own));
  }
  return classes;
}

std::vector<double> sizesByStrength(const Network& network) {
  std::vector<double> sizes(network.nodes.size());
  for (const Layer& layer : network.layers) {
    for (const Edge& edge : layer.edges) {
      for (const NodeId node : {edge.u, edge.v}) sizes[node] += edge.positive + edge.negative;
    }
  }
  double mean = 0;
  for (const double strength : sizes) mean += strength / static_cast<double>(sizes.size());
  for (double& size : sizes)
    size = mean > 0 ? std::clamp(0.9 * std::sqrt(size / mean), kSmallestSize, kLargestSize) : 1;
  return sizes;
}

std::optional<std::pair<int, int>> placeAttributes(const Network& network) {
  const auto find = [&](const QStringList& names) {
    for (int index = 0; index < network.attributes.size(); ++index) {
      if (names.contains(plainName(network.attributes[index])) && numbersOf(network.attributes[index]))
        return index;
    }
    return -1;
  };
  for (const auto& [across, up] : {std::pair<QStringList, QStringList>{{"x"}, {"y"}},
                                   {{"longitude", "long", "lon", "lng"}, {"latitude", "lat"}},
                                   {{"easting"}, {"northing"}}}) {
    if (const std::pair found(find(across), find(up)); found.first >= 0 && found.second >= 0) return found;
  }
  return std::nullopt;
}

std::vector<QPointF> placesOf(const Network& network, std::pair<int, int> attributes) {
  const std::vector<double> none(network.nodes.size(), std::nan(""));
  const std::vector<double> across = numbersOf(network.attributes[attributes.first]).value_or(none);
  const std::vector<double> up = numbersOf(network.attributes[attributes.second]).value_or(none);
  // Away from the equator a degree of longitude is shorter than one of latitude.
  double squeeze = 1;
  if (plainName(network.attributes[attributes.second]).startsWith("lat")) {
    double sum = 0;
    double count = 0;
    for (const double latitude : up) {
      sum += std::isnan(latitude) ? 0 : latitude;
      count += std::isnan(latitude) ? 0 : 1;
    }
    squeeze = std::max(0.1, std::cos(sum / std::max(count, 1.0) * std::numbers::pi / 180));
  }
  std::vector<QPointF> places;
  for (std::size_t node = 0; node < across.size(); ++node)
    places.emplace_back(squeeze * across[node], -up[node]);
  return places;
}

}  // namespace lamina::ui
