// Excel's workbooks, as ECMA-376 describes them.
#include <algorithm>

#include "engine/io/read/source/sheet.h"
#include "engine/io/read/source/workbook.h"
#include "engine/io/read/source/xlsx_index.h"
#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// Of an address such as AB12. A part that it lacks is 0.
Sheet::Place placeOfAddress(std::string_view address) {
  constexpr std::size_t kMostLetters = 4;
  constexpr std::size_t kMostDigits = 9;
  Sheet::Place place;
  std::size_t at = 0;
  for (; at < std::min(address.size(), kMostLetters) && address[at] >= 'A' && address[at] <= 'Z'; ++at)
    place.column = place.column * 26 + (address[at] - 'A' + 1);
  place.row = parseCount(address.substr(at, kMostDigits)).value_or(0);
  return place;
}

class XlsxSheetReader : public XmlHandler {
 public:
  XlsxSheetReader(const XlsxIndex& index, Sheet& sheet) : index_(index), sheet_(sheet) {}

  void open(const XmlTag& tag) override {
    if (tag.name == "row") {
      place_ = {std::max(place_.row + 1, placeOfAddress(tag["r"]).row), 0};
    } else if (tag.name == "c") {
      place_ = {std::max<std::int64_t>(place_.row, 1),
                std::max(place_.column + 1, placeOfAddress(tag["r"]).column)};
      type_ = tag["t"];
      style_ = parseCount(tag["s"]).value_or(0);
      value_.clear();
      hasFormula_ = false;
    } else if (tag.name == "f") {
      hasFormula_ = true;
    } else if (tag.name == "t" || tag.name == "v") {
      inValue_ = tag.parent != "rPh";
    } else if (tag.name == "mergeCell") {
      const std::vector<std::string_view> corners = split(tag["ref"], ':');
      sheet_.merge(placeOfAddress(corners.front()), placeOfAddress(corners.back()));
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if ((name == "t" || name == "v") && inValue_) value_ += text;
    if (name == "c") closeCell();
    if (name != "sheetData") return;
    // Some writers store 0 as the result of every formula, and leave the calculating to the spreadsheet.
    for (const Sheet::Place place : zeroResults_)
      sheet_.add(place, "0", hasOtherResults_ ? Sheet::Kind::Number : Sheet::Kind::Uncalculated);
    zeroResults_.clear();
  }

 private:
  void closeCell() {
    if (hasFormula_ && value_.empty() && type_ != "str")
      return sheet_.add(place_, "", Sheet::Kind::Uncalculated);
    if (hasFormula_ && value_ == "0" && index_.awaitsCalculation) return zeroResults_.push_back(place_);
    hasOtherResults_ = hasOtherResults_ || hasFormula_;
    if (type_ == "e") return sheet_.add(place_, value_, Sheet::Kind::Error);
    if (type_ == "s" && !value_.empty()) {
      const std::optional<std::int64_t> position = parseCount(trimmed(value_));
      if (!position || *position >= index_.strings.size())
        throw InputError(sheet_.path(), place_.row, "a cell refers to text that the workbook lacks");
      return sheet_.add(place_, index_.strings[*position]);
    }
    const std::optional<double> number = type_.empty() || type_ == "n" ? parseNumber(value_) : std::nullopt;
    if (!number) return sheet_.add(place_, withoutXlsxEscapes(value_));
    constexpr double kLastDay = 2.9e6;  // In the year 9839.
    if (style_ >= index_.momentStyles.size() || !index_.momentStyles[style_] || *number < 0 ||
        *number > kLastDay)
      return sheet_.add(place_, shownNumber(value_), Sheet::Kind::Number);
    constexpr double kDaysTo1904 = 1462;
    const double moment = momentOfSerial(*number + (index_.countsFrom1904 ? kDaysTo1904 : 0));
    sheet_.add(place_, *number < 1 ? momentText(moment).substr(11) : shownMoment(moment));
  }

  const XlsxIndex& index_;
  Sheet& sheet_;
  Sheet::Place place_;
  std::int64_t style_ = 0;
  std::string type_;
  std::string value_;
  bool inValue_ = false;
  bool hasFormula_ = false;
  std::vector<Sheet::Place> zeroResults_;
  bool hasOtherResults_ = false;
};

}  // namespace

std::optional<Workbook> openXlsx(const std::string& path, const std::vector<InputFile>& members,
                                 UnpackingBudget& budget, Control& control) {
  const XlsxIndex index(path, members, control);
  if (!index.isWorkbook) return std::nullopt;
  if (index.sheets.size() > members.size())
    throw InputError(path, 0, "the workbook lists more sheets than it holds");
  Workbook book;
  for (const XlsxIndex::Entry& entry : index.sheets) {
    const InputFile* part = index.partOf(entry);
    if (part == nullptr) throw InputError(path, 0, "the workbook lacks its sheet " + inQuotes(entry.name));
    if (entry.hidden) {
      book.hidden.push_back(entry.name);
      continue;
    }
    Sheet sheet(path + "/" + entry.name, budget);
    XlsxSheetReader reader(index, sheet);
    parseXml(*part->bytes, part->path, reader, control);
    sheet.finish(book.sheets);
  }
  return book;
}

}  // namespace lamina::reading
