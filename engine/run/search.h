#pragma once

#include "engine/run/deadline.h"

namespace lamina {

/// One algorithm, and then whatever it takes for its answer to meet the requirements.
struct Search {
  const Instance& instance;
  Requirements requirements;  ///< Their pairs are the instance's.
  /// If their start meets the requirements, the answer is no worse. Their time limit is only recorded.
  Options options;
  /// To start from if the options have no start.
  Clustering head;
  /// `head` has about the right number of groups by nature. It is then mended in preference to an answer that
  /// does not, whose cheapest mending tends to make groups of the least size.
  bool headSuitsCount = false;
  RelaxationCache* relaxations = nullptr;
};

/// Takes its time from `deadline`, as `task` and as a repair. The bound is about all clusterings that keep
/// the pairs.
Result carryOut(const Search& search, Task task, Deadline& deadline, Control& control);

/// Gives a result other clusters than its algorithm found, and scores them. Its bound stays.
void replaceClusters(Result& result, const Instance& instance, const Clustering& clustering);

}  // namespace lamina
