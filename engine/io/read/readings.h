#pragma once

#include <functional>

#include "engine/io/read/document.h"

// Questions about how to read the input, and the trial of each answer before it is offered.
namespace lamina::reading {

/// Throws QuestionError. `why` is a clause, and the likeliest reading comes first.
[[noreturn]] void askHowToRead(const std::string& path, const std::string& why,
                               std::vector<PossibleReading> readings, ReadContext& context);

/// Reads the whole input as a trial, and says whether that took a sample.
using TrialReader = std::function<bool(ReadResult&, const ReadOptions&)>;

/// Those of the readings that give edges, with their counts. One that stops at a further question or for want
/// of a flag is replaced by its answers.
std::vector<PossibleReading> triedReadings(const std::vector<PossibleReading>& readings,
                                           const ReadOptions& options, const TrialReader& read);

/// Such as "Use --rows lists if ...; or --rows edges if ...".
std::string adviceOn(const std::vector<PossibleReading>& readings);

}  // namespace lamina::reading
