#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/model/clustering.h"
#include "engine/model/constraints.h"
#include "engine/model/control.h"
#include "engine/model/network.h"

namespace lamina {

/// How to read the input. Each member is spelled as the value of its flag in readFlags(), and an empty
/// one is decided from the files.
struct ReadOptions {
  std::string format;
  std::string encoding;
  std::string separator;
  std::string header;
  std::string skipLines;
  std::string comments;
  std::string decimal;
  std::string columns;
  std::string incompleteRows;
  std::string dateOrder;
  std::string timeBins;
  std::string repeats;
  std::string directions;
  std::string layerAttribute;
  std::string weightAttribute;
  std::string labelAttribute;
  std::string network;
  std::string nodeTable;
  std::string unlinkedNodes;
  std::string rows;
  std::string association;
  std::string project;
  std::string abstentions;
  std::string correlation;
  std::string nameSeparator;
  std::string variable;
  std::string layerAxis;
  std::string blankNames;
  std::string neighbours;
  std::string distance;
  std::string standardise;
  std::string numbers;
  std::string missing;
  std::string files;

  /// Throws InputError, naming the flag and the values that it takes.
  void validate() const;
  bool operator==(const ReadOptions&) const = default;
};

/// One member of ReadOptions.
using ReadSetting = std::string ReadOptions::*;

struct ReadChoice {
  std::string_view value;
  std::string_view title;  ///< In plain words.
};

struct ReadFlag {
  ReadSetting setting;
  std::string_view name;       ///< Without the dashes. Every flag takes a value.
  std::string_view valueName;  ///< For the usage text, such as "FILE".
  std::string_view title;
  std::string_view help;  ///< One sentence, without the choices.
  std::vector<ReadChoice> choices;
  bool takesOtherValues = false;
};

/// The one table of reading flags, for the command line, the import dialog and saved files.
std::span<const ReadFlag> readFlags();
const ReadFlag& describe(ReadSetting setting);
/// The roles that a value of --columns lists, with "-" first.
std::span<const ReadChoice> columnRoles();
/// The role of each of at least `width` columns, with "group:3" and "group..." written out.
std::vector<std::string> spelledOutRoles(std::string_view columns, std::size_t width);
/// The inverse: a short value of --columns.
std::string columnsOfRoles(std::span<const std::string> roles);

/// One answer to "what does a row mean?".
struct RowShape {
  std::string_view name;  ///< The value of --rows.
  std::string_view title;
  std::string_view example;  ///< A few lines of such a table.
  std::string_view outcome;  ///< One sentence on the network that it gives.
  /// The roles that its columns can have, between spaces: those of one column, and those of any number.
  std::string_view singleRoles;
  std::string_view repeatedRoles;
};

std::span<const RowShape> rowShapes();

/// The settings that are not empty, as in {"--format", "edges", "--repeats", "max"}.
std::vector<std::string> toArguments(const ReadOptions& options);
/// The inverse of toArguments. Throws InputError for an unknown flag or a bad value.
ReadOptions readOptionsFrom(std::span<const std::string> arguments);

/// What was decided for a setting that applies to the input.
struct Guess {
  ReadSetting setting = nullptr;
  std::string value;
  std::string reason;                     ///< Empty if the user chose the value, or it is plain to see.
  bool doubtful = false;                  ///< The user should confirm it. Its reason is also a notice.
  std::vector<std::string> alternatives;  ///< Values that only these files offer: attribute names.
};

/// The start of the first file, as the reader saw it.
struct Preview {
  std::string file;
  std::vector<std::string> header;             ///< Empty if there is none.
  std::vector<std::vector<std::string>> rows;  ///< One cell a line if the file is no table.
};

/// One of several plausible ways to read the input, as the values of settings. Some may be empty.
struct PossibleReading {
  std::string condition;  ///< Completes "choose this if ...".
  std::string rows;
  std::string columns;
  std::string header;
  std::vector<std::string> otherFlags;  ///< As toArguments gives them.
  /// What it gives. With `sampled`, these are of the first rows and files only, or 0 if those are too many.
  std::int64_t nodes = 0;
  std::int64_t layers = 0;
  std::int64_t edges = 0;
  bool sampled = false;

  /// Such as "12 nodes, 1 layer and 30 edges".
  std::string counts() const;
  /// `options` with these settings.
  ReadOptions appliedTo(ReadOptions options) const;
};

struct ReadResult {
  Network network;
  /// How the input was read, and a count of all that was merged or skipped, in sentences.
  std::vector<std::string> notices;
  std::vector<Guess> guesses;  ///< At most one for each setting.
  Preview preview;
  /// If reading stopped to ask: why, as a sentence, and what to choose from, the likeliest first.
  std::string question;
  std::vector<PossibleReading> readings;
  /// The absolute paths of the files that hold the data, also those in folders and beside the network's own.
  std::vector<std::string> files;

  /// False for a clear file, which opens without questions.
  bool doubtful() const;
  /// Null if the setting does not apply to the input.
  const Guess* guess(ReadSetting setting) const;
};

/// Reads files, folders and archives as one network. Nodes come in natural order (2 before 10), and the
/// order of a table's rows makes no difference. Throws InputError, TooLargeError or Cancelled.
ReadResult readNetwork(const std::vector<std::string>& paths, const ReadOptions& options, Control& control);
ReadResult readNetwork(const std::vector<std::string>& paths, const ReadOptions& options = {});

struct ReadAttempt {
  ReadResult result;  ///< After an error: no network, but the preview and the guesses made until then.
  std::string error;  ///< Empty if the input was read.
};

/// As readNetwork, for those who let the user mend the options. Throws only Cancelled.
ReadAttempt tryReadNetwork(const std::vector<std::string>& paths, const ReadOptions& options,
                           Control& control);

/// The plausible readings, the best first. Each has been tried, and gives edges. An input that leaves no
/// choice has one without settings. Throws as readNetwork does if there is none.
std::vector<PossibleReading> readingsOf(const std::vector<std::string>& paths, const ReadOptions& options,
                                        Control& control);

struct ClusteringTable {
  Clustering clustering;  ///< Canonical. A node that the table leaves out is a cluster of its own.
  /// Counts and names the nodes that the table leaves out, and those that the network does not have.
  std::vector<std::string> notices;
  std::vector<NodeId> unlabelled;  ///< The nodes that the table leaves out, in order.
};

/// Reads a node,cluster table. Throws InputError if it names no node of the network, or puts one in two
/// clusters.
ClusteringTable readClustering(const std::string& path, const Network& network);

/// Reads a table whose first two columns name nodes. Throws InputError, naming the line, for a node that the
/// network does not have.
std::vector<NodePair> readPairs(const std::string& path, const Network& network);

/// Patterns such as "*.csv", for a file chooser. Formats are detected by content, not by these.
std::vector<std::string> networkFilePatterns();

}  // namespace lamina
