#include "engine/io/read/table/column_profile.h"

#include <algorithm>
#include <cmath>

#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"

namespace lamina::reading {

ColumnProfile::Kind ColumnProfile::classify(std::string_view cell) {
  const std::optional<double> number = parseAnyNumber(cell);
  if (!number) return isMissingNumber(cell) ? Kind::Missing : isMoment(cell) ? Kind::Moment : Kind::Text;
  least_ = std::min(least_, *number);
  most_ = std::max(most_, *number);
  hasFractions_ = hasFractions_ || *number != std::floor(*number);
  if (cell == "0") return Kind::Zero;
  return parseCount(cell) ? Kind::Count : Kind::Number;
}

void ColumnProfile::add(std::string_view cell) {
  if (cell.empty()) return;
  const std::int32_t value = values_.add(cell);
  if (value == kinds_.size()) kinds_.push_back(classify(cell));
  const Kind kind = kinds_[value];
  ++filled_;
  const bool isCount = kind == Kind::Zero || kind == Kind::Count;
  zeros_ += kind == Kind::Zero ? 1 : 0;
  counts_ += isCount ? 1 : 0;
  numbers_ += isCount || kind == Kind::Number ? 1 : 0;
  missing_ += kind == Kind::Missing ? 1 : 0;
  moments_ += kind == Kind::Moment ? 1 : 0;
}

bool ColumnProfile::holdsSigns() const {
  const auto isSign = [](const std::string& value) { return !parseAnyNumber(value) && parseSign(value); };
  return filled_ > 0 && std::all_of(values_.names().begin(), values_.names().end(), isSign);
}

bool ColumnProfile::holdsPresences() const {
  return std::all_of(values_.names().begin(), values_.names().end(), [](const std::string& value) {
    const std::optional<double> presence = parsePresence(value);
    return presence ? *presence == 0 || *presence == 1 : isMissingNumber(value);
  });
}

bool ColumnProfile::couldBeLayers() const {
  return distinct() >= 2 &&
         (distinct() <= kComfortableLayers || (distinct() <= 1000 && 20 * distinct() <= filled_));
}

double ColumnProfile::overlap(const ColumnProfile& other) const {
  const auto shared = std::count_if(
      values_.names().begin(), values_.names().end(),
      [&](const std::string& value) { return other.values_.find(value) != NameIndex::kAbsent; });
  return shared == 0 ? 0 : static_cast<double>(shared) / (distinct() + other.distinct() - shared);
}

}  // namespace lamina::reading
