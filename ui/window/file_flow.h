#pragma once

#include "engine/io/examples.h"
#include "engine/io/read.h"
#include "ui/document/recovery.h"
#include "ui/document/workbench.h"

namespace lamina::ui {

/// Opening, saving and closing. Whatever is open stays so until its successor has been read in full and
/// the user has had the chance to save it.
class FileFlow : public QObject {
  Q_OBJECT

 public:
  FileFlow(Workbench& bench, QWidget* window);

  void chooseFiles();
  void chooseFolder();
  void open(const QStringList& paths);
  void openExample(const Example& example);
  /// Opens the selected group of another document's shown run as a network of their own.
  void openInside(const Document& outer);
  /// Shows the import dialog for the files of the open network.
  void readAgain();
  void offerRecovery();
  void close();

  void save(const std::function<void()>& then = {});
  void saveAs(const std::function<void()>& then = {});
  /// Calls `proceed` unless the user has a run going or unsaved work, and wants to keep it open.
  void confirmDiscarding(const std::function<void()>& proceed);

  /// The latest first.
  static QList<QStringList> recent();
  JobTracker& opening() { return opening_; }
  const JobTracker& saving() const { return saving_; }
  const Recovery& recovery() const { return recovery_; }

 signals:
  void recentChanged();
  void noticed(const QString& text);
  void finished(const QString& message);
  void failed(const QString& message);

 private:
  void read(const QStringList& paths, const ReadOptions& options, bool asks);
  void adoptNetwork(const QStringList& paths, const ReadOptions& options, ReadResult read);
  void adopt(const DocumentState& state, const std::function<void()>& then);
  void write(const QString& path, const std::function<void()>& then);
  void confirmWhenIdle(const std::function<void()>& proceed);
  void confirmLosingEdits(const std::function<void()>& proceed);
  void remember(const QStringList& paths);

  Workbench& bench_;
  QWidget* window_;
  Recovery recovery_;
  JobTracker opening_{this};
  JobTracker saving_{this};
};

/// How the network was read, a sentence a line.
QString importReport(const Dataset& dataset);

}  // namespace lamina::ui
