#include "ui/drawing/network_drawing.h"

#include <QLocale>
#include <QPainter>
#include <QPainterPath>
#include <cmath>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr NodeId kMostNodesAlwaysOpen = 1500;
// In pixels. A smaller dot looks the same as a square, which is drawn many times faster.
constexpr double kLeastRoundRadius = 1.2;

QPen constraintPen(bool together, const Theme& theme) {
  return {theme.text, 2, together ? Qt::SolidLine : Qt::DotLine, Qt::RoundCap};
}

// By node. In all layers together, every node counts as having some.
std::vector<bool> nodesWithTies(const Scene& scene, int layer) {
  std::vector<bool> hasTies(scene.layout.places.size(), layer == kAllLayers);
  if (layer == kAllLayers) return hasTies;
  for (const Edge& edge : scene.dataset->network().layers[scene.instance->layer(layer).networkLayer].edges)
    hasTies[edge.u] = hasTies[edge.v] = true;
  return hasTies;
}

class NetworkPainter {
 public:
  NetworkPainter(QPainter& painter, const Scene& scene, const QTransform& toScreen, const QRectF& area,
                 const NetworkLook& look, const Theme& theme)
      : painter_(painter),
        scene_(scene),
        layout_(look.inMotion ? *look.inMotion : scene.layout),
        toScreen_(toScreen),
        area_(area),
        look_(look),
        theme_(theme),
        scale_(toScreen.m11()),
        radius_(nodeRadius(scale_)),
        selected_(layout_.places.size()),
        takesPart_(nodesWithTies(scene, look.layer)),
        discs_(layout_.discs.size()) {
    for (const NodeId node : look.selection) selected_[node] = discs_[layout_.discOf[node]].selected = true;
    const QRectF reach = area.adjusted(-radius_, -radius_, radius_, radius_);
    for (int index = 0; index < discs_.size(); ++index) {
      DiscState& disc = discs_[index];
      disc.centre = toScreen.map(layout_.discs[index].centre);
      disc.radius = scale_ * layout_.discs[index].radius;
      disc.visible = layout_.isMap || reach.intersects(boxAround(disc.centre, disc.radius));
      disc.open = discIsOpen(scene, index, scale_, look.openedDiscs);
      if (!disc.visible || !disc.open) continue;
      for (const NodeId node : layout_.discs[index].members) {
        if (reach.contains(place(node))) visibleNodes_.push_back(node);
      }
    }
  }

  DrawnNetwork paint() {
    if (look_.ties != TiesShown::None && !layout_.isMap) drawBands();
    drawGrounds();
    QString note = look_.ties == TiesShown::None ? QString() : drawTies();
    drawClosedDiscs();
    drawConstraints();
    drawNodes();
    for (const NodeId node : look_.pinned) drawPin(painter_, place(node), theme_.text, theme_.background);
    return {std::move(note), drawLabels()};
  }

 private:
  struct DiscState {
    QPointF centre;
    double radius = 0;
    bool visible = false;
    bool open = false;
    bool selected = false;
  };
  enum class Verdict { Agrees, Apart, Together };
  struct Stroke {
    QLineF line;
    double weight;
    Verdict verdict;
    bool dimmed;
  };

  QPointF place(NodeId node) const { return toScreen_.map(layout_.places[node]); }
  bool dimming() const { return !look_.selection.empty(); }

  // In a large network, ties and bands that leave the picture would bury those within it.
  bool isInSight(bool seesOneEnd, bool seesOtherEnd, bool ofSelection) const {
    const bool needsBoth = selected_.size() > kMostNodesAlwaysOpen && !ofSelection;
    return needsBoth ? seesOneEnd && seesOtherEnd : seesOneEnd || seesOtherEnd;
  }

  bool colouredByAttribute() const { return look_.styled && !scene_.colours.ofNodes.empty(); }

  int colourOf(NodeId node) const {
    const RunPtr& run = look_.colouredBy ? look_.colouredBy : scene_.run;
    return run ? run->colourOfNode(node) : kAloneColour;
  }

  int colourOfDisc(int disc) const {
    const Disc& ground = layout_.discs[disc];
    if (ground.cluster == kNoCluster) return kAloneColour;
    // Under another run's colours, a closed disc takes that of its majority, if it has one.
    int leader = kAloneColour;
    int lead = 0;
    for (const NodeId node : ground.members) {
      if (lead == 0) leader = colourOf(node);
      if (!look_.colouredBy) break;
      lead += colourOf(node) == leader ? 1 : -1;
    }
    return leader;
  }

