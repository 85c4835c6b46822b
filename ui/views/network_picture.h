#pragma once

#include "ui/drawing/network_drawing.h"
#include "ui/views/canvas.h"

namespace lamina::ui {

/// One frame of the node-link picture with its legend. It holds all that it needs, so any thread may draw it.
struct NetworkPicture {
  ScenePtr scene;
  NetworkLook look;
  Camera camera;
  QSize size;
  Theme theme;
  bool isInset = false;
  ScenePtr movingFrom;  ///< Null unless the nodes are on their way from there.
  double shareOfWay = 1;

  /// Where the network is fitted in. It leaves room for the longest legend, so that no click shifts it.
  QRectF area() const;
  std::vector<GroupLabel> draw(QPainter& painter) const;
};

}  // namespace lamina::ui
