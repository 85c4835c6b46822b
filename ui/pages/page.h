#pragma once

#include <QStackedWidget>

#include "ui/style/choice_switch.h"

namespace lamina::ui {

/// One of the window's four pages: a switch among its views, the chosen view's controls, that view, and a
/// panel beside it.
class Page : public QWidget {
  Q_OBJECT

 public:
  struct Entry {
    QString key;  ///< Projects name the view by it, so it never changes.
    QString title;
    QString tooltip;
    QWidget* view = nullptr;
    QWidget* controls = nullptr;
  };

  /// The side panel has `sideShare` percent of the width, until the user drags its edge.
  Page(const QString& title, const QString& question, QWidget* side, int sideShare);

  void addView(Entry entry);
  const std::vector<Entry>& entries() const { return entries_; }
  const Entry& shownEntry() const { return entries_[views_->currentIndex()]; }
  /// False if it has no such view.
  bool showView(const QString& key);

  QString title() const { return accessibleName(); }
  QString question() const { return accessibleDescription(); }
  QWidget& side() const { return *side_; }

 signals:
  void viewChosen(const QString& key);

 private:
  std::vector<Entry> entries_;
  ChoiceSwitch* switch_;
  QStackedWidget* controls_;
  QStackedWidget* views_;
  QWidget* side_;
};

}  // namespace lamina::ui
