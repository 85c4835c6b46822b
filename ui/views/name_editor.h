#pragma once

#include <QLineEdit>
#include <functional>

namespace lamina::ui {

/// A line for typing a name over the label that shows it. Enter or a click elsewhere accepts, and Esc
/// cancels.
class NameEditor : public QLineEdit {
  Q_OBJECT

 public:
  explicit NameEditor(QWidget* picture);

  /// `title` is what the label says while there is no name. `accept` is called only if the name was changed.
  void open(const QRectF& label, const QString& name, const QString& title,
            std::function<void(const QString&)> accept);
  void cancel();

 protected:
  bool event(QEvent* event) override;

 private:
  std::function<void(const QString&)> accept_;
};

}  // namespace lamina::ui
