#pragma once

#include "engine/study/request.h"

// The one check of what a request would write, for the command line and Python. All throw InputError.
namespace lamina {

/// Before anything is read: each output has a known extension and can be written, no two are one file, and
/// none is a file that the request names as an input. `extensions` are those that --output takes.
void checkOutputs(const Request& request, const std::vector<std::string>& extensions);

/// Once the input is read and before any other work: no output is one of the files that were read for it.
void checkOutputsAgainst(const Request& request, const std::vector<std::string>& filesRead);

/// The absolute paths of the tables that the request reads beside the network, but for its start.
std::vector<std::string> tablesReadBy(const Request& request);

/// A notice for each table of edges that is written into a folder of the input. Nothing tells it from data.
std::vector<std::string> noticesOfEdgesInInputFolder(const Request& request);

/// .csv, .tsv, .tex and .txt, followed by `others`.
std::vector<std::string> tableExtensionsAnd(const std::vector<std::string>& others = {});

}  // namespace lamina
