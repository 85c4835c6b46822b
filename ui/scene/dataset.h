#pragma once

#include <QPointF>
#include <QString>
#include <deque>
#include <memory>
#include <mutex>

#include "engine/io/project/project.h"
#include "engine/solve.h"

namespace lamina::ui {

using InstancePtr = std::shared_ptr<const Instance>;

/// Such as "52 nodes · 2 layers · 516 edges".
QString sizeText(const Network& network);

/// An open network, with what is worth keeping between runs on it. Threads share it.
class Dataset {
 public:
  Dataset(Network network, Source source, QString title);

  const Network& network() const { return network_; }
  const Source& source() const { return source_; }
  const QString& title() const { return title_; }
  /// Whether some layer has edges of different weights, and whether some edge weighs 0.
  bool isWeighted() const { return weighted_; }
  bool hasZeros() const { return zeros_; }
  /// As placeAttributes finds them.
  const std::optional<std::pair<int, int>>& places() const { return places_; }
  QString nodeName(NodeId node) const;
  /// As shortLayerNames and byCentrality give them.
  QString layerName(int layer) const;
  const std::vector<NodeId>& centralFirst() const { return centralFirst_; }
  /// As placesByTies gives them. The first call takes long, and throws Cancelled.
  std::vector<QPointF> placesByTies(Control& control) const;
  /// For the engine. Its instances are not stopped: a run that is still has an answer to score.
  RunCaches caches() const;

  /// The last few are remembered, which also lets their solved relaxations be found again. It may take
  /// long, and throws as makeInstance does.
  InstancePtr instance(const Evidence& evidence, Control& control) const;

 private:
  Network network_;
  Source source_;
  QString title_;
  bool weighted_;
  bool zeros_;
  std::optional<std::pair<int, int>> places_;
  std::vector<std::string> layerNames_;
  std::vector<NodeId> centralFirst_;
  mutable std::vector<QPointF> placesByTies_;
  mutable std::mutex placesMutex_;
  mutable RelaxationCache relaxations_;
  mutable std::mutex mutex_;
  mutable std::deque<std::pair<Evidence, InstancePtr>> instances_;
};

using DatasetPtr = std::shared_ptr<const Dataset>;

}  // namespace lamina::ui
