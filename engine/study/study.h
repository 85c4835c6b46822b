#pragma once

#include <span>

#include "engine/analysis/comparison.h"
#include "engine/io/project/project.h"
#include "engine/io/write/json.h"
#include "engine/io/write/table.h"
#include "engine/run/perform.h"
#include "engine/study/request.h"

namespace lamina {

/// What a study needs from the program that holds it.
class StudyHost {
 public:
  virtual ~StudyHost() = default;

  virtual void notice(const std::string& text) = 0;
  /// Does `work`, showing its progress under `label` and passing on any request to stop, even an earlier one.
  virtual void watch(const std::string& label, const std::function<void(Control&)>& work) = 0;
};

/// What has been read.
struct Input {
  Project project;
  std::vector<Guess> guesses;
  bool hasSettings = false;  ///< As a project or an example does.
  double seconds = 0;        ///< Of reading it, if that was done before the study.
};

/// The files, project or example that the request names.
Input openInput(const Request& request, Control& control);
Input inputOf(ReadResult read, const std::vector<std::string>& paths, const ReadOptions& options);

/// One input with the settings that a request gives, and the runs made on it. The command line and Python
/// both work through it. The request and the host must outlive it.
class Study {
 public:
  /// Checks the request, and reads the input, unless it is given, and the tables that the request names.
  Study(const Request& request, StudyHost& host, std::optional<Input> input = std::nullopt);

  const Network& network() const { return input_.project.network; }
  /// Its runs are those of an opened project, followed by newRuns().
  const Workspace& workspace() const { return input_.project.workspace; }
  const std::vector<Guess>& guesses() const { return input_.guesses; }
  /// Whether the input came with settings, as a project does.
  bool broughtSettings() const { return input_.hasSettings; }
  double readSeconds() const { return readSeconds_; }
  std::span<const Run> newRuns() const { return std::span(workspace().runs).subspan(oldRunCount_); }

  /// Valid until it is asked for under other evidence.
  const Instance& instance(const Evidence& evidence);
  const Instance& instance() { return instance(workspace().evidence); }

  /// What the request asks for, but for any clustering to score.
  RunPlan plan() const;
  /// Adds the run that the request asks for, and returns it. Throws Cancelled if it is stopped before it has
  /// an answer.
  const Run& run();

  /// For several runs under the same weights: fits the evidence and finds the resolution as far as the
  /// request asks for those, makes them the settings, and returns the plan that the runs vary.
  RunPlan settle();
  /// Adds the run of one such plan, as run() does.
  const Run& run(const RunPlan& plan, const std::string& label, RelaxationCache* cache);

  /// The study is of no more use then.
  Project takeProject() { return std::move(input_.project); }

  const ClusteringTable& truth() const { return truth_; }
  /// Against the request's truth: over all nodes, and then over those that it labels if it leaves some out.
  std::vector<Agreement> agreements(const Run& run) const;
  /// With a truth, appends to each row the mean agreement of its runs, which are positions in newRuns().
  void addAgreementColumns(Table& table, const std::vector<std::vector<std::size_t>>& runsOfRows) const;
  Json json(const Run& run) const;

 private:
  void chooseSettings();
  void chooseEvidence();
  void mentionIdleSettings() const;
  ClusteringTable clusteringFrom(const std::string& source) const;
  Performance perform(const RunPlan& plan, Deadline& deadline, const std::string& label,
                      RelaxationCache* cache);
  RunPlan lookInside(const RunPlan& whole, ClusterId cluster, Deadline& deadline);
  void report(const Run& run) const;
  const Run& add(Run run);

  const Request& request_;
  StudyHost& host_;
  Input input_;
  double readSeconds_ = 0;
  std::size_t oldRunCount_ = 0;
  bool tablesHoldAllPairs_ = false;
  ClusteringTable truth_;
  Evidence weighed_;
  std::optional<Instance> instance_;
};

}  // namespace lamina
