#include "ui/panels/run_table.h"

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QString runTooltip(const RunRecord& run, bool comparable) {
  const Result& result = run.result();
  QStringList lines{run.label(),
                    "Evidence: " + (run.run.fit ? "Fitted" : qtext(describe(run.run.evidence.rule).title))};
  if (describe(run.run.evidence.rule).usesResolution)
    lines.back() += ", resolution " + exact(run.run.evidence.resolution);
  if (run.run.algorithm() != nullptr && run.run.algorithm()->randomised)
    lines << "Seed " + QString::number(result.options.seed);
  if (!result.guarantee.text.empty()) lines << qtext(result.guarantee.text);
  if (!comparable) lines << "Made under other evidence or another p than is set now, so it is not ranked.";
  return lines.join('\n');
}

std::string runRemark(const RunRecord& run, const Document& document) {
  if (run.violations.brokenPairs > 0) return "breaks constraints";
  if (!run.violations.none()) return "requirements unmet";
  if (!sameWeights(run.run.evidence, document.evidence())) return "other evidence";
  if (run.result().options.p != document.options().p) return "other p";
  const Status status = run.result().status;
  return status == Status::Finished || status == Status::Optimal ? ""
         : status == Status::TimeLimit                           ? "time limit"
                                                                 : std::string(statusName(status));
}

}  // namespace

RunTable::RunTable(Workbench& bench) : TableView("Runs"), document_(bench.document) {
  connect(&document_, &Document::runsChanged, this, &RunTable::follow);
  connect(&document_, &Document::settingsChanged, this, &RunTable::follow);
  connect(this, &TableView::checkRequested, &document_, &Document::setCharted);
  connect(this, &TableView::rowsPicked, this, [this] {
    if (const std::vector<RowExtras> rows = selectedRows(); rows.size() == 1)
      document_.chooseRun(rows[0].key);
  });
}

std::vector<int> RunTable::pickedRuns() const {
  std::vector<int> numbers;
  for (const RowExtras& row : selectedRows()) numbers.push_back(row.key);
  return numbers.empty() ? std::vector{document_.runs().current} : numbers;
}

void RunTable::follow() {
  const RunList& runs = document_.runs();
  const auto ranked = [&](const RunRecord& run) {
    return run.violations.brokenPairs == 0 && run.comparesWith(document_.evidence(), document_.options().p);
  };
  double best = kInfinity;
  for (const auto& [number, run] : runs.byNumber) {
    if (ranked(*run)) best = std::min(best, run->result().objective);
  }
  TableContent content{{.header = {"Run", "p", "Objective", "Gap", "Groups", "Time, s"}}};
  for (const auto& [number, run] : runs.byNumber) {
    const Result& result = run->result();
    const std::optional<double> gap =
        Result{.objective = result.objective, .lowerBound = runs.bestBound(*run)}.gap();
    const std::string remark = runRemark(*run, document_);
    content.addRow(
        {run->label().toStdString() + (remark.empty() ? "" : " (" + remark + ")"),
         exact(result.options.p).toStdString(), result.objective,
         result.status == Status::Optimal ? Cell(Share{0})
         : gap                            ? Cell(Share{*gap})
                                          : Cell(),
         std::int64_t{std::ranges::count_if(run->sizes, [](NodeId size) { return size > 1; })},
         run->run.isGiven() ? Cell() : Cell(result.seconds)},
        {.key = number,
         .checked = std::find(runs.charted.begin(), runs.charted.end(), number) != runs.charted.end(),
         .bold = ranked(*run) && result.objective == best && runs.byNumber.size() > 1,
         .dimmed = !ranked(*run),
         .tooltip = runTooltip(*run, ranked(*run))});
  }
  setContent(std::move(content));
  markRow(runs.current);
}

}  // namespace lamina::ui
