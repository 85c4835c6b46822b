#include "ui/scene/scene.h"

#include <QStringList>
#include <cmath>

#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

std::vector<Tie> drawnTies(const InstanceLayer& layer, const Clustering& clustering) {
  std::vector<Tie> ties;
  for (const Edge& pair : layer.pairs) {
    const double net = pair.positive - pair.negative;
    if (net > 0 || (net < 0 && clustering[pair.u] == clustering[pair.v]))
      ties.push_back({pair.u, pair.v, net});
  }
  return ties;
}

// `total` grows by all the weight for that the layer has.
std::vector<Tie> crossingWeight(const Layer& layer, const Layout& layout, double& total) {
  std::vector<Tie> ties;
  for (const Edge& edge : layer.edges) {
    total += edge.positive;
    if (layout.discOf[edge.u] != layout.discOf[edge.v]) ties.push_back({edge.u, edge.v, edge.positive});
  }
  return tiesBetweenGroups(ties, layout.discOf);
}

void addBandsAndSupport(const Evidence& evidence, Scene& scene, Control& control) {
  constexpr int kMostSupportedGroups = 30;
  const Network& network = scene.dataset->network();
  std::vector<Tie> all;
  double totalOfAll = 0;
  for (int layer = 0; layer < scene.instance->layerCount(); ++layer) {
    control.throwIfStopped();
    const int source = scene.instance->layer(layer).networkLayer;
    const auto support = supportIn(network, evidence, source, scene.run->clustering());
    scene.support.emplace_back(
        support.begin(),
        support.begin() + std::min(groupCount(scene.run->clustering()), kMostSupportedGroups));
    if (evidence.layer(source).negative) continue;
    double total = 0;
    std::vector<Tie>& bands = scene.layerTies[layer].ofDiscs =
        crossingWeight(network.layers[source], scene.layout, total);
    all.insert(all.end(), bands.begin(), bands.end());
    totalOfAll += total;
    for (Tie& band : bands) band.weight /= total;
  }
  scene.allTies.ofDiscs = mergedTies(std::move(all));
  for (Tie& band : scene.allTies.ofDiscs) band.weight /= totalOfAll;
}

void finishTies(TieSet& ties) {
  std::erase_if(ties.ofNodes, [](const Tie& tie) { return tie.weight == 0; });
  ties.anyRepel =
      std::any_of(ties.ofNodes.begin(), ties.ofNodes.end(), [](const Tie& tie) { return tie.weight < 0; });
  sortStrongestFirst(ties.ofNodes);
  sortStrongestFirst(ties.ofDiscs);
}

void applyNodeStyle(const NodeStyleChoice& style, Scene& scene, Control& control) {
  const Network& network = scene.dataset->network();
  const auto isAttribute = [&](int index) { return index >= 0 && index < network.attributes.size(); };
  if (isAttribute(style.colourAttribute))
    scene.colours = classesOf(network.attributes[style.colourAttribute], 2 * kColourCount);
  if (isAttribute(style.shapeAttribute))
    scene.shapes = classesOf(network.attributes[style.shapeAttribute], kShapeCount - 1);
  if (style.sizedByStrength) scene.sizes = sizesByStrength(network);
  if (const auto& places = scene.dataset->places(); places && style.placedByAttributes) {
    turnIntoMap(scene.layout, placesOf(network, *places));
  } else if (style.placedByTies) {
    moveNodesTo(scene.layout, scene.dataset->placesByTies(control));
  }
}

}  // namespace

int Scene::instanceLayer(int networkLayer) const {
  for (int layer = 0; layer < instance->layerCount(); ++layer) {
    if (instance->layer(layer).networkLayer == networkLayer) return layer;
  }
  return kAllLayers;
}

QString Scene::layerTitle(int layer) const {
  const QString name = layerName(layer);
  return typedNumber(name) ? "Layer " + name : name;
}

std::vector<QString> Scene::layerNames() const {
  std::vector<QString> names;
  names.reserve(instance->layerCount());
  for (int layer = 0; layer < instance->layerCount(); ++layer) names.push_back(layerName(layer));
  return names;
}

std::vector<NodeId> Scene::clusterOf(NodeId node) const {
  const Disc& disc = layout.discs[layout.discOf[node]];
  return disc.cluster == kNoCluster ? std::vector{node} : disc.members;
}

QString Scene::describeDisc(int disc) const {
  const Disc& ground = layout.discs[disc];
  const QString size = counted(std::ssize(ground.members), "node");
  if (ground.cluster != kNoCluster) return run->titleOf(ground.cluster) + " · " + size;
  return run ? counted(std::ssize(ground.members), "lone node") : size;
}

QString Scene::describeConfidence(NodeId node) const {
  if (!run || !run->run.confidence) return {};
  if (lacksStructure(run->run)) return "Unsure: there is no more structure than chance";
  const Confidence& confidence = *run->run.confidence;
  const ClusterId runnerUp = confidence.runnersUp[node];
  return "Confidence " + QString::number(std::floor(100 * confidence.ofNodes[node]) / 100, 'f', 2) +
         (runnerUp < 0 ? "" : "; otherwise " + run->titleOf(runnerUp));
}

QString Scene::describeNode(NodeId node) const {
  constexpr int kMostLines = 12;
  QStringList lines{dataset->nodeName(node)};
  if (run)
    lines << (run->sizes[run->clustering()[node]] == 1 ? "Lone node" : describeDisc(layout.discOf[node]));
  if (run && run->run.confidence) lines << describeConfidence(node);
  for (const Attribute& attribute : dataset->network().attributes) {
    if (attribute.values[node].empty() || lines.size() == kMostLines) continue;
    lines << qtext(attribute.name) + ": " + qtext(attribute.values[node]);
  }
  return lines.join('\n');
}

ScenePtr buildScene(const DatasetPtr& dataset, const Evidence& evidence, const RunPtr& run,
                    const NodeStyleChoice& style, const LayoutMemory& layouts, Control& control) {
  Scene scene{.dataset = dataset, .instance = dataset->instance(evidence, control), .run = run};
  control.setPhase("Laying out the groups");
  const Clustering clustering = run ? run->clustering() : singletons(scene.instance->nodeCount());
  std::vector<Tie> all;
  for (const InstanceLayer& layer : scene.instance->layers()) {
    const std::vector<Tie>& ties = scene.layerTies.emplace_back().ofNodes = drawnTies(layer, clustering);
    all.insert(all.end(), ties.begin(), ties.end());
  }
  std::vector<Tie> attraction = all;
  std::erase_if(attraction, [](const Tie& tie) { return tie.weight < 0; });
  const bool onlyAttraction = attraction.size() == all.size();
  attraction = mergedTies(std::move(attraction));
  control.throwIfStopped();
  scene.layoutByGroups = layouts.layoutOf(clustering, attraction, control);
  scene.layout = *scene.layoutByGroups;
  scene.allTies.ofNodes = onlyAttraction ? std::move(attraction) : mergedTies(std::move(all));
  if (run) addBandsAndSupport(evidence, scene, control);
  finishTies(scene.allTies);
  for (TieSet& ties : scene.layerTies) {
    control.throwIfStopped();
    finishTies(ties);
  }
  for (const Disc& disc : scene.layout.discs) {
    scene.order.insert(scene.order.end(), disc.members.begin(), disc.members.end());
  }
  applyNodeStyle(style, scene, control);
  return std::make_shared<const Scene>(std::move(scene));
}

}  // namespace lamina::ui
