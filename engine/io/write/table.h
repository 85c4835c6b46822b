#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/analysis/experiment.h"

namespace lamina {

/// A fraction, shown as a percentage.
struct Share {
  double fraction = 0;
};

/// A lower bound, which readers see rounded down.
struct AtLeast {
  double value = 0;
};

/// Empty, text, a count, a number, a percentage, mean ± deviation, or a bound. Text always stays text.
using Cell = std::variant<std::monostate, std::string, std::int64_t, double, Share, Spread, AtLeast>;

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;  ///< Each as long as the header.
};

/// Csv and Tsv, which suits the clipboard, are for programs: numbers have full precision, shares are
/// fractions, and a column with spreads is followed by one of deviations. The others round for readers.
/// Latex is a booktabs tabular, Html a <table>, and Text is aligned for a terminal.
enum class TableFormat { Csv, Tsv, Latex, Html, Text };

/// For .csv, .tsv, .tex and .txt.
std::optional<TableFormat> tableFormatOf(const std::string& path);

void writeTable(std::ostream& out, const Table& table, TableFormat format);
std::string tableText(const Table& table, TableFormat format);

/// A cell as readers see it, not yet escaped.
std::string cellText(const Cell& cell);

}  // namespace lamina
