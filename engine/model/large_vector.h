#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

namespace lamina {

/// Asks for huge pages behind an array. On millions of edges, faulting in and looking up small pages takes
/// as long as the work itself. Where the system refuses, nothing changes.
inline void preferHugePages(void* start, std::size_t bytes) {
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  if (bytes >= skipped + kHugePage)
    madvise(static_cast<char*>(start) + skipped, (bytes - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
}

/// As container.reserve(count), on huge pages.
template <typename Container>
void reserveLarge(Container& container, std::size_t count) {
  if (count <= container.capacity()) return;
  Container larger;
  larger.reserve(count);
  preferHugePages(larger.data(), count * sizeof(typename Container::value_type));
  larger.insert(larger.end(), container.begin(), container.end());
  container.swap(larger);
}

}  // namespace lamina
