#include "engine/model/check.h"

#include <atomic>
#include <filesystem>

#include "engine/model/errors.h"

namespace lamina {
namespace {

std::atomic<FaultHandler> faultHandler = nullptr;

}  // namespace

void failCheck(const char* condition, const char* file, int line) {
  const std::string place = std::filesystem::path(file).filename().string() + ":" + std::to_string(line);
  throw InternalError(reportFault("The check \"" + std::string(condition) + "\" failed at " + place + "."));
}

std::string reportFault(const std::string& what) {
  std::string message = what + " This is a fault in Lamina " LAMINA_VERSION "; please report it.";
  if (const FaultHandler handler = faultHandler.load()) handler(message);
  return message;
}

FaultHandler setFaultHandler(FaultHandler handler) {
  return faultHandler.exchange(handler);
}

}  // namespace lamina
