#include "ui/document/history.h"

#include <algorithm>

#include "engine/model/check.h"

namespace lamina::ui {

void History::reset(DocumentState state) {
  entries_ = {{.state = std::move(state), .revision = ++lastRevision_}};
  at_ = 0;
}

void History::add(const Step& step, DocumentState state) {
  const int revision = step.isWork ? ++lastRevision_ : entries_[at_].revision;
  const bool continuesLast =
      canUndo() && !canRedo() && !step.key.isEmpty() && step.key == entries_[at_].step.key;
  const auto undone = entries_.begin() + static_cast<std::ptrdiff_t>(at_) + 1;
  if (continuesLast) {
    entries_.pop_back();
  } else if (std::any_of(undone, entries_.end(),
                         [](const Entry& entry) { return entry.step.wasWaitedFor; })) {
    Entry back = entries_[at_];
    back.step = {"going back"};
    entries_.push_back(std::move(back));
  } else {
    entries_.erase(undone, entries_.end());
  }
  entries_.push_back({step, std::move(state), revision});
  at_ = entries_.size() - 1;
}

void History::amendAll(const std::function<void(DocumentState&)>& amend) {
  for (Entry& entry : entries_) amend(entry.state);
}

void History::undo() {
  LAMINA_CHECK(canUndo());
  --at_;
}

void History::redo() {
  LAMINA_CHECK(canRedo());
  ++at_;
}

}  // namespace lamina::ui
