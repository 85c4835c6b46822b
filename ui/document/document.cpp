#include "ui/document/document.h"

#include <algorithm>
#include <utility>

#include "engine/model/errors.h"
#include "ui/document/setting_steps.h"
#include "ui/style/text.h"

namespace lamina::ui {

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
  history_.reset(std::move(state));
  instance_ = nullptr;
  preview_ = wantedInScene_ = nullptr;
  scene_ = nullptr;
  layouts_ = {};
  selection_.clear();
  focusLayer_ = kAllLayers;
  lastRunNumber_ = runs().byNumber.empty() ? 0 : runs().byNumber.rbegin()->first;
  savedRevision_ = revision();
  emit replaced();
  weighEvidence();
  emit settingsChanged();
  emit sceneChanged();
  announceRuns();
  emit selectionChanged();
  emit outlookChanged();
  emit modifiedChanged();
  emit historyChanged();
}

void Document::commit(const Step& step, const std::function<void(DocumentState&)>& change) {
  if (!dataset()) return;
  const DocumentState before = state();
  DocumentState after = before;
  change(after);
  history_.add(step, std::move(after));
  announceChangesSince(before);
}

void Document::undo() {
  if (!history_.canUndo()) return;
  const DocumentState before = state();
  history_.undo();
  announceChangesSince(before);
}

void Document::redo() {
  if (!history_.canRedo()) return;
  const DocumentState before = state();
  history_.redo();
  announceChangesSince(before);
}

void Document::announceChangesSince(const DocumentState& before) {
  const bool runsDiffer = before.runs != runs();
  const bool styleDiffers = before.style != state().style;
  if (runsDiffer) preview_ = nullptr;
  history_.state().runs.mendChoices();
  if (before.evidence != evidence()) weighEvidence();
  if (!before.hasSettingsOf(state())) emit settingsChanged();
  if (styleDiffers) followShownRun();
  if (runsDiffer) announceRuns();
  emit modifiedChanged();
  emit historyChanged();
}

void Document::setEvidence(const Evidence& edited) {
  if (edited == evidence()) return;
  commit(stepBetween(evidence(), edited), [&](DocumentState& next) { next.editEvidence(edited); });
}

void Document::chooseRule(std::optional<EvidenceRule> rule) {
  commit({"choosing the evidence"}, [&](DocumentState& next) { next.chooseRule(rule); });
}

void Document::changePairsAndPins(const QString& step, const Constraints& pairs, const Pins& pins) {
  if (pins == state().pins && pairs == state().ownPairs()) return;
  try {
    commit({step}, [&](DocumentState& next) { next.setPairsAndPins(pairs, pins); });
  } catch (const InputError& contradiction) {
    emit failed("Nothing was changed: " + qtext(contradiction.what()) + '.' +
                (pins.empty() ? "" : " A pin counts as pairs with some members of its group and of others."));
  }
}

void Document::setGroupCount(std::optional<int> count) {
  if (count == state().groupCount) return;
  commit(stepOfNumber("the number of groups"), [&](DocumentState& next) { next.groupCount = count; });
}

void Document::setMinSize(int size) {
  if (size == state().minSize) return;
  commit(stepOfNumber("the least size"), [&](DocumentState& next) { next.minSize = size; });
}

void Document::setStyle(const NodeStyleChoice& style) {
  if (style == state().style) return;
  commit({.name = "changing the picture", .isWork = false}, [&](DocumentState& next) { next.style = style; });
}

void Document::setOptions(const Options& edited) {
  if (edited == options()) return;
  commit(stepBetween(options(), edited), [&](DocumentState& next) { next.options = edited; });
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
    return run->number == shown->number || !sameLayerWeights(run->run.evidence, shown->run.evidence);
  });
  charted.push_back(shown);
  std::sort(charted.begin(), charted.end(),
            [](const RunPtr& a, const RunPtr& b) { return a->number < b->number; });
  return charted;
}

void Document::exchangeRuns(const QString& step, const std::vector<RunPtr>& removed,
                            const std::vector<RunPtr>& added) {
  commit({step}, [&](DocumentState& next) {
    for (const RunPtr& run : removed) next.runs.byNumber.erase(run->number);
    for (const RunPtr& run : added) next.runs.byNumber[run->number] = run;
    if (!added.empty()) next.runs.makeCurrent(added.back()->number);
  });
}

void Document::amendRun(int number, const std::function<RunPtr(const RunPtr&)>& amended) {
  const DocumentState before = state();
  std::map<RunPtr, RunPtr> successors;  // States that shared a version go on sharing it.
  history_.amendAll([&](DocumentState& any) {
    const auto found = any.runs.byNumber.find(number);
    if (found == any.runs.byNumber.end()) return;
    RunPtr& successor = successors[found->second];
    if (!successor) successor = amended(found->second);
    found->second = successor;
  });
  announceChangesSince(before);
}

void Document::chooseRun(int number) {
  if (!runs().find(number) || (number == runs().current && !preview_)) return;
  history_.state().runs.makeCurrent(number);
  preview_ = nullptr;
  emit runChosen();
  announceRuns();
}

void Document::chooseOtherRun(int number) {
  history_.state().runs.other = number;
  announceRuns();
}

void Document::setCharted(int number, bool charted) {
  commit({.name = charted ? "ticking a run" : "unticking a run", .isWork = false}, [&](DocumentState& next) {
    std::erase(next.runs.charted, number);
    if (charted) next.runs.charted.push_back(number);
  });
}

void Document::setPreview(RunPtr preview) {
  if (preview == preview_) return;
  preview_ = std::move(preview);
  announceRuns();
}

void Document::announceRuns() {
  history_.state().runs.mendChoices();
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
      [dataset = dataset(), evidence = run ? run->run.evidence : evidence(), run, style = state().style,
       layouts = layouts_](Control& control) {
        return buildScene(dataset, evidence, run, style, layouts, control);
      },
      [this](ScenePtr scene) {
        if (scene->run && !scene->run->provisional) layouts_.remember(scene->run, scene->layoutByGroups);
        setScene(std::move(scene));
      });
}

void Document::arrangeAfresh() {
  layouts_ = {};
  followShownRun();
}

void Document::turnToView(const QString& key) {
  setOutlook({key, outlook().chart});
}

void Document::setOutlook(const Outlook& outlook) {
  if (outlook == state().outlook) return;
  history_.amendAll([&](DocumentState& any) { any.outlook = outlook; });
  emit outlookChanged();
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
  return dataset() && revision() != savedRevision_ &&
         (!runs().byNumber.empty() || !evidence().constraints.empty() || !state().projectPath.isEmpty());
}

void Document::markSaved(int revision, const QString& projectPath) {
  savedRevision_ = revision;
  history_.amendAll([path = projectPath](DocumentState& any) { any.projectPath = path; });
  emit modifiedChanged();
}

void Document::markModified() {
  history_.markAsNewWork();
  emit modifiedChanged();
}

}  // namespace lamina::ui
