#include "ui/panels/layer_table.h"

#include <QAction>
#include <QApplication>
#include <QHeaderView>
#include <cmath>

#include "ui/style/text.h"
#include "ui/style/theme.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {

LayerModel::LayerModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), document_(document) {
  connect(&document, &Document::replaced, this, [this] {
    beginResetModel();
    dataset_ = document_.dataset();
    endResetModel();
  });
  connect(&document, &Document::settingsChanged, this, [this] {
    if (rowCount({}) > 0) emit dataChanged(index(0, 0), index(rowCount({}) - 1, ColumnCount - 1));
  });
}

int LayerModel::rowCount(const QModelIndex& parent) const {
  return parent.isValid() || !dataset_ ? 0 : static_cast<int>(dataset_->network().layers.size());
}

QVariant LayerModel::data(const QModelIndex& index, int role) const {
  if (!index.isValid()) return {};
  const Layer& layer = dataset_->network().layers[index.row()];
  const LayerSetting setting = document_.evidence().layer(index.row());
  const int column = index.column();
  if (role == Qt::CheckStateRole && (column == Name || column == Negative))
    return (column == Name ? setting.included : setting.negative) ? Qt::Checked : Qt::Unchecked;
  if (role == Qt::ToolTipRole)
    return column == Name ? tooltipText(qtext(layer.name)) : headerData(column, Qt::Horizontal, role);
  if (role == Qt::TextAlignmentRole && column != Name)
    return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
  if (role == Qt::ForegroundRole && !setting.included) return mutedColour(QApplication::palette());
  if (role != Qt::DisplayRole && role != Qt::EditRole) return {};
  if (column == Name) return qtext(layer.name);
  if (column == Edges) return QString::number(layer.edges.size());
  return column == Weight ? exact(setting.weight) : QVariant();
}

QVariant LayerModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  if (role == Qt::DisplayRole) return QStringList{"Layer", "Edges", "Weight", "Neg."}.value(section);
  if (role == Qt::TextAlignmentRole && section == Name)
    return static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter);
  if (role != Qt::ToolTipRole) return {};
  return QStringList{"Untick a layer to leave it out", "Pairs of nodes with an edge",
                     "Multiplies the layer's weights; double-click to change",
                     "Negative: the layer's edges count against, as dislikes do"}
      .value(section);
}

Qt::ItemFlags LayerModel::flags(const QModelIndex& index) const {
  const Qt::ItemFlags plain = QAbstractTableModel::flags(index);
  if (!index.isValid() || index.column() == Edges) return plain;
  return plain | (index.column() == Weight ? Qt::ItemIsEditable : Qt::ItemIsUserCheckable);
}

bool LayerModel::setData(const QModelIndex& index, const QVariant& value, int role) {
  if (!index.isValid() || index.column() == Edges ||
      role != (index.column() == Weight ? Qt::EditRole : Qt::CheckStateRole))
    return false;
  Evidence evidence = document_.evidence();
  LayerSetting& setting = evidence.layers.at(index.row());
  if (index.column() == Weight) {
    const std::optional<double> weight = typedNumber(value.toString());
    if (!weight || !std::isfinite(*weight) || *weight < 0) {
      emit document_.failed("A layer's weight is a number of 0 or more, and \"" + value.toString() +
                            "\" is not.");
      return false;
    }
    setting.weight = *weight;
  } else {
    (index.column() == Name ? setting.included : setting.negative) = value.toInt() == Qt::Checked;
  }
  document_.setEvidence(evidence);
  return true;
}

LayerTable::LayerTable(Document& document) : document_(document) {
  setAccessibleName("Layer settings");
  setModel(new LayerModel(document, this));
  styleTable(*this);
  setSelectionMode(SingleSelection);
  setSelectionBehavior(SelectItems);
  setTextElideMode(Qt::ElideMiddle);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  horizontalHeader()->setSectionResizeMode(LayerModel::Name, QHeaderView::Stretch);
  connect(&document, &Document::replaced, this, &QWidget::updateGeometry);
  setContextMenuPolicy(Qt::ActionsContextMenu);
  const auto offer = [this](const QString& text, const auto& included) {
    auto* action = new QAction(text, this);
    connect(action, &QAction::triggered, this, [this, included] { includeWhere(included); });
    addAction(action);
  };
  offer("Include &all layers", [](int /*layer*/) { return true; });
  offer("Include &only this layer", [this](int layer) { return layer == std::max(0, currentIndex().row()); });
}

void LayerTable::includeWhere(const std::function<bool(int)>& included) {
  Evidence evidence = document_.evidence();
  for (int layer = 0; layer < evidence.layers.size(); ++layer)
    evidence.layers[layer].included = included(layer);
  document_.setEvidence(evidence);
}

QSize LayerTable::sizeHint() const {
  return {200, horizontalHeader()->sizeHint().height() + 4 +
                   verticalHeader()->defaultSectionSize() * std::clamp(model()->rowCount(), 2, 40)};
}

QSize LayerTable::minimumSizeHint() const {
  return {200, std::min(sizeHint().height(), 5 * verticalHeader()->defaultSectionSize() + 6)};
}

}  // namespace lamina::ui
