// The page that answers "which layer disagrees, and over whom?"
#include <QCheckBox>
#include <QTabBar>
#include <set>

#include "tests/ui/window_test.h"
#include "ui/charts/disagreement_chart.h"
#include "ui/style/text.h"

namespace lamina::test {
namespace {

using Form = ui::LayerArrangement::Form;
using testing::HasSubstr;

class LayerChart : public WindowTest {
 protected:
  // Two cliques of five in every layer. In "market", a1 has gone over to the b's. The heavy "home" has two
  // stray ties, which cost more than that but are a smaller share of its weight.
  void openDefector() {
    std::string text = "layer,source,target,weight\n";
    for (const auto& [layer, weight] :
         {std::pair<std::string, int>("home", 40), {"work", 1}, {"market", 1}}) {
      for (int u = 0; u < 10; ++u) {
        for (int v = u + 1; v < 10; ++v) {
          const bool isStray = layer == "home" && v == u + 5 && u > 2;
          const bool areTied = layer == "market" && u == 1 ? v >= 5 : u / 5 == v / 5 || isStray;
          text += layer + ',' + nameOf(u) + ',' + nameOf(v) + ',' +
                  std::to_string(areTied ? weight : -weight) + '\n';
        }
      }
    }
    openPlain(write("defector.csv", text));
    choose("Evidence rule", "Signed");
    choose("Goal", "All layers");
    run("Exact");
  }

  void openLayersNamed(int count, const std::function<std::string(int)>& name) {
    Network network = plantNetwork({.nodes = 30, .layers = count, .clusters = 3, .degree = 5}).network;
    for (int layer = 0; layer < count; ++layer) network.layers[layer].name = name(layer);
    Control control;
    document.reset(ui::stateOf({network, {.evidence = defaultEvidence(network)}}, "layers", control));
    choose("Goal", "All layers");
    run("Local search");
    showPage("Layers");
  }

  static std::string nameOf(int node) { return (node < 5 ? "a" : "b") + std::to_string(node % 5); }
  ui::LayerPlot plot() const { return chart.contentAt(chart.size(), ui::Theme::of(chart)); }
  int worstLayer() const { return plot().costs().worstFirst().front(); }

  void clickOn(QWidget& widget, QPoint point) {
    QTest::mouseClick(&widget, Qt::LeftButton, {}, point);
    settle();
  }

  double shareOfPage() {
    const QSize page = window.area().shownPage().size();
    return 1.0 * chart.plotArea().width() * chart.plotArea().height() / (page.width() * page.height());
  }

