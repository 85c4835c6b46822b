#pragma once

#include <map>

#include "engine/analysis/experiment.h"
#include "ui/scene/dataset.h"
#include "ui/scene/layer_costs.h"
#include "ui/scene/node_style.h"
#include "ui/scene/run_record.h"

namespace lamina::ui {

/// The runs, and the parts that they play. The lists may name runs that have been deleted.
struct RunList {
  std::map<int, RunPtr> byNumber;
  int current = 0;           ///< 0 if there is none.
  int other = 0;             ///< The one that is set beside the current run.
  std::vector<int> charted;  ///< Compared with the current run, layer by layer.
  std::vector<int> comparison;
  std::vector<int> sweep;
  SweepParameter sweepParameter = SweepParameter::P;

  /// Null if there is no such run.
  RunPtr find(int number) const;
  std::vector<RunPtr> find(const std::vector<int>& numbers) const;
  void makeCurrent(int number);
  /// Ticks a run for the chart, and unticks the oldest if they become too many to read.
  void chart(int number);
  /// Points `current` and `other` at two different runs, as far as there are any.
  void mendChoices();
  /// The run that has the best bound that holds under these settings, or null.
  RunPtr bestBounded(const Evidence& evidence, double p) const;
  /// That bound for a run's own settings, unless it breaks their constraints.
  std::optional<double> bestBound(const RunRecord& record) const;
  /// The run as it is, but with that bound.
  Run withBestBound(const RunRecord& record) const;

  bool operator==(const RunList&) const = default;
};

/// What the user is looking at. It is saved, but a change of it is no step to undo.
struct Outlook {
  QString view;  ///< The key of a page's view, such as "support". Empty for the first.
  ChartChoice chart;

  bool operator==(const Outlook&) const = default;
};

/// All that a project file keeps. A copy is cheap, and is what gets saved off the GUI thread.
struct DocumentState {
  DatasetPtr dataset;  ///< Null if nothing is open.
  Evidence evidence;
  Options options;
  RunList runs;
  QString projectPath;                     ///< Empty until it is saved.
  std::optional<Fit> fit;                  ///< The fit that `evidence` began from.
  std::optional<HeldSettings> pendingFit;  ///< If the next run fits the evidence first.
  std::optional<int> groupCount;           ///< If the next run is to have this many groups.
  NodeStyleChoice style;
  int minSize = 0;  ///< Of the next run's groups.
  Pins pins;        ///< Their pairs are among the constraints of `evidence`.
  Outlook outlook;

  RunPlan nextPlan() const;
  bool hasSettingsOf(const DocumentState& other) const;
  /// Shows the evidence that a run came to by its fit, its number of groups or its level.
  void adopt(const Evidence& ofRun, const std::optional<Fit>& fitOfRun);

  /// Whether the evidence is left to the fit, even if the user has overruled some of what it chose.
  bool followsFit() const { return fit || pendingFit; }
  /// Takes the user's edit. Before a fit, the values that changed are held; after one, another choice of
  /// layers calls for a new fit unless the user has already made the settings their own.
  void editEvidence(const Evidence& edited);
  /// The pairs that the user asked for as such, without those of the pins.
  Constraints ownPairs() const { return withoutPairsOf(pins, evidence.constraints); }
  /// They change nothing about a fit. Throws InputError, and changes nothing, if they contradict each other.
  void setPairsAndPins(const Constraints& own, Pins newPins);
  /// An empty rule stands for fitted evidence. Values that a fit chose do not carry over to another rule.
  void chooseRule(std::optional<EvidenceRule> rule);
};

/// The settings that a network starts from in the window.
void useFittedEvidence(Workspace& workspace);

std::vector<Run> plainRuns(const std::vector<RunPtr>& records);
Comparison summariseRuns(const std::vector<RunPtr>& records);

}  // namespace lamina::ui
