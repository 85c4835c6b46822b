#include "ui/panels/run_words.h"

#include <cmath>

#include "engine/io/write/run_summary.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QString objectiveName(const Result& result) {
  if (result.disagreements.size() == 1) return "The disagreement";
  if (result.options.p == 1) return "The layers' total disagreement";
  if (std::isinf(result.options.p)) return "The costliest layer's disagreement";
  return "The disagreement at p = " + exact(result.options.p);
}

QString conditionOfBound(const RunRecord& record) {
  if (record.run.evidence.constraints.empty()) return "for this evidence";
  return record.pins.empty() ? "with your pairs" : "with your pins";
}

QString claimOfQuality(const RunRecord& record, const Result& result) {
  // Beyond this, a percentage says less than the bound itself.
  constexpr double kWidestGapAsPercent = 9;
  const QString least = "the least possible " + conditionOfBound(record);
  if (result.status == Status::Optimal) return "is proved " + least;
  if (record.violations.brokenPairs > 0) return "has no bound, since these groups break your pairs";
  if (!result.lowerBound) return "has no bound to judge it by; a run of Automatic would give one";
  const std::optional<double> gap = result.gap();
  if (gap && *gap < kWidestGapAsPercent) return "is within " + qtext(percentAtMost(*gap)) + " of " + least;
  return "has only a weak bound: " + least + " is at least " + roundedBound(*result.lowerBound);
}

QString endingOf(const Run& run) {
  if (run.result.status == Status::Stopped) return " (stopped early)";
  return run.result.status == Status::TimeLimit && !searchedOnForItsTime(run) ? " (time limit reached)" : "";
}

}  // namespace

QString sentenceOnGroups(const RunRecord& record) {
  const std::string groups = groupsText(record.clustering());
  if (lacksStructure(record.run)) return qtext(groups + ", but no more structure than chance.");
  if (record.cohesion.byChance == 0) return qtext(groups + '.');
  return qtext(groups + ": " + shortPercent(record.cohesion.within) +
               " of the ties' weight is within groups, against " + shortPercent(record.cohesion.byChance) +
               " by chance.");
}

QString sentenceOnQuality(const RunRecord& record, const Run& bounded) {
  const Result& result = bounded.result;
  if (record.provisional)
    return objectiveName(result) + " is " + rounded(result.objective) + " so far, and the run goes on.";
  // No bound makes up for a misreading.
  if (const std::string doubt = doubtText(record.run); !doubt.empty()) return qtext(doubt);
  return objectiveName(result) + ", " + rounded(result.objective) + ", " + claimOfQuality(record, result) +
         endingOf(bounded) + '.';
}

QStringList figuresOf(const RunRecord& record, const Run& bounded) {
  const Result& result = bounded.result;
  QStringList lines{record.label() + ", at p = " + exact(result.options.p) + '.'};
  if (const double total = norm(result.totalWeights, 1); total > 0)
    lines << "Over all layers, " + qtext(shortPercent(norm(result.disagreements, 1) / total)) +
                 " of the weight disagrees.";
  if (result.disagreements.size() > 1) {
    const auto costliest = std::ranges::max_element(result.disagreements);
    lines << "The costliest layer is “" + record.layerNames[costliest - result.disagreements.begin()] +
                 "”, with " + rounded(*costliest) + '.';
  }
  if (result.lowerBound)
    lines << "No groups can do better than " + roundedBound(*result.lowerBound) + ' ' +
                 conditionOfBound(record) + " (the lower bound)."
          << "A bound is about the weights in use. It does not say that the groups are real; Ask can test "
             "that.";
  if (!result.guarantee.text.empty() && !record.run.isGiven()) lines << qtext(result.guarantee.text);
  if (!record.run.isGiven() && !record.provisional)
    lines << "The search took " + rounded(result.seconds) + " s.";
  return lines;
}

QStringList notesOn(const Network& network, const RunRecord& record) {
  QStringList notes;
  if (record.provisional) return notes;
  QString costOfPairs = qtext(constraintsText(record.run));
  if (!costOfPairs.isEmpty() && !record.pins.empty())
    costOfPairs.prepend("Your pins are kept as " +
                        counted(static_cast<std::int64_t>(withPairsOf(record.pins, {}).size()), "pair") +
                        " of nodes. ");
  notes << qtext(doubtText(record.run)) << costOfPairs << qtext(confidenceText(network, record.run));
  for (const std::string& notice : record.result().notices) notes << qtext(notice);
  notes.removeAll("");
  return notes;
}

}  // namespace lamina::ui
