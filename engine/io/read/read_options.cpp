#include <algorithm>

#include "engine/io/read.h"

namespace lamina {

bool ReadResult::doubtful() const {
  return std::any_of(guesses.begin(), guesses.end(), [](const Guess& guess) { return guess.doubtful; });
}

}  // namespace lamina
