#include "engine/run/search.h"

#include "engine/model/bound_check.h"
#include "engine/model/budget.h"
#include "engine/model/disjoint_sets.h"
#include "engine/requirements/mender.h"
#include "engine/run/verdicts.h"
#include "engine/run/workshop.h"

namespace lamina {
namespace {

// What it costs, for each listed pair, to set up a search. That cannot be interrupted.
constexpr double kStepsOfSetUp = 200;

Clustering keptTogetherIn(const Instance& instance) {
  DisjointSets sets(instance.nodeCount());
  for (const auto& [u, v] : instance.constraints().together) sets.unite(u, v);
  return sets.clustering();
}

// Without the time to set up a search, its start is the answer.
Result unsearched(const Instance& instance, const Options& options, const Control& control) {
  const bool hasStart = !options.start.empty();
  Result result = evaluate(instance, hasStart ? options.start : keptTogetherIn(instance), options.p);
  result.options = options;
  result.hasAnswer = hasStart;
  result.guarantee = {.text = "No guarantee: the run did not reach its end."};
  if (options.algorithm != "local-search") result.lowerBound = norm(instance.unavoidable(), options.p);
  markCutShort(result, control);
  return result;
}

Result solved(const Search& search, std::optional<double> seconds, Control& control) {
  Options options = search.options;
  options.timeLimit = seconds;
  if (options.start.empty()) options.start = search.head;
  const double secondsOfSetUp =
      kStepsOfSetUp * static_cast<double>(search.instance.listedPairCount()) / kGigastep;
  const bool hasNoTime = control.stopRequested() || (seconds && *seconds <= secondsOfSetUp);
  const bool canStayAtStart =
      algorithmNamed(options.algorithm).usesStart &&
      (options.start.empty() || search.requirements.pairs.brokenBy(options.start) == 0);
  Result result = hasNoTime && canStayAtStart ? unsearched(search.instance, options, control)
                                              : solve(search.instance, options, control, search.relaxations);
  result.options = search.options;
  return result;
}

std::vector<Clustering> clusteringsToMend(const Search& search, const Clustering& answer) {
  if (!algorithmNamed(search.options.algorithm).usesStart) return {answer};
  std::vector<Clustering> all;
  const bool hasStart = !search.options.start.empty();
  if (hasStart) all.push_back(canonical(search.options.start));
  const bool prefersHead = search.headSuitsCount && search.requirements.violatedBy(answer).groupsAmiss > 0;
  if (prefersHead) all.push_back(search.head);
  if (hasStart || !prefersHead) all.push_back(answer);
  return all;
}

// Says what had to be done. Whether it was enough is for finish to say.
void addAccountOfRepair(std::vector<std::string>& notices, const Requirements& requirements,
                        const Clustering& before) {
  const Violations violations = requirements.violatedBy(before);
  const NodeId least = requirements.leastSize(static_cast<NodeId>(before.size()));
  if (violations.smallGroups > 0) {
    notices.push_back(
        "Groups of under " + std::to_string(least) +
        " nodes joined others or were left as lone nodes: " + std::to_string(violations.smallGroups) + ".");
  }
  if (violations.groupsAmiss > 0) {
    const int found = countGroups(before, least);
    notices.push_back("The search gave " + countOfGroups(found) + " of " + std::to_string(least) +
                      " nodes or more, so groups had to be " +
                      (found > requirements.groupCount ? "merged." : "split or gathered."));
  }
}

void mend(Result& result, const Search& search, const Job& job) {
  job.reports().setPhase("Meeting the requirements");
  const double p = search.options.p;
  // Moves would make another algorithm of one of the paper's.
  const bool improves = algorithmNamed(search.options.algorithm).usesStart && !job.shouldStop();
  // A repair looks only at the layers' sum, which is quicker to set up.
  const Mender mender(search.instance, search.requirements, improves ? p : 1);
  struct Candidate {
    std::pair<Violations, double> rank;
    Clustering before;
    Clustering after;
  };
  std::optional<Candidate> best;
  for (const Clustering& before : clusteringsToMend(search, result.clustering)) {
    Clustering after = improves ? mender.repairedAndImproved(before, search.options.seed, job)
                                : mender.repaired(before, job);
    const std::pair rank{search.requirements.violatedBy(after), search.instance.objective(after, p)};
    if (!best || rank < best->rank) best = Candidate{rank, before, std::move(after)};
  }
  if (!best) return;
  addAccountOfRepair(result.notices, search.requirements, best->before);
  replaceClusters(result, search.instance, best->after);
}

}  // namespace

void replaceClusters(Result& result, const Instance& instance, const Clustering& clustering) {
  if (clustering == result.clustering) return;
  result.clustering = clustering;
  result.disagreements = instance.disagreements(clustering);
  result.objective = norm(result.disagreements, result.options.p);
  if (result.guarantee.ratio)
    result.guarantee = {.text = "No guarantee: the algorithm's clusters were changed."};
  settleBound(result);
}

Result carryOut(const Search& search, Task task, Deadline& deadline, Control& control) {
  const Stopwatch stopwatch;
  Result result = solved(search, deadline.begin(task), control);
  if (search.requirements.shapeGroups()) {
    Workers one(1);
    const Job job(control, one, deadline.begin(Task::Repair));
    if (!search.requirements.violatedBy(result.clustering).none()) {
      mend(result, search, job);
      if (job.shouldStop()) markCutShort(result, control);
    }
  }
  result.seconds = stopwatch.seconds();
  return result;
}

}  // namespace lamina
