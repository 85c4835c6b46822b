#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "engine/io/read.h"

namespace lamina::reading {

/// Gathers what the user is told. Many files that are read alike give one sentence, not one each.
class Report {
 public:
  /// Guesses and the preview go straight into `result`, so that they outlast an error.
  explicit Report(ReadResult& result) : result_(result) {}

  /// `how` completes "Read FILE as ...".
  void describeFile(const std::string& file, const std::string& how);
  /// The first guess for a setting stands, unless a later one is doubtful.
  void guess(const std::string& file, Guess guess);
  void notice(std::string sentence);
  /// Adds to a total such as "3 self-loops were skipped". `example` is kept from the first call.
  void tally(std::int64_t count, const std::string& one, const std::string& many,
             const std::string& example = {});
  void ask(std::string question, std::vector<PossibleReading> readings) {
    result_.question = std::move(question);
    result_.readings = std::move(readings);
  }
  Preview& preview() { return result_.preview; }

  /// Writes the notices.
  void finish();

 private:
  struct Description {
    std::string how;
    std::vector<std::string> files;
  };
  struct Tally {
    std::int64_t count = 0;
    std::string one;
    std::string many;
    std::string example;
  };

  ReadResult& result_;
  std::vector<Description> descriptions_;
  std::vector<std::string> notices_;
  std::set<std::string> said_;
  std::vector<Tally> tallies_;
};

}  // namespace lamina::reading
