#pragma once

#include <QBoxLayout>
#include <QSplitter>
#include <initializer_list>

class QComboBox;
class QDoubleSpinBox;

namespace lamina::ui {

/// A compact line of controls. A null widget is the gap that takes the spare room.
QWidget* controlBar(std::initializer_list<QWidget*> widgets);
/// Puts the widgets below each other in `owner`, without margins.
QVBoxLayout* stackIn(QWidget* owner, std::initializer_list<QWidget*> widgets);
/// Each pane with its share of the room.
QSplitter* splitPanes(Qt::Orientation orientation, std::initializer_list<std::pair<QWidget*, int>> panes);
/// One that long entries cannot widen, and that the wheel changes only when it has the focus.
QComboBox* compactCombo(const QString& name, int characters = 12);
/// Shows 2.1 and 2.001 alike, without padding zeros.
QDoubleSpinBox* numberBox(const QString& name, double least, double most, double step);
/// Lets the wheel scroll the panel instead of changing this control in passing.
void ignoreWheelUnlessFocused(QWidget* control);

}  // namespace lamina::ui
