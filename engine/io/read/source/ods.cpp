// OpenDocument's spreadsheets, which LibreOffice saves.
#include <algorithm>
#include <set>
#include <utility>

#include "engine/io/read/source/sheet.h"
#include "engine/io/read/source/workbook.h"
#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/xml.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

std::int64_t odsCount(const XmlTag& tag, std::string_view attribute) {
  constexpr std::int64_t kPastAnySheet = 1 << 25;
  return std::clamp<std::int64_t>(parseCount(tag[attribute]).value_or(1), 1, kPastAnySheet);
}

// PT09H20M00S becomes 09:20:00. What is no time of day, such as P1DT2H or -PT5M, is a duration in seconds.
std::string odsTime(std::string_view duration) {
  double seconds = 0;
  std::string number;
  for (const char c : duration) {
    const double unit = c == 'D' ? kSecondsInDay : c == 'H' ? 3600 : c == 'M' ? 60 : c == 'S' ? 1 : 0;
    if (isDigit(c) || c == '.') number += c;
    if (unit > 0) seconds += unit * parseNumber(std::exchange(number, "")).value_or(0);
  }
  if (duration.starts_with('-') || seconds >= kSecondsInDay)
    return numberText(duration.starts_with('-') ? -seconds : seconds);
  return momentText(seconds).substr(std::string_view("1970-01-01 ").size());
}

class OdsReader : public XmlHandler {
 public:
  OdsReader(const std::string& path, UnpackingBudget& budget) : path_(path), budget_(budget) {}

  Workbook book;
  bool isSpreadsheet = false;

  void open(const XmlTag& tag) override {
    if (foreignDepth_ > 0 || inCell_) return openInCell(tag);
    if (tag.name == "spreadsheet") {
      isSpreadsheet = true;
    } else if (tag.name == "style") {
      style_ = tag["name"];
    } else if (tag.name == "table-properties" && tag["display"] == "false") {
      hiddenStyles_.insert(style_);
    } else if (tag.name == "table" && tag.parent == "spreadsheet") {
      openTable(tag);
    } else if (tag.name == "shapes") {
      foreignDepth_ = 1;
    } else if (tag.name == "table-row") {
      place_ = {place_.row + rowRepeats_, 1};
      rowRepeats_ = odsCount(tag, "number-rows-repeated");
    } else if (sheet_ && tag.name.ends_with("table-cell")) {
      openCell(tag);
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (foreignDepth_ > 0) {
      --foreignDepth_;
    } else if (paragraphDepth_ > 0) {
      shown_ += text;
      if (--paragraphDepth_ == 0) shown_ += '\n';
    } else if (inCell_) {
      closeCell();
    } else if (name == "table" && sheet_) {
      std::exchange(sheet_, nullptr)->finish(book.sheets);
    }
  }

 private:
  void openTable(const XmlTag& tag) {
    std::string name(tag["name"]);
    std::replace(name.begin(), name.end(), '/', '-');
    if (hiddenStyles_.contains(std::string(tag["style-name"]))) {
      book.hidden.push_back(name);
      foreignDepth_ = 1;
      return;
    }
    sheet_ = std::make_unique<Sheet>(path_ + "/" + (name.empty() ? "Sheet" : name), budget_);
    place_ = {};
    rowRepeats_ = 1;
  }

  void openCell(const XmlTag& tag) {
    inCell_ = true;
    columnRepeats_ = odsCount(tag, "number-columns-repeated");
    const Sheet::Place last{place_.row + odsCount(tag, "number-rows-spanned") - 1,
                            place_.column + odsCount(tag, "number-columns-spanned") - 1};
    if (last != place_) sheet_->merge(place_, last);
    shown_.clear();
    value_.clear();
    kind_ = Sheet::Kind::Text;
    const std::string_view type = tag["value-type"];
    if (tag.has("value-type", "error")) {
      kind_ = Sheet::Kind::Error;
    } else if (isAmong(type, "float percentage currency")) {
      kind_ = Sheet::Kind::Number;
      value_ = shownNumber(tag["value"]);
    } else if (type == "date") {
      const std::optional<double> moment = parseMoment(tag["date-value"], DateOrder::DayFirst);
      value_ = moment ? shownMoment(*moment) : "";
    } else if (type == "time") {
      value_ = odsTime(tag["time-value"]);
    } else if (type == "boolean") {
      value_ = tag["boolean-value"] == "true" ? "1" : "0";
    } else {
      value_ = tag["string-value"];
    }
    hasFormula_ = tag.find("formula") && type != "string";
  }

  // Only paragraphs are the cell's own text. Comments and drawings have paragraphs too.
  void openInCell(const XmlTag& tag) {
    if (foreignDepth_ > 0 || (paragraphDepth_ == 0 && tag.name != "p")) {
      ++foreignDepth_;
      return;
    }
    if (paragraphDepth_++ > 0) shown_ += tag.textBefore;
    if (tag.name == "s") {
      budget_.spend(odsCount(tag, "c"), path_);
      shown_.append(odsCount(tag, "c"), ' ');
    }
    if (tag.name == "tab") shown_ += '\t';
    if (tag.name == "line-break") shown_ += '\n';
  }

  void closeCell() {
    inCell_ = false;
    // Older programs mark an error only by what they show.
    if (hasFormula_ &&
        (shown_.starts_with("Err:") || (shown_.starts_with('#') && isMissingNumber(trimmed(shown_)))))
      kind_ = Sheet::Kind::Error;
    const std::string_view text = trimmed(value_.empty() || kind_ == Sheet::Kind::Error ? shown_ : value_);
    // A formula that gives "" has an empty paragraph, and one that was never calculated has none.
    hasFormula_ = hasFormula_ && (!text.empty() || shown_.empty());
    if (text.empty() && hasFormula_) kind_ = Sheet::Kind::Uncalculated;
    // Empty cells are repeated to the ends of the sheet.
    for (std::int64_t row = 0; (!text.empty() || hasFormula_) && row < rowRepeats_; ++row) {
      for (std::int64_t column = 0; column < columnRepeats_; ++column)
        sheet_->add({place_.row + row, place_.column + column}, text, kind_);
    }
    place_.column += columnRepeats_;
  }

  const std::string& path_;
  UnpackingBudget& budget_;
  std::string style_;
  std::set<std::string> hiddenStyles_;
  std::unique_ptr<Sheet> sheet_;
  Sheet::Place place_;
  std::int64_t rowRepeats_ = 1;
  std::int64_t columnRepeats_ = 1;
  bool inCell_ = false;
  bool hasFormula_ = false;
  int paragraphDepth_ = 0;
  int foreignDepth_ = 0;  ///< Within an element that is passed over.
  Sheet::Kind kind_ = Sheet::Kind::Text;
  std::string value_;
  std::string shown_;
};

}  // namespace

std::optional<Workbook> openOds(const std::string& path, const std::vector<InputFile>& members,
                                UnpackingBudget& budget, Control& control) {
  const auto content = std::find_if(members.begin(), members.end(), [&](const InputFile& member) {
    return member.path == path + "/content.xml";
  });
  if (content == members.end() || xmlRootName(*content->bytes) != "document-content") return std::nullopt;
  OdsReader reader(path, budget);
  parseXml(*content->bytes, content->path, reader, control);
  return reader.isSpreadsheet ? std::optional(std::move(reader.book)) : std::nullopt;
}

}  // namespace lamina::reading
