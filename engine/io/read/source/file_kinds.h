#pragma once

#include "engine/io/read/source/input_file.h"

// What a file among several is for.
namespace lamina::reading {

enum class CompanionKind { None, Nodes, Layers, Labels };

/// What its name says that a file lists, as in X_nodes.txt, X_layers.txt and labels.csv.
CompanionKind companionKindByName(const InputFile& file);

/// READMEs, licences, pictures, programs, backups and the like. Where a layer could have the name, such as
/// "citation", the content decides.
bool isAboutTheData(const InputFile& file);

/// Whether a file that begins so is NumPy's .npy or MATLAB's .mat.
bool isArrayFile(const InputFile& file, std::string_view start);

}  // namespace lamina::reading
