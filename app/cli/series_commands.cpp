// compare and sweep: the commands that end with a table of several runs.
#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "app/cli/output.h"
#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_files.h"
#include "engine/io/write/text.h"
#include "engine/run/series.h"
#include "engine/study/study.h"

namespace lamina {
namespace {

/// Runs one after another. One that fails or is never reached does not cost the others.
class Series {
 public:
  Series(Study& study, std::size_t length) : study_(study), length_(length) {}

  void run(const std::string& name, const RunPlan& plan, RelaxationCache* cache = nullptr) {
    const std::string label = std::to_string(++started_) + "/" + std::to_string(length_) + " " + name + ": ";
    try {
      if (interrupted()) throw Cancelled();
      study_.run(plan, label, cache);
    } catch (const Cancelled&) {
      skip(name, "stopped");
    } catch (const TooLargeError& error) {
      skip(name, error.what());
    } catch (const std::exception& error) {
      failure_ = std::current_exception();
      skip(name, dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what());
    }
  }

  void requireAnyRun() const {
    if (study_.newRuns().empty()) std::rethrow_exception(lastSkip_);
  }

  /// Call it once the other runs are delivered.
  void rethrowFailure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  /// Completes `document` with "skipped" and "runs".
  Json json(Json document) const {
    document["skipped"] = skipped_;
    Json& runs = document["runs"] = Json::array();
    for (const Run& run : study_.newRuns()) runs.push_back(study_.json(run));
    return document;
  }

 private:
  void skip(const std::string& name, const std::string& reason) {
    lastSkip_ = std::current_exception();
    printNotice("Skipped " + name + ": " + reason);
    skipped_.push_back({{"name", name}, {"reason", reason}});
  }

