#include "ui/dialogs/order_dialog.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

OrderDialog::OrderDialog(const Network& network, std::vector<int> start, QWidget* parent)
    : QDialog(parent), layers_(new QListWidget) {
  setWindowTitle("Order of the layers");
  layers_->setAccessibleName("Layers in order");
  layers_->setDragDropMode(QAbstractItemView::InternalMove);
  for (int layer = 0; layer < network.layers.size(); ++layer) {
    if (std::ranges::find(start, layer) == start.end()) start.push_back(layer);
  }
  for (const int layer : start)
    (new QListWidgetItem(qtext(network.layers[layer].name), layers_))->setData(Qt::UserRole, layer);
  layers_->setCurrentRow(0);
  auto* earlier = new QPushButton("&Earlier");
  auto* later = new QPushButton("&Later");
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  buttons->button(QDialogButtonBox::Ok)->setText("&Use this order");
  connect(earlier, &QPushButton::clicked, this, [this] { moveCurrent(-1); });
  connect(later, &QPushButton::clicked, this, [this] { moveCurrent(1); });
  connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  auto* layout = new QVBoxLayout(this);
  layout->addWidget(noteLabel("Drag the layers into the order of time, the first at the top."));
  layout->addWidget(layers_);
  layout->addWidget(controlBar({earlier, later, nullptr}));
  layout->addWidget(buttons);
}

std::vector<int> OrderDialog::order() const {
  std::vector<int> layers(layers_->count());
  for (int row = 0; row < layers_->count(); ++row)
    layers[row] = layers_->item(row)->data(Qt::UserRole).toInt();
  return layers;
}

void OrderDialog::moveCurrent(int step) {
  const int row = layers_->currentRow();
  if (row < 0 || row + step < 0 || row + step >= layers_->count()) return;
  layers_->insertItem(row + step, layers_->takeItem(row));
  layers_->setCurrentRow(row + step);
}

}  // namespace lamina::ui
