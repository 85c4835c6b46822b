#include <QAbstractButton>
#include <QDialog>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QRadioButton>

#include "tests/ui/window_test.h"

namespace lamina::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Importing : public WindowTest {
 protected:
  void begin(const std::string& bytes, const std::string& name = "table.csv") {
    window.files().open({write(name, bytes)});
    settle();
  }
  QListWidget& shapes() const { return find<QListWidget>("What does a row mean?"); }
  void chooseShape(const QString& title) {
    const QRect place = shapes().visualItemRect(shapes().findItems(title, Qt::MatchStartsWith).at(0));
    QTest::mouseClick(shapes().viewport(), Qt::LeftButton, {}, place.center());
    settle();
  }
  QList<QRadioButton*> readings() const {
    return window.findChild<QDialog*>()->findChildren<QRadioButton*>();
  }
  std::vector<std::string> acceptedFlags() {
    click("Open");
    settle();
    return document.dataset()->source().readFlags;
  }
};

constexpr const char* kClubs = ",g1,g2,g3,g4\na,1,1,1,0\nb,1,1,0,0\nc,0,0,1,1\n";

TEST_F(Importing, ItAsksBetweenPlausibleReadingsAndCountsEach) {
  begin(kClubs);
  EXPECT_THAT(said("Question"), HasSubstr("can be read in several ways"));
  EXPECT_FALSE(find<QAbstractButton>("Open").isEnabled());
  EXPECT_TRUE(shapes().selectedItems().isEmpty());
  readings().at(1)->click();
  settle();
  EXPECT_EQ(said("Counts"), "4 nodes · 1 layer · 4 edges");
  readings().at(0)->click();
  settle();
  EXPECT_EQ(said("Counts"), "3 nodes · 1 layer · 2 edges");
  EXPECT_THAT(shapes().currentItem()->text().toStdString(), HasSubstr("An individual"));
  choose("Association", "Half-weight");
  settle();
  EXPECT_TRUE(readings().at(0)->isChecked());
  EXPECT_THAT(acceptedFlags(), ElementsAre("--rows", "members", "--association", "half-weight"));
  EXPECT_EQ(document.dataset()->network().layers[0].edges[0].positive, 0.8);
}

TEST_F(Importing, AShapeShowsItsExampleAndOffersItsOwnRoles) {
  begin("x1 p 5\nx2 p 5\nx2 q 6\nx3 q 6\nx3 p 5\n");
  EXPECT_THAT(said("Example"), HasSubstr("source,target"));
  chooseShape("One individual");
  EXPECT_THAT(said("Example"), HasSubstr("date,group,id"));
  EXPECT_EQ(said("Counts"), "3 nodes · 1 layer · 3 edges");
  EXPECT_THROW(choose("Role of column 3", "Weight"), std::runtime_error);
  choose("Role of column 2", "Individual");
  settle();
  EXPECT_EQ(said("Counts"), "2 nodes · 1 layer · 1 edge");
  EXPECT_THAT(acceptedFlags(), ElementsAre("--rows", "sightings", "--columns", "group,member,-"));
}

TEST_F(Importing, AShapeThatDoesNotFitCanBeTakenBack) {
  begin(kClubs);
  chooseShape("A row of a square");
  EXPECT_THAT(find<QPlainTextEdit>("Import report").toPlainText().toStdString(), HasSubstr("must be square"));
  EXPECT_FALSE(find<QAbstractButton>("Open").isEnabled());
  chooseShape("A group, with 0 or 1");
  EXPECT_TRUE(readings().at(1)->isChecked());
  click("Guess again");
  settle();
  EXPECT_EQ(said("Counts"), "Choose how to read it");
  EXPECT_FALSE(readings().at(1)->isChecked());
}

TEST_F(Importing, LongNamesStayTextAndTheDialogFitsALaptop) {
  const std::string name = "<b>R&D " + std::string(90, 'w');
  begin("from,to," + name + ",b" + name + "\na,b,1,2\nb,c,0,3\n");
  EXPECT_THAT(readings().at(1)->text().toStdString(), HasSubstr("<b>R&&D"));
  const QSize size = window.findChild<QDialog*>()->size();
  EXPECT_LE(size.width(), 1340);
  EXPECT_LE(size.height(), 700);
}

TEST_F(Importing, OnlyTablesAreAskedWhatARowMeans) {
  open(write("pair.net", "*Vertices 2\n*Edges\n1 2\n"));
  trigger("Import again");
  settle();
  EXPECT_EQ(said("Counts"), "2 nodes · 1 layer · 1 edge");
  EXPECT_FALSE(shapes().isVisible());
}

}  // namespace
}  // namespace lamina::test
