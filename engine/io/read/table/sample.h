#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/read/text/rows.h"
#include "engine/model/control.h"

namespace lamina::reading {

using SampleRow = std::span<const std::string_view>;

/// All rows of a small table, and of a large one a part that does not depend on their order.
class Sample {
 public:
  enum class Choice { ByRow, ByFirstCell };

  /// `body` must outlive it. By the first cell, rows that begin alike are all in it or all out.
  Sample(std::string_view body, const Dialect& dialect, Choice choice, Control& control);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;

  static bool takesAllOf(std::string_view body);
  const std::vector<SampleRow>& rows() const { return rows_; }

 private:
  void split(std::string_view text, const Dialect& dialect);

  std::string lines_;
  std::deque<std::string> unescaped_;
  std::vector<std::string_view> cells_;
  std::vector<SampleRow> rows_;
};

}  // namespace lamina::reading
