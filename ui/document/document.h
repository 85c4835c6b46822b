#pragma once

#include <QObject>
#include <QUndoStack>

#include "ui/document/document_state.h"
#include "ui/document/job_tracker.h"
#include "ui/scene/scene.h"

namespace lamina::ui {

/// What is open, and what the user is looking at. Every view observes this one object and changes
/// nothing but it. It lives on the GUI thread.
class Document : public QObject {
  Q_OBJECT

 public:
  explicit Document(QObject* parent = nullptr);

  /// Replaces everything. A state without a dataset closes the document.
  void reset(DocumentState state);
  const DocumentState& state() const { return state_; }
  const DatasetPtr& dataset() const { return state_.dataset; }

  /// The settings for the next run.
  const Evidence& evidence() const { return state_.evidence; }
  const Options& options() const { return state_.options; }
  void setEvidence(const Evidence& evidence);
  /// An empty rule stands for fitted evidence, which the next run then fits anew.
  void chooseRule(std::optional<EvidenceRule> rule);
  /// Fills in the settings that a fit chose.
  void adoptFit(const Fit& fit);
  /// As one step that can be undone. If they contradict each other, failed() says how and nothing changes.
  void changeConstraints(const QString& step, const Constraints& constraints);
  /// The same without the undo stack or the check.
  void setConstraints(const Constraints& constraints);
  void setGroupCount(std::optional<int> count);
  void setMinSize(int size);
  void setStyle(const NodeStyleChoice& style);
  void setOptions(const Options& options);
  template <typename Member, typename Value>
  void change(Member Evidence::*member, Value value) {
    setEvidence(changed(evidence(), member, value));
  }
  template <typename Member, typename Value>
  void change(Member Options::*member, Value value) {
    setOptions(changed(options(), member, value));
  }
  /// Under evidence(). Null while it is being made, or if there is an evidenceProblem().
  const InstancePtr& instance() const { return instance_; }
  /// As the engine suggests it for instance().
  std::optional<double> suggestedNeutral() const { return instance_ ? suggestedNeutral_ : std::nullopt; }
  const QString& evidenceProblem() const { return evidenceProblem_; }

  const RunList& runs() const { return state_.runs; }
  RunPtr currentRun() const { return runs().find(runs().current); }
  /// The best answer so far of a run in progress, or else the current run.
  RunPtr shownRun() const { return preview_ ? preview_ : currentRun(); }
  /// The shown run and those ticked runs whose layers weigh the same, by number.
  std::vector<RunPtr> chartedRuns() const;
  int takeRunNumber() { return ++lastRunNumber_; }
  /// For a change worth saving.
  void changeRuns(const std::function<void(RunList&)>& change);
  /// As one step that can be undone. A run may be replaced by one of its own number.
  void exchangeRuns(const QString& step, const std::vector<RunPtr>& removed,
                    const std::vector<RunPtr>& added);
  void chooseRun(int number);
  void chooseOtherRun(int number);
  void setCharted(int number, bool charted);
  void setPreview(RunPtr preview);
  QUndoStack& undoStack() { return undoStack_; }

  /// Of shownRun(), which it follows after a moment. Null until the first is ready.
  const ScenePtr& scene() const { return scene_; }
  const JobTracker& sceneJobs() const { return sceneJobs_; }

  /// Sorted and distinct.
  const std::vector<NodeId>& selection() const { return selection_; }
  void select(std::vector<NodeId> nodes);
  /// Adds the nodes, or removes them if all are selected already.
  void toggleSelected(const std::vector<NodeId>& nodes);
  /// Selects the nodes, and asks the views to bring them into sight.
  void reveal(std::vector<NodeId> nodes);
  /// A layer of the network, or kAllLayers.
  int focusLayer() const { return focusLayer_; }
  void setFocusLayer(int networkLayer);

  /// Counts the changes that are worth saving.
  int revision() const { return revision_; }
  bool isModified() const;
  void markSaved(int revision, const QString& projectPath);
  void markModified();

 signals:
  /// Comes first when another network is opened, or none. All the other signals follow.
  void replaced();
  void settingsChanged();
  void instanceChanged();
  void runsChanged();
  void runChosen();
  void sceneChanged();
  /// Also for the focus layer.
  void selectionChanged();
  void revealRequested();
  /// The user wants to cluster the selected nodes on their own.
  void insideRequested();
  void modifiedChanged();
  void failed(const QString& message);

 private:
  template <typename Settings, typename Member, typename Value>
  static Settings changed(Settings settings, Member Settings::*member, Value value) {
    settings.*member = value;
    return settings;
  }

  void announceEvidence();
  void weighEvidence();
  void announceRuns();
  void followShownRun();
  void setScene(ScenePtr scene);

  DocumentState state_;
  InstancePtr instance_;
  std::optional<double> suggestedNeutral_;
  QString evidenceProblem_;
  RunPtr preview_;
  ScenePtr scene_;
  RunPtr wantedInScene_;
  std::vector<NodeId> selection_;
  int focusLayer_ = kAllLayers;
  int lastRunNumber_ = 0;
  int revision_ = 0;
  int savedRevision_ = 0;
  QUndoStack undoStack_;
  JobTracker instanceJobs_{this};
  JobTracker sceneJobs_{this};
};

}  // namespace lamina::ui
