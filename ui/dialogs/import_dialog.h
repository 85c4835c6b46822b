#pragma once

#include <QDialog>

#include "engine/io/read.h"
#include "ui/document/job_tracker.h"

class QComboBox;
class QFormLayout;
class QLabel;
class QPlainTextEdit;
class QTableWidget;

namespace lamina::ui {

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
  void chooseRole(int column, const QString& role);
  void reread();
  void showAttempt();
  void showRow(const Row& row);
  void showPreview();

  std::vector<std::string> paths_;
  ReadOptions options_;
  ReadAttempt attempt_;
  std::vector<Row> rows_;
  QStringList roles_;
  QTableWidget* preview_;
  QLabel* counts_;
  QPlainTextEdit* report_;
  QPushButton* open_ = nullptr;
  JobTracker reading_{this};
};

}  // namespace lamina::ui
