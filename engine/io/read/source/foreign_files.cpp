#include "engine/io/read/source/foreign_files.h"

#include "engine/io/read/source/input_file.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

std::string inRQuotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' || c == '\\' ? "\\" : "").push_back(c);
  return quoted + '"';
}

// save() writes RDX3 and the like on a line of its own. saveRDS() begins with what follows that line.
bool isRWorkspace(std::string_view bytes) {
  return isAmong(bytes.substr(0, 5), "RDX2\n RDX3\n RDA2\n RDA3\n RDB2\n RDB3\n");
}

bool isRObject(std::string_view bytes, const InputFile& file) {
  using std::string_view_literals::operator""sv;
  return bytes.starts_with("X\n\0\0\0"sv) ||
         (file.extension() == "rds" && isAmong(bytes.substr(0, 2), "A\n B\n"));
}

}  // namespace

void refuseForeignFile(std::string_view bytes, const std::string& path) {
  const InputFile file{path};
  if (isRWorkspace(bytes) || isRObject(bytes, file)) {
    const std::string name = inRQuotes(file.name());
    const std::string object = isRWorkspace(bytes) ? "get(load(" + name + ")[1])" : "readRDS(" + name + ")";
    throw InputError(path, 0,
                     "this is R's own format; export its table or matrix in R with: write.csv(" + object +
                         ", " + inRQuotes(file.stem() + ".csv") + ")");
  }
  if (bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(
        path, 0,
        "this is a binary Office file, such as .xls or a workbook with a password; save it as .xlsx or CSV");
  }
  if (bytes.starts_with("%PDF-"))
    throw InputError(path, 0, "this is a binary file, a PDF, and not a network");
}

}  // namespace lamina::reading
