#pragma once

#include <QVariant>

#include "ui/views/levels_view.h"

class QComboBox;

namespace lamina::ui {

/// The current run's levels, and how well each agrees with an attribute or with known groups.
class LevelsPage : public QWidget {
  Q_OBJECT

 public:
  explicit LevelsPage(Workbench& bench);

  /// For the bar of its page, which takes them over.
  QWidget* controls() const { return controls_; }

 private:
  void offerKnownGroups();
  void follow();

  Document& document_;
  QComboBox* known_;
  LevelsView* view_;
  QWidget* controls_ = nullptr;
  std::pair<RunPtr, QVariant> followed_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
