#pragma once

#include "engine/run/workshop.h"

// What is asked of a run's clusters. Whatever is cut short or fails is listed as unanswered, and the clusters
// stay. The caller finishes the run again.
namespace lamina {

/// They keep the run's pairs and least size. Says whether the search for them reached its end.
bool addLevels(Run& run, Workshop& shop);
void markLevelsCutShort(Run& run, const Control& control);

/// The levels unless the run has them, the confidence and the clusters by layer, as far as they are asked
/// for.
void addAnswers(const Questions& questions, Run& run, Workshop& shop);

/// Sets Run::freeObjective.
void addCostOfPairs(Run& run, Workshop& shop);

}  // namespace lamina
