#pragma once

#include <string>
#include <vector>

#include "engine/io/read/text/tokens.h"

namespace lamina::reading {

/// What a DL file says before its DATA:.
struct DlHeader {
  std::int32_t rows = 0;
  std::int32_t columns = 0;
  std::int32_t matrices = 1;
  bool twoMode = false;
  std::string format = "fullmatrix";
  bool hasDiagonal = true;
  bool rowsEmbedded = false;
  bool columnsEmbedded = false;
  std::vector<std::string> rowLabels;
  std::vector<std::string> columnLabels;  ///< With one mode: none, or the rows' in any order.
  std::vector<std::string> matrixLabels;
};

/// Leaves `tokens` at the first word of the data.
DlHeader readDlHeader(Tokens& tokens, const Document& document);

}  // namespace lamina::reading
