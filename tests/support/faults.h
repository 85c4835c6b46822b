#pragma once

#include <string>
#include <vector>

#include "engine/model/check.h"

namespace lamina::test {

/// Any fault that the engine meets fails the test at hand, unless one of these is there to collect it.
class ExpectedFaults {
 public:
  ExpectedFaults() : usual_(setFaultHandler([](const std::string& message) { heard().push_back(message); })) {
    heard().clear();
  }
  ~ExpectedFaults() { setFaultHandler(usual_); }
  ExpectedFaults(const ExpectedFaults&) = delete;
  ExpectedFaults& operator=(const ExpectedFaults&) = delete;

  static std::vector<std::string>& heard() {
    static std::vector<std::string> messages;
    return messages;
  }

 private:
  FaultHandler usual_;
};

}  // namespace lamina::test
