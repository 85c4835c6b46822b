#include "engine/model/options.h"

#include <array>
#include <cmath>

#include "engine/model/errors.h"

namespace lamina {
namespace {

constexpr std::array<std::string_view, 3> kRelaxationMethodNames{"auto", "simplex", "first-order"};

}  // namespace

std::string_view relaxationMethodName(RelaxationMethod method) {
  return kRelaxationMethodNames.at(static_cast<std::size_t>(method));
}

RelaxationMethod relaxationMethodNamed(std::string_view name) {
  for (std::size_t index = 0; index < kRelaxationMethodNames.size(); ++index) {
    if (kRelaxationMethodNames[index] == name) return static_cast<RelaxationMethod>(index);
  }
  throw InputError("unknown relaxation \"" + std::string(name) +
                   "\"; choose from auto, simplex, first-order");
}

std::string_view effortName(Effort effort) {
  return effort == Effort::Quick ? "quick" : "thorough";
}

Effort effortNamed(std::string_view name) {
  for (const Effort effort : {Effort::Thorough, Effort::Quick}) {
    if (effortName(effort) == name) return effort;
  }
  throw InputError("unknown effort \"" + std::string(name) + "\"; choose from thorough, quick");
}

void Options::validate() const {
  if (std::isnan(p) || p < 1) throw InputError("p must be a number of 1 or more, or inf");
  if (!std::isfinite(c) || c <= 2) throw InputError("c must be a number above 2");
  if (threads < 0) throw InputError("the number of threads must not be negative");
  if (timeLimit && (!std::isfinite(*timeLimit) || *timeLimit < 0)) {
    throw InputError("the time limit must be a number of seconds, 0 or more");
  }
  if (std::isnan(tolerance) || tolerance <= 0 || tolerance >= 1) {
    throw InputError("the tolerance must lie between 0 and 1");
  }
}

}  // namespace lamina
