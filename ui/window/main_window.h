#pragma once

#include "ui/panels/notice_bar.h"
#include "ui/window/commands.h"

namespace lamina::ui {

/// Owns the document and everything that shows it.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  MainWindow();
  ~MainWindow() override;

  Workbench& bench() { return bench_; }
  FileFlow& files() { return files_; }
  Exporter& exporter() { return exporter_; }
  WorkArea& area() { return *area_; }
  const NoticeBar& notices() const { return *notices_; }

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void fillStatusBar();
  void routeMessages();
  void lookInside() const;
  void showTitle();
  void closeWhenWritten();

  Workbench bench_;
  FileFlow files_{bench_, this};
  Exporter exporter_{bench_.document, this};
  NoticeBar* notices_;
  WorkArea* area_ = nullptr;
  std::unique_ptr<Commands> commands_;
  bool mayClose_ = false;
};

/// What every program that shows the window sets, once its QApplication exists.
void prepareApplication();

}  // namespace lamina::ui
