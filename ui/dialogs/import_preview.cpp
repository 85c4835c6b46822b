#include "ui/dialogs/import_preview.h"

#include <QComboBox>
#include <QHeaderView>

#include "ui/style/layouts.h"
#include "ui/style/text.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {
namespace {

bool listsRole(std::string_view roles, std::string_view role) {
  return qtext(roles).split(' ').contains(qtext(role));
}

}  // namespace

ImportPreview::ImportPreview() {
  styleTable(*this);
  setAccessibleName("Preview");
  setEditTriggers(QAbstractItemView::NoEditTriggers);
  setSelectionMode(QAbstractItemView::NoSelection);
}

void ImportPreview::showTable(const Preview& preview, const std::string& shape, const std::string& columns) {
  constexpr std::size_t kMostColumns = 60;
  const auto known = std::find_if(rowShapes().begin(), rowShapes().end(),
                                  [&](const RowShape& other) { return other.name == shape; });
  const bool hasRoles = known != rowShapes().end() && !columns.empty();
  std::size_t width = preview.header.size();
  for (const std::vector<std::string>& row : preview.rows) width = std::max(width, row.size());
  roles_ = hasRoles ? spelledOutRoles(columns, width) : std::vector<std::string>();
  width = std::min(width, kMostColumns);
  const int top = hasRoles ? 1 : 0;
  clear();
  setRowCount(0);
  setColumnCount(static_cast<int>(width));
  setRowCount(top + static_cast<int>(preview.rows.size()));
  horizontalHeader()->setVisible(!preview.header.empty());
  for (int column = 0; column < width; ++column) {
    setHorizontalHeaderItem(
        column, new QTableWidgetItem(column < preview.header.size() ? qtext(preview.header[column]) : ""));
    for (int row = 0; row < preview.rows.size(); ++row) {
      if (column < preview.rows[row].size())
        setItem(top + row, column, new QTableWidgetItem(qtext(preview.rows[row][column])));
    }
    if (!hasRoles) continue;
    setCellWidget(0, column, roleChoice(column, *known));
    setRowHeight(0, cellWidget(0, column)->sizeHint().height());
  }
  resizeColumnsToContents();
  for (int column = 0; column < width && width > 1; ++column)
    setColumnWidth(column, std::min(200, columnWidth(column) + 8));
}

QWidget* ImportPreview::roleChoice(int column, const RowShape& shape) {
  QComboBox* choice = compactCombo("Role of column " + QString::number(column + 1), 8);
  for (const ReadChoice& role : columnRoles()) {
    if (role.value == "-" || listsRole(shape.singleRoles, role.value) ||
        listsRole(shape.repeatedRoles, role.value))
      choice->addItem(qtext(role.title), qtext(role.value));
  }
  choice->view()->setMinimumWidth(choice->view()->sizeHintForColumn(0) + 20);
  choice->setCurrentIndex(choice->findData(qtext(roles_[column])));
  connect(choice, qOverload<int>(&QComboBox::activated), this, [this, choice, column, &shape] {
    chooseRole(column, choice->currentData().toString().toStdString(), shape);
  });
  return choice;
}

// A role that only one column can have changes places with this column's.
void ImportPreview::chooseRole(int column, const std::string& role, const RowShape& shape) {
  const auto holder = std::find(roles_.begin(), roles_.end(), role);
  if (holder != roles_.end() && listsRole(shape.singleRoles, role)) *holder = roles_[column];
  roles_[column] = role;
  emit rolesChosen(columnsOfRoles(roles_));
}

}  // namespace lamina::ui
