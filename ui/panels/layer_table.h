#pragma once

#include <QAbstractTableModel>
#include <QTableView>

#include "ui/document/document.h"

namespace lamina::ui {

/// The network's layers, and the user's settings for each.
class LayerModel : public QAbstractTableModel {
  Q_OBJECT

 public:
  enum Column { Name, Edges, Weight, Scale, Negative, ColumnCount };

  LayerModel(Document& document, QObject* parent);

  int rowCount(const QModelIndex& parent) const override;
  int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : ColumnCount; }
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  Qt::ItemFlags flags(const QModelIndex& index) const override;
  bool setData(const QModelIndex& index, const QVariant& value, int role) override;

 private:
  QString tooltipOf(int layer) const;

  Document& document_;
  DatasetPtr dataset_;  ///< Changed only within a reset of the model.
};

class LayerTable : public QTableView {
  Q_OBJECT

 public:
  explicit LayerTable(Document& document);

 protected:
  void updateGeometries() override;

 private:
  void includeWhere(const std::function<bool(int layer)>& included);

  Document& document_;
  int widestName_ = 0;
};

}  // namespace lamina::ui
