#include "engine/run/verdicts.h"

#include <sstream>

#include "engine/model/bound_check.h"

namespace lamina {
namespace {

std::string thereAre(int groups) {
  return (groups == 1 ? "there is " : "there are ") + countOfGroups(groups);
}

std::string verdictOnSize(const Run& run, int smallGroups, NodeId least) {
  const std::string fact = countOfGroups(smallGroups) + (smallGroups == 1 ? " has" : " have") +
                           " fewer than " + std::to_string(least) + " nodes";
  if (run.isGiven() || run.evidence.constraints.together.empty()) return fact + ", which is the least size.";
  return fact +
         ". The least size yields to the pairs that must be together, for which no larger group was found.";
}

std::string verdictOnCount(const Run& run, int wanted, NodeId least) {
  const Clustering& clustering = run.result.clustering;
  const int found = countGroups(clustering, least);
  const bool hasSmallGroups = found < groupCount(clustering);
  const std::string counted = thereAre(found) + (hasSmallGroups ? " of the least size or more" : "");
  if (run.levelOverrulesCount)
    return "The default level has the number of groups that was asked for. At the one chosen, " + counted +
           ".";
  if (found == wanted) {
    const bool hasResolution = describe(run.evidence.rule).usesResolution;
    return "As asked, " + counted +
           (hasResolution ? " at a resolution of " + plainNumber(run.evidence.resolution) : "") + ".";
  }
  const std::string miss = "In place of " + countOfGroups(wanted) + ", " + counted;
  if (run.isGiven()) return miss + ".";
  const bool hasRoomForMore = (found + 1) * std::int64_t{least} <= std::ssize(clustering);
  if (found < wanted && !hasRoomForMore) {
    return miss + "; with at least " + std::to_string(least) +
           " nodes in each, that is as near as the network allows.";
  }
  if (run.evidence.constraints.empty()) return miss + ".";
  return miss + ". The number yields to the pairs and the least size, under which none nearer was found.";
}

std::string_view questionOf(Unanswered::Part part) {
  switch (part) {
    case Unanswered::Part::Levels:
      return "which levels there are";
    case Unanswered::Part::Confidence:
      return "how sure it is";
    case Unanswered::Part::ByLayer:
      return "who changes group";
    case Unanswered::Part::CostOfPairs:
      return "what the pairs cost";
    case Unanswered::Part::Level:
      return "the level that was asked for";
    case Unanswered::Part::Polish:
      break;
  }
  return "what a polish would gain";
}

std::string verdictOn(const Unanswered& open) {
  const std::string question(questionOf(open.part));
  switch (open.reason) {
    case Unanswered::Reason::Stopped:
      return "It was stopped before it knew " + question + ".";
    case Unanswered::Reason::TimeLimit:
      return "Time ran out before it knew " + question + ".";
    case Unanswered::Reason::Failed:
      break;
  }
  return "It could not find out " + question + ": " + open.cause + (open.cause.ends_with('.') ? "" : ".");
}

}  // namespace

std::string countOfGroups(int count) {
  return std::to_string(count) + (count == 1 ? " group" : " groups");
}

std::string plainNumber(double value) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << value;
  return text.str();
}

std::vector<std::string> verdictsOn(const Run& run) {
  const Requirements requirements = run.requirements();
  const Violations violations = requirements.violatedBy(run.result.clustering);
  const NodeId least = requirements.leastSize(static_cast<NodeId>(run.result.clustering.size()));
  std::vector<std::string> verdicts;
  if (!run.result.hasAnswer)
    verdicts.emplace_back("It was cut short before it had a first answer, so these clusters say little.");
  if (violations.brokenPairs > 0) verdicts.push_back(noticeOfBrokenPairs(violations.brokenPairs));
  if (violations.smallGroups > 0) verdicts.push_back(verdictOnSize(run, violations.smallGroups, least));
  if (run.wantedGroups) verdicts.push_back(verdictOnCount(run, *run.wantedGroups, least));
  for (const Unanswered& open : run.unanswered) verdicts.push_back(verdictOn(open));
  return verdicts;
}

}  // namespace lamina
