#include "ui/document/document_state.h"

#include "engine/run/finish.h"

namespace lamina::ui {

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
    const Constraints& pairs = run->run.evidence.constraints;
    if (pairs != evidence.constraints && !includesPairs(evidence.constraints, pairs)) continue;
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
    return std::tie(state.evidence, state.options, state.pendingFit, state.groupCount, state.minSize,
                    state.pins);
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

void DocumentState::setPairsAndPins(const Constraints& own, Pins newPins) {
  const Constraints constraints = withPairsOf(newPins, own);
  constraints.validate(dataset->network().nodeCount(), dataset->network().nodes);
  pins = std::move(newPins);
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
