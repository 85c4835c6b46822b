#include "ui/document/document_state.h"

#include <QStringList>

#include "engine/run/finish.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

using ViewState = std::map<std::string, std::string>;

std::string joinedNumbers(const std::vector<int>& numbers) {
  std::string text;
  for (const int number : numbers) text += std::to_string(number) + ' ';
  return text;
}

std::vector<int> storedNumbers(const ViewState& view, const std::string& key) {
  constexpr int kLargest = 1'000'000'000;
  std::vector<int> numbers;
  const auto found = view.find(key);
  if (found == view.end()) return numbers;
  for (const QString& word : qtext(found->second).split(' ', Qt::SkipEmptyParts)) {
    numbers.push_back(std::clamp(word.toInt(), -1, kLargest));
  }
  return numbers;
}

int storedNumber(const ViewState& view, const std::string& key) {
  const std::vector<int> numbers = storedNumbers(view, key);
  return numbers.empty() ? 0 : numbers[0];
}

std::string runKey(std::size_t position, const char* property) {
  return "run/" + std::to_string(position) + '/' + property;
}

// The window's state is only a hint: whatever does not fit is worked out anew.
RunList restoredRuns(Workspace& workspace, const Dataset& dataset, Control& control) {
  const ViewState& view = workspace.view;
  RunList runs;
  RunPtr last;
  for (std::size_t position = 0; position < workspace.runs.size(); ++position) {
    control.throwIfStopped();
    const InstancePtr instance = dataset.instance(workspace.runs[position].evidence, control);
    const int number = std::max(storedNumber(view, runKey(position, "number")), last ? last->number + 1 : 1);
    RunRecord record =
        makeRecord(number, std::move(workspace.runs[position]), dataset.network(), *instance, last.get());
    std::vector<int> colours = storedNumbers(view, runKey(position, "colours"));
    if (colours.size() == record.colours.size()) record.colours = std::move(colours);
    record.byHand = view.contains(runKey(position, "by-hand"));
    runs.byNumber[number] = last = std::make_shared<const RunRecord>(std::move(record));
  }
  const auto known = [&](const char* key) {
    std::vector<int> numbers = storedNumbers(view, key);
    std::erase_if(numbers, [&](int number) { return !runs.find(number); });
    return numbers;
  };
  runs.current = storedNumber(view, "current");
  runs.other = storedNumber(view, "other");
  runs.charted = known("charted");
  runs.sweep = known("sweep");
  runs.sweepParameter = static_cast<SweepParameter>(std::clamp(storedNumber(view, "sweep-parameter"), 0, 2));
  runs.comparison = known("comparison");
  if (!runs.comparison.empty()) {
    const Run& first = runs.find(runs.comparison[0])->run;
    std::erase_if(runs.comparison, [&](int number) {
      return !runs.find(number)->comparesWith(first.evidence, first.result.options.p);
    });
  }
  runs.mendChoices();
  return runs;
}

}  // namespace

RunPtr RunList::find(int number) const {
  const auto found = byNumber.find(number);
  return found == byNumber.end() ? nullptr : found->second;
}

std::vector<RunPtr> RunList::find(const std::vector<int>& numbers) const {
  std::vector<RunPtr> found;
  for (const int number : numbers) {
    if (RunPtr run = find(number)) found.push_back(std::move(run));
  }
  return found;
}

void RunList::makeCurrent(int number) {
  if (number != current) other = std::exchange(current, number);
}

void RunList::chart(int number) {
  constexpr std::size_t kMostChartedUnasked = 3;
  std::erase_if(charted, [&](int known) { return known == number || !find(known); });
  charted.push_back(number);
  while (charted.size() > kMostChartedUnasked) charted.erase(charted.begin());
}

void RunList::mendChoices() {
  if (!find(current)) current = byNumber.empty() ? 0 : byNumber.rbegin()->first;
  if (find(other) && other != current) return;
  other = 0;
  for (const auto& [number, run] : byNumber) {
    if (number != current) other = number;
  }
}

RunPtr RunList::bestBounded(const Evidence& evidence, double p) const {
  const auto rankOf = [](const Result& result) {
    return std::pair(result.lowerBound, result.boundIsCertain);
  };
  RunPtr best;
  for (const auto& [number, run] : byNumber) {
    if (!run->result().lowerBound || !run->comparesWith(evidence, p)) continue;
    if (!best || rankOf(run->result()) > rankOf(best->result())) best = run;
  }
  return best;
}

std::optional<double> RunList::bestBound(const RunRecord& record) const {
  const RunPtr best = bestBounded(record.run.evidence, record.result().options.p);
  return best && record.violations.brokenPairs == 0 ? best->result().lowerBound : std::nullopt;
}

Run RunList::withBestBound(const RunRecord& record) const {
  Run run = record.run;
  if (const RunPtr best = bestBounded(run.evidence, run.result.options.p))
    finishWithBound(run, best->result());
  return run;
}

RunPlan DocumentState::nextPlan() const {
  RunPlan plan{.evidence = evidence, .options = options, .fitsFirst = pendingFit};
  if (!pendingFit) plan.fit = fit;
  plan.questions.minSize = minSize;
  plan.questions.groupCount = groupCount;
  plan.keepsResolution = groupCount && !pendingFit && !describe(evidence.rule).usesResolution;
  return plan;
}

