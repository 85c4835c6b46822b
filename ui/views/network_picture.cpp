#include "ui/views/network_picture.h"

#include <QPainter>

namespace lamina::ui {
namespace {

constexpr double kLegendIndent = 8;

std::vector<LegendEntry> legendOf(const NetworkPicture& picture, const NetworkLook& look,
                                  const QString& note) {
  const Scene& scene = *picture.scene;
  std::vector<LegendEntry> legend = tieLegend(scene, look.layer, look.ties, picture.theme);
  if (picture.isInset) {
    // The bands between groups have the colour of the ties that they sum up, and need no entry of their own.
    std::erase_if(legend, [](const LegendEntry& entry) { return entry.sample == LegendEntry::Sample::Box; });
    if (!look.pinned.empty()) legend.push_back({"Pinned", LegendEntry::Sample::Pin, picture.theme.text});
    if (look.layer != kAllLayers) legend.push_back({"Pale: no ties"});
    return legend;
  }
  std::ranges::move(nodeLegend(scene, look, picture.theme), std::back_inserter(legend));
  if (look.layer != kAllLayers)
    legend.push_back({"Layer " + scene.layerName(look.layer) + "; pale nodes have no ties in it"});
  if (!note.isEmpty()) legend.push_back({note});
  return legend;
}

}  // namespace

QRectF NetworkPicture::area() const {
  const double width = size.width() - 2 * kLegendIndent;
  if (isInset)
    return QRectF({}, size).adjusted(8, 8, -8, -6 - legendHeight(legendOf(*this, look, {}), width, theme));
  const NetworkLook fullest{.selection = {0}, .constraints = look.constraints, .pinned = {0}};
  const double legend =
      legendHeight(legendOf(*this, fullest, "Strongest 1,000 ties of 10,000"), width, theme);
  return QRectF({}, size).adjusted(20, 22, -20, -16 - legend);
}

std::vector<GroupLabel> NetworkPicture::draw(QPainter& painter) const {
  NetworkLook shown = look;
  if (movingFrom)
    shown.inMotion =
        std::make_shared<const Layout>(layoutBetween(movingFrom->layout, scene->layout, shareOfWay));
  const QRectF room = area();
  const QTransform toScreen =
      camera.transform(framedBounds(movingFrom ? *shown.inMotion : scene->layout), room);
  const QRectF clear(0, 0, size.width(), room.bottom() + (isInset ? 4 : 12));
  DrawnNetwork drawn = drawNetwork(painter, *scene, toScreen, clear, shown, theme);

  const std::vector<LegendEntry> legend = legendOf(*this, shown, drawn.note);
  const double height = legendHeight(legend, size.width() - 2 * kLegendIndent, theme) + 4;
  const QRectF strip(0, size.height() - height, size.width(), height);
  painter.fillRect(strip, theme.background);
  drawLegend(painter, legend, strip.adjusted(kLegendIndent, 1, -kLegendIndent, 0), theme);
  return std::move(drawn.groupLabels);
}

}  // namespace lamina::ui