  // The control point of a band that swerves round a disc in its way, where the discs are few.
  QPointF bendOf(const DiscState& u, const DiscState& v, double width) const {
    constexpr std::size_t kMostSwervedDiscs = 6;
    const QPointF middle = (u.centre + v.centre) / 2;
    const QLineF line(u.centre, v.centre);
    const QPointF along = (v.centre - u.centre) / line.length();
    const QPointF across(-along.y(), along.x());
    for (const DiscState& disc :
         std::span(discs_).first(discs_.size() <= kMostSwervedDiscs ? discs_.size() : 0)) {
      const double aside = QPointF::dotProduct(disc.centre - middle, across);
      const double overlap = disc.radius + width / 2 + 2 - std::abs(aside);
      if (overlap > 0 && std::abs(QPointF::dotProduct(disc.centre - middle, along)) < line.length() / 4)
        return middle - 2 * std::copysign(overlap, aside) * across;
    }
    return middle;
  }

  // If all the weight crossed, the bands at a disc would on average be as wide together as the disc.
  void drawBands() {
    constexpr std::size_t kMostBands = 20'000;
    constexpr std::size_t kMostSmoothBands = 100;
    // Once the strongest would cover the picture this often, the rest could no longer be told apart.
    constexpr double kMostCoatsOfBands = 3;
    double widthOfAll = 0;
    for (const DiscState& disc : discs_) widthOfAll += disc.radius;
    std::vector<Tie> bands;
    for (const Tie& band : scene_.ties(look_.layer).ofDiscs) {
      const DiscState& u = discs_[band.u];
      const DiscState& v = discs_[band.v];
      if (isInSight(u.visible, v.visible, u.selected || v.selected)) bands.push_back(band);
      if (bands.size() == kMostBands) break;
    }
    const bool areMany = bands.size() > kMostSmoothBands;
    painter_.save();
    // Smoothing costs most of their time, and is not seen among so many faint ones.
    if (areMany) painter_.setRenderHint(QPainter::Antialiasing, false);
    double inkLeft = kMostCoatsOfBands * area_.width() * area_.height();
    for (const Tie& band : bands) {
      const DiscState& u = discs_[band.u];
      const DiscState& v = discs_[band.v];
      const bool ofSelection = u.selected || v.selected;
      const double width = std::min(band.weight * widthOfAll, 2 * std::min(u.radius, v.radius));
      if (areMany && !ofSelection && inkLeft < 0) continue;
      inkLeft -= std::min(QLineF(u.centre, v.centre).length(), area_.width()) * std::max(width, 1.0);
      drawBand(u, v, width, dimming() && !ofSelection ? 0.1 : 0.28);
    }
    painter_.restore();
  }

  void drawBand(const DiscState& u, const DiscState& v, double width, double opacity) {
    constexpr double kThinnestBand = 2;
    if (width < kThinnestBand) {
      // Lines of one pixel are drawn many times faster, so a thin band shows its width by its ink.
      const double ink = std::min(opacity * std::max(width, 0.1) / theme_.hairline, 1.0);
      painter_.setPen(QPen(translucent(theme_.apart, ink), theme_.hairline));
      return painter_.drawLine(u.centre, v.centre);
    }
    const QPointF bend = bendOf(u, v, width);
    painter_.setPen(QPen(translucent(theme_.apart, opacity), width, Qt::SolidLine, Qt::FlatCap));
    if (bend == (u.centre + v.centre) / 2) return painter_.drawLine(u.centre, v.centre);
    QPainterPath path(u.centre);
    path.quadTo(bend, v.centre);
    painter_.strokePath(path, painter_.pen());
  }

  void drawGrounds() {
    for (int index = 0; index < discs_.size() && scene_.run && !layout_.isMap; ++index) {
      const DiscState& disc = discs_[index];
      if (!disc.visible || !disc.open || layout_.discs[index].members.size() == 1) continue;
      const bool pool = layout_.discs[index].cluster == kNoCluster;
      const QColor colour =
          theme_.colour(look_.colouredBy || colouredByAttribute() ? kAloneColour : colourOfDisc(index));
      painter_.setPen(
          QPen(theme_.tint(colour, pool ? 0.7 : 0.4), theme_.hairline, pool ? Qt::DashLine : Qt::SolidLine));
      painter_.setBrush(pool ? QBrush() : QBrush(theme_.tint(colour, theme_.dark ? 0.16 : 0.11)));
      painter_.drawEllipse(disc.centre, disc.radius, disc.radius);
    }
  }

  Verdict verdictOn(const Tie& tie) const {
    if (!scene_.run) return Verdict::Agrees;
    if (tie.weight < 0) return Verdict::Together;
    return scene_.run->clustering()[tie.u] == scene_.run->clustering()[tie.v] ? Verdict::Agrees
                                                                              : Verdict::Apart;
  }

