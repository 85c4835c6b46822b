#include "ui/document/document.h"

#include <algorithm>
#include <utility>

#include "engine/model/errors.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// It touches only the runs that it names, so runs that finish in the meantime survive an undo.
class RunExchange : public QUndoCommand {
 public:
  RunExchange(Document& document, const QString& step, std::vector<RunPtr> removed, std::vector<RunPtr> added)
      : QUndoCommand(step),
        document_(document),
        removed_(std::move(removed)),
        added_(std::move(added)),
        currentBefore_(document.runs().current) {}

  void redo() override { exchange(removed_, added_, added_.empty() ? 0 : added_.back()->number); }
  void undo() override { exchange(added_, removed_, currentBefore_); }

 private:
  void exchange(const std::vector<RunPtr>& leaving, const std::vector<RunPtr>& coming, int current) {
    document_.changeRuns([&](RunList& runs) {
      for (const RunPtr& run : leaving) runs.byNumber.erase(run->number);
      for (const RunPtr& run : coming) runs.byNumber[run->number] = run;
      if (runs.find(current)) runs.makeCurrent(current);
    });
  }

  Document& document_;
  std::vector<RunPtr> removed_;
  std::vector<RunPtr> added_;
  int currentBefore_;
};

class ConstraintChange : public QUndoCommand {
 public:
  ConstraintChange(Document& document, const QString& step, Constraints after)
      : QUndoCommand(step),
        document_(document),
        before_(document.evidence().constraints),
        after_(std::move(after)) {}

  void redo() override { document_.setConstraints(after_); }
  void undo() override { document_.setConstraints(before_); }

 private:
  Document& document_;
  Constraints before_;
  Constraints after_;
};

}  // namespace

Document::Document(QObject* parent) : QObject(parent) {
  connect(&sceneJobs_, &JobTracker::failed, this, [this](const QString& message) {
    setScene(nullptr);
    emit failed("The groups could not be drawn: " + message);
  });
  connect(&instanceJobs_, &JobTracker::failed, this, [this](const QString& message) {
    evidenceProblem_ = message;
    emit instanceChanged();
    if (!shownRun()) followShownRun();
  });
}

void Document::reset(DocumentState state) {
  instanceJobs_.cancel();
  sceneJobs_.cancel();
  undoStack_.clear();
  state_ = std::move(state);
  instance_ = nullptr;
  preview_ = wantedInScene_ = nullptr;
  scene_ = nullptr;
  selection_.clear();
  focusLayer_ = kAllLayers;
  lastRunNumber_ = runs().byNumber.empty() ? 0 : runs().byNumber.rbegin()->first;
  savedRevision_ = ++revision_;
  emit replaced();
  weighEvidence();
  emit settingsChanged();
  emit sceneChanged();
  announceRuns();
  emit selectionChanged();
  emit modifiedChanged();
}

void Document::setEvidence(const Evidence& evidence) {
  if (!dataset() || evidence == state_.evidence) return;
  state_.editEvidence(evidence);
  announceEvidence();
}

void Document::chooseRule(std::optional<EvidenceRule> rule) {
  if (!dataset()) return;
  state_.chooseRule(rule);
  announceEvidence();
}

void Document::adoptFit(const Fit& fit) {
  state_.evidence = fit.evidence;
  state_.fit = fit;
  // A fit that was cut short is taken up again by the next run.
  if (fit.complete) state_.pendingFit.reset();
  announceEvidence();
}

void Document::changeConstraints(const QString& step, const Constraints& constraints) {
  if (!dataset() || constraints == evidence().constraints) return;
  try {
    constraints.validate(dataset()->network().nodeCount(), dataset()->network().nodes);
    undoStack_.push(new ConstraintChange(*this, step, constraints));
  } catch (const InputError& contradiction) {
    emit failed("Nothing was changed: " + qtext(contradiction.what()) + '.');
  }
}

void Document::setConstraints(const Constraints& constraints) {
  state_.setConstraints(constraints);
  announceEvidence();
}

void Document::setGroupCount(std::optional<int> count) {
  if (std::exchange(state_.groupCount, count) == count) return;
  emit settingsChanged();
  markModified();
}

void Document::setMinSize(int size) {
  if (std::exchange(state_.minSize, size) == size) return;
  emit settingsChanged();
  markModified();
}

void Document::setStyle(const NodeStyleChoice& style) {
  if (std::exchange(state_.style, style) != style) followShownRun();
}

void Document::announceEvidence() {
  weighEvidence();
  emit settingsChanged();
  markModified();
}

