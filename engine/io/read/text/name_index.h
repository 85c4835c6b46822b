#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lamina::reading {

/// Numbers distinct strings from 0 in the order of their first appearance. Reading a large edge list is
/// mostly look-ups here, so each touches one cache line where it can.
class NameIndex {
 public:
  static constexpr std::int32_t kAbsent = -1;

  std::int32_t add(std::string_view name);
  std::int32_t find(std::string_view name) const;

  /// Makes a later look-up of this name faster.
  void prefetch(std::string_view name) const;

  std::int32_t size() const { return static_cast<std::int32_t>(names_.size()); }
  const std::string& operator[](std::int32_t index) const { return names_[index]; }
  const std::vector<std::string>& names() const { return names_; }

 private:
  struct Slot {
    std::uint64_t key = 0;  ///< The name itself if it is short, or else its hash.
    std::int32_t index = kAbsent;
  };

  std::size_t home(std::uint64_t key) const;
  std::size_t slotOf(std::string_view name, std::uint64_t key) const;
  std::int32_t& entry(std::string_view name);
  void grow();

  std::vector<std::string> names_;
  std::vector<std::int32_t> byNumber_;  ///< For names that are small whole numbers.
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::size_t usedSlots_ = 0;
  std::int32_t largestNumber_ = -1;
};

}  // namespace lamina::reading
