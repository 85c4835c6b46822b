#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/io/read/source/archive.h"

namespace lamina::reading {

/// Stands in the text of a sheet for a formula that was never calculated.
inline constexpr std::string_view kUncalculatedCell = "#N/A";

/// The cells of one sheet of a workbook. Rows and columns count from 1.
class Sheet {
 public:
  enum class Kind { Text, Number, Error, Uncalculated };
  struct Place {
    std::int64_t row = 0;
    std::int64_t column = 0;

    bool operator==(const Place&) const = default;
    bool operator<(const Place& other) const {
      return row != other.row ? row < other.row : column < other.column;
    }
  };

  Sheet(std::string path, UnpackingBudget& budget) : path_(std::move(path)), budget_(budget) {}

  const std::string& path() const { return path_; }
  /// Blank text adds nothing. Throws InputError for a place outside the sheet.
  void add(Place place, std::string_view text, Kind kind = Kind::Text);
  void merge(Place first, Place last) { merged_.emplace_back(first, last); }

  /// Adds it to `sheets` as comma-separated text, a line for a row, unless it is empty.
  void finish(std::vector<InputFile>& sheets);

 private:
  struct Cell {
    Place place;
    Kind kind = Kind::Text;
    std::string text;

    bool operator<(const Cell& other) const { return place < other.place; }
  };

  void sortCells();
  void spreadMergedCells();
  CellFaults faultsOf(Kind kind) const;
  void blankErrorsAmongNames();
  std::string text() const;

  std::string path_;
  UnpackingBudget& budget_;
  std::vector<Cell> cells_;
  std::vector<std::pair<Place, Place>> merged_;
};

/// A stored number as a spreadsheet shows it: 1.1 for 1.1000000000000001.
std::string shownNumber(std::string_view stored);
/// A date, with the time of day unless that is midnight.
std::string shownMoment(double moment);
/// Appends one cell of a sheet's text, in quotes if it needs them.
void appendCell(std::string_view text, std::string& lines);

}  // namespace lamina::reading
