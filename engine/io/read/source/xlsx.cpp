#include "engine/io/read/source/workbook.h"

#include <algorithm>
#include <map>

#include "engine/io/read/text/dates.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/io/read/text/xml.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::int64_t kSheetRows = 1 << 20;
constexpr std::int64_t kSheetColumns = 1 << 14;

const InputFile* workbookPart(const std::vector<InputFile>& members, const std::string& path) {
  const auto found = std::find_if(members.begin(), members.end(),
                                  [&](const InputFile& member) { return member.path == path; });
  return found == members.end() ? nullptr : &*found;
}

// Whether a number format such as "dd/mm/yyyy" shows a date or time. Quotes and brackets hold other text.
bool showsMoment(std::string_view format) {
  for (std::size_t at = 0; at < format.size(); ++at) {
    if (format[at] == '"' || format[at] == '[') {
      at = std::min(format.find(format[at] == '"' ? '"' : ']', at + 1), format.size());
    } else if (format[at] == '\\' || format[at] == '_') {
      ++at;
    } else if (contains("ydhYDH", format.substr(at, 1))) {
      return true;
    }
  }
  return false;
}

// The parts that all sheets share: their list, the styles and the strings.
class WorkbookIndex : public XmlHandler {
 public:
  struct Sheet {
    std::string name;
    std::string relation;
    bool hidden = false;
  };

  std::vector<Sheet> sheets;
  std::map<std::string, std::string> targets;
  std::vector<std::string> strings;
  std::vector<bool> momentStyles;
  bool countsFrom1904 = false;

  void open(const XmlTag& tag) override {
    if (tag.name == "sheet") {
      sheets.push_back({std::string(tag["name"]), std::string(tag["id"]), contains(tag["state"], "idden")});
    } else if (tag.name == "Relationship") {
      targets[std::string(tag["Id"])] = tag["Target"];
    } else if (tag.name == "workbookPr" && tag.parent == "workbook") {
      countsFrom1904 = isAmong(tag["date1904"], "1 true");
    } else if (tag.name == "numFmt" && tag.parent == "numFmts") {
      momentFormats_[parseCount(tag["numFmtId"]).value_or(0)] = showsMoment(tag["formatCode"]);
    } else if (tag.name == "xf" && tag.parent == "cellXfs") {
      const std::int64_t id = parseCount(tag["numFmtId"]).value_or(0);
      const bool builtIn = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      momentStyles.push_back(momentFormats_.try_emplace(id, builtIn).first->second);
    } else if (tag.name == "si") {
      strings.emplace_back();
    } else if (tag.name == "t") {
      inString_ = tag.parent != "rPh" && !strings.empty();  // rPh holds a pronunciation.
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "t" && inString_) strings.back() += text;
  }

 private:
  std::map<std::int64_t, bool> momentFormats_;
  bool inString_ = false;
};

class SheetReader : public XmlHandler {
 public:
  SheetReader(const WorkbookIndex& index, std::string path, UnpackingBudget& budget)
      : index_(index), path_(std::move(path)), budget_(budget) {}

