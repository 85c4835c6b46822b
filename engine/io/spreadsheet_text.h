#pragma once

#include <string_view>

// Spreadsheets run a cell that begins with =, +, - or @ as a formula, even in quotes. Our tables put an
// apostrophe before such text, and our readers take it off again.
namespace lamina {

/// Also true of such text behind apostrophes, so that guarding can be undone. Numbers such as -1 are safe.
inline bool needsFormulaGuard(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  if (first == std::string_view::npos) return false;
  if (text[first] == '+' || text[first] == '-') {
    return text.find_first_not_of("0123456789.", first + 1) != std::string_view::npos;
  }
  return text[first] == '=' || text[first] == '@' || text[first] == '\t' || text[first] == '\r';
}

inline std::string_view withoutFormulaGuard(std::string_view cell) {
  return cell.starts_with('\'') && needsFormulaGuard(cell) ? cell.substr(1) : cell;
}

}  // namespace lamina
