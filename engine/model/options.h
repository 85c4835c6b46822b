#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/model/clustering.h"
#include "engine/model/norm.h"

namespace lamina {

enum class RelaxationMethod { Auto, Simplex, FirstOrder };

/// "auto", "simplex" or "first-order".
std::string_view relaxationMethodName(RelaxationMethod method);
/// Throws InputError for an unknown name.
RelaxationMethod relaxationMethodNamed(std::string_view name);

/// How much the `auto` algorithm spends once it has an answer, if there is no time limit.
enum class Effort {
  Thorough,  ///< Until the bound and the answer hardly gain any more.
  Quick,     ///< About as long again.
};

/// "thorough" or "quick".
std::string_view effortName(Effort effort);
/// Throws InputError for an unknown name.
Effort effortNamed(std::string_view name);

struct Options {
  std::string algorithm = "auto";
  double p = kInfinity;  ///< 1 weighs all layers equally; infinity minds only the worst.
  double c = 2.1;        ///< Region growing keeps its radii within 1 / c.
  std::uint64_t seed = 1;
  int threads = 0;                  ///< 0 uses all cores.
  std::optional<double> timeLimit;  ///< Seconds of solving.
  double tolerance = 1e-4;          ///< The relaxation's certified relative gap.
  RelaxationMethod relaxation = RelaxationMethod::Auto;
  /// A clustering to improve on, or empty. Only algorithms with AlgorithmInfo::usesStart read it, and
  /// they never return a worse one.
  Clustering start;
  Effort effort = Effort::Thorough;

  /// Throws InputError, naming the setting and its range.
  void validate() const;
  bool operator==(const Options&) const = default;
};

}  // namespace lamina