  QString drawTies() {
    const TieSet& ties = scene_.ties(look_.layer);
    const auto budget = static_cast<std::size_t>(
        look_.tieShare * std::clamp(5.0 * static_cast<double>(visibleNodes_.size()), 500.0, 1500.0));
    std::vector<Stroke> strokes;
    std::int64_t inSight = 0;
    std::size_t emphasised = 0;
    const auto offer = [&](const auto& line, double weight, Verdict verdict, bool ofSelection) {
      ++inSight;
      if (strokes.size() < budget || (ofSelection && emphasised < budget)) {
        strokes.push_back({line(), std::abs(weight), verdict, dimming() && !ofSelection});
        emphasised += ofSelection ? 1 : 0;
      }
    };
    std::vector<bool> seen(selected_.size());
    for (const NodeId node : visibleNodes_) seen[node] = true;
    for (const Tie& tie : visibleNodes_.empty() ? std::span<const Tie>() : ties.ofNodes) {
      const bool ofSelection = selected_[tie.u] || selected_[tie.v];
      if (!isInSight(seen[tie.u], seen[tie.v], ofSelection)) continue;
      const Verdict verdict = verdictOn(tie);
      if (verdict == Verdict::Agrees && look_.ties == TiesShown::Disagreeing) continue;
      offer([&] { return QLineF(place(tie.u), place(tie.v)); }, tie.weight, verdict, ofSelection);
    }
    drawStrokes(strokes);
    const std::size_t drawn = strokes.size();
    if (drawn == inSight) return {};
    return "Strongest " + counted(static_cast<std::int64_t>(drawn), "tie") + " of " +
           QLocale(QLocale::English).toString(static_cast<qlonglong>(inSight));
  }

  void drawStrokes(std::vector<Stroke>& strokes) {
    if (strokes.empty()) return;
    // Against a strong tie rather than the strongest, which is often far above the rest.
    const double strong = strokes[strokes.size() / 20].weight;
    const double crowding =
        std::min(1.0, std::sqrt(look_.tieShare * 160 / static_cast<double>(strokes.size())));
    const bool fine = strokes.size() > 700 || scale_ * look_.tieShare < 9;
    std::stable_sort(strokes.begin(), strokes.end(), [](const Stroke& a, const Stroke& b) {
      return std::tuple(!a.dimmed, a.verdict, a.weight) < std::tuple(!b.dimmed, b.verdict, b.weight);
    });
    for (const Stroke& stroke : strokes) {
      const double strength = std::sqrt(std::min(1.0, stroke.weight / strong));
      const bool agrees = stroke.verdict == Verdict::Agrees;
      const bool together = stroke.verdict == Verdict::Together;
      double opacity = (agrees ? 0.55 : 0.9) * (0.3 + 0.7 * strength) * (together ? 1 : crowding);
      if (dimming()) opacity = stroke.dimmed ? 0.25 * opacity : std::sqrt(opacity) * 0.9;
      const QColor colour = agrees ? theme_.muted : together ? theme_.together : theme_.apart;
      painter_.setPen(QPen(translucent(colour, opacity),
                           fine ? theme_.hairline : 0.5 + 1.1 * strength * strength,
                           together ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap));
      painter_.drawLine(stroke.line);
    }
  }

  double shareTakingPart(int disc) const {
    if (look_.layer == kAllLayers) return 1;
    const std::vector<NodeId>& members = layout_.discs[disc].members;
    return static_cast<double>(
               std::ranges::count_if(members, [&](NodeId node) { return takesPart_[node]; })) /
           static_cast<double>(members.size());
  }

  // It is the paler, the fewer of its members have ties in the layer that is shown.
  QColor fillOfClosedDisc(int disc) const {
    const bool isSetBack = layout_.discs[disc].cluster == kNoCluster || (dimming() && !discs_[disc].selected);
    return theme_.tint(theme_.colour(colourOfDisc(disc)),
                       (isSetBack ? 0.35 : 0.9) * std::lerp(0.15, 1.0, shareTakingPart(disc)));
  }

  void drawClosedDiscs() {
    for (int index = 0; index < discs_.size(); ++index) {
      const DiscState& disc = discs_[index];
      if (!disc.visible || disc.open) continue;
      const QColor colour = fillOfClosedDisc(index);
      if (disc.radius < kLeastRoundRadius && !disc.selected) {
        painter_.fillRect(boxAround(disc.centre, 0.9 * disc.radius), colour);
        continue;
      }
      painter_.setPen(disc.selected ? QPen(theme_.text, 1.5) : QPen(Qt::NoPen));
      painter_.setBrush(colour);
      painter_.drawEllipse(disc.centre, disc.radius, disc.radius);
    }
  }

  void drawConstraints() {
    for (const bool together : {true, false}) {
      painter_.setPen(constraintPen(together, theme_));
      for (const auto& [u, v] : together ? look_.constraints.together : look_.constraints.apart)
        painter_.drawLine(place(u), place(v));
    }
  }

