#pragma once

#include <vector>

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

struct Signal {
  NodeId node = 0;
  std::vector<double> values;
};

/// Signals of one length, or of none for a node that was not measured.
using Recording = std::vector<Signal>;

/// Fills each layer with the correlations within its recording, as --correlation says.
Draft correlate(Draft draft, std::vector<Recording> recordings, Document& document);

}  // namespace lamina::reading
