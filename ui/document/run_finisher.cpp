#include "ui/document/run_finisher.h"

#include <utility>

#include "engine/run/finish.h"

namespace lamina::ui {

RunFinisher::RunFinisher(Document& document, QObject* parent) : QObject(parent), document_(document) {
  connect(&document, &Document::replaced, this, &RunFinisher::cancel);
  connect(&bounds_, &JobTracker::ended, this, &RunFinisher::ended);
}

void RunFinisher::findLevels(const RunPtr& record) {
  const Run& run = record->run;
  if (!run.levels.empty() || !describe(run.evidence.rule).usesResolution || run.result.options.p != 1 ||
      run.result.status == Status::Stopped)
    return;
  levels_.append(
      [dataset = document_.dataset(), record](Control& control) {
        Run asked = record->run;
        answer(dataset->network(), {.levels = true}, asked, control);
        return std::move(asked.levels);
      },
      [this, record](const std::vector<Level>& levels) {
        if (levels.empty()) return;
        ready_.emplace_back(record, [levels](Run& kept) {
          if (kept.levels.empty()) finishWithLevels(kept, levels);
        });
        deliver();
      });
}

void RunFinisher::tightenBound(const RunPtr& record) {
  Options options = record->result().options;
  const bool couldBeTighter = options.effort == Effort::Quick || !record->result().lowerBound;
  if (options.algorithm != "auto" || !couldBeTighter || options.timeLimit ||
      record->result().status != Status::Finished)
    return;
  options.effort = Effort::Thorough;
  options.start = record->clustering();
  tightened_.insert(record->number);
  bounds_.append(
      [dataset = document_.dataset(), evidence = record->run.evidence, options](Control& control) {
        return solve(*dataset->instance(evidence, control), options, control);
      },
      [this, record](const Result& thorough) {
        tightened_.erase(record->number);
        ready_.emplace_back(record, [thorough](Run& kept) { finishWithBound(kept, thorough); });
        deliver();
      });
}

void RunFinisher::cancel() {
  levels_.cancel();
  bounds_.cancel();
  tightened_.clear();
  ready_.clear();
}

void RunFinisher::hold(bool held) {
  held_ = held;
  deliver();
}

void RunFinisher::deliver() {
  if (held_) return;
  for (const auto& ready : std::exchange(ready_, {})) {
    const RunRecord& origin = *ready.first;
    document_.amendRun(origin.number, [&](const RunPtr& version) -> RunPtr {
      // A run that was improved keeps its number, but is another.
      if (version->clustering() != origin.clustering() ||
          version->result().options != origin.result().options)
        return version;
      RunRecord finished = *version;
      ready.second(finished.run);
      return std::make_shared<const RunRecord>(std::move(finished));
    });
  }
}

}  // namespace lamina::ui