  ui::DisagreementChart& chart = find<ui::DisagreementChart>("Disagreement per layer");
};

TEST_F(LayerChart, TwoClicksFromAnOpenFileSayWhichLayerDisagreesAndOverWhom) {
  open(writePlanted("planted.csv", {.nodes = 60, .layers = 4, .clusters = 3, .drift = 0.1}));
  auto& tabs = find<QTabBar>("Pages");
  clickOn(tabs, tabs.tabRect(1).center());
  const auto worst =
      static_cast<int>(std::ranges::max_element(result().disagreements) - result().disagreements.begin());
  EXPECT_TRUE(plot().costs().isWorst(worst));
  clickOn(chart, chart.pointOfLayer(worst));

  std::vector<double> costs(60);
  const InstanceLayer& layer = document.instance()->layer(worst);
  for (NodeId node = 0; node < 60; ++node) {
    for (NodeId other = 0; other < 60; ++other) {
      const PairWeights weights = other == node ? PairWeights{} : layer.weights(node, other);
      costs[node] +=
          (result().clustering[node] == result().clustering[other] ? weights.negative : weights.positive) / 2;
    }
  }
  EXPECT_EQ(said("Chosen layer"), layer.name);
  const std::vector<Cell>& first = table("Costliest nodes").rows.at(0);
  EXPECT_EQ(cellText(first[0]),
            document.dataset()->network().nodes[std::ranges::max_element(costs) - costs.begin()]);
  EXPECT_NEAR(std::get<double>(first[1]), std::ranges::max(costs), 1e-9);
  double ofGroups = 0;
  for (const std::vector<Cell>& row : table("Costliest groups").rows) ofGroups += std::get<double>(row[1]);
  EXPECT_NEAR(ofGroups, result().disagreements[worst], 1e-9);
  for (const char* name : {"Costliest nodes", "Costliest groups", "Costliest pairs", "The chosen layer"})
    EXPECT_FALSE(find<QWidget>(name).visibleRegion().isEmpty()) << name;
  EXPECT_GE(shareOfPage(), 0.5);
}

TEST_F(LayerChart, WorstFollowsTheMeasureAndANodeSaysWhereEachLayerWouldPutIt) {
  openDefector();
  showPage("Layers");
  EXPECT_EQ(document.currentRun()->layerNames[worstLayer()], "home");
  click("Share of weight");
  settle();
  ASSERT_EQ(document.currentRun()->layerNames[worstLayer()], "market");

  clickOn(chart, chart.pointOfLayer(worstLayer()));
  clickRow("Costliest nodes", 0);
  settle();
  EXPECT_EQ(document.dataset()->nodeName(document.selection().at(0)), "a1");
  std::map<std::string, std::string> places;
  for (const std::vector<Cell>& row : table("Chosen node by layer").rows)
    places[cellText(row[0])] = cellText(row[2]);
  EXPECT_EQ(places["home"], "where it is");
  EXPECT_THAT(places["market"], HasSubstr(": b"));

  showPage("Members");
  double ofMembers = 0;
  for (const std::vector<Cell>& row : table("Members").rows) ofMembers += std::get<double>(row[3]);
  EXPECT_DOUBLE_EQ(ofMembers, result().objective);
}

TEST_F(LayerChart, StartsWithTheAvoidablePartWhereThatIsTheSmallerOne) {
  openPlain(
      write("chances.csv",
            "layer,source,target,weight\nx,a,b,1\nx,a,c,0.6\nx,b,c,0.45\ny,a,b,1\ny,a,c,0.55\ny,b,c,0.55\n"));
  choose("Evidence rule", "Similarity");
  run("Exact");
  showPage("Layers");
  ASSERT_GT(2 * norm(document.instance()->unavoidable(), 1), norm(result().disagreements, 1));
  EXPECT_TRUE(find<QCheckBox>("Avoidable part").isChecked());
  EXPECT_EQ(plot().costs().title(), "Avoidable disagreement");
  EXPECT_NEAR(plot().costs().bar(0).total(),
              result().disagreements[0] - document.instance()->unavoidable()[0], 1e-12);
  EXPECT_EQ(plot().bound, std::nullopt);
  click("Avoidable part");
  EXPECT_DOUBLE_EQ(plot().costs().bar(0).total(), result().disagreements[0]);
}

TEST_F(LayerChart, HasHalfOfItsPageFromOneLayerToFiveHundred) {
  const auto day = [](int layer) { return "day " + std::to_string(layer + 1); };
  const auto survey = [](int layer) {
    const std::string code{static_cast<char>('a' + layer % 26), static_cast<char>('a' + layer / 26)};
    return code + " asked whom they would turn to in " + code;
  };
  const std::tuple<int, std::function<std::string(int)>, Form> cases[] = {{1, day, Form::Columns},
                                                                          {12, day, Form::Columns},
                                                                          {500, day, Form::Line},
                                                                          {13, survey, Form::Rows},
                                                                          {500, survey, Form::Rows}};
  for (const auto& [count, name, form] : cases) {
    SCOPED_TRACE(name(count));
    openLayersNamed(count, name);
    EXPECT_EQ(plot().arrangement.form, form);
    EXPECT_GE(shareOfPage(), 0.5);
    clickOn(chart, chart.pointOfLayer(worstLayer()));
    EXPECT_EQ(document.focusLayer(), worstLayer());
  }
  for (int step = 0; step < 60; ++step) QTest::keyClick(&chart, Qt::Key_Down);
  settle();
  EXPECT_EQ(document.focusLayer(), plot().costs().worstFirst()[60]);
  EXPECT_TRUE(chart.plotArea().contains(chart.pointOfLayer(document.focusLayer())));
}

TEST_F(LayerChart, AProjectOpensOnItsViewAndAnOlderOneOnTheMatchingPage) {
  openExample("birds");
  showPage("Layers");
  click("Share of weight");
  trigger("Save project as");
  chooseFile(path("new.lamina"));
  trigger("Who changes");
  settle();
  Workspace older = ui::workspaceOf(document.state());
  older.view.erase("view");
  saveProject(folder / "older.lamina", document.dataset()->network(), older);

  document.reset({});
  open(path("new.lamina"));
  EXPECT_TRUE(chart.isVisible());
  EXPECT_THAT(plot().costs().title().toStdString(), HasSubstr("%"));
  open(path("older.lamina"));
  EXPECT_EQ(window.area().shownPage().title(), "Changes");
}

TEST(Names, AreNeverCutToLookAlike) {
  const QFontMetricsF metrics(QApplication::font());
  const QString padding(40, 'x');
  for (const QString& pattern : QStringList{"%1" + padding, padding + "%1", padding + "%1" + padding}) {
    std::vector<QString> names(30);
    for (int index = 0; index < names.size(); ++index) names[index] = pattern.arg(index);
    const std::vector<QString> cut = ui::shortenedApart(names, metrics, 90);
    EXPECT_EQ(std::set(cut.begin(), cut.end()).size(), names.size());
    for (const QString& name : cut) EXPECT_LE(metrics.horizontalAdvance(name), 91);
  }
}

}  // namespace
}  // namespace lamina::test
