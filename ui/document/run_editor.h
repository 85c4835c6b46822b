#pragma once

#include "engine/io/read.h"
#include "ui/document/document.h"

namespace lamina::ui {

/// Makes runs without a solver: by hand, from an attribute or from a file; and constraints. Each step can be
/// undone.
class RunEditor : public QObject {
  Q_OBJECT

 public:
  RunEditor(Document& document, QObject* parent);

  /// Whether the picture shows the current run, so that cluster numbers mean what the user sees.
  bool canEdit() const;
  /// The first edit of a run adds a copy; later ones change that copy. A `target` that is no cluster
  /// of the current run, such as kNoCluster, is a new cluster.
  void moveNodes(const std::vector<NodeId>& nodes, ClusterId target);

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
  struct Given {
    QString step;
    std::string name;
    RunPlan plan;  ///< Without its clustering.
    RunPtr replaced;
    bool byHand = false;
  };
  using ClusteringSource = std::function<ClusteringTable(const Network&)>;

  void addPairs(Keep keep, const std::vector<NodePair>& pairs);
  void add(const Given& given, const ClusteringSource& source);

  Document& document_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
