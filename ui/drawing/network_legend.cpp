// The legends of network_drawing.h.
#include <algorithm>

#include "engine/io/write/run_summary.h"
#include "ui/drawing/network_drawing.h"
#include "ui/style/text.h"

namespace lamina::ui {

std::vector<LegendEntry> nodeLegend(const Scene& scene, const NetworkLook& look, const Theme& theme) {
  using Sample = LegendEntry::Sample;
  std::vector<LegendEntry> entries;
  for (int index = 0; index < scene.colours.names.size(); ++index) {
    const int shape = scene.shapes.ofNodes.empty() ? shapeOfColour(index) : 0;
    entries.push_back({scene.colours.names[index], Sample::Dot, theme.colour(index), Qt::SolidLine, shape});
  }
  for (int index = 0; index < scene.shapes.names.size(); ++index)
    entries.push_back(
        {scene.shapes.names[index], Sample::Dot, theme.muted, Qt::SolidLine, shapeOfClass(index)});
  if (std::ranges::count(scene.shapes.ofNodes, -1) > 0)
    entries.push_back({"no value", Sample::Dot, theme.muted, Qt::SolidLine, shapeOfClass(-1)});
  if (scene.layout.unplaced > 0)
    entries.push_back({"At the bottom: " + counted(scene.layout.unplaced, "node") + " without a place"});
  if (scene.run && scene.run->run.confidence) {
    entries.push_back(
        {lacksStructure(scene.run->run) ? "All unsure: chance alone makes such groups" : "Unsure",
         Sample::Ring, theme.muted});
  }
  const bool hasLoneNodes = scene.run && !scene.run->sizes.empty() && scene.run->sizes.back() == 1;
  if (hasLoneNodes && scene.colours.names.empty())
    entries.push_back({"Lone node", Sample::Dot, theme.colour(kAloneColour)});
  if (!look.pinned.empty()) entries.push_back({"Pinned", Sample::Pin, theme.text});
  if (!look.selection.empty()) entries.push_back({"Selected", Sample::Ring, theme.text});
  const Constraints& constraints = look.constraints;
  if (!constraints.together.empty()) entries.push_back({"Keep together", Sample::Line, theme.text});
  if (!constraints.apart.empty()) entries.push_back({"Keep apart", Sample::Line, theme.text, Qt::DotLine});
  return entries;
}

std::vector<LegendEntry> tieLegend(const Scene& scene, int layer, TiesShown shown, const Theme& theme) {
  using Sample = LegendEntry::Sample;
  if (!scene.run || shown == TiesShown::None) return {};
  std::vector<LegendEntry> entries;
  if (shown == TiesShown::All)
    entries.push_back({"Similar and together", Sample::Line, theme.tint(theme.muted, 0.6)});
  entries.push_back({"Similar but apart", Sample::Line, theme.apart});
  double crossing = 0;
  for (const Tie& band : scene.ties(layer).ofDiscs) crossing += band.weight;
  if (crossing > 0 && !scene.layout.isMap)
    entries.push_back({"Between groups: " + qtext(shortPercent(crossing)) + " of the weight", Sample::Box,
                       theme.tint(theme.apart, 0.3)});
  if (scene.ties(layer).anyRepel)
    entries.push_back({"Dissimilar but together", Sample::Line, theme.together, Qt::DashLine});
  return entries;
}

}  // namespace lamina::ui
