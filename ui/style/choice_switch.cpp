#include "ui/style/choice_switch.h"

#include <QAbstractButton>
#include <QHBoxLayout>
#include <QPainter>

#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

constexpr double kSwitchRounding = 4;

class SwitchButton : public QAbstractButton {
 public:
  SwitchButton() {
    setCheckable(true);
    setAutoExclusive(true);
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  }

  QSize sizeHint() const override { return fontMetrics().size(0, text()) + QSize(20, 6); }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QColor ink = palette().color(QPalette::ButtonText);
    painter.setPen(hasFocus() ? QPen(ink, 1, Qt::DotLine) : QPen(Qt::NoPen));
    painter.setBrush(isChecked() ? palette().color(QPalette::Active, QPalette::Highlight)
                                 : translucent(ink, underMouse() ? 0.08 : 0));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), kSwitchRounding - 1,
                            kSwitchRounding - 1);
    painter.setPen(isChecked() ? palette().color(QPalette::Active, QPalette::HighlightedText) : ink);
    painter.drawText(rect(), Qt::AlignCenter, text());
  }
};

}  // namespace

ChoiceSwitch::ChoiceSwitch(const QString& name) {
  setAccessibleName(name);
  setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(2, 2, 2, 2);
  row->setSpacing(0);
  connect(&buttons_, &QButtonGroup::idToggled, this, [this](int index, bool isDown) {
    if (isDown) emit chosen(index);
  });
}

void ChoiceSwitch::addChoice(const QString& text, const QString& tooltip) {
  auto* button = new SwitchButton;
  button->setText(text);
  button->setToolTip(tooltip);
  button->setChecked(buttons_.buttons().isEmpty());
  buttons_.addButton(button, buttons_.buttons().size());
  layout()->addWidget(button);
}

void ChoiceSwitch::setChosen(int index) {
  const QSignalBlocker quiet(this);
  buttons_.button(index)->setChecked(true);
}

void ChoiceSwitch::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(translucent(palette().color(QPalette::WindowText), 0.25));
  painter.setBrush(palette().base());
  painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), kSwitchRounding, kSwitchRounding);
}

}  // namespace lamina::ui
