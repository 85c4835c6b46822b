#pragma once

#include <string>
#include <string_view>

namespace lamina {

/// The command for a character that pdflatex cannot take as it is, such as a Greek letter. Otherwise empty.
std::string latexCommandFor(std::string_view character);

/// Lines that make pdflatex print [U+65E5] for each character of `text` that it does not know, where it would
/// stop. They change nothing for a document that defines the character, or for XeLaTeX and LuaLaTeX.
std::string latexFallbacks(std::string_view text);

}  // namespace lamina
