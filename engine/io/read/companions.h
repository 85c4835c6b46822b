#pragma once

#include <optional>
#include <span>

#include "engine/io/read/node_table.h"

// Files that name and describe the nodes and layers of a network in another file.
namespace lamina::reading {

/// Whether a file among several is such a table, by its name and its first rows.
bool isCompanion(const InputFile& file, ReadContext& context);

/// The X_layers, X_nodes or X_layout beside X_multiplex.edges, if it has muxViz's header.
std::optional<InputFile> conventionalCompanion(const InputFile& file, CompanionKind kind,
                                               ReadContext& context);

/// Names the draft's layers from rows of an id and a name.
void attachLayerTable(const InputFile& file, Draft& draft, ReadContext& context);
/// The names in a file of one row or one column. Nothing if it is another kind of table.
std::vector<std::string> labelList(const InputFile& file, ReadContext& context);

/// Attaches --node-table, the `given` tables and the conventional ones.
void attachCompanions(std::vector<Draft>& drafts, std::span<const InputFile> given, ReadContext& context);

}  // namespace lamina::reading
