#pragma once

#include <QFrame>

#include "engine/io/read.h"

class QButtonGroup;
class QLabel;
class QListWidget;

// The import dialog's first questions.
namespace lamina::ui {

/// Asks what a row means, with an example of the shape that is chosen or pointed at.
class ShapeChooser : public QWidget {
  Q_OBJECT

 public:
  ShapeChooser();

  /// A value of --rows, or empty for none.
  void showShape(const std::string& name);

 signals:
  void chosen(const std::string& name);

 private:
  void leaveEvent(QEvent* event) override;
  void showExample(int position);

  QListWidget* list_;
  QLabel* example_;
  QLabel* outcome_;
};

/// Asks which of several plausible readings is meant. It is hidden until there are some.
class ReadingChooser : public QFrame {
  Q_OBJECT

 public:
  ReadingChooser();

  /// They stay on offer once one is chosen, so that the user can compare them.
  void offer(const std::string& question, const std::vector<PossibleReading>& readings);
  void showChosen(const ReadOptions& options);

 signals:
  void chosen(const PossibleReading& reading);

 private:
  QLabel* question_;
  QButtonGroup* buttons_;
  std::vector<PossibleReading> readings_;
};

}  // namespace lamina::ui
