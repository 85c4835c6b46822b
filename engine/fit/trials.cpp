#include "engine/fit/trials.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "engine/fit/dependence.h"
#include "engine/local_search/quick_groups.h"
#include "engine/model/schedule.h"

namespace lamina {
namespace {

// What a trial costs for each edge and node, for budgets.
constexpr double kStepsOfTriedEdge = 500;
// With fewer trials than this, each is a short descent from the last one's groups.
constexpr int kFewestColdTrials = 12;
constexpr int kColdPasses = 5;
constexpr int kWarmPasses = 2;

int affordableTrials(const Network& network, const Evidence& evidence) {
  double size = network.nodeCount() + 1;
  for (std::size_t index = 0; index < network.layers.size(); ++index)
    size += evidence.layer(index).included ? static_cast<double>(network.layers[index].edges.size()) : 0;
  return schedule::kFitTrials.rounds(kStepsOfTriedEdge * size);
}

double repetitionIn(const Network& network, const Evidence& evidence, std::uint64_t seed, const Job& job) {
  // Below this it is not worth a search for groups.
  constexpr double kSlight = 1.1;
  if (repetitionOf(network, evidence, {}) < kSlight) return 1;
  return repetitionOf(network, evidence,
                      quickGroups(summedGraph(makeInstance(network, evidence)), {}, kWarmPasses, seed, job));
}

}  // namespace

Trials::Trials(const Network& network, const Evidence& described, std::uint64_t seed, const Job& job)
    : network_(network),
      description_(network, described, repetitionIn(network, described, seed, job)),
      seed_(seed),
      job_(job),
      affordable_(affordableTrials(network, described)) {}

Trial Trials::run(Evidence evidence, const Clustering& near) {
  const bool cold = affordable_ >= kFewestColdTrials;
  Trial trial{std::move(evidence)};
  const int passes = cold ? kColdPasses : affordable_ > schedule::kFitTrials.fewestRounds ? kWarmPasses : 1;
  trial.groups = quickGroups(summedGraph(makeInstance(network_, trial.evidence)), cold ? Clustering() : near,
                             passes, seed_, job_);
  trial.saving = description_.saving(trial.groups);

  const std::scoped_lock lock(mutex_);
  job_.reports().setFraction(++done_ / static_cast<double>(affordable_));
  if (!shownSaving_ || trial.saving > *shownSaving_) {
    shownSaving_ = trial.saving;
    job_.reports().showClustering(trial.groups);
  }
  return trial;
}

double asSetting(double value) {
  std::array<char, 32> digits{};
  const char* end =
      std::to_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::scientific, 2)
          .ptr;
  std::from_chars(digits.data(), end, value);
  return value;
}

}  // namespace lamina
