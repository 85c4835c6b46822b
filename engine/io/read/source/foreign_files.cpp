#include "engine/io/read/source/foreign_files.h"

#include "engine/io/read/source/input_file.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

struct ForeignTable {
  std::string_view mark;
  std::string_view extension;
  std::string_view advice;
};

constexpr std::size_t kTellingBytesOfForeign = 1024;
constexpr ForeignTable kForeignTables[] = {
    {"<stata_dta>", "dta", "a Stata file; in Stata, write its table with: export delimited using table.csv"},
    {"$FL2", "sav", "an SPSS file; in SPSS, choose File > Export > CSV Data"},
    {"$FL3", "zsav", "an SPSS file; in SPSS, choose File > Export > CSV Data"},
    {"PAR1", "parquet",
     "a Parquet file; in Python, write its table with: pandas.read_parquet(path).to_csv(\"table.csv\", "
     "index=False)"},
    {"ARROW1", "feather",
     "a Feather file; in Python, write its table with: pandas.read_feather(path).to_csv(\"table.csv\", "
     "index=False)"},
    {"\x89HDF\r\n", "h5ad",
     "an HDF5 file, such as AnnData's .h5ad; in Python, pass adata.obsp[\"connectivities\"] to "
     "lamina.groups, or write "
     "adata.to_df().to_csv(\"table.csv\") and open that with --rows features"}};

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
  for (const auto& [mark, extension, advice] : kForeignTables) {
    const bool isBinary = contains(bytes.substr(0, kTellingBytesOfForeign), std::string_view("\0", 1));
    if ((bytes.starts_with(mark) && (isBinary || mark.size() > 4)) ||
        (isBinary && file.extension() == extension))
      throw InputError(path, 0, "this is " + std::string(advice));
  }
  if (bytes.starts_with("%PDF-"))
    throw InputError(path, 0, "this is a binary file, a PDF, and not a network");
}

}  // namespace lamina::reading
