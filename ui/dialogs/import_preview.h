#pragma once

#include <QTableWidget>

#include "engine/io/read.h"

namespace lamina::ui {

/// The first rows of the input, below a choice of role for each column.
class ImportPreview : public QTableWidget {
  Q_OBJECT

 public:
  ImportPreview();

  /// `shape` and `columns` are values of --rows and --columns. If either is empty, no roles are offered.
  void showTable(const Preview& preview, const std::string& shape, const std::string& columns);

 signals:
  void rolesChosen(const std::string& columns);

 private:
  QWidget* roleChoice(int column, const RowShape& shape);
  void chooseRole(int column, const std::string& role, const RowShape& shape);

  std::vector<std::string> roles_;
};

}  // namespace lamina::ui
