#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/io/read/source/input_file.h"
#include "engine/io/read/text/xml.h"

namespace lamina::reading {

/// What the sheets of an .xlsx workbook share: their list, the styles and the strings.
class XlsxIndex : private XmlHandler {
 public:
  struct Entry {
    std::string name;
    std::string relation;
    bool hidden = false;
  };

  /// `members` must outlive it.
  XlsxIndex(const std::string& path, const std::vector<InputFile>& members, Control& control);

  bool isWorkbook = false;
  std::vector<Entry> sheets;
  std::vector<std::string> strings;
  std::vector<bool> momentStyles;
  bool countsFrom1904 = false;
  bool awaitsCalculation = false;  ///< Its writer asks that the formulas be calculated on opening.

  /// Null if the workbook lacks it.
  const InputFile* partOf(const Entry& sheet) const;

 private:
  struct Relation {
    std::string type;  ///< The last word of its address.
    std::string target;
  };

  void open(const XmlTag& tag) override;
  void close(std::string_view name, std::string_view text) override;
  const InputFile* part(const std::string& target) const;
  const InputFile* related(std::string_view type, const std::string& otherwise) const;

  std::map<std::string, const InputFile*> parts_;  ///< By their names in lower case, from the root's slash.
  std::string folder_ = "/";                       ///< Where relative targets start.
  std::map<std::string, Relation> relations_;
  std::map<std::int64_t, bool> momentFormats_;
  bool inString_ = false;
};

/// Undoes _xHHHH_, by which a workbook spells what XML cannot hold.
std::string withoutXlsxEscapes(std::string_view text);

}  // namespace lamina::reading
