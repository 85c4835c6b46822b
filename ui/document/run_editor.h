#pragma once

#include "engine/io/read.h"
#include "ui/document/document.h"

namespace lamina::ui {

/// Makes runs without a solver: by hand, from an attribute or from a file; and pairs and pins. Each step can
/// be undone.
class RunEditor : public QObject {
  Q_OBJECT

 public:
  RunEditor(Document& document, QObject* parent);

  /// Whether the picture shows the current run, so that cluster numbers mean what the user sees.
  bool canEdit() const;
  /// The first edit of a run adds a copy; later ones change that copy. A `target` that is no cluster
  /// of the current run, such as kNoCluster, is a new cluster. The nodes, which are sorted, are pinned there.
  void moveNodes(const std::vector<NodeId>& nodes, ClusterId target);
  /// Later runs keep pinned nodes where the current run has them, until they are released.
  void pin(const std::vector<NodeId>& nodes);
  void release(const std::vector<NodeId>& nodes);

  void addFromAttribute(std::size_t attribute);
  void addFromFile(const QString& path);
  void rename(int number, const QString& name);
  /// An empty name takes the cluster's name away.
  void nameCluster(int number, ClusterId cluster, const QString& name);

  /// Adds constraints among the selected nodes, or from a table.
  enum class Keep { Together, Apart };
  void keepSelection(Keep keep);
  void keepFromFile(Keep keep, const QString& path);
  void remove(const std::vector<int>& numbers);

 signals:
  void failed(const QString& message);
  void noticed(const QString& message);

 private:
  struct Move {
    RunRecord record;
    Pins pins;        ///< Of the document, afterwards.
    QString refusal;  ///< Why the nodes could not be pinned.
  };
  using ClusteringSource = std::function<ClusteringTable(const Network&)>;

  void addPairs(Keep keep, const std::vector<NodePair>& pairs);
  static Move makeMove(const DocumentState& state, const std::vector<NodeId>& nodes, ClusterId target,
                       Control& control);
  void fileMove(const RunPtr& base, const QString& step, Move move);
  void addKnown(const std::string& name, const std::string& origin, const ClusteringSource& source);

  Document& document_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