  void open(const XmlTag& tag) override {
    if (tag.name == "row") {
      row_ = std::max(row_ + 1, parseCount(tag["r"]).value_or(0));
      column_ = -1;
      if (row_ > kSheetRows) throw InputError(path_, 0, "a row lies outside the sheet");
    } else if (tag.name == "c") {
      std::int64_t named = 0;
      for (const char c : tag["r"].substr(0, 4)) {
        if (c >= 'A' && c <= 'Z') named = named * 26 + (c - 'A' + 1);
      }
      column_ = std::max(column_ + 1, named - 1);
      if (column_ >= kSheetColumns) throw InputError(path_, row_, "a cell lies outside the sheet");
      type_ = tag["t"];
      style_ = parseCount(tag["s"]).value_or(0);
      value_.clear();
      hasFormula_ = false;
    } else if (tag.name == "f") {
      hasFormula_ = true;
    } else if (tag.name == "t" || tag.name == "v") {
      inValue_ = tag.parent != "rPh";
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if ((name == "t" || name == "v") && inValue_) value_ += text;
    if (name != "c") return;
    if (hasFormula_ && value_.empty() && type_ != "str") value_ = "#N/A";  // It was never calculated.
    const std::string shown(trimmed(shownValue()));
    if (shown.empty()) return;
    budget_.spend(shown.size(), path_);
    cells_.push_back({std::max<std::int64_t>(row_, 1), column_, shown});
  }

  /// All rows are padded to one width, without the empty columns on the left.
  std::string text() const {
    std::int64_t first = kSheetColumns;
    std::int64_t last = 0;
    for (const Cell& cell : cells_) {
      first = std::min(first, cell.column);
      last = std::max(last, cell.column);
    }
    std::string lines;
    std::int64_t line = 1;
    for (auto cell = cells_.begin(); cell != cells_.end();) {
      budget_.spend(last - first + cell->row - line, path_);
      lines.append(cell->row - line, '\n');
      std::int64_t column = first;
      for (line = cell->row; cell != cells_.end() && cell->row == line; ++cell) {
        lines.append(std::max<std::int64_t>(cell->column - column, 0), ',');
        column = cell->column;
        appendCell(cell->text, lines);
      }
      lines.append(last - column, ',');
    }
    return lines;
  }

 private:
  struct Cell {
    std::int64_t row = 0;
    std::int64_t column = 0;
    std::string text;
  };

  static void appendCell(const std::string& text, std::string& lines) {
    if (text.find_first_of(",\"\n") == std::string::npos && (text[0] != '#' || text.starts_with("# ")) &&
        text[0] != '%') {
      lines += text;
      return;
    }
    lines += '"';
    for (const char c : text) lines.append(c == '"' ? 2 : 1, c);
    lines += '"';
  }

  std::string shownValue() const {
    if (type_ == "s" && !value_.empty()) {
      const std::optional<std::int64_t> position = parseCount(trimmed(value_));
      if (!position || *position >= index_.strings.size())
        throw InputError(path_, row_, "a cell refers to text that the workbook lacks");
      return index_.strings[*position];
    }
    const std::optional<double> number = type_.empty() || type_ == "n" ? parseNumber(value_) : std::nullopt;
    if (!number) return value_;
    if (style_ >= index_.momentStyles.size() || !index_.momentStyles[style_] || *number < 0 ||
        *number > 2.9e6) {
      return value_.ends_with(".0") ? numberText(*number) : value_;
    }
    const std::string moment = momentText(momentOfSerial(*number + (index_.countsFrom1904 ? 1462 : 0)));
    if (*number < 1) return moment.substr(11);
    return moment.ends_with("00:00:00") ? moment.substr(0, 10) : moment;
  }

  const WorkbookIndex& index_;
  std::string path_;
  UnpackingBudget& budget_;
  std::vector<Cell> cells_;
  std::int64_t row_ = 0;
  std::int64_t column_ = -1;
  std::int64_t style_ = 0;
  std::string type_;
  std::string value_;
  bool inValue_ = false;
  bool hasFormula_ = false;
};

}  // namespace

bool isWorkbook(const std::string& path, const std::vector<InputFile>& members) {
  return workbookPart(members, path + "/xl/workbook.xml") != nullptr;
}

std::vector<InputFile> workbookSheets(const std::string& path, const std::vector<InputFile>& members,
                                      std::vector<std::string>& hidden, UnpackingBudget& budget,
                                      Control& control) {
  WorkbookIndex index;
  for (const char* name :
       {"/xl/workbook.xml", "/xl/_rels/workbook.xml.rels", "/xl/styles.xml", "/xl/sharedStrings.xml"}) {
    if (const InputFile* part = workbookPart(members, path + name))
      parseXml(*part->bytes, part->path, index, control);
  }
  if (index.sheets.size() > members.size())
    throw InputError(path, 0, "the workbook lists more sheets than it holds");
  std::vector<InputFile> sheets;
  for (const WorkbookIndex::Sheet& sheet : index.sheets) {
    const std::string& target = index.targets[sheet.relation];
    const InputFile* part =
        workbookPart(members, std::string(path).append(target.starts_with('/') ? "" : "/xl/").append(target));
    if (part == nullptr) throw InputError(path, 0, "the workbook lacks its sheet " + inQuotes(sheet.name));
    if (sheet.hidden) {
      hidden.push_back(sheet.name);
      continue;
    }
    const std::string sheetPath = path + "/" + sheet.name;
    SheetReader reader(index, sheetPath, budget);
    parseXml(*part->bytes, part->path, reader, control);
    std::string text = reader.text();
    if (!text.empty())
      sheets.push_back({sheetPath, std::make_shared<const std::string>(std::move(text)), true});
  }
  return sheets;
}

}  // namespace lamina::reading
