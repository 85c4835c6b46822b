#include "engine/io/read/text/name_index.h"

#include <algorithm>

#include "engine/io/read/text/text.h"
#include "engine/model/large_vector.h"
#include "engine/model/random.h"

namespace lamina::reading {
namespace {

constexpr std::uint64_t kHashedKey = std::uint64_t{1} << 63;

// −1 unless the name is the one plain spelling of a small number: 007 is not 7.
std::int32_t smallNumber(std::string_view name) {
  if (name.empty() || name.size() > 8 || (name[0] == '0' && name.size() > 1)) return -1;
  std::int32_t number = 0;
  for (const char c : name) {
    if (!isDigit(c)) return -1;
    number = number * 10 + (c - '0');
  }
  return number;
}

std::uint64_t keyOf(std::string_view name) {
  if (name.size() > 7) return std::hash<std::string_view>{}(name) | kHashedKey;
  std::uint64_t key = name.size();
  for (const char c : name) key = key << 8 | static_cast<unsigned char>(c);
  return key;
}

}  // namespace

std::size_t NameIndex::home(std::uint64_t key) const {
  return Random::mix(key) & (slots_.size() - 1);
}

std::size_t NameIndex::slotOf(std::string_view name, std::uint64_t key) const {
  for (std::size_t at = home(key);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.index == kAbsent || (slot.key == key && (key < kHashedKey || names_[slot.index] == name)))
      return at;
  }
}

std::int32_t& NameIndex::entry(std::string_view name) {
  const std::int32_t number = smallNumber(name);
  if (number >= 0 && number < byNumber_.size()) return byNumber_[number];
  largestNumber_ = std::max(largestNumber_, number);
  const std::uint64_t key = keyOf(name);
  Slot& slot = slots_[slotOf(name, key)];
  if (slot.index == kAbsent) {
    slot.key = key;
    ++usedSlots_;
  }
  return slot.index;
}

// The table by number grows with the count of names, so that a few large numbers take little memory.
void NameIndex::grow() {
  byNumber_.assign(std::min(2 * std::int64_t{largestNumber_ + 1}, 32 * std::int64_t{size()}), kAbsent);
  const std::size_t slotCount = 2 * slots_.size();
  slots_.clear();
  reserveLarge(slots_, slotCount);
  slots_.resize(slotCount);
  usedSlots_ = 0;
  for (std::int32_t index = 0; index < size(); ++index) entry(names_[index]) = index;
}

std::int32_t NameIndex::add(std::string_view name) {
  if (2 * usedSlots_ >= slots_.size()) grow();
  std::int32_t& index = entry(name);
  if (index == kAbsent) {
    index = size();
    names_.emplace_back(name);
  }
  return index;
}

void NameIndex::prefetch(std::string_view name) const {
  const std::int32_t number = smallNumber(name);
  if (number >= 0 && number < byNumber_.size()) return __builtin_prefetch(&byNumber_[number]);
  __builtin_prefetch(&slots_[home(keyOf(name))]);
}

std::int32_t NameIndex::find(std::string_view name) const {
  const std::int32_t number = smallNumber(name);
  if (number >= 0 && number < byNumber_.size()) return byNumber_[number];
  return slots_[slotOf(name, keyOf(name))].index;
}

}  // namespace lamina::reading
