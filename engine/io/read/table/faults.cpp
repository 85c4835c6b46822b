#include "engine/io/read/table/faults.h"

#include "engine/io/read/text/text.h"

namespace lamina::reading {

RowFaults::RowFaults(const Document& document, std::string names, std::string unweightedRoles)
    : document_(document), names_(std::move(names)), unweightedRoles_(std::move(unweightedRoles)) {
  document.decide({&ReadOptions::incompleteRows, "skip-unpaired"});
}

void RowFaults::add(const RowReader& row, Kind kind, const std::string& problem) {
  constexpr std::int64_t kEnoughToJudge = 1000;
  const std::string& policy = document_.options().incompleteRows;
  if (kind == Kind::NoName && policy != "stop") {
    ++unnamed_;
    document_.report().tally(1, "row without " + names_ + " was skipped",
                             "rows without " + names_ + " were skipped", document_.place(row.line()));
  } else if (policy == "skip") {
    document_.report().tally(1, "incomplete row was skipped", "incomplete rows were skipped",
                             document_.place(row.line()));
  } else {
    surpluses_ += kind == Kind::Surplus ? 1 : 0;
    blankWeights_ += kind == Kind::NoWeight ? 1 : 0;
    if (++faults_ == 1) {
      firstLine_ = row.line();
      firstProblem_ = problem + ", in the row " + inQuotes(row.text());
    }
    if (faults_ == kEnoughToJudge) finish();
  }
}

void RowFaults::finish() const {
  if (rows_ > 0 && unnamed_ == rows_ && !document_.context().severalNetworks)
    document_.fail(0, "every row lacks " + names_ + "; name their columns with --columns");
  if (faults_ == 0) return;
  // A row with too many values is seldom incomplete: it was split wrongly, or is no such row at all.
  const bool fewSurpluses = surpluses_ <= 1 || 20 * surpluses_ <= rows_;
  if (2 * faults_ <= rows_ && fewSurpluses)
    document_.fail(firstLine_, firstProblem_ + "; --incomplete-rows skip leaves such rows out");
  if (blankWeights_ == faults_) {
    document_.fail(firstLine_, firstProblem_ + "; " + grouped(faults_) + " of " + counted(rows_, "row") +
                                   " lack it, so use --columns " + unweightedRoles_ + " if all are edges" +
                                   (faults_ < rows_ ? ", or --incomplete-rows skip if those are none" : ""));
  }
  const std::string share =
      faults_ == 1 ? "" : grouped(faults_) + " of " + counted(rows_, "row") + " are faulty, so ";
  document_.fail(firstLine_, firstProblem_ + "; " + share + "check what the table holds with " +
                                 (surpluses_ > 0 ? "--separator, " : "") + "--rows and --columns");
}

std::string surplusProblem(const RowReader& row, std::size_t width) {
  return "there are " + grouped(row.filledWidth()) + " values but only " + counted(width, "column");
}

std::string shortageProblem(const RowReader& row, std::size_t needed) {
  return "there " + std::string(row.size() == 1 ? "is " : "are ") + counted(row.size(), "value") + " where " +
         grouped(needed) + " are needed";
}

}  // namespace lamina::reading
