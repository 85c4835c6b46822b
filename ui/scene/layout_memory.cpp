#include "ui/scene/layout_memory.h"

namespace lamina::ui {

void LayoutMemory::remember(RunPtr run, LayoutPtr layout) {
  constexpr std::size_t kMostRemembered = 12;
  std::erase_if(latestLast_, [&](const auto& entry) { return entry.second == layout; });
  if (latestLast_.size() == kMostRemembered) latestLast_.pop_front();
  latestLast_.emplace_back(std::move(run), std::move(layout));
}

LayoutPtr LayoutMemory::layoutOf(const Clustering& clustering, const std::vector<Tie>& attraction,
                                 Control& control) const {
  for (const auto& [run, layout] : latestLast_) {
    if (run->clustering() == clustering) return layout;
  }
  // A single disc has no places worth keeping.
  for (auto entry = latestLast_.rbegin(); entry != latestLast_.rend(); ++entry) {
    if (entry->second->discs.size() > 1)
      return std::make_shared<const Layout>(layOutLike(*entry->second, clustering, control));
  }
  return std::make_shared<const Layout>(layOut(clustering, attraction, control));
}

}  // namespace lamina::ui
