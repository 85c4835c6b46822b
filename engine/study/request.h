#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/analysis/planted.h"
#include "engine/io/read.h"
#include "engine/model/evidence.h"
#include "engine/run.h"
#include "engine/study/flags.h"

namespace lamina {

/// All that the arguments ask for. Settings are kept as changes, since the input decides what they change:
/// a project brings its own settings, and layers are known by name only once they are read.
struct Request {
  std::vector<std::string> inputs;
  std::string example;
  std::string exampleFolder;  ///< Empty for the one beside the program.
  ReadOptions read;

  std::optional<EvidenceRule> rule;
  bool fits = false;  ///< `--evidence fitted`. It leaves `rule` empty.
  std::optional<double> resolution;
  std::optional<WeightScale> weightScale;
  std::vector<std::pair<std::string, double>> layerWeights;
  std::vector<std::pair<std::string, WeightScale>> layerScales;
  std::vector<std::string> onlyLayers;
  std::vector<std::function<void(const Network&, Evidence&)>> evidenceChanges;
  std::vector<std::function<void(Options&)>> optionChanges;

  /// Each of these three is a node,cluster table, "attribute:NAME" or empty.
  std::string start;
  std::string clustering;
  std::string truth;
  /// Clusterings that a program gives in place of those tables: by source, a label for each node's name.
  std::map<std::string, std::unordered_map<std::string, int>> heldClusterings;
  std::string clusteringName;  ///< For the run that scores `clustering`, if its source is no name to keep.
  bool polish = false;
  std::optional<ClusterId> inside;
  /// Each changes a follow-up that has the run's seed and time limit.
  std::vector<std::function<void(FollowUp&)>> followUps;
  bool keepsResolution = false;
  bool ignoresSaved = false;  ///< The settings that a project brings.

  /// Tables of pairs, and single pairs spelled "A,B", to keep together and to keep apart.
  std::vector<std::string> pairTables[2];
  std::vector<std::string> namedPairs[2];
  Questions questions;  ///< Without the order of the layers, which is known only by name.
  std::vector<std::string> layerOrder;

  std::vector<std::string> algorithms;
  int seeds = 1;
  std::string sweptParameter = "p";
  std::vector<double> sweptValues;
  PlantedOptions planted;

  std::vector<std::string> outputs;
  bool listsReadings = false;
  std::string figure = "groups";
  std::vector<std::string> layerTables;
  std::vector<std::string> byLayerTables;
  std::string weightTable;
  std::string plantedTable;
  bool json = false;

  Options optionsFrom(Options base) const;
  /// Throws InputError if a flag names a layer that the network does not have.
  Evidence evidenceFrom(const Network& network, Evidence base) const;
  /// Adds the pairs of the tables and the flags. Throws InputError if they contradict each other.
  Constraints pairsFrom(const Network& network, Constraints base) const;
  /// Throws as evidenceFrom does.
  Questions questionsAbout(const Network& network) const;
  /// Adds the settings that the flags give, which a fit must keep. Throws as evidenceFrom does.
  HeldSettings heldSettings(const Network& network, HeldSettings held) const;
};

/// Throws InputError if the network has no layer of this name.
LayerSetting& settingOfLayer(const std::string& name, const Network& network, Evidence& evidence);

/// The groups of flags. They write to `request`, which must outlive them.
FlagGroup readingFlags(Request& request);
FlagGroup evidenceFlags(Request& request);
FlagGroup requirementFlags(Request& request);
FlagGroup objectiveFlags(Request& request);
FlagGroup solverFlags(Request& request);
Flag truthFlag(Request& request);

/// All flags of the three commands that end with one clustering, but for those of output. The first also sets
/// that command's defaults.
std::vector<FlagGroup> groupsFlags(Request& request);
std::vector<FlagGroup> solveFlags(Request& request);
std::vector<FlagGroup> evaluateFlags(Request& request);

}  // namespace lamina
