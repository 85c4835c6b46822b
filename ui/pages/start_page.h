#pragma once

#include <QWidget>

#include "engine/io/examples.h"

class QVBoxLayout;

namespace lamina::ui {

/// The first screen: Open, recent files and examples.
class StartPage : public QWidget {
  Q_OBJECT

 public:
  StartPage();

  /// Each entry is the paths that were opened together.
  void setRecent(const QList<QStringList>& recent);

 signals:
  void openRequested();
  void folderRequested();
  void recentChosen(const QStringList& paths);
  void exampleChosen(const lamina::Example& example);

 private:
  QVBoxLayout* recent_;
};

/// Such as "a.csv" or "a.csv and 3 more".
QString pathsTitle(const QStringList& paths);

}  // namespace lamina::ui
