#include "engine/io/read/source/xlsx_index.h"

#include <QByteArray>
#include <QString>
#include <algorithm>
#include <filesystem>

#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// Whether a number format such as "dd/mm/yyyy" shows a date or time. Quotes and brackets hold other text.
bool showsMoment(std::string_view format) {
  std::string codes;
  for (std::size_t at = 0; at < format.size(); ++at) {
    if (format[at] == '"' || format[at] == '[') {
      at = std::min(format.find(format[at] == '"' ? '"' : ']', at + 1), format.size());
    } else if (format[at] == '\\' || format[at] == '_') {
      ++at;
    } else {
      codes += lowered(format.substr(at, 1));
    }
  }
  // In mm:ss the m is the minutes of a duration, which is a number.
  const bool showsMonth = contains(codes, "m") && codes.find_first_of(":s0#") == std::string::npos;
  return showsMonth || codes.find_first_of("ydh") != std::string::npos;
}

std::string partKey(const std::string& name) {
  const std::string plain = QByteArray::fromPercentEncoding(QByteArray::fromStdString(name)).toStdString();
  return lowered(std::filesystem::path(plain).lexically_normal().string());
}

}  // namespace

XlsxIndex::XlsxIndex(const std::string& path, const std::vector<InputFile>& members, Control& control) {
  for (const InputFile& member : members) parts_[partKey(member.path.substr(path.size()))] = &member;
  const auto parse = [&](const InputFile* file) {
    if (file != nullptr) parseXml(*file->bytes, file->path, *this, control);
  };
  parse(part("_rels/.rels"));
  const InputFile* book = related("officeDocument", "xl/workbook.xml");
  isWorkbook = book != nullptr && xmlRootName(*book->bytes) == "workbook";
  if (!isWorkbook) return;
  parse(book);
  folder_ = book->folder().substr(path.size());
  relations_.clear();
  parse(part("_rels/" + book->name() + ".rels"));
  parse(related("styles", "styles.xml"));
  parse(related("sharedStrings", "sharedStrings.xml"));
}

const InputFile* XlsxIndex::part(const std::string& target) const {
  const auto found = parts_.find(partKey(target.starts_with('/') ? target : folder_ + target));
  return found == parts_.end() ? nullptr : found->second;
}

const InputFile* XlsxIndex::related(std::string_view type, const std::string& otherwise) const {
  const auto found = std::find_if(relations_.begin(), relations_.end(),
                                  [&](const auto& relation) { return relation.second.type == type; });
  return part(found == relations_.end() ? otherwise : found->second.target);
}

const InputFile* XlsxIndex::partOf(const Entry& sheet) const {
  const auto found = relations_.find(sheet.relation);
  return found == relations_.end() ? nullptr : part(found->second.target);
}

void XlsxIndex::open(const XmlTag& tag) {
  if (tag.name == "sheet") {
    sheets.push_back(
        {withoutXlsxEscapes(tag["name"]), std::string(tag["id"]), contains(tag["state"], "idden")});
  } else if (tag.name == "Relationship") {
    relations_[std::string(tag["Id"])] = {std::string(split(tag["Type"], '/').back()),
                                          std::string(tag["Target"])};
  } else if (tag.name == "workbookPr" && tag.parent == "workbook") {
    countsFrom1904 = isAmong(tag["date1904"], "1 true");
  } else if (tag.name == "calcPr") {
    awaitsCalculation = isAmong(tag["fullCalcOnLoad"], "1 true");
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

void XlsxIndex::close(std::string_view name, std::string_view text) {
  if (name == "t" && inString_) strings.back() += withoutXlsxEscapes(text);
}

std::string withoutXlsxEscapes(std::string_view text) {
  if (!contains(text, "_x")) return std::string(text);
  constexpr int kEscapeLength = 7;
  const QString written = QString::fromStdString(std::string(text));
  QString plain;
  for (int at = 0; at < written.size(); ++at) {
    const QString escape = written.mid(at, kEscapeLength);
    bool isEscape = escape.size() == kEscapeLength && escape.startsWith("_x") && escape.endsWith('_');
    const ushort code = isEscape ? escape.midRef(2, 4).toUShort(&isEscape, 16) : 0;
    plain += !isEscape ? written[at] : code == 0 ? QChar(QChar::ReplacementCharacter) : QChar(code);
    if (isEscape) at += kEscapeLength - 1;
  }
  return plain.replace("\r\n", "\n").replace('\r', '\n').toStdString();
}

}  // namespace lamina::reading
