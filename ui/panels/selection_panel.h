#pragma once

#include "ui/panels/detail_section.h"
#include "ui/panels/selection_details.h"

class QPushButton;

namespace lamina::ui {

/// Shows the details of the selection, and lets the user move it, pin it, name it, or keep it together or
/// apart.
class SelectionPanel : public QWidget {
  Q_OBJECT

 public:
  explicit SelectionPanel(Workbench& bench);

 private:
  void connectButtons();
  void follow();
  void showDetails(SelectionDetails details);
  void showPin();
  bool isPinned() const;
  void askForName();

  Workbench& bench_;
  ScenePtr scene_;  ///< The one that the tables speak of.
  QLabel* title_;
  QLabel* subtitle_;
  DetailSection* explanation_;
  DetailSection* byLayer_;
  DetailSection* list_;
  QPushButton* move_;
  QPushButton* split_;
  QPushButton* name_;
  QPushButton* pin_;
  QPushButton* inside_;
  QPushButton* together_;
  QPushButton* apart_;
  QWidget* buttons_;
  QWidget* buttonsForSeveral_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
