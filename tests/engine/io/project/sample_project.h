#pragma once

#include "engine/io/project/project.h"

namespace lamina::test {

/// Every field is away from its default somewhere. format1.lamina holds exactly this, so add no values.
inline Project sampleProject() {
  const Network network{.nodes = {"=1+1", "<b>x</b>", "A \"B\", C", "50%_x", "日本"},
                        .layers = {{"wet <season>", {{0, 1, 0.1, 0}, {0, 2, 2, 3}, {1, 2, 0, 0}}, {4}},
                                   {"it's dry", {{0, 1, 1e-300, 0}, {2, 3, 0, 7}}},
                                   {"empty"}},
                        .attributes = {{"sex", {"f", "", "m", "f", "line\nbreak"}}},
                        .weightKind = WeightKind::ForAndAgainst};
  const Evidence evidence{.rule = EvidenceRule::Balanced,
                          .resolution = 0.3,
                          .seed = 18'446'744'073'709'551'615U,
                          .equalLayerTotals = true,
                          .ignoreAbsentNodes = true,
                          .layers = {{.weight = 2.5}, {.negative = true}, {.included = false}}};
  const Options options{.algorithm = "region-growing",
                        .p = 3.5,
                        .c = 2.25,
                        .seed = 9,
                        .threads = 3,
                        .timeLimit = 1.5,
                        .tolerance = 1e-3,
                        .relaxation = RelaxationMethod::Simplex,
                        .start = {0, 0, 0, 1, 1}};
  const Result solved{.options = options,
                      .status = Status::TimeLimit,
                      .clustering = {0, 0, 1, 2, 3},
                      .disagreements = {1.0 / 3, 0.25},
                      .objective = 0.364,
                      .lowerBound = 0.3,
                      .relaxation = Relaxation{.lower = 0.3, .upper = 0.31, .multipliers = {0.75, 0.25}},
                      .guarantee = {.ratio = 4, .inExpectation = true, .text = "At most 4 times the best."},
                      .seconds = 1.625,
                      .notices = {"A notice."}};
  const Result given{.options = {.algorithm = "given"},
                     .clustering = {0, 1, 2, 3, 4},
                     .disagreements = {2.1, 1e-300, 0},
                     .objective = 2.1};
  return {network,
          {.source = {{"field data/<2020>.csv"}, {"--repeats", "max"}, {"2 rows were <merged>."}},
           .evidence = evidence,
           .options = options,
           .runs = {{"", evidence, solved}, {"<i>by hand</i>", {.rule = EvidenceRule::Signed}, given}},
           .view = {{"run", "1"}}}};
}

/// The same with all that format 2 adds. format2.lamina holds exactly this.
inline Project sampleOfFormat2() {
  Project project = sampleProject();
  project.network.layers[1].unlistedAreZero = true;
  Workspace& workspace = project.workspace;
  workspace.evidence.rule = EvidenceRule::Modularity;
  workspace.evidence.weightScale = WeightScale::Log;
  workspace.evidence.neutralZeros = true;
  workspace.evidence.layers[0].scale = WeightScale::Cube;
  workspace.fit =
      Fit{workspace.evidence, {"Counts were <logged>."}, {{1.5, 0.75}, {0.5, 0.25}, {}}, false, 0.125};
  workspace.pendingFit = HeldSettings{2, WeightScale::Flat, {{1, 0.5}}, {{0, WeightScale::Raw}}};
  workspace.evidence.constraints = {{{0, 1}}, {{1, 2}, {3, 4}}};
  workspace.runs[0].result.totalWeights = {9.5, 7};
  workspace.runs[0].confidence = {
      {1, 0.95, 0.5, 0.25, 1}, {-1, -1, 0, 1, -1}, {0.9, 0.5, 0.25, 1}, {true, 0.75, 0.5, 4}};
  workspace.runs[0].byLayer = {
      {0, 1}, {{{0, 0}, {1, 0}, {2, 1}}, {{0, 0}, {1, 4}, {2, 4}, {3, 2}}}, true, 2.5, true};
  workspace.runs[0].freeObjective = 0.35;
  workspace.runs[0].clusterNames = {{0, "=north <side>"}};
  workspace.runs[0].evidence = workspace.evidence;
  workspace.runs[0].fit = workspace.fit;
  workspace.runs[1].unlabelled = {1, 4};
  return project;
}

/// The same with all that format 3 adds. format3.lamina holds exactly this.
inline Project sampleOfFormat3() {
  Project project = sampleOfFormat2();
  std::vector<Layer>& layers = project.network.layers;
  layers[0].unobserved = {{0, 3}, {3, 4}};
  layers[0].observations = {ObservationKind::Choices, {2, 5}, {0, 1, 0, 2, 1}, {0, 0, 1, 0, -1}};
  layers[1].observations = {ObservationKind::HalfWeight, {2, 4}, {1, 0, 2, 3}};
  layers[2].observations = {ObservationKind::WholeLayer};
  Run& run = project.workspace.runs[0];
  run.confidence = {{1, 0.95, 0.5, 0.25, 1},
                    {-1, -1, 0, 1, -1},
                    {0.9, 0.5, 0.25, 1},
                    {true, 0.75, 0.5, 4, "2 roll calls"},
                    40};
  run.byLayer = {{1, 0}, {{{0, 0}, {1, 0}}, {{0, 0}, {2, 1}}}, true, 2.5, true, true, false};
  return project;
}

/// The same with all that format 4 adds. format4.lamina holds exactly this.
inline Project sampleOfFormat4() {
  Project project = sampleOfFormat3();
  Workspace& workspace = project.workspace;
  workspace.source.enclosing = {{"groups", {"all.csv"}, {{"--polish"}, {"--inside", "2"}}, {"A caveat."}}};
  workspace.groupCount = 2;
  workspace.minSize = 3;
  Run& run = workspace.runs[0];
  RunPlan plan{.evidence = run.evidence, .options = run.result.options};
  plan.options.algorithm = "exact";
  plan.questions = {2, true, ByLayerOptions{true, 2.5, {1, 0}}, true, 1, 3};
  plan.fit = workspace.fit;
  plan.fitsFirst = workspace.pendingFit;
  plan.followsFit = plan.keepsResolution = plan.polish = plan.looksInside = true;
  plan.given = {0, 0, 1, 1, 2};
  plan.followUps = {{.level = 2}, {.algorithm = "auto", .seed = 4, .timeLimit = 0.5}};
  plan.files = {"start.csv", "given.csv", {"with.csv"}, {"without.csv"}};
  run.plan = std::make_shared<const RunPlan>(plan);
  run.levels = {{0.1, {0, 0, 0, 1, 1}, 0.05, 0.2, true}, {0.3, run.result.clustering, 0.25, 0.5, false}};
  run.wantedGroups = 2;
  run.minSize = 3;
  run.levelOverrulesCount = run.wasStopped = true;
  run.unanswered = {{Unanswered::Part::Polish, Unanswered::Reason::Failed, "no memory"},
                    {Unanswered::Part::CostOfPairs, Unanswered::Reason::TimeLimit}};
  run.verdicts = run.result.notices;
  run.result.boundIsCertain = run.result.hasAnswer = false;
  return project;
}

}  // namespace lamina::test
