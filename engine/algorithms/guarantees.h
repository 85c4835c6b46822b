#pragma once

#include "engine/model/instance.h"
#include "engine/model/result.h"

// What is proved of each algorithm, on the instances where its precondition holds.
namespace lamina {

Guarantee regionGrowingGuarantee(const Instance& instance, const Options& options);
Guarantee thresholdGuarantee(const Instance& instance, const Options& options);
Guarantee representativeLpGuarantee(const Instance& instance, const Options& options);
Guarantee representativePivotGuarantee(const Instance& instance, const Options& options);
Guarantee representativeExactGuarantee(const Instance& instance, const Options& options);
Guarantee pickBestGuarantee(const Instance& instance, const Options& options);
Guarantee aggregateGuarantee(const Instance& instance, const Options& options);
Guarantee aggregatePrLpGuarantee(const Instance& instance, const Options& options);
Guarantee aggregatePrPivotGuarantee(const Instance& instance, const Options& options);
Guarantee autoGuarantee(const Instance& instance, const Options& options);
Guarantee localSearchGuarantee(const Instance& instance, const Options& options);
Guarantee exactGuarantee(const Instance& instance, const Options& options);

}  // namespace lamina
