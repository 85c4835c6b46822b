#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace lamina {

/// One row serves both the parser and --help.
struct Flag {
  std::string name;   ///< With its dashes, such as "--format".
  std::string value;  ///< What --help calls its value, such as "NAME"; empty for a switch.
  std::string help;
  /// Takes the value; a switch gets "yes", or what follows its "=". May throw InputError.
  std::function<void(const std::string&)> apply;
};

/// Applies the flags among `arguments`, spelled `--flag value` or `--flag=value`, and returns the rest.
/// Everything after `--` belongs to the rest. Throws InputError, naming the flag.
std::vector<std::string> parseFlags(std::span<const std::string> arguments, std::span<const Flag> flags);

/// These read a flag's value in any locale, and throw InputError unless all of it is understood.
double numberValue(const std::string& text);
int countValue(const std::string& text);
std::uint64_t seedValue(const std::string& text);
bool switchValue(const std::string& text);
std::vector<std::string> listValue(const std::string& text);

/// A term and its explanation in two columns, wrapped for a terminal.
std::string helpEntry(const std::string& term, const std::string& explanation);

}  // namespace lamina
