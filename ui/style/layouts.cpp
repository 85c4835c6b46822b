#include "ui/style/layouts.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollArea>

#include "ui/style/theme.h"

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

class Divider : public QWidget {
 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter(this).fillRect(rect(), translucent(palette().color(QPalette::WindowText), 0.15));
  }
};

class TrimmedSpinBox : public QDoubleSpinBox {
 public:
  QString textFromValue(double value) const override {
    return locale().toString(value, 'f', QLocale::FloatingPointShortest).remove(locale().groupSeparator());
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

QWidget* controlRow(std::initializer_list<QWidget*> widgets) {
  QWidget* row = controlBar(widgets);
  row->layout()->setContentsMargins(0, 0, 0, 0);
  return row;
}

QWidget* divider() {
  auto* line = new Divider;
  line->setFixedHeight(1);
  return line;
}

QScrollArea* scrolling(QWidget* widget) {
  auto* scroll = new QScrollArea;
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setFocusPolicy(Qt::NoFocus);
  scroll->setWidgetResizable(true);
  scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroll->setWidget(widget);
  return scroll;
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

void widenToEntries(QComboBox& combo) {
  constexpr int kNarrowest = 80;
  constexpr int kRoomForScrollBar = 30;
  combo.setSizeAdjustPolicy(QComboBox::AdjustToContents);
  combo.setMinimumWidth(kNarrowest);
  combo.view()->setMinimumWidth(combo.view()->sizeHintForColumn(0) + kRoomForScrollBar);
}

QDoubleSpinBox* numberBox(const QString& name, double least, double most, double step) {
  auto* box = new TrimmedSpinBox;
  box->setAccessibleName(name);
  box->setDecimals(6);
  box->setRange(least, most);
  box->setSingleStep(step);
  box->setKeyboardTracking(false);
  box->setCorrectionMode(QAbstractSpinBox::CorrectToNearestValue);
  ignoreWheelUnlessFocused(box);
  return box;
}

QSpinBox* countBox(const QString& name, int least) {
  auto* box = new QSpinBox;
  box->setAccessibleName(name);
  box->setRange(least, INT_MAX);
  box->setKeyboardTracking(false);
  ignoreWheelUnlessFocused(box);
  return box;
}

bool closesOnEscape(QEvent& event, const std::function<void()>& close) {
  const bool isKey = event.type() == QEvent::ShortcutOverride || event.type() == QEvent::KeyPress;
  if (!isKey || static_cast<QKeyEvent&>(event).key() != Qt::Key_Escape) return false;
  event.accept();
  if (event.type() == QEvent::KeyPress) close();
  return true;
}

void ignoreWheelUnlessFocused(QWidget* control) {
  control->setFocusPolicy(Qt::StrongFocus);
  control->installEventFilter(new WheelGuard(control));
}

}  // namespace lamina::ui
