#pragma once

#include <span>

#include "app/cli/request.h"
#include "engine/analysis/comparison.h"
#include "engine/io/project/project.h"
#include "engine/io/write/json.h"
#include "engine/io/write/table.h"
#include "engine/solve.h"

namespace lamina {

/// The input of one command with the settings that its flags give, and the runs made on it.
class Study {
 public:
  /// Reads the input and the tables that --start and --truth name, and fits the evidence if asked to.
  explicit Study(const Request& request);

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

  /// From a node,cluster table or "attribute:NAME".
  ClusteringTable clusteringFrom(const std::string& source) const;

  /// Shows progress under `label`, and ends early on Ctrl-C.
  Result solve(const Evidence& evidence, const Options& options, const std::string& label = {},
               RelaxationCache* cache = nullptr);
  /// Keeps the run, and prints its notices.
  void add(Run run);

  /// Against --truth: over all nodes, and then over those that it labels if it leaves some out.
  std::vector<Agreement> agreements(const Run& run) const;
  /// With --truth, appends to each row the mean agreement of its runs, which are positions in newRuns().
  void addAgreementColumns(Table& table, const std::vector<std::vector<std::size_t>>& runsOfRows) const;
  Json json(const Run& run) const;

 private:
  void open(const Request& request);
  void chooseEvidence(const Request& request);
  void fit(const Request& request);

  Project project_;
  std::vector<Guess> guesses_;
  double readSeconds_ = 0;
  std::size_t oldRunCount_ = 0;
  bool broughtSettings_ = false;
  ClusteringTable truth_;
  Evidence weighed_;
  std::optional<Instance> instance_;
};

}  // namespace lamina
