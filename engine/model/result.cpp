#include "engine/model/result.h"

#include <array>

#include "engine/model/errors.h"

namespace lamina {
namespace {

constexpr std::array<std::string_view, 4> kStatusNames{"finished", "optimal", "time-limit", "stopped"};

}  // namespace

std::string_view statusName(Status status) {
  return kStatusNames.at(static_cast<std::size_t>(status));
}

Status statusNamed(std::string_view name) {
  for (std::size_t index = 0; index < kStatusNames.size(); ++index) {
    if (kStatusNames[index] == name) return static_cast<Status>(index);
  }
  throw InputError("unknown status \"" + std::string(name) + "\"");
}

std::optional<double> Result::gap() const {
  if (!lowerBound) return std::nullopt;
  if (objective <= *lowerBound) return 0;
  if (*lowerBound <= 0) return std::nullopt;
  return objective / *lowerBound - 1;
}

}  // namespace lamina
