#pragma once

#include "ui/document/workbench.h"
#include "ui/panels/selection_details.h"
#include "ui/tables/table_view.h"

class QLabel;
class QPushButton;

namespace lamina::ui {

/// Shows the details of the selection, and lets the user move it, name it, or keep it together or apart.
class SelectionPanel : public QWidget {
  Q_OBJECT

 public:
  explicit SelectionPanel(Workbench& bench);

 private:
  struct Section {
    QLabel* heading;
    TableView* table;
    DetailTable::Rows rows = DetailTable::Rows::Plain;
  };

  void follow();
  void showDetails(SelectionDetails details);
  void askForName();
  void useRow(const Section& section, const RowExtras& row, bool activated);

  Workbench& bench_;
  ScenePtr scene_;  ///< The one that the tables speak of.
  QLabel* title_;
  QLabel* subtitle_;
  Section upper_;
  Section lower_;
  QPushButton* move_;
  QPushButton* split_;
  QPushButton* name_;
  QPushButton* inside_;
  QWidget* buttons_;
  QWidget* keepButtons_;
  JobTracker jobs_{this};
};

}  // namespace lamina::ui
