#include "ui/pages/algorithms_page.h"
#include <utility>

#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include "engine/io/write/result_tables.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

AlgorithmsPage::AlgorithmsPage(Workbench& bench)
    : bench_(bench),
      seeds_(new QSpinBox),
      remark_(noteLabel()),
      unsuited_(noteLabel()),
      runUnsuited_(new QPushButton("Run them too")),
      suitEvidence_(new QPushButton("Use similarity evidence")),
      unsuitedBar_(controlBar({unsuited_, runUnsuited_, suitEvidence_})),
      table_(new TableView("Comparison")),
      chart_(new PointChart("Objective against time")) {
  seeds_->setAccessibleName("Seeds");
  seeds_->setToolTip("How often each randomised algorithm runs");
  seeds_->setRange(1, 100);
  seeds_->setValue(3);
  auto* compare = new QPushButton("Compare all");
  auto* skip = new QPushButton("Skip this algorithm");
  skip->setToolTip("Keep its best answer so far, and go on with the next");
  remark_->setWordWrap(false);
  unsuited_->setAccessibleName("Algorithms left out");
  qobject_cast<QBoxLayout*>(unsuitedBar_->layout())->setStretch(0, 1);
  unsuitedBar_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
  runUnsuited_->setToolTip(
      QString("Without their guarantees, and Exact for at most %1 s unless there is a time limit")
          .arg(RunQueue::kSecondsOfOpenEnded));
  suitEvidence_->setToolTip(
      "It gives the probability weights that the paper's Algorithms 2 and 3 are made for");
  table_->setSelectionMode(QAbstractItemView::SingleSelection);
  chart_->setPlaceholder(
      "Compare all runs every algorithm that suits this evidence. Per layer then shows which does better "
      "where.");
  controls_ = controlRow({compare, new QLabel("Seeds"), seeds_, skip, nullptr, remark_});
  stackIn(this, {unsuitedBar_, splitPanes(Qt::Vertical, {{table_, 55}, {chart_, 45}})})->setStretch(1, 1);

  Document& document = bench.document;
  const auto enable = [this, compare, skip] {
    compare->setEnabled(bench_.queue.canStart() && bench_.document.instance());
    skip->setEnabled(bench_.queue.inBatch());
    unsuitedBar_->setEnabled(compare->isEnabled());
  };
  connect(&bench.queue, &RunQueue::busyChanged, this, enable);
  connect(&document, &Document::instanceChanged, this, enable);
  connect(compare, &QPushButton::clicked, this, &AlgorithmsPage::start);
  connect(&document, &Document::instanceChanged, this, &AlgorithmsPage::showUnsuited);
  connect(runUnsuited_, &QPushButton::clicked, this,
          [this] { bench_.queue.compareAll(seeds_->value(), true); });
  connect(suitEvidence_, &QPushButton::clicked, this, [this] {
    bench_.document.chooseRule(EvidenceRule::Similarity);
    startsWhenWeighed_ = true;
  });
  connect(skip, &QPushButton::clicked, &bench.queue, &RunQueue::skip);
  connect(&document, &Document::runsChanged, this, &AlgorithmsPage::follow);
  connect(&document, &Document::settingsChanged, this, &AlgorithmsPage::follow);
  connect(chart_, &PointChart::runClicked, &document, &Document::chooseRun);
  connect(table_, &TableView::rowsPicked, this, [this] {
    for (const RowExtras& row : table_->selectedRows()) bench_.document.chooseRun(row.key);
  });
}

void AlgorithmsPage::start() {
  bench_.queue.compareAll(seeds_->value());
}

void AlgorithmsPage::showUnsuited() {
  const InstancePtr instance = bench_.document.instance();
  if (!bench_.document.evidenceProblem().isEmpty() || !bench_.document.dataset()) startsWhenWeighed_ = false;
  if (!instance) return;
  std::map<Unsuited, QStringList> titles;
  for (const AlgorithmInfo& algorithm : algorithms()) {
    const bool isNumbered = algorithm.origin.starts_with("Algorithm");
    titles[unsuitedBecause(algorithm, *instance)]
        << qtext(algorithm.title) + (isNumbered ? " (" + qtext(algorithm.origin) + ')' : "");
  }
  QStringList sentences;
  for (const auto& [reason, text] :
       {std::pair(Unsuited::Weights, "Made for probability weights, which this evidence lacks: "),
        std::pair(Unsuited::OpenEnded, "May take hours: "),
        std::pair(Unsuited::Constraints, "Cannot keep pins or pairs: ")}) {
    if (titles.contains(reason)) sentences << text + titles[reason].join("; ") + '.';
  }
  unsuited_->setText("Left out. " + sentences.join(' '));
  suitEvidence_->setVisible(titles.contains(Unsuited::Weights) &&
                            bench_.document.evidence().rule != EvidenceRule::Similarity);
  if (std::exchange(startsWhenWeighed_, false)) start();
}

void AlgorithmsPage::follow() {
  const Document& document = bench_.document;
  const std::vector<RunPtr> runs = document.runs().find(document.runs().comparison);
  const Comparison comparison = summariseRuns(runs);
  TableContent content{comparisonTable(comparison, Counting::GroupsAndLoneNodes)};
  ChartContent plotted{.xTitle = "Seconds", .yTitle = "Objective", .logarithmicX = true};
  double best = kInfinity;
  for (const AlgorithmSummary& row : comparison.rows) best = std::min(best, row.objective.mean);
  ChartSeries bound{"Lower bound", ChartSeries::Style::Dashes};
  int marked = 0;
  for (const AlgorithmSummary& row : comparison.rows) {
    const RunRecord& run = *runs[row.bestRun];
    const int colour = static_cast<int>(content.extras.size());
    content.table.rows[colour][0] = run.name().toStdString();
    content.extras.push_back({.key = run.number,
                              .colour = colour,
                              .bold = row.objective.mean == best,
                              .tooltip = qtext(run.result().guarantee.text)});
    const QPointF at(std::max(row.seconds.mean, 1e-4), row.objective.mean);
    plotted.series.push_back({"",
                              ChartSeries::Style::Points,
                              colour,
                              {{at, run.number, run.name(),
                                run.name() + ": " + rounded(at.y()) + " in " + rounded(at.x()) + " s"}}});
    for (const double factor : {0.5, 2.0}) {
      if (comparison.lowerBound) bound.points.push_back({{factor * at.x(), *comparison.lowerBound}});
    }
    for (const std::size_t position : row.runs) {
      if (runs[position]->number == document.runs().current) marked = run.number;
    }
  }
  std::sort(bound.points.begin(), bound.points.end(),
            [](const ChartPoint& a, const ChartPoint& b) { return a.at.x() < b.at.x(); });
  plotted.series.push_back(std::move(bound));
  plotted.ringedRun = marked;
  table_->setContent(std::move(content));
  table_->markRow(marked);
  chart_->setContent(std::move(plotted));
  const bool stale = !runs.empty() && !runs[0]->comparesWith(document.evidence(), document.options().p);
  remark_->setText(runs.empty() ? ""
                   : stale      ? "Made under other settings"
                                : "p = " + exact(document.options().p));
}

}  // namespace lamina::ui
