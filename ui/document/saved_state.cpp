#include "ui/document/saved_state.h"

#include <QStringList>
#include <set>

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

std::string pinKey(const std::string& owner, std::size_t position, const char* part) {
  return owner + '/' + std::to_string(position) + '/' + part;
}

void storePins(ViewState& view, const std::string& owner, const Pins& pins) {
  for (std::size_t position = 0; position < pins.size(); ++position) {
    view[pinKey(owner, position, "nodes")] = joinedNumbers(pins[position].nodes);
    view[pinKey(owner, position, "companions")] = joinedNumbers(pins[position].companions);
    view[pinKey(owner, position, "rivals")] = joinedNumbers(pins[position].rivals);
  }
}

// The command line sees a pin as its pairs, and may have dropped them. Then the pin is gone too.
Pins storedPins(const ViewState& view, const std::string& owner, const Constraints& constraints,
                NodeId nodeCount) {
  Pins pins;
  std::set<NodeId> pinned;
  const auto isNewNode = [&](NodeId node) {
    return node >= 0 && node < nodeCount && pinned.insert(node).second;
  };
  for (std::size_t position = 0; view.contains(pinKey(owner, position, "nodes")); ++position) {
    Pin pin{storedNumbers(view, pinKey(owner, position, "nodes")),
            storedNumbers(view, pinKey(owner, position, "companions")),
            storedNumbers(view, pinKey(owner, position, "rivals"))};
    if (!pin.nodes.empty() && std::ranges::all_of(pin.nodes, isNewNode) &&
        includesPairs(constraints, pin.pairs()))
      pins.push_back(std::move(pin));
  }
  return pins;
}

void storeOutlook(ViewState& view, const Outlook& outlook) {
  const ChartChoice& chart = outlook.chart;
  view["view"] = outlook.view.toStdString();
  view["chart/share"] = chart.showsShare ? "1" : "0";
  view["chart/worst-first"] = chart.putsWorstFirst ? "1" : "0";
  view["chart/multipliers"] = chart.showsMultipliers ? "1" : "0";
  if (chart.part) view["chart/avoidable"] = chart.part == CostPart::Avoidable ? "1" : "0";
}

// A project that names no view opens on the one that shows what its current run was made for.
QString matchingView(const RunList& runs) {
  const RunPtr current = runs.find(runs.current);
  if (!current) return {};
  if (current->run.byLayer) return "flows";
  if (std::ranges::count(runs.comparison, runs.current) > 0) return "algorithms";
  return std::ranges::count(runs.sweep, runs.current) > 0 ? "sweep" : "";
}

Outlook storedOutlook(const ViewState& view, const RunList& runs) {
  Outlook outlook{.view = view.contains("view") ? qtext(view.at("view")) : matchingView(runs),
                  .chart = {.showsShare = storedNumber(view, "chart/share") == 1,
                            .putsWorstFirst = storedNumber(view, "chart/worst-first") == 1,
                            .showsMultipliers = storedNumber(view, "chart/multipliers") == 1}};
  if (view.contains("chart/avoidable"))
    outlook.chart.part = storedNumber(view, "chart/avoidable") == 1 ? CostPart::Avoidable : CostPart::All;
  return outlook;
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
    record.pins =
        storedPins(view, runKey(position, "pin"), record.run.evidence.constraints, instance->nodeCount());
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

DocumentState stateOf(Project project, const QString& title, Control& control) {
  Workspace& workspace = project.workspace;
  workspace.evidence.layers.resize(project.network.layers.size());
  workspace.options.start.clear();
  const auto dataset =
      std::make_shared<const Dataset>(std::move(project.network), std::move(workspace.source), title);
  std::vector<int> style = storedNumbers(workspace.view, "node-style");
  if (style.size() != 4) style = {-1, -1, 0, 0};
  const RunList runs = restoredRuns(workspace, *dataset, control);
  return {.dataset = dataset,
          .evidence = workspace.evidence,
          .options = workspace.options,
          .runs = runs,
          .fit = workspace.fit,
          .pendingFit = workspace.pendingFit,
          .groupCount = workspace.groupCount,
          .style = {style[0], style[1], style[2] != 0, style[3] != 0,
                    storedNumber(workspace.view, "by-ties") == 1},
          .minSize = workspace.minSize,
          .pins = storedPins(workspace.view, "pin", workspace.evidence.constraints,
                             dataset->network().nodeCount()),
          .outlook = storedOutlook(workspace.view, runs)};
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
  storePins(workspace.view, "pin", state.pins);
  storeOutlook(workspace.view, state.outlook);
  for (const auto& [number, record] : runs.byNumber) {
    const std::size_t position = workspace.runs.size();
    workspace.runs.push_back(record->run);
    workspace.view[runKey(position, "number")] = std::to_string(number);
    workspace.view[runKey(position, "colours")] = joinedNumbers(record->colours);
    if (record->byHand) workspace.view[runKey(position, "by-hand")] = "yes";
    storePins(workspace.view, runKey(position, "pin"), record->pins);
  }
  return workspace;
}

}  // namespace lamina::ui
