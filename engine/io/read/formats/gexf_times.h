#pragma once

#include <vector>

#include "engine/io/read/build/attributed_graph.h"
#include "engine/io/read/text/xml.h"

namespace lamina::reading {

/// The times that an element states, in the ways of any version of GEXF. None if it holds always.
std::vector<Period> gexfPeriods(const XmlTag& tag);

/// When one edge exists, and what it weighs then.
struct GexfEdgeTimes {
  std::vector<Period> spells;
  std::vector<std::pair<Period, double>> weights;
  bool hasOwnWeight = false;

  /// Describes the graph's last edge. A changing weight counts only within the spells, if there are any.
  void addTo(AttributedGraph& graph) const;
};

}  // namespace lamina::reading
