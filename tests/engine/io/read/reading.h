#pragma once

#include <gmock/gmock.h>

#include "engine/io/read.h"
#include "engine/io/write/text.h"
#include "engine/model/errors.h"
#include "tests/support/scratch_folder.h"

namespace lamina::test {

/// Such as "wet: a-b 2, b-c -1; dry: a-c 2/3", where 2/3 is 2 for and 3 against.
inline std::string edgesText(const Network& network) {
  std::string text;
  for (const Layer& layer : network.layers) {
    if (network.layers.size() > 1) text += (text.empty() ? "" : "; ") + layer.name + ": ";
    for (const Edge& edge : layer.edges) {
      text += (&edge == layer.edges.data() ? "" : ", ") + network.nodes[edge.u] + "-" +
              network.nodes[edge.v] + " ";
      text += edge.positive > 0 && edge.negative > 0
                  ? exactNumber(edge.positive) + "/" + exactNumber(edge.negative)
                  : exactNumber(edge.positive - edge.negative);
    }
  }
  return text;
}

inline auto mentions(const std::string& text) {
  return testing::Contains(testing::HasSubstr(text));
}

class Reading : public testing::Test {
 protected:
  /// The file's name says nothing about its format.
  ReadResult read(const std::string& bytes, const ReadOptions& options = {}) const {
    return readNetwork({folder.write("input", bytes)}, options);
  }
  std::string edges(const std::string& bytes, const ReadOptions& options = {}) const {
    return edgesText(read(bytes, options).network);
  }
  /// Empty if it was read.
  std::string error(const std::string& bytes, const ReadOptions& options = {}) const {
    Control control;
    return tryReadNetwork({folder.write("input", bytes)}, options, control).error;
  }

  /// The edges of the first readings that are offered, in their order. The error must name the flags of the
  /// first three.
  std::vector<std::string> offered(const std::string& bytes, std::size_t most = 3) const {
    Control control;
    const ReadAttempt attempt = tryReadNetwork({folder.write("input", bytes)}, {}, control);
    std::vector<std::string> networks;
    for (const PossibleReading& reading : attempt.result.readings) {
      std::string flags;
      for (const std::string& word : toArguments(reading.appliedTo({}))) flags += " " + word;
      if (networks.size() < 3) {
        EXPECT_THAT(attempt.error, testing::HasSubstr(flags + " if " + reading.condition));
      }
      networks.push_back(edges(bytes, reading.appliedTo({})));
    }
    networks.resize(std::min(networks.size(), most));
    return networks;
  }

  ScratchFolder folder;
};

}  // namespace lamina::test
