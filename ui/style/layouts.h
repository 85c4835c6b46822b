#pragma once

#include <QBoxLayout>
#include <QSplitter>
#include <functional>
#include <initializer_list>

class QComboBox;
class QDoubleSpinBox;
class QScrollArea;
class QSpinBox;

namespace lamina::ui {

/// Around the contents of a side panel or a flyout.
inline constexpr QMargins kPanelMargins(8, 8, 8, 6);

/// A compact line of controls. A null widget is the gap that takes the spare room.
QWidget* controlBar(std::initializer_list<QWidget*> widgets);
/// The same without margins, for a line within a panel.
QWidget* controlRow(std::initializer_list<QWidget*> widgets);

/// A hairline between the parts of the window.
QWidget* divider();

/// Lets the widget scroll up and down where it lacks room.
QScrollArea* scrolling(QWidget* widget);

/// Puts the widgets below each other in `owner`, without margins.
QVBoxLayout* stackIn(QWidget* owner, std::initializer_list<QWidget*> widgets);
/// Each pane with its share of the room.
QSplitter* splitPanes(Qt::Orientation orientation, std::initializer_list<std::pair<QWidget*, int>> panes);
/// One that long entries cannot widen, and that the wheel changes only when it has the focus.
QComboBox* compactCombo(const QString& name, int characters = 12);
/// It takes the room for its longest entry, and gives that up only in a narrow window. Its list never does.
void widenToEntries(QComboBox& combo);

/// Shows 2.1 and 2.001 alike, without padding zeros.
QDoubleSpinBox* numberBox(const QString& name, double least, double most, double step);
/// For whole numbers from `least` up.
QSpinBox* countBox(const QString& name, int least);

/// For what Esc closes, which would otherwise stop the run. Says whether it took the event.
bool closesOnEscape(QEvent& event, const std::function<void()>& close);
/// Lets the wheel scroll the panel instead of changing this control in passing.
void ignoreWheelUnlessFocused(QWidget* control);

}  // namespace lamina::ui
