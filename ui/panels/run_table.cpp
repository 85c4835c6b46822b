#include "ui/panels/run_table.h"

#include "engine/io/write/run_summary.h"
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
  if (!comparable)
    lines << "It is not ranked, since it does not suit the evidence, p, pins or pairs that are set now.";
  return lines.join('\n');
}

std::string runRemark(const RunRecord& run, const Document& document) {
  const QString difference = run.differenceFrom(document.evidence(), document.options().p);
  if (!difference.isEmpty()) return difference.toStdString();
  if (!run.violations.none()) return "requirements unmet";
  const Status status = run.result().status;
  if (status == Status::Finished || status == Status::Optimal || searchedOnForItsTime(run.run)) return {};
  return status == Status::TimeLimit ? "time limit" : std::string(statusName(status));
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
    return run.differenceFrom(document_.evidence(), document_.options().p).isEmpty();
  };
  double best = kInfinity;
  for (const auto& [number, run] : runs.byNumber) {
    if (ranked(*run)) best = std::min(best, run->result().objective);
  }
  TableContent content{{.header = {"Run", "p", "Objective", "Gap", "Groups", "Lone nodes", "Time, s"}}};
  for (const auto& [number, run] : runs.byNumber) {
    const Result& result = run->result();
    const std::optional<double> gap =
        Result{.objective = result.objective, .lowerBound = runs.bestBound(*run)}.gap();
    const std::int64_t loneNodes = std::ranges::count(run->sizes, 1);
    const std::string remark = runRemark(*run, document_);
    content.addRow(
        {run->label().toStdString() + (remark.empty() ? "" : " (" + remark + ")"),
         exact(result.options.p).toStdString(), result.objective,
         result.status == Status::Optimal ? Cell(Share{0})
         : gap                            ? Cell(Share{*gap})
                                          : Cell(),
         std::ssize(run->sizes) - loneNodes, loneNodes, run->run.isGiven() ? Cell() : Cell(result.seconds)},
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
