#pragma once

#include <string>

#include "engine/io/project/project.h"

// Calls, spelled for a shell or for Python.
namespace lamina {

/// Quoted for a POSIX shell.
std::string shellCommand(const std::vector<Invocation>& calls);
/// It leaves the last call's answer in `result`.
std::string pythonScript(const std::vector<Invocation>& calls);

/// Each once.
std::vector<std::string> caveatsOf(const std::vector<Invocation>& calls);
/// The same as lines that both a shell and Python take for comments.
std::string caveatComments(const std::vector<Invocation>& calls);

}  // namespace lamina