bool DocumentState::hasSettingsOf(const DocumentState& other) const {
  const auto settingsOf = [](const DocumentState& state) {
    return std::tie(state.evidence, state.options, state.pendingFit, state.groupCount, state.minSize);
  };
  const bool haveSameFit = fit && other.fit
                               ? fit->evidence == other.fit->evidence && fit->account == other.fit->account
                               : !fit && !other.fit;
  return haveSameFit && settingsOf(*this) == settingsOf(other);
}

void DocumentState::adopt(const Evidence& ofRun, const std::optional<Fit>& fitOfRun) {
  evidence = ofRun;
  if (!fitOfRun) return;
  fit = fitOfRun;
  fit->clustering = Clustering();  // Every state of the history would hold a copy.
  // A fit that was cut short is taken up again by the next run.
  if (fit->complete) pendingFit.reset();
}

void DocumentState::editEvidence(const Evidence& edited) {
  const bool untouched = fit && sameWeights(fit->evidence, evidence);
  for (int index = 0; index < edited.layers.size(); ++index) {
    const LayerSetting before = evidence.layer(index);
    const LayerSetting& after = edited.layers[index];
    if (untouched && !pendingFit && (after.included != before.included || after.negative != before.negative))
      pendingFit.emplace();
    if (!pendingFit) continue;
    if (after.weight != before.weight) pendingFit->layerWeights[index] = after.weight;
    if (after.scale != before.scale) pendingFit->layerScales[index] = edited.scaleOf(index);
  }
  if (pendingFit && edited.resolution != evidence.resolution) pendingFit->resolution = edited.resolution;
  if (pendingFit && edited.weightScale != evidence.weightScale) {
    pendingFit->scale = edited.weightScale;
    pendingFit->layerScales.clear();
  }
  evidence = edited;
}

void DocumentState::setConstraints(const Constraints& constraints) {
  evidence.constraints = constraints;
  if (fit) fit->evidence.constraints = constraints;
}

void DocumentState::chooseRule(std::optional<EvidenceRule> rule) {
  if (followsFit() || !rule) {
    Evidence plain = defaultEvidence(dataset->network());
    for (std::size_t index = 0; index < plain.layers.size(); ++index)
      plain.layers[index] = {.included = evidence.layer(index).included,
                             .negative = evidence.layer(index).negative};
    plain.constraints = evidence.constraints;
    evidence = std::move(plain);
  }
  evidence.rule = rule.value_or(EvidenceRule::Modularity);
  fit.reset();
  pendingFit = rule ? std::nullopt : std::optional(HeldSettings{});
}

void useFittedEvidence(Workspace& workspace) {
  workspace.evidence = {.rule = EvidenceRule::Modularity};
  workspace.options = groupsOptions();
  workspace.pendingFit.emplace();
}

DocumentState stateOf(Project project, const QString& title, Control& control) {
  Workspace& workspace = project.workspace;
  workspace.evidence.layers.resize(project.network.layers.size());
  workspace.options.start.clear();
  const auto dataset =
      std::make_shared<const Dataset>(std::move(project.network), std::move(workspace.source), title);
  std::vector<int> style = storedNumbers(workspace.view, "node-style");
  if (style.size() != 4) style = {-1, -1, 0, 0};
  return {.dataset = dataset,
          .evidence = workspace.evidence,
          .options = workspace.options,
          .runs = restoredRuns(workspace, *dataset, control),
          .fit = workspace.fit,
          .pendingFit = workspace.pendingFit,
          .groupCount = workspace.groupCount,
          .style = {style[0], style[1], style[2] != 0, style[3] != 0,
                    storedNumber(workspace.view, "by-ties") == 1},
          .minSize = workspace.minSize};
}

Workspace workspaceOf(const DocumentState& state) {
  const RunList& runs = state.runs;
  Workspace workspace{.source = state.dataset->source(),
                      .evidence = state.evidence,
                      .options = state.options,
                      .fit = state.fit,
                      .pendingFit = state.pendingFit,
                      .groupCount = state.groupCount,
                      .minSize = state.minSize};
  workspace.view = {{"current", std::to_string(runs.current)},
                    {"other", std::to_string(runs.other)},
                    {"charted", joinedNumbers(runs.charted)},
                    {"comparison", joinedNumbers(runs.comparison)},
                    {"sweep", joinedNumbers(runs.sweep)},
                    {"sweep-parameter", std::to_string(static_cast<int>(runs.sweepParameter))}};
  const NodeStyleChoice& style = state.style;
  workspace.view["node-style"] =
      joinedNumbers({style.colourAttribute, style.shapeAttribute, style.sizedByStrength ? 1 : 0,
                     style.placedByAttributes ? 1 : 0});
  workspace.view["by-ties"] = style.placedByTies ? "1" : "0";
  for (const auto& [number, record] : runs.byNumber) {
    const std::size_t position = workspace.runs.size();
    workspace.runs.push_back(record->run);
    workspace.view[runKey(position, "number")] = std::to_string(number);
    workspace.view[runKey(position, "colours")] = joinedNumbers(record->colours);
    if (record->byHand) workspace.view[runKey(position, "by-hand")] = "yes";
  }
  return workspace;
}

std::vector<Run> plainRuns(const std::vector<RunPtr>& records) {
  std::vector<Run> runs;
  runs.reserve(records.size());
  for (const RunPtr& record : records) runs.push_back(record->run);
  return runs;
}

Comparison summariseRuns(const std::vector<RunPtr>& records) {
  std::vector<Result> results;
  results.reserve(records.size());
  for (const RunPtr& record : records) results.push_back(record->result());
  return summarise(results);
}

}  // namespace lamina::ui
