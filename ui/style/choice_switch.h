#pragma once

#include <QButtonGroup>
#include <QWidget>

namespace lamina::ui {

/// A row of joined buttons, of which one is down.
class ChoiceSwitch : public QWidget {
  Q_OBJECT

 public:
  explicit ChoiceSwitch(const QString& name);

  void addChoice(const QString& text, const QString& tooltip);
  /// Without announcing it.
  void setChosen(int index);

 signals:
  void chosen(int index);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  QButtonGroup buttons_{this};
};

}  // namespace lamina::ui
