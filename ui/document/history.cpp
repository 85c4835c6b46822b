#include "ui/document/history.h"

#include <algorithm>
#include <utility>

#include "engine/model/check.h"

namespace lamina::ui {

void History::reset(DocumentState state) {
  state_ = std::move(state);
  entries_ = {{.revision = ++lastRevision_}};
  at_ = 0;
}

void History::add(const Step& step, DocumentState state) {
  entries_[at_].state = std::exchange(state_, std::move(state));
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
  entries_.push_back({.step = step, .revision = revision});
  at_ = entries_.size() - 1;
}

void History::amendAll(const std::function<void(DocumentState&)>& amend) {
  amend(state_);
  for (std::size_t position = 0; position < entries_.size(); ++position) {
    if (position != at_) amend(entries_[position].state);
  }
}

void History::undo() {
  LAMINA_CHECK(canUndo());
  turnTo(at_ - 1);
}

void History::redo() {
  LAMINA_CHECK(canRedo());
  turnTo(at_ + 1);
}

void History::turnTo(std::size_t position) {
  entries_[at_].state = std::exchange(state_, std::move(entries_[position].state));
  at_ = position;
}

}  // namespace lamina::ui
