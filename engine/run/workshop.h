#pragma once

#include "engine/run/deadline.h"

namespace lamina {

/// What the stages of one run share. All that it refers to must outlive it.
class Workshop {
 public:
  Workshop(const Network& ofRun, Deadline& shared, Control& watched, const RunCaches& caches)
      : network(ofRun), deadline(shared), control(watched), caches_(caches) {}

  /// The last one is kept. It is not stopped: a run that is still has an answer to score.
  Instance instanceOf(const Evidence& evidence);
  RelaxationCache* relaxations() const { return caches_.relaxations; }

  const Network& network;
  Deadline& deadline;
  Control& control;

 private:
  const RunCaches& caches_;
  std::optional<std::pair<Evidence, Instance>> last_;
};

/// For a run of which some part did not reach its end. A proof outlasts the clock, since nothing betters the
/// answer, but whoever stops a run is told that it was stopped.
void markCutShort(Result& result, const Control& control);

/// Does a part of a run that the run can do without. If the part throws, it is listed as unanswered, and
/// otherwise no longer. Says whether it was done.
bool attempt(Unanswered::Part part, Run& run, const Control& control, const std::function<void()>& work);

}  // namespace lamina
