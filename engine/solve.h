#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "engine/model/control.h"
#include "engine/model/instance.h"
#include "engine/model/options.h"
#include "engine/model/result.h"

namespace lamina {

/// The weights that an algorithm was designed for. It runs on any.
enum class DesignedFor { AnyWeights, ProbabilityWeights };

struct AlgorithmInfo {
  std::string_view name;     ///< As on the command line and in saved files.
  std::string_view title;    ///< In plain words.
  std::string_view origin;   ///< Such as "Algorithm 1" or "baseline"; empty for those not in the paper.
  std::string_view summary;  ///< One line on what it does.
  DesignedFor designedFor = DesignedFor::AnyWeights;
  bool usesC = false;
  bool randomised = false;  ///< Its answer depends on the seed.
  bool usesStart = false;
  bool openEnded = false;         ///< Without a time limit it may run for hours on a hundred nodes.
  bool obeysConstraints = false;  ///< Otherwise it refuses an instance that has any.
};

/// The one table of algorithms, in the order in which to offer them.
std::span<const AlgorithmInfo> algorithms();
/// Throws InputError, listing the algorithms, for an unknown name.
const AlgorithmInfo& algorithmNamed(std::string_view name);

/// The guarantee of options.algorithm on this instance, if it runs to its end. Takes constant time.
Guarantee guaranteeOf(const Instance& instance, const Options& options);

class RelaxationStore;

/// Keeps solved relaxations between runs: another c or rounding rule then answers at once, and just as it
/// would without. It forgets them when it meets another instance. Threads may share it.
class RelaxationCache {
 public:
  RelaxationCache();
  RelaxationStore& store() const { return *store_; }

 private:
  std::shared_ptr<RelaxationStore> store_;
};

/// Throws the InputError that solve would, on an instance of so many nodes with these constraints.
void validate(const Options& options, NodeId nodeCount, const Constraints& constraints);

/// Runs one algorithm. After a stop request or at the time limit it returns the best answer so far.
/// Throws InputError for bad options or constraints that the algorithm cannot keep, TooLargeError or
/// std::bad_alloc.
Result solve(const Instance& instance, const Options& options, Control& control,
             RelaxationCache* cache = nullptr);
Result solve(const Instance& instance, const Options& options = {});

/// Scores a clustering from elsewhere. The result's algorithm is "given", and it has no bound.
Result evaluate(const Instance& instance, const Clustering& clustering, double p);

}  // namespace lamina
