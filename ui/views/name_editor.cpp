#include "ui/views/name_editor.h"

#include "ui/style/layouts.h"

namespace lamina::ui {

NameEditor::NameEditor(QWidget* picture) : QLineEdit(picture) {
  setAccessibleName("Name of the group");
  hide();
  connect(this, &QLineEdit::editingFinished, this, [this] {
    const auto accept = accept_;
    cancel();
    if (accept && isModified()) accept(text());
  });
}

void NameEditor::open(const QRectF& label, const QString& name, const QString& title,
                      std::function<void(const QString&)> accept) {
  constexpr int kLeastCharacters = 22;
  accept_ = std::move(accept);
  setText(name);
  setPlaceholderText(title);
  const QRect room = parentWidget()->rect();
  const int wanted =
      std::max(qRound(label.width()) + 16, kLeastCharacters * fontMetrics().averageCharWidth());
  const int width = std::min(wanted, room.width());
  const int height = sizeHint().height();
  setGeometry(std::clamp(qRound(label.center().x()) - width / 2, 0, room.width() - width),
              std::max(qRound(label.center().y()) - height / 2, 0), width, height);
  show();
  selectAll();
  setFocus();
}

void NameEditor::cancel() {
  accept_ = {};
  if (hasFocus()) parentWidget()->setFocus();
  hide();
}

bool NameEditor::event(QEvent* event) {
  return closesOnEscape(*event, [this] { cancel(); }) || QLineEdit::event(event);
}

}  // namespace lamina::ui
