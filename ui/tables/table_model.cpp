#include "ui/tables/table_model.h"

#include <QApplication>
#include <QFont>

#include "ui/style/glossary.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {

void TableModel::setContent(TableContent content) {
  content.extras.resize(content.table.rows.size());
  const bool sameShape =
      content.table.header == content_.table.header &&
      std::equal(content.extras.begin(), content.extras.end(), content_.extras.begin(), content_.extras.end(),
                 [](const RowExtras& a, const RowExtras& b) { return a.key == b.key; });
  if (!sameShape) beginResetModel();
  content_ = std::move(content);
  if (!sameShape) {
    endResetModel();
  } else if (rowCount({}) > 0 && columnCount({}) > 0) {
    emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
  }
}

int TableModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(content_.table.rows.size());
}

int TableModel::columnCount(const QModelIndex& parent) const {
  return parent.isValid() ? 0 : static_cast<int>(content_.table.header.size());
}

QVariant TableModel::alignmentOf(int column) const {
  const bool text = column == 0 || content_.table.rows.empty() ||
                    std::holds_alternative<std::string>(content_.table.rows[0][column]);
  return static_cast<int>((text ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const RowExtras& extras = content_.extras[index.row()];
  const auto text = [&] { return qtext(cellText(content_.table.rows[index.row()][index.column()])); };
  if (role == Qt::DisplayRole) return text();
  if (role == Qt::ToolTipRole) return tooltipText(extras.tooltip.isEmpty() ? text() : extras.tooltip);
  if (role == Qt::TextAlignmentRole) return alignmentOf(index.column());
  if (role == Qt::CheckStateRole && index.column() == 0 && extras.checked)
    return *extras.checked ? Qt::Checked : Qt::Unchecked;
  if (role == Qt::ForegroundRole && extras.dimmed) return mutedColour(QApplication::palette());
  if (role == Qt::FontRole && (extras.bold || extras.dimmed)) {
    QFont font;
    font.setBold(extras.bold);
    font.setItalic(extras.dimmed);
    return font;
  }
  return {};
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal || section < 0 || section >= columnCount({})) return {};
  if (role == Qt::DisplayRole) return qtext(content_.table.header[section]);
  if (role == Qt::ToolTipRole && section < columnCount({}) - content_.userColumnCount)
    return tooltipText(meaningOf(qtext(content_.table.header[section])));
  return role == Qt::TextAlignmentRole ? alignmentOf(section) : QVariant();
}

Qt::ItemFlags TableModel::flags(const QModelIndex& index) const {
  const bool checkable =
      index.isValid() && index.column() == 0 && content_.extras[index.row()].checked.has_value();
  return QAbstractTableModel::flags(index) | (checkable ? Qt::ItemIsUserCheckable : Qt::NoItemFlags);
}

bool TableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
  if (role != Qt::CheckStateRole || !flags(index).testFlag(Qt::ItemIsUserCheckable)) return false;
  emit checkRequested(content_.extras[index.row()].key, value.toInt() == Qt::Checked);
  return true;
}

}  // namespace lamina::ui
