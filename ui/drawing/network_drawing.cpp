#include "ui/drawing/network_drawing.h"

#include <QLocale>
#include <QPainter>
#include <cmath>

#include "ui/drawing/label_placer.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr NodeId kMostNodesAlwaysOpen = 1500;

QRectF boxAround(QPointF centre, double radius) {
  return {centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius};
}

QPen constraintPen(bool together, const Theme& theme) {
  return {theme.text, 2, together ? Qt::SolidLine : Qt::DotLine, Qt::RoundCap};
}

class NetworkPainter {
 public:
  NetworkPainter(QPainter& painter, const Scene& scene, const QTransform& toScreen, const QRectF& area,
                 const NetworkLook& look, const Theme& theme)
      : painter_(painter),
        scene_(scene),
        layout_(scene.layout),
        toScreen_(toScreen),
        area_(area),
        look_(look),
        theme_(theme),
        scale_(toScreen.m11()),
        radius_(nodeRadius(scale_)),
        selected_(layout_.places.size()),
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

  QString paint() {
    drawGrounds();
    QString note = look_.ties == TiesShown::None ? QString() : drawTies();
    drawClosedDiscs();
    drawConstraints();
    drawNodes();
    drawLabels();
    return note;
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
    const bool large = selected_.size() > kMostNodesAlwaysOpen;
    for (const Tie& tie : visibleNodes_.empty() ? std::span<const Tie>() : ties.ofNodes) {
      const bool ofSelection = selected_[tie.u] || selected_[tie.v];
      // In a large network, ties that leave the picture would bury those within it.
      if (large && !ofSelection ? !(seen[tie.u] && seen[tie.v]) : !(seen[tie.u] || seen[tie.v])) continue;
      const Verdict verdict = verdictOn(tie);
      if (verdict == Verdict::Agrees && look_.ties == TiesShown::Disagreeing) continue;
      offer([&] { return QLineF(place(tie.u), place(tie.v)); }, tie.weight, verdict, ofSelection);
    }
    drawStrokes(strokes);
    std::size_t drawn = strokes.size();
    strokes.clear();
    for (const Tie& tie : large ? ties.ofDiscs : std::span<const Tie>()) {
      const DiscState& u = discs_[tie.u];
      const DiscState& v = discs_[tie.v];
      if ((u.open && v.open) || !u.visible || !v.visible) continue;
      offer([&] { return QLineF(u.centre, v.centre); }, tie.weight, Verdict::Apart, u.selected || v.selected);
    }
    drawStrokes(strokes);
    drawn += strokes.size();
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
    const bool fine = strokes.size() > 700 || scale_ < 9;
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

  void drawClosedDiscs() {
    for (int index = 0; index < discs_.size(); ++index) {
      const DiscState& disc = discs_[index];
      if (!disc.visible || disc.open) continue;
      const QColor full = theme_.colour(colourOfDisc(index));
      const bool pale = layout_.discs[index].cluster == kNoCluster || (dimming() && !disc.selected);
      const QColor colour = theme_.tint(full, pale ? 0.35 : 0.9);
      if (disc.radius < 1.2 && !disc.selected) {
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
    const InstanceLayer* layer = look_.layer == kAllLayers ? nullptr : &scene_.instance->layer(look_.layer);
    std::vector<bool> takesPart(selected_.size(), layer == nullptr);
    if (layer != nullptr && !visibleNodes_.empty()) {
      for (const Edge& edge : scene_.dataset->network().layers[layer->networkLayer].edges) {
        takesPart[edge.u] = takesPart[edge.v] = true;
      }
    }
    for (const NodeId node : visibleNodes_)
      drawNode(node, selected_[node] ? 1 : (takesPart[node] ? 1 : 0.3) * (dimming() ? 0.5 : 1));
    painter_.setPen(QPen(theme_.text, std::min(1.3, 0.4 * radius_)));
    painter_.setBrush(Qt::NoBrush);
    for (const NodeId node : look_.ringed) {
      if (discs_[layout_.discOf[node]].open)
        painter_.drawEllipse(place(node), 1.45 * radius_, 1.45 * radius_);
    }
  }

  void drawLabels() {
    if (!look_.names && !look_.clusterNumbers) return;
    LabelPlacer placer(area_);
    for (const NodeId node : visibleNodes_) placer.block(boxAround(place(node), 0.8 * radius_));
    constexpr std::size_t kMostNames = 600;
    constexpr double kLeastScaleForNames = 17;
    std::vector<NodeId> chosen;
    std::vector<NodeId> others;
    for (const NodeId node : visibleNodes_) (selected_[node] ? chosen : others).push_back(node);
    if (look_.names && chosen.size() <= kMostNames) drawNames(placer, chosen, theme_.text);
    if (look_.clusterNumbers && scene_.run) drawClusterNumbers(placer);
    if (look_.names && others.size() <= kMostNames && scale_ >= kLeastScaleForNames) {
      drawNames(placer, others, dimming() ? theme_.tint(theme_.text, 0.45) : theme_.text);
    }
  }

  void drawNames(LabelPlacer& placer, const std::vector<NodeId>& nodes, const QColor& colour) {
    QFont font = theme_.font;
    if (scale_ < 45) font.setPixelSize(font.pixelSize() - 1);
    painter_.setFont(font);
    const QFontMetricsF metrics(font);
    for (const NodeId node : nodes) {
      const QString name = metrics.elidedText(scene_.dataset->nodeName(node), Qt::ElideMiddle, 160);
      const int disc = layout_.discOf[node];
      const auto box = placer.placeBeside(place(node), radius_, labelSize(metrics, name),
                                          place(node) - discs_[disc].centre);
      if (!box) continue;
      painter_.fillRect(box->adjusted(0, 1, 0, -1), translucent(theme_.background, 0.55));
      drawLabel(painter_, *box, name, colour);
    }
  }

  void drawClusterNumbers(LabelPlacer& placer) {
    painter_.setFont(theme_.boldFont());
    const QFontMetricsF metrics(theme_.boldFont());
    for (int index = 0; index < discs_.size(); ++index) {
      const DiscState& disc = discs_[index];
      const Disc& ground = layout_.discs[index];
      if (!disc.visible || ground.members.size() == 1 ||
          (!layout_.isMap && disc.radius < (disc.open ? 14 : 8)))
        continue;
      const bool pool = ground.cluster == kNoCluster;
      if (pool && layout_.isMap) continue;
      QString text = pool ? QString("%1 alone").arg(ground.members.size()) : QString::number(ground.cluster);
      if (pool && metrics.horizontalAdvance(text) > 1.8 * disc.radius) text = "alone";
      if (const auto& names = scene_.run->run.clusterNames; names.contains(ground.cluster))
        text = metrics.elidedText(qtext(names.at(ground.cluster)), Qt::ElideRight,
                                  std::max(2 * disc.radius, 90.0));
      const QColor colour =
          theme_.colour(disc.open && colouredByAttribute() ? kAloneColour : colourOfDisc(index));
      const QSizeF size = labelSize(metrics, text);
      if (!disc.open && size.width() < 1.9 * disc.radius) {
        const QColor ink = pool || dimming()           ? theme_.text
                           : qGray(colour.rgb()) > 140 ? Qt::black
                                                       : Qt::white;
        drawLabel(painter_, boxAround(disc.centre, disc.radius), text, ink);
      } else if (disc.open) {
        // A badge on the rim cannot be mistaken for a node's name.
        const QSizeF badge(std::max(size.width() + 6, size.height() + 3), size.height() + 3);
        const auto placeAt = [&](double radius) {
          return placer.placeBeside(disc.centre, radius, badge, {-0.1, -1});
        };
        auto box = placeAt(std::abs(disc.radius - 4));
        // On a map the middle of a cluster is where its nodes are thickest.
        constexpr int kMostStepsOutwards = 6;
        for (int step = 1; !box && layout_.isMap && step <= kMostStepsOutwards; ++step)
          box = placeAt(step * badge.height() / 2);
        if (!box) continue;
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(pool ? theme_.grid : colour);
        painter_.drawRoundedRect(*box, 3, 3);
        drawLabel(painter_, *box, text,
                  pool                        ? theme_.text
                  : qGray(colour.rgb()) > 140 ? Qt::black
                                              : Qt::white);
      }
    }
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

QRectF framedBounds(const Scene& scene) {
  const QRectF& bounds = scene.layout.bounds;
  return bounds.united(boxAround(bounds.center(), 2.5));
}

QString drawNetwork(QPainter& painter, const Scene& scene, const QTransform& toScreen, const QRectF& area,
                    const NetworkLook& look, const Theme& theme) {
  return NetworkPainter(painter, scene, toScreen, area, look, theme).paint();
}

}  // namespace lamina::ui
