#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

#include "engine/io/read/text/name_index.h"

namespace lamina::reading {

/// Guesses give no more layers than this unless the file asks for them.
inline constexpr int kComfortableLayers = 64;

/// What a column holds, in terms that do not depend on the order of its rows.
class ColumnProfile {
 public:
  void add(std::string_view cell);

  const NameIndex& values() const { return values_; }
  std::int64_t distinct() const { return values_.size(); }
  std::int64_t filled() const { return filled_; }
  std::int64_t zeros() const { return zeros_; }
  bool allDistinct() const { return filled_ > 0 && distinct() == filled_; }

  /// By majority, so that one bad value gives an error and not another reading. NaN counts as a number.
  bool holdsNumbers() const { return filled_ > 0 && 2 * (numbers_ + missing_) >= filled_; }
  /// Numbers, and not only marks for missing ones.
  bool holdsAmounts() const { return holdsNumbers() && numbers_ > 0; }
  bool holdsMeasures() const { return holdsNumbers() && hasFractions_; }
  bool holdsMoments() const { return filled_ > 0 && 2 * moments_ > filled_; }
  bool holdsText() const { return filled_ > 0 && !holdsNumbers() && !holdsMoments(); }
  bool holdsSigns() const;
  /// Digits only, in every cell.
  bool holdsCounts() const { return filled_ > 0 && counts_ == filled_; }
  bool holdsYears() const { return holdsCounts() && least_ >= 1900 && most_ <= 2100; }
  bool holdsUnixTimes() const { return holdsNumbers() && numbers_ > 0 && least_ >= 3e8; }
  bool holdsTimes() const { return holdsMoments() || holdsUnixTimes(); }
  /// Nothing but 0, 1, their words and marks for missing values.
  bool holdsPresences() const;
  bool hasNegatives() const { return least_ < 0; }
  bool hasFractions() const { return hasFractions_; }
  /// Counts that leave few gaps between the least and the greatest.
  bool isConsecutive() const { return holdsCounts() && distinct() >= 0.8 * (most_ - least_ + 1); }
  /// Few enough values to be layers, but more than one.
  bool couldBeLayers() const;

  /// The share of the two columns' values that both have.
  double overlap(const ColumnProfile& other) const;

 private:
  enum class Kind : std::uint8_t { Zero, Count, Number, Missing, Moment, Text };
  Kind classify(std::string_view cell);

  NameIndex values_;
  std::vector<Kind> kinds_;
  std::int64_t filled_ = 0;
  std::int64_t zeros_ = 0;
  std::int64_t counts_ = 0;
  std::int64_t numbers_ = 0;
  std::int64_t missing_ = 0;
  std::int64_t moments_ = 0;
  bool hasFractions_ = false;
  double least_ = std::numeric_limits<double>::infinity();
  double most_ = -std::numeric_limits<double>::infinity();
};

}  // namespace lamina::reading