  // An unsure node is hollow.
  void drawNode(NodeId node, double share) {
    const int index = colouredByAttribute() ? scene_.colours.ofNodes[node] : colourOf(node);
    const QColor colour = theme_.tint(theme_.colour(index), share);
    const bool hollow = !look_.colouredBy && scene_.run && scene_.run->isUnsure(node);
    double radius = index == kAloneColour && scene_.run ? 0.8 * radius_ : radius_;
    if (!scene_.sizes.empty()) radius = radius_ * scene_.sizes[node];
    if (radius < kLeastRoundRadius && !hollow && !selected_[node])
      return painter_.fillRect(boxAround(place(node), 0.9 * radius), colour);
    const QPen outline = hollow        ? QPen(colour, std::clamp(0.4 * radius, 0.6, 2.0))
                         : radius_ < 3 ? QPen(Qt::NoPen)
                                       : QPen(theme_.background, theme_.hairline);
    painter_.setPen(selected_[node] ? QPen(theme_.text, std::min(1.5, 0.4 * radius_)) : outline);
    painter_.setBrush(hollow ? theme_.background : colour);
    drawMarker(
        painter_, place(node), hollow ? 0.8 * radius : radius,
        scene_.shapes.ofNodes.empty() ? shapeOfColour(index) : shapeOfClass(scene_.shapes.ofNodes[node]));
  }

  void drawNodes() {
    for (const NodeId node : visibleNodes_)
      drawNode(node, selected_[node] ? 1 : (takesPart_[node] ? 1 : 0.3) * (dimming() ? 0.5 : 1));
    painter_.setPen(QPen(theme_.text, std::min(1.3, 0.4 * radius_)));
    painter_.setBrush(Qt::NoBrush);
    for (const NodeId node : look_.ringed) {
      if (discs_[layout_.discOf[node]].open)
        painter_.drawEllipse(place(node), 1.45 * radius_, 1.45 * radius_);
    }
  }

  std::vector<GroupLabel> drawLabels() {
    if (!look_.names && !look_.clusterNumbers) return {};
    NetworkLabels labels(painter_, scene_, layout_, toScreen_, area_, theme_, visibleNodes_);
    for (const NodeId node : look_.pinned) labels.keepClear(pinBox(place(node)));
    std::vector<NodeId> chosen;
    std::ranges::copy_if(visibleNodes_, std::back_inserter(chosen),
                         [&](NodeId node) { return selected_[node]; });
    if (look_.names && chosen.size() == 1) labels.nameForemost(chosen, theme_.text);
    for (int index = 0; index < discs_.size() && look_.clusterNumbers && scene_.run; ++index) {
      const DiscState& disc = discs_[index];
      if (!disc.visible) continue;
      const QColor colour = disc.open
                                ? theme_.colour(colouredByAttribute() ? kAloneColour : colourOfDisc(index))
                                : fillOfClosedDisc(index);
      labels.nameDisc(index, colour, disc.open, look_.named.empty());
    }
    if (!look_.names) return labels.groupLabels();
    const QColor ofOthers = dimming() ? theme_.tint(theme_.text, 0.55) : theme_.text;
    labels.nameWhereFree(chosen);
    labels.nameForemost(look_.pinned, ofOthers);
    labels.nameForemost(look_.named, ofOthers);
    if (look_.named.empty()) labels.nameCentralNodes(ofOthers);
    return labels.groupLabels();
  }

  QPainter& painter_;
  const Scene& scene_;
  const Layout& layout_;
  const QTransform& toScreen_;
  QRectF area_;
  const NetworkLook& look_;
  const Theme& theme_;
  double scale_;
  double radius_;
  std::vector<bool> selected_;
  std::vector<bool> takesPart_;
  std::vector<DiscState> discs_;
  std::vector<NodeId> visibleNodes_;
};

}  // namespace

bool discIsOpen(const Scene& scene, int disc, double scale, const std::set<int>& opened) {
  constexpr double kLeastOpenScale = 12;
  return scene.layout.isMap || scene.layout.places.size() <= kMostNodesAlwaysOpen ||
         scale >= kLeastOpenScale || opened.contains(disc);
}

double nodeRadius(double scale) {
  return std::min({0.36 * scale, 1.6 + 0.13 * scale, 8.0});
}

QRectF framedBounds(const Layout& layout) {
  const QRectF& bounds = layout.bounds;
  return bounds.united(boxAround(bounds.center(), 2.5));
}

DrawnNetwork drawNetwork(QPainter& painter, const Scene& scene, const QTransform& toScreen,
                         const QRectF& area, const NetworkLook& look, const Theme& theme) {
  return NetworkPainter(painter, scene, toScreen, area, look, theme).paint();
}

}  // namespace lamina::ui
