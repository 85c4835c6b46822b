#include "ui/panels/layer_table.h"

#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QStyledItemDelegate>
#include <cmath>

#include "engine/io/write/text.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {
namespace {

class ScaleDelegate : public QStyledItemDelegate {
 public:
  using QStyledItemDelegate::QStyledItemDelegate;

  QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                        const QModelIndex& /*index*/) const override {
    auto* scales = new QComboBox(parent);
    for (const WeightScaleInfo& scale : weightScales()) scales->addItem(qtext(scale.name));
    scales->setMinimumWidth(scales->sizeHint().width());
    return scales;
  }
};

}  // namespace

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
  if (role == Qt::ToolTipRole && column == Scale)
    return tooltipText(qtext(describe(document_.evidence().scaleOf(index.row())).summary) +
                       "\nDouble-click to change");
  if (role == Qt::ToolTipRole)
    return column == Name ? tooltipOf(index.row()) : headerData(column, Qt::Horizontal, role);
  if (role == Qt::TextAlignmentRole && column != Name)
    return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
  if (role == Qt::ForegroundRole && !setting.included) return mutedColour(QApplication::palette());
  if (role != Qt::DisplayRole && role != Qt::EditRole) return {};
  if (column == Name) return document_.dataset()->layerName(index.row());
  if (column == Edges) return QString::number(layer.edges.size());
  if (column == Scale) return qtext(describe(document_.evidence().scaleOf(index.row())).name);
  return column == Weight ? exact(setting.weight) : QVariant();
}

QString LayerModel::tooltipOf(int layer) const {
  const Layer& source = dataset_->network().layers[layer];
  QString text = qtext(source.name) + '\n' + counted(std::ssize(source.edges), "edge");
  const std::optional<Fit>& fit = document_.state().fit;
  if (fit && layer < fit->layers.size() && fit->evidence.layer(layer).included)
    text += "\nIt says " + qtext(percentText(fit->layers[layer].share)) +
            " of what all layers say of the fitted groups.";
  return tooltipText(text);
}

QVariant LayerModel::headerData(int section, Qt::Orientation orientation, int role) const {
  if (orientation != Qt::Horizontal) return {};
  if (role == Qt::DisplayRole)
    return QStringList{"Layer", "Edges", "Weight", "Scale", "Against"}.value(section);
  if (role == Qt::TextAlignmentRole && section == Name)
    return static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter);
  if (role != Qt::ToolTipRole) return {};
  return QStringList{"Untick a layer to leave it out", "Pairs of nodes with an edge",
                     "Multiplies the layer's weights; double-click to change",
                     "The scale of the layer's edge weights; double-click to change",
                     "The layer's edges count against being together, as dislikes do"}
      .value(section);
}

Qt::ItemFlags LayerModel::flags(const QModelIndex& index) const {
  const Qt::ItemFlags plain = QAbstractTableModel::flags(index);
  if (!index.isValid() || index.column() == Edges) return plain;
  return plain |
         (index.column() == Weight || index.column() == Scale ? Qt::ItemIsEditable : Qt::ItemIsUserCheckable);
}

bool LayerModel::setData(const QModelIndex& index, const QVariant& value, int role) {
  if (!index.isValid() || index.column() == Edges ||
      role != (flags(index).testFlag(Qt::ItemIsEditable) ? Qt::EditRole : Qt::CheckStateRole))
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
  } else if (index.column() == Scale) {
    const auto scales = weightScales();
    const auto chosen = std::ranges::find(scales, value.toString().toStdString(), &WeightScaleInfo::name);
    if (chosen == scales.end()) return false;
    setting.scale = chosen->scale == evidence.weightScale ? std::nullopt : std::optional(chosen->scale);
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
  horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  horizontalHeader()->setSectionResizeMode(LayerModel::Name, QHeaderView::Fixed);
  setItemDelegateForColumn(LayerModel::Scale, new ScaleDelegate(this));
  // The two take turns, so that the names keep their room. The tooltip always has the edges.
  connect(&document, &Document::replaced, this, [this] {
    const bool weighted = document_.dataset() && document_.dataset()->isWeighted();
    setColumnHidden(LayerModel::Edges, weighted);
    setColumnHidden(LayerModel::Scale, !weighted);
    widestName_ = 0;
    for (int layer = 0; layer < model()->rowCount(); ++layer)
      widestName_ =
          std::max(widestName_, sizeHintForIndex(model()->index(layer, LayerModel::Name)).width() + 2);
    updateGeometries();
  });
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

// Names take the spare room, and the table scrolls sideways rather than cut one.
void LayerTable::updateGeometries() {
  const int ofOthers = horizontalHeader()->length() - columnWidth(LayerModel::Name);
  setColumnWidth(LayerModel::Name, std::max(widestName_, viewport()->width() - ofOthers));
  QTableView::updateGeometries();
}

}  // namespace lamina::ui
