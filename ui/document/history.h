#pragma once

#include <functional>
#include <vector>

#include "ui/document/document_state.h"

namespace lamina::ui {

/// What one step of the history is.
struct Step {
  QString name;  ///< Completes "Undo ...".
  /// Steps that follow each other and share a key, other than an empty one, are undone as one.
  QString key;
  bool isWork = true;  ///< Losing it is worth a question.
  /// It brought an answer that took time, so it stays within reach even after it was undone.
  bool wasWaitedFor = false;
};

/// Every state that the document has been in. Undo and redo only move among whole states, so they are exact,
/// whatever a step changed. States share their runs, which makes them cheap.
class History {
 public:
  void reset(DocumentState state);

  /// Always the same object, so that a reference to it outlasts a step.
  const DocumentState& state() const { return state_; }
  /// For a change of view, which is no step.
  DocumentState& state() { return state_; }
  /// Two states with the same revision hold the same work.
  int revision() const { return entries_[at_].revision; }
  /// Gives the state a revision that no other has.
  void markAsNewWork() { entries_[at_].revision = ++lastRevision_; }

  /// Steps that were undone are dropped, as usual, unless one was waited for. Then going back becomes a step
  /// of its own, and undoing that leads to them.
  void add(const Step& step, DocumentState state);
  /// For what holds in every state, such as a bound that was proved later.
  void amendAll(const std::function<void(DocumentState&)>& amend);

  bool canUndo() const { return at_ > 0; }
  bool canRedo() const { return at_ + 1 < entries_.size(); }
  /// Empty if there is nothing to undo or redo.
  QString undoName() const { return canUndo() ? entries_[at_].step.name : QString(); }
  QString redoName() const { return canRedo() ? entries_[at_ + 1].step.name : QString(); }
  void undo();
  void redo();

 private:
  struct Entry {
    Step step;  // That led to the state.
    DocumentState state;
    int revision = 0;
  };

  void turnTo(std::size_t position);

  DocumentState state_;  // Taken out of its entry for as long as it is the current one.
  std::vector<Entry> entries_{1};
  std::size_t at_ = 0;
  int lastRevision_ = 0;
};

}  // namespace lamina::ui
