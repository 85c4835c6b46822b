#include "ui/document/bound_tightener.h"

namespace lamina::ui {

BoundTightener::BoundTightener(Document& document, QObject* parent) : QObject(parent), document_(document) {
  connect(&document, &Document::replaced, this, &BoundTightener::cancel);
  connect(&jobs_, &JobTracker::ended, this, &BoundTightener::ended);
}

void BoundTightener::start(const RunPtr& record) {
  Options options = record->result().options;
  if (options.algorithm != "auto" || options.effort != Effort::Quick ||
      record->result().status != Status::Finished)
    return;
  options.effort = Effort::Thorough;
  options.start = record->clustering();
  number_ = record->number;
  jobs_.replace(
      [dataset = document_.dataset(), evidence = record->run.evidence, options](Control& control) {
        return Run{.evidence = evidence,
                   .result = solve(*dataset->instance(evidence, control), options, control)};
      },
      [this](Run thorough) {
        ready_ = std::move(thorough);
        deliver();
      });
}

void BoundTightener::cancel() {
  jobs_.cancel();
  ready_.reset();
}

void BoundTightener::hold(bool held) {
  held_ = held;
  deliver();
}

void BoundTightener::deliver() {
  if (held_ || !ready_) return;
  const Run thorough = std::move(*ready_);
  ready_.reset();
  const RunPtr record = document_.runs().find(number_);
  if (!record || !record->comparesWith(thorough.evidence, thorough.result.options.p)) return;
  RunRecord tightened = *record;
  adoptBound(tightened.run.result, thorough.result);
  const bool wasModified = document_.isModified();
  document_.changeRuns([&](RunList& runs) {
    runs.byNumber[number_] = std::make_shared<const RunRecord>(std::move(tightened));
  });
  if (!wasModified) document_.markSaved(document_.revision(), document_.state().projectPath);
}

}  // namespace lamina::ui
