#pragma once

#include <span>

#include "engine/analysis/comparison.h"
#include "engine/io/project/project.h"
#include "engine/io/write/json.h"
#include "engine/io/write/table.h"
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
  /// Reads the input, unless it is given, and the tables that the request names. Fits the
  /// evidence if asked to.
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

  /// These three add a run and return it: as the request asks, of the clustering that it names, and one of a
  /// series.
  const Run& solve();
  const Run& evaluate();
  const Run& solve(const Evidence& evidence, const Options& options, const std::string& label,
                   RelaxationCache* cache);

  /// The study is of no more use then.
  Project takeProject() { return std::move(input_.project); }

  const ClusteringTable& truth() const { return truth_; }
  /// Against the request's truth: over all nodes, and then over those that it labels if it leaves some out.
  std::vector<Agreement> agreements(const Run& run) const;
  /// With a truth, appends to each row the mean agreement of its runs, which are positions in newRuns().
  void addAgreementColumns(Table& table, const std::vector<std::vector<std::size_t>>& runsOfRows) const;
  Json json(const Run& run) const;

 private:
  void chooseEvidence();
  void fit();
  void lookInside(ClusterId cluster);
  ClusteringTable clusteringFrom(const std::string& source) const;
  const Run& perform(const RunPlan& plan, const std::string& label, RelaxationCache* cache);
  const Run& add(Run run);

  const Request& request_;
  StudyHost& host_;
  Input input_;
  double readSeconds_ = 0;
  std::size_t oldRunCount_ = 0;
  bool fitted_ = false;
  Questions questions_;
  ClusteringTable truth_;
  Evidence weighed_;
  std::optional<Instance> instance_;
};

}  // namespace lamina
