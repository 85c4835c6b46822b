#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/document/document.h"

namespace lamina::ui {

/// Keeps a copy of unsaved work in the user's data folder, and removes it when the work is saved or given
/// up. A copy whose program has died is found again by its stale lock.
class Recovery : public QObject {
  Q_OBJECT

 public:
  explicit Recovery(Document& document);
  ~Recovery() override;

  /// The newest copy that a crash left behind, or an empty path.
  static QString abandonedCopy();
  /// Throws as loadProject does.
  static DocumentState load(const QString& copy, Control& control);
  /// Once the document holds what load() gave, makes that copy its own.
  void takeOver(const QString& copy);

 signals:
  void copied();
  void failed(const QString& message);

 private:
  void follow();
  void copy();
  void claim(const QString& path);

  Document& document_;
  QString path_;
  std::unique_ptr<QLockFile> lock_;
  QTimer delay_;
  std::unique_ptr<JobTracker> jobs_ = std::make_unique<JobTracker>();
};

}  // namespace lamina::ui
