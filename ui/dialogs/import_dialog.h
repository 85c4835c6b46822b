#pragma once

#include <QDialog>

#include "engine/io/read.h"
#include "ui/document/job_tracker.h"

class QComboBox;
class QLabel;
class QPlainTextEdit;

namespace lamina::ui {

class ImportPreview;
class ReadingChooser;
class ShapeChooser;

/// Previews the input and shows each guess. A change reads the files again, in the background.
class ImportDialog : public QDialog {
  Q_OBJECT

 public:
  /// `attempt` is the outcome of `options`.
  ImportDialog(std::vector<std::string> paths, ReadOptions options, ReadAttempt attempt, QWidget* parent);

  const ReadOptions& options() const { return options_; }
  /// Once it is accepted.
  ReadResult takeResult() { return std::move(attempt_.result); }

 private:
  struct Row {
    const ReadFlag* flag;
    QLabel* label;
    QComboBox* choice;
  };

  QWidget* buildForm();
  void choose(ReadSetting setting, const std::string& value);
  void chooseShape(const std::string& shape);
  void chooseRoles(const std::string& columns);
  /// Empty if the input is no table, or its shape is still open.
  std::string shape() const;
  void reread();
  void showAttempt();
  void showRow(const Row& row);

  std::vector<std::string> paths_;
  ReadOptions options_;
  std::vector<std::string> flagsOfReading_;
  ReadAttempt attempt_;
  std::vector<Row> rows_;
  ShapeChooser* shapes_;
  ReadingChooser* readings_;
  ImportPreview* preview_;
  QLabel* counts_;
  QPlainTextEdit* report_;
  QPushButton* open_ = nullptr;
  JobTracker reading_{this};
};

}  // namespace lamina::ui
