#pragma once

#include <QObject>

#include "ui/document/history.h"
#include "ui/document/job_tracker.h"
#include "ui/scene/layout_memory.h"
#include "ui/scene/scene.h"

namespace lamina::ui {

/// What is open, and what the user is looking at. Every view observes this one object and changes
/// nothing but it. Every change of the settings or the runs is a step that can be undone. It lives on the GUI
/// thread.
class Document : public QObject {
  Q_OBJECT

 public:
  explicit Document(QObject* parent = nullptr);

  /// Replaces everything. A state without a dataset closes the document.
  void reset(DocumentState state);
  const DocumentState& state() const { return history_.state(); }
  const DatasetPtr& dataset() const { return state().dataset; }

  /// Makes one step. If `change` throws, nothing has changed.
  void commit(const Step& step, const std::function<void(DocumentState&)>& change);
  const History& history() const { return history_; }
  void undo();
  void redo();

  /// The settings for the next run.
  const Evidence& evidence() const { return state().evidence; }
  const Options& options() const { return state().options; }
  void setEvidence(const Evidence& edited);
  /// An empty rule stands for fitted evidence, which the next run then fits anew.
  void chooseRule(std::optional<EvidenceRule> rule);
  /// If pairs and pins contradict each other, failed() says how and nothing changes.
  void changePairsAndPins(const QString& step, const Constraints& pairs, const Pins& pins);
  void setGroupCount(std::optional<int> count);
  void setMinSize(int size);
  void setStyle(const NodeStyleChoice& style);
  void setOptions(const Options& edited);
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

  const RunList& runs() const { return state().runs; }
  RunPtr currentRun() const { return runs().find(runs().current); }
  /// The best answer so far of a run in progress, or else the current run.
  RunPtr shownRun() const { return preview_ ? preview_ : currentRun(); }
  /// The shown run and those ticked runs whose layers weigh the same, by number.
  std::vector<RunPtr> chartedRuns() const;
  int takeRunNumber() { return ++lastRunNumber_; }
  /// A run may be replaced by one of its own number.
  void exchangeRuns(const QString& step, const std::vector<RunPtr>& removed,
                    const std::vector<RunPtr>& added);
  /// For what has been found out about a run in the background. It is no step: `amended` is given each
  /// version of the run in the whole history, and returns the one to keep.
  void amendRun(int number, const std::function<RunPtr(const RunPtr&)>& amended);
  void chooseRun(int number);
  void chooseOtherRun(int number);
  void setCharted(int number, bool charted);
  void setPreview(RunPtr preview);

  /// Of shownRun(), which it follows after a moment. Null until the first is ready.
  const ScenePtr& scene() const { return scene_; }
  const JobTracker& sceneJobs() const { return sceneJobs_; }

  /// Lays the groups out anew, without regard to where they were.
  void arrangeAfresh();

  const Outlook& outlook() const { return state().outlook; }
  void turnToView(const QString& key);
  template <typename Member, typename Value>
  void change(Member ChartChoice::*member, Value value) {
    setOutlook({outlook().view, changed(outlook().chart, member, value)});
  }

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

  /// Stands for the work in the document. An undo brings back the earlier one.
  int revision() const { return history_.revision(); }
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
  void outlookChanged();
  /// Also for the focus layer.
  void selectionChanged();
  void revealRequested();
  /// The user wants to cluster the selected nodes on their own.
  void insideRequested();
  void modifiedChanged();
  void historyChanged();
  void failed(const QString& message);

 private:
  template <typename Settings, typename Member, typename Value>
  static Settings changed(Settings settings, Member Settings::*member, Value value) {
    settings.*member = value;
    return settings;
  }

  void setOutlook(const Outlook& outlook);
  void announceChangesSince(const DocumentState& before);
  void weighEvidence();
  void announceRuns();
  void followShownRun();
  void setScene(ScenePtr scene);

  History history_;
  InstancePtr instance_;
  std::optional<double> suggestedNeutral_;
  QString evidenceProblem_;
  RunPtr preview_;
  ScenePtr scene_;
  RunPtr wantedInScene_;
  LayoutMemory layouts_;
  std::vector<NodeId> selection_;
  int focusLayer_ = kAllLayers;
  int lastRunNumber_ = 0;
  int savedRevision_ = 0;
  JobTracker instanceJobs_{this};
  JobTracker sceneJobs_{this};
};

}  // namespace lamina::ui
