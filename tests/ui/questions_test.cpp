#include <QClipboard>
#include <QInputDialog>
#include <QLabel>
#include <QListWidget>
#include <QProcess>
#include <QSpinBox>
#include <nlohmann/json.hpp>

#include "engine/io/save.h"
#include "tests/support/scratch_folder.h"
#include "tests/ui/window_test.h"
#include "ui/views/flow_view.h"

namespace lamina::test {
namespace {

using testing::HasSubstr;

class Asking : public WindowTest {
 protected:
  const lamina::Run& current() const { return document.currentRun()->run; }
  void ask(const QString& question) {
    trigger(question);
    settle();
  }
  void openNoisyGroups() {
    open(writePlanted("noisy.csv", {.nodes = 90, .layers = 2, .clusters = 3, .degree = 6, .mixing = 0.3}));
  }
};

TEST_F(Asking, HowSureListsTheLeastSureFirstAndIsSaved) {
  openNoisyGroups();
  const Clustering before = result().clustering;
  ask("How sure");
  ASSERT_TRUE(current().confidence);
  EXPECT_EQ(result().clustering, before);
  EXPECT_THAT(said("Remarks on the run"), HasSubstr("of 90 nodes are sure"));
  EXPECT_THAT(notice(), HasSubstr("of 90 nodes are sure"));
  showPage("Members");
  const std::vector<double>& chances = current().confidence->ofNodes;
  ASSERT_EQ(table("Members").header.at(4), "Confidence");
  EXPECT_EQ(std::get<double>(table("Members").rows.at(0)[4]), std::ranges::min(chances));
  trigger("Save project as");
  chooseFile(path("sure.lamina"));
  EXPECT_EQ(loadRuns(folder / "sure.lamina").runs.at(0).confidence, current().confidence);
}

TEST_F(Asking, TheHeadlineOfARandomNetworkSaysSo) {
  open(writePlanted("random.csv", {.nodes = 100, .layers = 2, .degree = 6, .noisyLayers = 2}));
  ask("How sure");
  EXPECT_THAT(said("Headline"), HasSubstr("no more structure than chance"));
  showPage("Members");
  EXPECT_EQ(cellText(table("Members").rows.at(0).at(5)), "any: chance");
}

TEST_F(Asking, TheLayersCanBeArranged) {
  openExample("birds");
  ask("Who changes");
  EXPECT_THAT(said("Changes in brief"), HasSubstr("spring → summer → autumn → winter"));
  click("Arrange…");
  find<QListWidget>("Layers in order").setCurrentRow(3);
  for (int step = 0; step < 4; ++step) click("Earlier");
  click("Use this order");
  settle();
  EXPECT_THAT(said("Changes in brief"), HasSubstr("winter → spring → summer → autumn"));
}

TEST_F(Asking, WhoChangesListsTheMoversAndClicksSelectThem) {
  openExample("ants");
  ask("Who changes");
  ASSERT_TRUE(current().byLayer);
  EXPECT_THAT(said("Changes in brief"), HasSubstr("change group"));
  const std::vector<Change> changes = changesOf(*current().byLayer, result().clustering);
  ASSERT_EQ(table("Who changes group").rows.size(), changes.size());
  clickRow("Who changes group", 0);
  EXPECT_EQ(document.selection(), std::vector{changes.at(0).node});
  auto* flows = window.findChild<ui::FlowView*>();
  std::size_t mostSelected = 0;
  for (int y = 0; y < flows->height(); y += 20) {
    QTest::mouseClick(flows, Qt::LeftButton, {}, {flows->width() / 2, y});
    mostSelected = std::max(mostSelected, document.selection().size());
  }
  EXPECT_GT(mostSelected, 5);
}

TEST_F(Asking, PairsAreListedObeyedCostedAndUndone) {
  openTriangles();
  run("Automatic");
  const double free = result().objective;
  document.select({0, 1});
  settle();
  click("Keep apart");
  EXPECT_EQ(table("Pins and pairs").rows.size(), 1);
  click("Keep together");
  EXPECT_THAT(notice(), HasSubstr("apart"));
  EXPECT_TRUE(document.evidence().constraints.together.empty());
  run("Exact");
  EXPECT_NE(result().clustering[0], result().clustering[1]);
  EXPECT_EQ(current().freeObjective, free);
  EXPECT_GT(result().lowerBound, free);
  EXPECT_THAT(said("Remarks on the run"), HasSubstr("Keeping 1 pair together or apart costs"));

  clickRow("Pins and pairs", 0);
  click("Remove");
  run("Pick");
  EXPECT_LE(document.runs().bestBound(*document.currentRun()), free);
  for (const char* step : {"Undo the run", "Undo changing the algorithm", "Undo removing pins or pairs"})
    trigger(step);
  EXPECT_EQ(document.evidence().constraints.apart, (std::vector<NodePair>{{0, 1}}));
}

TEST_F(Asking, MoreSettingsClipNoText) {
  openExample("ants");
  document.select({0, 1, 2, 3});
  ask("Keep the selection apart");
  click("More settings");
  settle();
  const QLabel& account = find<QLabel>("About the evidence");
  EXPECT_TRUE(account.isVisible());
  EXPECT_GE(account.height(), account.heightForWidth(account.width()));
}

TEST_F(Asking, TheNumberOfGroupsSetsTheResolution) {
  openNoisyGroups();
  find<QSpinBox>("Number of groups").setValue(2);
  run("Local search");
  EXPECT_EQ(groupCount(result().clustering), 2);
  EXPECT_EQ(document.evidence().resolution, current().evidence.resolution);
}

TEST_F(Asking, ANameFollowsItsClusterIntoTheNextRun) {
  openExample("birds");
  document.select(document.scene()->layout.discs[0].members);
  settle();
  const NodeId member = document.selection().at(0);
  click("Name…");
  auto* dialog = window.findChild<QInputDialog*>();
  dialog->setTextValue("<b>North</b>");
  dialog->accept();
  settle();
  run("Local search");
  EXPECT_EQ(current().clusterNames,
            (std::map<ClusterId, std::string>{{result().clustering[member], "<b>North</b>"}}));
}

TEST_F(Asking, AttributesColourTheNodes) {
  openExample("birds");
  const QImage before = window.area().grab().toImage();
  trigger("Colour by " + QString::fromStdString(document.dataset()->network().attributes.back().name));
  trigger("Size by the weight");
  settle();
  EXPECT_TRUE(document.state().style.sizedByStrength);
  EXPECT_NE(window.area().grab().toImage(), before);
}

TEST_F(Asking, AttributesShapeAndPlaceTheNodes) {
  const ScratchFolder site;
  site.write("ties.csv", "source,target\na,b\nb,c\nc,d\n");
  site.write("nodes.csv", "id,sex,x,y\na,f,0,0\nb,m,30,0\nc,f,30,10\nd,,,\n");
  open(QString::fromStdString(site.path()));
  trigger("Shape by sex");
  trigger("Place by x and y");
  settle();
  const ui::Scene& scene = *document.scene();
  EXPECT_EQ(scene.shapes.ofNodes, (std::vector{0, 1, 0, -1}));
  const std::vector<QPointF>& places = scene.layout.places;
  const double unit = (places[1] - places[0]).x() / 30;
  EXPECT_GT(unit, 0);
  EXPECT_EQ(places[2] - places[0], QPointF(30 * unit, -10 * unit));
  EXPECT_GT(places[3].y(), places[0].y());  // A node without a place stands below the map.
  EXPECT_EQ(scene.layout.unplaced, 1);
}

TEST_F(Asking, TheCopiedCommandAndPythonGiveTheSameClusters) {
  openNoisyGroups();
  document.select({0, 1, 2});
  trigger("Keep the selection apart");
  run("Automatic");
  const QString build = QCoreApplication::applicationDirPath() + "/..";
  const auto clustersPrintedBy = [&](const QString& program, const QString& script) {
    QProcess process;
    process.start("env", {"PATH=" + build + "/bin", "PYTHONPATH=" + build + "/python",
                          "PYTHONDONTWRITEBYTECODE=1", program, "-c", script});
    process.waitForFinished(-1);
    EXPECT_EQ(process.exitCode(), 0) << process.readAllStandardError().toStdString();
    const auto printed = nlohmann::json::parse(process.readAllStandardOutput().toStdString());
    Clustering clustering;
    for (const std::string& node : document.dataset()->network().nodes)
      clustering.push_back(printed["clusters"][node]);
    return clustering;
  };
  trigger("Copy the run as a command");
  EXPECT_EQ(clustersPrintedBy("/bin/sh", QApplication::clipboard()->text() + " --json"), result().clustering);
  if (!QFile::exists(build + "/python")) GTEST_SKIP() << "the Python package is not built";
  trigger("Copy the run as Python");
  EXPECT_EQ(clustersPrintedBy("/usr/bin/python3", QApplication::clipboard()->text() +
                                                      "import json; print(json.dumps(result.details))"),
            result().clustering);
}

}  // namespace
}  // namespace lamina::test
