#pragma once

#include <span>
#include <string>

#include "app/cli/commands.h"

namespace lamina {

std::string programHelp(std::span<const Command> commands);
std::string commandHelp(const Command& command);
/// lamina-cli(1) in roff, from the same tables, so that it cannot fall behind.
std::string manualPage(std::span<const Command> commands);

/// A term and its explanation in two columns, wrapped for a terminal.
std::string helpEntry(const std::string& term, const std::string& explanation);

}  // namespace lamina
