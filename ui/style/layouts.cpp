#include "ui/style/layouts.h"

#include <QComboBox>
#include <QEvent>

namespace lamina::ui {
namespace {

class WheelGuard : public QObject {
 public:
  using QObject::QObject;

  bool eventFilter(QObject* control, QEvent* event) override {
    if (event->type() != QEvent::Wheel || static_cast<QWidget*>(control)->hasFocus()) return false;
    event->ignore();
    return true;
  }
};

}  // namespace

QWidget* controlBar(std::initializer_list<QWidget*> widgets) {
  auto* bar = new QWidget;
  auto* layout = new QHBoxLayout(bar);
  layout->setContentsMargins(8, 3, 8, 3);
  for (QWidget* widget : widgets) {
    if (widget == nullptr) {
      layout->addStretch();
    } else {
      layout->addWidget(widget);
    }
  }
  bar->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  return bar;
}

QVBoxLayout* stackIn(QWidget* owner, std::initializer_list<QWidget*> widgets) {
  auto* layout = new QVBoxLayout(owner);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  for (QWidget* widget : widgets) layout->addWidget(widget);
  return layout;
}

QSplitter* splitPanes(Qt::Orientation orientation, std::initializer_list<std::pair<QWidget*, int>> panes) {
  auto* splitter = new QSplitter(orientation);
  QList<int> sizes;
  for (const auto& [pane, share] : panes) {
    splitter->addWidget(pane);
    sizes << 100 * share;
  }
  splitter->setChildrenCollapsible(false);
  splitter->setSizes(sizes);
  splitter->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  return splitter;
}

QComboBox* compactCombo(const QString& name, int characters) {
  auto* combo = new QComboBox;
  combo->setAccessibleName(name);
  combo->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  combo->setMinimumContentsLength(characters);
  combo->setMaxVisibleItems(20);
  ignoreWheelUnlessFocused(combo);
  return combo;
}

void ignoreWheelUnlessFocused(QWidget* control) {
  control->setFocusPolicy(Qt::StrongFocus);
  control->installEventFilter(new WheelGuard(control));
}

}  // namespace lamina::ui
