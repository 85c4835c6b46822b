#pragma once

#include <string>

// What the code relies on, checked in release builds too. A fault is Lamina's own mistake, never the user's.

/// Throws InternalError unless `condition` holds.
#define LAMINA_CHECK(condition) ((condition) ? void() : ::lamina::failCheck(#condition, __FILE__, __LINE__))

namespace lamina {

[[noreturn]] void failCheck(const char* condition, const char* file, int line);

/// For a fault that the work can survive. Returns the sentences to show to the user.
std::string reportFault(const std::string& what);

/// The handler hears of every fault, on the thread that met it. Tests install one that fails them. Returns
/// the one that it replaces.
using FaultHandler = void (*)(const std::string& message);
FaultHandler setFaultHandler(FaultHandler handler);

}  // namespace lamina
