#pragma once

#include "engine/run.h"

// Every run passes through here before anyone sees it, and again whenever it changes. What it claims is
// derived from its clustering, not from what the stages before meant to achieve.
namespace lamina {

/// Scores the clustering, checks it against the requirements and the bound, and derives the status and the
/// verdicts. `instance` is that of the run's evidence. Doing it twice changes nothing.
void finish(Run& run, const Instance& instance);

/// The same for a run that was read from a project. If its figures do not hold, it says so, but that is no
/// fault of this program's.
void finishSaved(Run& run, const Instance& instance);

/// For a finished run, when its answers have changed but not its clustering. It takes no time.
void finishAgain(Run& run);

/// Gives a finished run the bound of another result of its instance and p, if that says more and applies.
void finishWithBound(Run& run, const Result& other);

/// Gives a finished run the levels that were found for a copy of it.
void finishWithLevels(Run& run, const std::vector<Level>& levels);

}  // namespace lamina
