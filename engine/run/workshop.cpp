#include "engine/run/workshop.h"

#include "engine/model/errors.h"

namespace lamina {

Instance Workshop::instanceOf(const Evidence& evidence) {
  if (last_ && last_->first == evidence) return last_->second;
  last_.reset();  // Two at once may not fit in memory.
  return last_
      .emplace(evidence, caches_.instance ? caches_.instance(evidence) : makeInstance(network, evidence))
      .second;
}

void markCutShort(Result& result, const Control& control) {
  if (control.stopRequested()) {
    result.status = Status::Stopped;
  } else if (result.status == Status::Finished) {
    result.status = Status::TimeLimit;
  }
}

bool attempt(Unanswered::Part part, Run& run, const Control& control, const std::function<void()>& work) {
  using Reason = Unanswered::Reason;
  std::erase_if(run.unanswered, [part](const Unanswered& open) { return open.part == part; });
  try {
    control.throwIfStopped();
    work();
    return true;
  } catch (const Cancelled&) {
    run.unanswered.push_back({part, control.stopRequested() ? Reason::Stopped : Reason::TimeLimit});
    markCutShort(run.result, control);
  } catch (const std::bad_alloc&) {
    run.unanswered.push_back({part, Reason::Failed, "there was not enough memory"});
  } catch (const std::exception& error) {
    run.unanswered.push_back({part, Reason::Failed, error.what()});
  }
  return false;
}

}  // namespace lamina
