#pragma once

#include <QtTest/qtest_widgets.h>
#include <QtTest/qtestkeyboard.h>
#include <QtTest/qtestmouse.h>
#include <gmock/gmock.h>

#include <QAbstractItemModelTester>
#include <QSettings>

#include "engine/analysis/planted.h"
#include "engine/io/write/network_formats.h"
#include "tests/driver/window_driver.h"
#include "tests/support/scratch_folder.h"
#include "ui/document/saved_state.h"

namespace lamina::test {

/// Two triangles that both layers agree on, and a node g that they do not.
inline constexpr const char* kTwoTriangles =
    "layer,source,target,weight\nwet,a,b,2\nwet,a,c,1\nwet,b,c,1.5\nwet,c,d,-2\nwet,d,e,1\nwet,e,f,1\nwet,a,"
    "g,3\n"
    "wet,f,g,-1\ndry,a,b,1\ndry,b,e,-1\ndry,d,f,2\ndry,d,e,0.5\ndry,d,g,2.5\ndry,b,g,-1\nwet,b,e,-3\ndry,a,f,"
    "-3\n";

/// A window whose models are all checked as they change.
class WindowTest : public testing::Test, public WindowDriver {
 protected:
  WindowTest() {
    for (const QTableView* table : window.findChildren<QTableView*>())
      new QAbstractItemModelTester(table->model(), QAbstractItemModelTester::FailureReportingMode::Fatal,
                                   table->model());
  }

  // Folded panels are remembered.
  ~WindowTest() override { QSettings().remove("panels"); }

  QString path(const std::string& name) const { return QString::fromStdString(folder / name); }
  QString write(const std::string& name, const std::string& bytes) const {
    return QString::fromStdString(folder.write(name, bytes));
  }
  /// Without the run that opening starts, and with the settings that `solve` would use.
  void openPlain(const QString& file) {
    open(file);
    document.reset({document.dataset(), defaultEvidence(document.dataset()->network())});
    settle();
  }
  void openTriangles() { openPlain(write("triangles.csv", kTwoTriangles)); }
  QString writePlanted(const std::string& name, const PlantedOptions& options) const {
    std::ostringstream text;
    writeEdgeList(text, plantNetwork(options).network);
    return write(name, text.str());
  }
  /// Too noisy for the exact algorithm to finish.
  QString writeHardNetwork() const {
    return writePlanted("hard.csv",
                        {.nodes = 150, .layers = 3, .degree = 40, .signedEdges = true, .flips = 0.45});
  }
  /// As saving would write them.
  std::string projectBytes() const {
    std::ostringstream bytes;
    writeProject(bytes, document.dataset()->network(), ui::workspaceOf(document.state()));
    return bytes.str();
  }
  const Result& result() const { return document.currentRun()->result(); }
  std::string said(const QString& label) const { return text(label).toStdString(); }
  std::string notice() const { return window.notices().text().toStdString(); }
  const Table& table(const QString& name) const { return find<ui::TableView>(name).content().table; }

  ScratchFolder folder;
};

}  // namespace lamina::test
