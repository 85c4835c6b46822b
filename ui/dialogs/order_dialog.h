#pragma once

#include <QDialog>
#include <vector>

#include "engine/model/network.h"

class QListWidget;

namespace lamina::ui {

/// Lets the user put the layers in order, by dragging or from the keyboard.
class OrderDialog : public QDialog {
  Q_OBJECT

 public:
  /// Layers that `start` leaves out come last.
  OrderDialog(const Network& network, std::vector<int> start, QWidget* parent);

  /// Positions in the network, first to last.
  std::vector<int> order() const;

 private:
  void moveCurrent(int step);

  QListWidget* layers_;
};

}  // namespace lamina::ui
