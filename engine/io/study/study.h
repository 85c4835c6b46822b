#pragma once

#include <span>

#include "engine/analysis/comparison.h"
#include "engine/io/project/project.h"
#include "engine/io/study/request.h"
#include "engine/io/write/json.h"
#include "engine/io/write/table.h"

namespace lamina {

/// What a study needs from the program that holds it.
class StudyHost {
 public:
  virtual ~StudyHost() = default;

  virtual void notice(const std::string& text) = 0;
  /// Does `work`, showing its progress under `label` and passing on any request to stop, even an earlier one.
  virtual void watch(const std::string& label, const std::function<void(Control&)>& work) = 0;
};

/// One input with the settings that a request gives, and the runs made on it. The command line and Python
/// both work through it. The request and the host must outlive it.
class Study {
 public:
  /// Reads the input, unless it is given as `network`, and the tables that the request names. Fits the
  /// evidence if asked to.
  Study(const Request& request, StudyHost& host, std::optional<Network> network = std::nullopt);

  const Network& network() const { return project_.network; }
  /// Its runs are those of an opened project, followed by newRuns().
  const Workspace& workspace() const { return project_.workspace; }
  const std::vector<Guess>& guesses() const { return guesses_; }
  /// Whether the input came with settings, as a project does.
  bool broughtSettings() const { return broughtSettings_; }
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

  /// Against the request's truth: over all nodes, and then over those that it labels if it leaves some out.
  std::vector<Agreement> agreements(const Run& run) const;
  /// With a truth, appends to each row the mean agreement of its runs, which are positions in newRuns().
  void addAgreementColumns(Table& table, const std::vector<std::vector<std::size_t>>& runsOfRows) const;
  Json json(const Run& run) const;

 private:
  void open();
  void chooseEvidence();
  void fit();
  std::optional<Fit> fitOf(const Evidence& evidence) const;
  ClusteringTable clusteringFrom(const std::string& source) const;
  Run perform(const Evidence& evidence, const Options& options, const Questions& questions,
              const std::string& label, RelaxationCache* cache);
  const Run& add(Run run);

  const Request& request_;
  StudyHost& host_;
  Project project_;
  std::vector<Guess> guesses_;
  double readSeconds_ = 0;
  std::size_t oldRunCount_ = 0;
  bool broughtSettings_ = false;
  bool fitted_ = false;
  ClusteringTable truth_;
  Evidence weighed_;
  std::optional<Instance> instance_;
};

}  // namespace lamina
