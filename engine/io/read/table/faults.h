#pragma once

#include <string>

#include "engine/io/read/document.h"
#include "engine/io/read/text/rows.h"

namespace lamina::reading {

/// Skips or refuses a table's incomplete rows, as --incomplete-rows says. The refusal waits until it is
/// known how common they are, since skipping them mends only a table that is otherwise read rightly.
class RowFaults {
 public:
  enum class Kind { NoName, NoWeight, NoValue, Surplus };

  /// `names` completes "row without ...". `unweightedRoles` is the value of --columns that reads no weights.
  RowFaults(const Document& document, std::string names, std::string unweightedRoles = {});

  /// Call it for every row, faulty or not.
  void countRow() { ++rows_; }
  void add(const RowReader& row, Kind kind, const std::string& problem);
  /// Throws InputError for the first fault that was not skipped.
  void finish() const;

 private:
  const Document& document_;
  std::string names_;
  std::string unweightedRoles_;
  std::int64_t rows_ = 0;
  std::int64_t unnamed_ = 0;
  std::int64_t faults_ = 0;
  std::int64_t blankWeights_ = 0;
  std::int64_t surpluses_ = 0;
  std::int64_t firstLine_ = 0;
  std::string firstProblem_;
};

/// Such as "there are 5 values but only 4 columns".
std::string surplusProblem(const RowReader& row, std::size_t width);
/// Such as "there is 1 value where 2 are needed".
std::string shortageProblem(const RowReader& row, std::size_t needed);

}  // namespace lamina::reading
