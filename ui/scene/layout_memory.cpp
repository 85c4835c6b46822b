#include "ui/scene/layout_memory.h"

#include <algorithm>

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
  const auto latest = std::find_if(latestLast_.rbegin(), latestLast_.rend(),
                                   [](const auto& entry) { return entry.second->discs.size() > 1; });
  if (latest != latestLast_.rend())
    return std::make_shared<const Layout>(layOutLike(*latest->second, clustering, control));
  return std::make_shared<const Layout>(layOut(clustering, attraction, control));
}

}  // namespace lamina::ui
