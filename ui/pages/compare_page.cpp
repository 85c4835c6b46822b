#include "ui/pages/compare_page.h"

#include "ui/charts/disagreement_chart.h"
#include "ui/pages/pair_page.h"
#include "ui/pages/shared_controls.h"
#include "ui/pages/sweep_page.h"
#include "ui/style/layouts.h"

namespace lamina::ui {
namespace {

ChartContent boundsContent(const std::vector<BoundSample>& trace) {
  using Style = ChartSeries::Style;
  ChartContent content{.xTitle = "Seconds into the latest run", .yTitle = "Objective"};
  content.series = {{"Best groups so far", Style::Steps, 0},
                    {"Relaxation, from above", Style::Steps, 1},
                    {"Lower bound", Style::Steps, 2}};
  for (const BoundSample& sample : trace) {
    const std::optional<double> values[] = {sample.objective, sample.relaxationUpper, sample.lower};
    for (std::size_t series = 0; series < content.series.size(); ++series) {
      if (const std::optional<double>& value = values[series])
        content.series[series].points.push_back({{sample.seconds, *value}});
    }
  }
  std::erase_if(content.series, [](const ChartSeries& series) { return series.points.size() < 2; });
  return content;
}

QWidget* boundsChart(RunQueue& queue) {
  auto* chart = new PointChart("Bounds over time");
  chart->setPlaceholder(
      "During a run that takes more than a moment, this shows the best answer and the lower bound closing in "
      "on each other.");
  QObject::connect(&queue, &RunQueue::progressed, chart,
                   [chart, &queue] { chart->setContent(boundsContent(queue.trace())); });
  return chart;
}

}  // namespace

ComparePage::ComparePage(Workbench& bench, QMenu* addRun)
    : Page("Compare", "Which algorithm, p or c does better, and where do they differ?", new QWidget, 42),
      algorithms_(new AlgorithmsPage(bench)),
      runs_(new RunTable(bench)) {
  stackIn(&side(), {runs_});
  auto* pair = new PairPage(bench.document, addRun);
  auto* sweep = new SweepPage(bench);
  addView({"algorithms", "Algorithms", "Every algorithm that suits the evidence", algorithms_,
           algorithms_->controls()});
  addView({"per-layer", "Per layer", "The ticked runs, layer by layer",
           new DisagreementChart(bench.document, DisagreementChart::Role::AllTicked),
           chartControls(bench.document)});
  addView({"two-runs", "Two runs", "Who moves between two runs", pair, pair->controls()});
  addView({"sweep", "Sweep", "One algorithm for several values of p, c or the resolution", sweep,
           sweep->controls()});
  addView(
      {"bounds", "Bounds", "The answer and the bound of the latest run over time", boundsChart(bench.queue)});
}

}  // namespace lamina::ui
