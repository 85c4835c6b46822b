#pragma once

#include <QPainterPath>

#include "ui/scene/run_pair.h"
#include "ui/style/theme.h"

namespace lamina::ui {

/// A band of this height whose upper edge runs from `start` to `end`, level at both.
QPainterPath ribbonShape(QPointF start, QPointF end, double height);

/// How the clusters of one run flow into those of another. Clusters too small to see share a band, and so
/// do the nodes that are alone.
class Alluvial {
 public:
  Alluvial(const RunPair& pair, const QRectF& area);

  void draw(QPainter& painter, const std::vector<NodeId>& selection, const Theme& theme) const;
  /// Of the ribbon under `point`; empty if there is none.
  std::vector<NodeId> nodesAt(QPointF point) const;
  QString describe(QPointF point) const;

 private:
  struct Band {
    QString name;
    int colour = kAloneColour;
    NodeId nodes = 0;
    double top = 0;
  };
  struct Side {
    std::vector<Band> bands;
    std::vector<int> bandOf;  ///< By cluster.
  };
  struct Ribbon {
    int from = 0;
    int to = 0;
    NodeId nodes = 0;
    QPainterPath shape;
  };

  static Side sideOf(const RunRecord& run);
  void stack(Side& side, const std::vector<int>& order) const;
  void shapeRibbons();
  std::pair<int, int> bandsOf(NodeId node) const;
  const Ribbon* ribbonAt(QPointF point) const;

  const RunPair& pair_;
  QRectF area_;
  Side from_;
  Side to_;
  double perNode_ = 0;
  std::vector<Ribbon> ribbons_;
};

}  // namespace lamina::ui
