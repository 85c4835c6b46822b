#pragma once

#include <QLabel>

namespace lamina::ui {

/// A wrapping label that never interprets its text.
QLabel* plainLabel(const QString& text = {});
/// The same, set back in a quieter colour.
QLabel* noteLabel(const QString& text = {});
QLabel* headingLabel(const QString& text = {}, double scale = 1);

enum class Emphasis { Heading, Plain, Note };

/// One line that takes the room that there is, so that nothing moves when its text changes. Should the text
/// not fit, it ends in … and is whole in the tooltip.
QLabel* lineLabel(const QString& name, Emphasis emphasis);

}  // namespace lamina::ui