void Document::setOptions(const Options& options) {
  if (options == state_.options) return;
  state_.options = options;
  emit settingsChanged();
  markModified();
}

void Document::weighEvidence() {
  instance_ = nullptr;
  evidenceProblem_.clear();
  emit instanceChanged();
  if (!dataset()) return;
  instanceJobs_.replace(
      [dataset = dataset(), evidence = evidence()](Control& control) {
        return std::pair(dataset->instance(evidence, control),
                         suggestedNeutralWeight(dataset->network(), evidence));
      },
      [this](const std::pair<InstancePtr, std::optional<double>>& weighed) {
        std::tie(instance_, suggestedNeutral_) = weighed;
        emit instanceChanged();
        if (!shownRun()) followShownRun();
      });
}

std::vector<RunPtr> Document::chartedRuns() const {
  const RunPtr shown = shownRun();
  if (!shown) return {};
  std::vector<RunPtr> charted = runs().find(runs().charted);
  std::erase_if(charted, [&](const RunPtr& run) {
    return run->number == shown->number || !sameWeights(run->run.evidence, shown->run.evidence);
  });
  charted.push_back(shown);
  std::sort(charted.begin(), charted.end(),
            [](const RunPtr& a, const RunPtr& b) { return a->number < b->number; });
  return charted;
}

void Document::changeRuns(const std::function<void(RunList&)>& change) {
  change(state_.runs);
  preview_ = nullptr;
  announceRuns();
  markModified();
}

void Document::exchangeRuns(const QString& step, const std::vector<RunPtr>& removed,
                            const std::vector<RunPtr>& added) {
  undoStack_.push(new RunExchange(*this, step, removed, added));
}

void Document::chooseRun(int number) {
  if (!runs().find(number) || (number == runs().current && !preview_)) return;
  state_.runs.makeCurrent(number);
  preview_ = nullptr;
  emit runChosen();
  announceRuns();
}

void Document::chooseOtherRun(int number) {
  state_.runs.other = number;
  announceRuns();
}

void Document::setCharted(int number, bool charted) {
  std::erase(state_.runs.charted, number);
  if (charted) state_.runs.charted.push_back(number);
  announceRuns();
}

void Document::setPreview(RunPtr preview) {
  if (preview == preview_) return;
  preview_ = std::move(preview);
  announceRuns();
}

void Document::announceRuns() {
  state_.runs.mendChoices();
  if (shownRun() != wantedInScene_) followShownRun();
  emit runsChanged();
}

void Document::followShownRun() {
  const RunPtr run = wantedInScene_ = shownRun();
  if (!run && !instance_) {
    sceneJobs_.cancel();
    return setScene(nullptr);
  }
  sceneJobs_.replace(
      [dataset = dataset(), evidence = run ? run->run.evidence : evidence(), run,
       style = state_.style](Control& control) { return buildScene(dataset, evidence, run, style, control); },
      [this](ScenePtr scene) { setScene(std::move(scene)); });
}

void Document::setScene(ScenePtr scene) {
  scene_ = std::move(scene);
  emit sceneChanged();
}

void Document::select(std::vector<NodeId> nodes) {
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  if (nodes == selection_) return;
  selection_ = std::move(nodes);
  emit selectionChanged();
}

void Document::toggleSelected(const std::vector<NodeId>& nodes) {
  std::vector<NodeId> sorted = nodes;
  std::sort(sorted.begin(), sorted.end());
  std::vector<NodeId> result;
  std::set_difference(selection_.begin(), selection_.end(), sorted.begin(), sorted.end(),
                      std::back_inserter(result));
  if (result.size() + sorted.size() != selection_.size())
    result.insert(result.end(), sorted.begin(), sorted.end());
  select(std::move(result));
}

void Document::reveal(std::vector<NodeId> nodes) {
  select(std::move(nodes));
  emit revealRequested();
}

void Document::setFocusLayer(int networkLayer) {
  if (networkLayer == focusLayer_) return;
  focusLayer_ = networkLayer;
  emit selectionChanged();
}

bool Document::isModified() const {
  // Settings alone, on a network that was only looked at, are not work.
  return dataset() && revision_ != savedRevision_ &&
         (!runs().byNumber.empty() || !evidence().constraints.empty() || !state_.projectPath.isEmpty());
}

void Document::markSaved(int revision, const QString& projectPath) {
  savedRevision_ = revision;
  state_.projectPath = projectPath;
  emit modifiedChanged();
}

void Document::markModified() {
  ++revision_;
  emit modifiedChanged();
}

}  // namespace lamina::ui
