#pragma once

#include <memory>

#include "engine/io/read.h"

// What another program has in memory, such as Python's graphs, arrays and tables.
namespace lamina {

/// Nodes are numbers, which become their names.
struct HeldGraph {
  std::vector<NodeId> nodes;
  std::vector<NodeId> ends;     ///< Two for each edge, as positions in `nodes`.
  std::vector<double> weights;  ///< Finite. Empty if the edges have none.
  std::vector<std::int32_t>
      layers;  ///< By edge, as positions in `layerNames`. Empty if the graph is one layer.
  std::vector<std::string> layerNames;
};

/// A graph, or else the bytes of a NumPy array or of a table with commas.
struct HeldFile {
  std::string name;  ///< Of its layer.
  std::shared_ptr<const std::string> bytes;
  bool isTable = false;
  std::shared_ptr<const HeldGraph> graph;
};

/// As readNetwork, but nodes without names count from 0. There must be at least one file.
ReadResult readHeldFiles(const std::vector<HeldFile>& files, const ReadOptions& options, Control& control);

/// What a node table says of the nodes with these names.
std::vector<Attribute> attributesFromTable(const std::string& path, const std::vector<std::string>& nodes,
                                           std::vector<std::string>& notices, Control& control);

}  // namespace lamina