  Study& study_;
  std::size_t length_;
  std::size_t started_ = 0;
  Json skipped_ = Json::array();
  std::exception_ptr lastSkip_;
  std::exception_ptr failure_;
};

Json comparisonJson(const Comparison& comparison) {
  const auto spreadJson = [](const Spread& spread) {
    return Json{{"mean", spread.mean}, {"deviation", spread.deviation}};
  };
  Json json = jsonDocument();
  json["lower_bound"] = numberOrNullJson(comparison.lowerBound);
  json["summary"] = Json::array();
  for (const AlgorithmSummary& row : comparison.rows) {
    json["summary"].push_back({{"algorithm", row.algorithm},
                               {"runs", row.runs},
                               {"objective", spreadJson(row.objective)},
                               {"gap", numberOrNullJson(row.gap)},
                               {"clusters", spreadJson(row.clusters)},
                               {"seconds", spreadJson(row.seconds)}});
  }
  return json;
}

void runCompare(const Request& request) {
  checkOutputs(request, runExtensions());
  comparisonPlan(request.algorithms, {}, request.seeds);  // Finds a mistake before the input is read.
  Study study(request, console());
  const RunPlan base = study.settle();
  const std::vector<RunPlan> plans = comparisonPlans(
      base, request.algorithms.empty() ? applicableAlgorithms(study.instance()) : request.algorithms,
      request.seeds);
  // No relaxation is shared between the runs, so that each one's time is its own.
  Series series(study, plans.size());
  for (const RunPlan& plan : plans) series.run(plan.options.algorithm, plan);
  series.requireAnyRun();

  const std::span<const Run> runs = study.newRuns();
  std::vector<Result> results;
  for (const Run& run : runs) results.push_back(run.result);
  const Comparison comparison = summarise(results);
  std::vector<std::vector<std::size_t>> runsOfRows;
  for (const AlgorithmSummary& row : comparison.rows) runsOfRows.push_back(row.runs);
  const auto tableOf = [&](Counting counting) {
    Table table = comparisonTable(comparison, counting);
    study.addAgreementColumns(table, runsOfRows);
    return table;
  };
  const auto best = std::min_element(runs.begin(), runs.end(), [](const Run& a, const Run& b) {
    return a.result.objective < b.result.objective;
  });
  deliver(request, {.network = study.network(),
                    .workspace = study.workspace(),
                    .text =
                        [&](std::ostream& out) {
                          writeTable(out, tableOf(Counting::GroupsAndLoneNodes), TableFormat::Text);
                        },
                    .json = [&] { return series.json(comparisonJson(comparison)); },
                    .table = [&] { return tableOf(Counting::Clusters); },
                    .run = &*best});
  series.rethrowFailure();
}

void runSweep(const Request& request) {
  checkOutputs(request, tableExtensionsAnd({".json", ".lamina"}));
  const SweepParameter parameter = sweepParameterNamed(request.sweptParameter);
  Study study(request, console());
  const std::vector<double> values =
      request.sweptValues.empty() ? defaultSweepValues(parameter) : request.sweptValues;
  sweepPlans(study.plan(), parameter, values);  // Finds a mistake before the evidence is fitted.
  const std::vector<RunPlan> plans = sweepPlans(study.settle(), parameter, values);
  // Every c rounds the same relaxation.
  RelaxationCache cache;
  Series series(study, plans.size());
  for (std::size_t point = 0; point < plans.size(); ++point)
    series.run(request.sweptParameter + " = " + exactNumber(values[point]), plans[point], &cache);
  series.requireAnyRun();

  std::vector<std::vector<std::size_t>> runsOfRows;
  for (std::size_t run = 0; run < study.newRuns().size(); ++run) runsOfRows.push_back({run});
  const auto tableOf = [&](Counting counting) {
    Table table = sweepTable(parameter, study.newRuns(), counting);
    study.addAgreementColumns(table, runsOfRows);
    return table;
  };
  Json document = jsonDocument();
  document["parameter"] = request.sweptParameter;
  deliver(request, {.network = study.network(),
                    .workspace = study.workspace(),
                    .text =
                        [&](std::ostream& out) {
                          writeTable(out, tableOf(Counting::GroupsAndLoneNodes), TableFormat::Text);
                        },
                    .json = [&] { return series.json(document); },
                    .table = [&] { return tableOf(Counting::Clusters); }});
  series.rethrowFailure();
}

std::vector<FlagGroup> compareFlags(Request& request) {
  FlagGroup solving = solverFlags(request);
  solving.flags[0].help = "Add one algorithm to those compared.";
  solving.flags[0].apply = appendText(request.algorithms);
  return {
      {"What to compare",
       {{"--algorithms", "A,B,...", "Default: all that suit the weights and end by themselves.",
         [&request](const std::string& text) {
           for (const std::string& name : listValue(text)) request.algorithms.push_back(name);
         }},
        {"--seeds", "N", "Run each randomised algorithm with N seeds, from --seed up. Default: 1.",
         store(request.seeds, countValue)},
        truthFlag(request)}},
      objectiveFlags(request),
      solving,
      outputFlags(request,
                  "Write the table (.csv, .tsv, .tex, .txt), all runs (.json, .lamina), or the best run as "
                  "solve does (.graphml, .gexf, .html)."),
      evidenceFlags(request),
      requirementFlags(request),
      readingFlags(request)};
}

std::vector<FlagGroup> sweepFlags(Request& request) {
  return {{"What to sweep",
           {{"--over", "NAME", "p, c or resolution. Default: p.", storeText(request.sweptParameter)},
            {"--values", "A,B,...", "Default: seven that cover the useful range.",
             [&request](const std::string& text) {
               for (const std::string& item : listValue(text))
                 request.sweptValues.push_back(numberValue(item));
             }},
            truthFlag(request)}},
          objectiveFlags(request),
          solverFlags(request),
          outputFlags(request, "Write the table (.csv, .tsv, .tex, .txt) or all runs (.json, .lamina)."),
          evidenceFlags(request),
          requirementFlags(request),
          readingFlags(request)};
}

}  // namespace

Command compareCommand() {
  return {"compare",
          "INPUT... [--algorithms A,B] [FLAGS]",
          "Run several algorithms into one table.",
          "contacts.csv --algorithms auto,aggregate --seeds 5",
          compareFlags,
          runCompare};
}

Command sweepCommand() {
  return {"sweep",
          "INPUT... [--over p|c|resolution] [FLAGS]",
          "Solve for several values of p, c or the resolution.",
          "contacts.csv --over resolution --values 0.5,1,2",
          sweepFlags,
          runSweep};
}

}  // namespace lamina
