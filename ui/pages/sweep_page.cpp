#include "ui/pages/sweep_page.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QRegularExpression>

#include "engine/io/write/result_tables.h"
#include "engine/io/write/run_summary.h"
#include "engine/model/errors.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// Objectives under different p or resolutions measure different things, so only a sweep of c plots them.
ChartContent sweepContent(SweepParameter parameter, const std::vector<RunPtr>& runs) {
  ChartContent content;
  ChartSeries series{.style = ChartSeries::Style::JoinedPoints};
  for (const RunPtr& run : runs) {
    const Result& result = run->result();
    const double value = parameter == SweepParameter::P   ? result.options.p
                         : parameter == SweepParameter::C ? result.options.c
                                                          : run->run.evidence.resolution;
    const QString setting = qtext(sweepParameterName(parameter)) + " = " + exact(value);
    ChartPoint point{.run = run->number,
                     .tooltip = setting + '\n' + qtext(groupsText(run->clustering())) + "\nClick to open"};
    if (parameter == SweepParameter::P) {
      point.at = {norm(result.disagreements, 1), norm(result.disagreements, kInfinity)};
      point.label = setting;
    } else {
      point.at = {static_cast<double>(series.points.size()),
                  parameter == SweepParameter::C ? result.objective : groupCount(run->clustering())};
      content.xTicks.emplace_back(point.at.x(), exact(value));
    }
    series.points.push_back(std::move(point));
  }
  content.xTitle = parameter == SweepParameter::P   ? "Total disagreement"
                   : parameter == SweepParameter::C ? "c"
                                                    : "Resolution";
  content.yTitle = parameter == SweepParameter::P   ? "Worst layer"
                   : parameter == SweepParameter::C ? "Objective"
                                                    : "Groups";
  content.series.push_back(std::move(series));
  return content;
}

}  // namespace

SweepPage::SweepPage(Workbench& bench)
    : bench_(bench),
      parameter_(compactCombo("Parameter to sweep", 10)),
      values_(new QLineEdit),
      chart_(new PointChart("Sweep")),
      table_(new TableView("Sweep", -1)) {
  parameter_->addItems({"p", "c", "Resolution"});
  values_->setAccessibleName("Values to sweep");
  auto* sweep = new QPushButton("Run for each value");
  table_->setSelectionMode(QAbstractItemView::SingleSelection);
  chart_->setPlaceholder(
      "A sweep runs the chosen algorithm once for each value. Over p, it shows what fairness to the worst "
      "layer costs in total.");
  controls_ = controlRow({parameter_, values_, sweep});
  stackIn(this, {splitPanes(Qt::Vertical, {{chart_, 62}, {table_, 38}})});
  offerValues();

  const auto enable = [this, sweep] { sweep->setEnabled(bench_.queue.canStart()); };
  connect(&bench.queue, &RunQueue::busyChanged, this, enable);
  connect(&bench.document, &Document::instanceChanged, this, enable);
  connect(parameter_, qOverload<int>(&QComboBox::activated), this, &SweepPage::offerValues);
  connect(sweep, &QPushButton::clicked, this, &SweepPage::start);
  connect(values_, &QLineEdit::returnPressed, this, &SweepPage::start);
  connect(&bench.document, &Document::runsChanged, this, &SweepPage::follow);
  connect(chart_, &PointChart::runClicked, &bench.document, &Document::chooseRun);
  connect(table_, &TableView::rowsPicked, this, [this] {
    for (const RowExtras& row : table_->selectedRows()) bench_.document.chooseRun(row.key);
  });
}

SweepParameter SweepPage::chosenParameter() const {
  return sweepParameterNamed(parameter_->currentText().toLower().toStdString());
}

void SweepPage::offerValues() {
  QStringList words;
  for (const double value : defaultSweepValues(chosenParameter())) words << exact(value);
  values_->setText(words.join(", "));
}

void SweepPage::start() {
  try {
    std::vector<double> values;
    for (const QString& word : values_->text().split(QRegularExpression("[,;\\s]+"), Qt::SkipEmptyParts)) {
      const std::optional<double> value = typedNumber(word);
      if (!value) throw InputError('"' + word.toStdString() + "\" is not a number");
      values.push_back(*value);
    }
    if (values.empty()) throw InputError("no values are listed");
    bench_.queue.sweep(chosenParameter(), values);
  } catch (const InputError& error) {
    emit bench_.document.failed("The sweep cannot start: " + qtext(error.what()) + '.');
  }
}

void SweepPage::follow() {
  const RunList& list = bench_.document.runs();
  const std::vector<RunPtr> runs = list.find(list.sweep);
  ChartContent plotted = sweepContent(list.sweepParameter, runs);
  plotted.ringedRun = list.current;
  chart_->setContent(std::move(plotted));
  TableContent content{sweepTable(list.sweepParameter, plainRuns(runs), Counting::GroupsAndLoneNodes)};
  for (const RunPtr& run : runs) content.extras.push_back({.key = run->number});
  table_->setContent(std::move(content));
  table_->markRow(list.current);
}

}  // namespace lamina::ui
