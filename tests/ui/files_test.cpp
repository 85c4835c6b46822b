#include <QAbstractButton>
#include <QClipboard>
#include <QDir>
#include <QDropEvent>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QSpinBox>
#include <QStandardPaths>
#include <QSvgRenderer>

#include "tests/ui/window_test.h"

namespace lamina::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using Files = WindowTest;

TEST_F(Files, OpenByMenuByDropAndFromTheRecentOnes) {
  trigger("Open…");
  chooseFile(write("first.csv", "source,target\na,b\nb,a\n"));
  EXPECT_THAT(notice(), HasSubstr("opposite direction"));
  QMimeData dropped;
  dropped.setUrls({QUrl::fromLocalFile(write("second.csv", kTwoTriangles))});
  QDragEnterEvent enter({50, 50}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
  QDropEvent drop({50, 50}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
  QApplication::sendEvent(&window, &enter);
  QApplication::sendEvent(&window, &drop);
  settle();
  EXPECT_EQ(document.dataset()->title(), "second");
  trigger("first.csv");
  settle();
  EXPECT_EQ(document.dataset()->network().nodeCount(), 2);
}

TEST_F(Files, BadInputLosesNothing) {
  openTriangles();
  run("Automatic");
  const ui::RunPtr kept = document.currentRun();
  for (const QString& bad :
       {path("missing.csv"), write("empty.csv", ""), write("cut.lamina", "\x89LAMINA\n\1")}) {
    open(bad);
    EXPECT_THAT(notice(), HasSubstr(bad.toStdString()));
  }
  window.files().open({write("short.csv", "source,target,weight\na,b,1\nc,d\n")});
  settle();
  EXPECT_THAT(find<QPlainTextEdit>("Import report").toPlainText().toStdString(),
              HasSubstr("short.csv, line 3"));
  EXPECT_FALSE(find<QAbstractButton>("Open").isEnabled());
  click("Cancel");
  EXPECT_EQ(document.currentRun(), kept);
}

TEST_F(Files, TheImportDialogFollowsEachChange) {
  window.files().open({write("years.txt", "1 2 1996\n2 3 1996\n1 2 1997\n")});
  settle();
  EXPECT_EQ(said("Counts"), "3 nodes · 2 layers · 3 edges");
  choose("Role of column 3", "Weight");
  settle();
  choose("Repeated pairs", "Take the largest");
  settle();
  EXPECT_EQ(said("Counts"), "3 nodes · 1 layer · 2 edges");
  click("Open");
  settle();
  EXPECT_EQ(document.dataset()->network().layers[0].edges[0].positive, 1997);
  EXPECT_THAT(document.dataset()->source().readFlags,
              testing::ElementsAre("--columns", "source,target,weight", "--repeats", "max"));
}

TEST_F(Files, ClosingAsksAndAProjectComesBackWithoutItsSource) {
  openTriangles();
  run("Region growing");
  run("Automatic");
  const Result saved = result();
  EXPECT_FALSE(window.close());
  click("Cancel");
  settle();
  EXPECT_TRUE(window.isVisible());
  trigger("Close");
  click("Save");
  chooseFile(path("work"));
  EXPECT_FALSE(document.dataset());
  QFile::remove(path("triangles.csv"));
  open(path("work.lamina"));
  EXPECT_EQ(table("Runs").rows.size(), 2);
  EXPECT_EQ(result().clustering, saved.clustering);
  EXPECT_EQ(result().lowerBound, saved.lowerBound);
  EXPECT_FALSE(document.isModified());
}

TEST_F(Files, AFailedSaveKeepsTheWorkOpen) {
  openTriangles();
  run("Automatic");
  document.markSaved(0, path("gone/work.lamina"));
  trigger("Close");
  click("Save");
  settle();
  EXPECT_THAT(notice(), HasSubstr("was not saved"));
  EXPECT_TRUE(document.isModified());
}

TEST_F(Files, WorkIsOfferedBackAfterACrash) {
  openTriangles();
  run("Automatic");
  const Clustering lost = result().clustering;
  const QDir copies(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery",
                    "*.lamina");
  waitUntil([&] { return !copies.entryList({"*.lamina"}, QDir::Files).isEmpty(); });
  EXPECT_EQ(ui::Recovery::abandonedCopy(), "");
  // What a crash leaves: a copy that no living program has locked.
  QFile::copy(copies.filePath(copies.entryList({"*.lamina"}, QDir::Files)[0]),
              copies.filePath("crashed.lamina"));
  {
    WindowDriver next;
    next.window.files().offerRecovery();
    next.click("Recover it");
    next.settle();
    EXPECT_EQ(next.document.dataset()->title(), "triangles");
    EXPECT_EQ(next.document.currentRun()->clustering(), lost);
    EXPECT_TRUE(next.document.isModified());
  }
  EXPECT_EQ(ui::Recovery::abandonedCopy(), "");
}

TEST_F(Files, EveryFigureIsExportedAtTheChosenSize) {
  openTriangles();
  trigger("Compare all");
  settle();
  showPage("Sweep");
  click("Run for each value");
  settle();
  for (const QString figure : {"Groups…", "Layers…", "Matrix…", "Two runs…", "Sweep…",
                               "Objective against time…", "Disagreement per layer…"}) {
    for (const std::string name : {"f.png", "f.svg", "f.pdf"}) {
      QFile::remove(path(name));
      trigger(figure);
      find<QSpinBox>("Width").setValue(127);
      find<QSpinBox>("Resolution").setValue(100);
      click("Save as PNG, SVG or PDF…");
      chooseFile(path(name));
    }
    const QImage image(path("f.png"));
    EXPECT_EQ(image.width(), 500);
    EXPECT_FALSE(image.allGray()) << figure.toStdString();
    EXPECT_EQ(QSvgRenderer(path("f.svg")).viewBox().width(), 480);
    EXPECT_THAT(fileBytes(folder / "f.pdf"),
                AllOf(testing::StartsWith("%PDF"), HasSubstr("/MediaBox [0 0 360")));
  }
}

TEST_F(Files, NamesStayTextInEveryExport) {
  open(
      write("names.csv",
            "layer,source,target\n<i>l</i>,=1+1,<b>x</b>\n<i>l</i>,\"A \"\"B\"\", C\",50%_x\nm,日本,=1+1\n"));
  run("Automatic");
  const auto exported = [&](const QString& command, const std::string& name) {
    trigger(command);
    chooseFile(path(name));
    return fileBytes(folder / name);
  };
  EXPECT_THAT(exported("Groups as CSV", "c.csv"), HasSubstr("'=1+1"));
  EXPECT_EQ(readClustering(folder / "c.csv", document.dataset()->network()).clustering, result().clustering);
  EXPECT_THAT(exported("Result as JSON", "r.json"), HasSubstr("\"日本\""));
  exported("Network as", "n.gexf");
  EXPECT_EQ(readNetwork({folder / "n.gexf"}).network.nodes, document.dataset()->network().nodes);
  EXPECT_THAT(exported("Report as", "r.html"),
              AllOf(HasSubstr("&lt;b&gt;x"), testing::Not(HasSubstr("<b>x")), HasSubstr("image/svg+xml")));
  showPage("Members");
  EXPECT_THAT(exported("Members…", "m.tex"), HasSubstr("50\\%\\_x"));
  QTest::keySequence(&find<QTableView>("Members"), QKeySequence::Copy);
  settle();
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("'=1+1\t"));
  EXPECT_EQ(exported("Groups as CSV", "c.xlsx"), "");
  EXPECT_THAT(notice(), HasSubstr("Nothing was exported"));
}

}  // namespace
}  // namespace lamina::test
