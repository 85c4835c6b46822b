#include <algorithm>

#include "engine/io/read.h"
#include "engine/io/read/build/time_bins.h"
#include "engine/io/read/formats/formats.h"
#include "engine/io/read/shapes/shapes.h"
#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

// How the text is split into values.
std::vector<ReadFlag> textFlags() {
  std::vector<ReadChoice> formatChoices;
  for (const reading::Format& format : reading::formats())
    formatChoices.push_back({format.name, format.title});
  std::reverse(formatChoices.begin(), formatChoices.end());  // The commonest is tried last.
  return {
      {&ReadOptions::format, "format", "NAME", "Format", "The format of the files.", formatChoices},
      {&ReadOptions::encoding,
       "encoding",
       "NAME",
       "Encoding",
       "The encoding of the text, by any name that iconv knows.",
       {{"utf-8", "UTF-8"},
        {"utf-16le", "UTF-16, little-endian"},
        {"utf-16be", "UTF-16, big-endian"},
        {"windows-1252", "Western (Windows-1252)"},
        {"windows-1250", "Central European (Windows-1250)"},
        {"windows-1251", "Cyrillic (Windows-1251)"},
        {"macintosh", "Mac Roman"},
        {"cp932", "Japanese (Shift JIS)"},
        {"gb18030", "Chinese (GB 18030)"}},
       true},
      {&ReadOptions::separator,
       "separator",
       "NAME",
       "Separator",
       "What stands between the columns: a name or one character.",
       {{"comma", "Comma"},
        {"semicolon", "Semicolon"},
        {"tab", "Tab"},
        {"space", "Spaces or tabs"},
        {"pipe", "Vertical bar"}},
       true},
      {&ReadOptions::header,
       "header",
       "yes|no|units|two",
       "First row",
       "Whether the first row names the columns.",
       {{"yes", "Names the columns"},
        {"no", "Is data"},
        {"units", "Has names, with units below"},
        {"two", "Begins names that the second ends"}}},
      {&ReadOptions::skipLines,
       "skip-lines",
       "N",
       "Lines to skip",
       "The number of lines above the table.",
       {},
       true},
      {&ReadOptions::comments,
       "comments",
       "RULE",
       "Comments",
       "Which lines that begin with # or % are comments.",
       {{"all", "Begin with # or %"},
        {"spaced", "Begin with # or % and a space"},
        {"none", "There are none"}}},
      {&ReadOptions::decimal,
       "decimal",
       "MARK",
       "Decimal mark",
       "The decimal mark of the numbers.",
       {{"point", "Point (1.5)"}, {"comma", "Comma (1,5)"}}},
  };
}

// What the values mean.
std::vector<ReadFlag> meaningFlags() {
  const std::vector<ReadChoice> combinations = {{"sum", "Add the weights"},
                                                {"mean", "Take their mean"},
                                                {"max", "Take the largest"},
                                                {"once", "Count the pair once"}};
  const std::vector<ReadChoice> none = {{"none", "None"}};
  return {
      {&ReadOptions::columns,
       "columns",
       "ROLES",
       "Columns",
       "The role of each column, such as source,target,weight,layer or time,group,member; - skips one. "
       "Edges also take time, end, positive, negative, sign, target-layer, source-group and target-group; "
       "other rows take choice, occasion, clustering, signal, feature, name and attribute. group:5 stands "
       "for five "
       "such columns, and group... for all the rest.",
       {},
       true},
      {&ReadOptions::incompleteRows,
       "incomplete-rows",
       "RULE",
       "Incomplete rows",
       "What a row with a missing or unreadable value does.",
       {{"skip-unpaired", "Skip if a node is blank"}, {"skip", "Skip them all"}, {"stop", "Stop at any"}}},
      {&ReadOptions::blankNames, "blank-names", "NAMES", "Names for nobody",
       "Names such as NA,unknown that stand for nobody in particular, and are no nodes.", none, true},
      {&ReadOptions::numbers,
       "numbers",
       "MEANING",
       "The numbers are",
       "Whether a greater number is a stronger tie, or a greater distance. Distances join each node to its "
       "nearest.",
       {{"ties", "Strengths of ties"}, {"distances", "Distances"}}},
      {&ReadOptions::missing, "missing", "CODES", "Codes for missing",
       "Weights such as 9,10 that stand for a pair that was not observed.", none, true},
      {&ReadOptions::files,
       "files",
       "NAMES",
       "Files and sheets",
       "Which files of a folder or sheets of a workbook to read, between commas.",
       {},
       true},
      {&ReadOptions::dateOrder,
       "date-order",
       "ORDER",
       "Dates",
       "Whether 01/02/2024 has its day or its month first.",
       {{"day-first", "Day first"}, {"month-first", "Month first"}}},
      {&ReadOptions::timeBins,
       "time-bins",
       "BINS",
       "Time bins",
       "How times are cut into layers: by a unit, by width:W (such as width:900 or width:6h), or into "
       "count:N equal spans.",
       {{"none", "Ignore the times"},
        {"each", "A layer for each time"},
        {"hour", "By hour"},
        {"day", "By day"},
        {"week", "By week"},
        {"month", "By month"},
        {"year", "By year"}},
       true},
      {&ReadOptions::repeats, "repeats", "RULE", "Repeated pairs",
       "How edges that repeat a pair within a layer combine.", combinations},
      {&ReadOptions::directions, "directions", "RULE", "Opposite directions",
       "How the edges from a to b and from b to a combine.", combinations},
  };
}

// Which parts of the input are taken.
std::vector<ReadFlag> partFlags() {
  const std::vector<ReadChoice> none = {{"none", "None"}};
  return {
      {&ReadOptions::layerAttribute, "layer-attribute", "NAME", "Layer attribute",
       "The edge attribute that names the layer.", none, true},
      {&ReadOptions::weightAttribute, "weight-attribute", "NAME", "Weight attribute",
       "The edge attribute that holds the weight.", none, true},
      {&ReadOptions::labelAttribute, "label-attribute", "NAME", "Label attribute",
       "The node attribute to show in place of the id.", none, true},
      {&ReadOptions::network,
       "network",
       "NAME",
       "Network",
       "Which of the networks in a Pajek project to read.",
       {{"all", "All, as layers"}},
       true},
      {&ReadOptions::nodeTable,
       "node-table",
       "FILE",
       "Node table",
       "A table with a row of attributes for each node.",
       {},
       true},
      {&ReadOptions::unlinkedNodes,
       "unlinked-nodes",
       "RULE",
       "Nodes without edges",
       "What becomes of nodes that only a node table lists.",
       {{"skip", "Leave them out"}, {"keep", "Keep them"}}},
      {&ReadOptions::variable,
       "variable",
       "NAMES",
       "Variables",
       "Which arrays of a .mat or .npz file to read, between commas.",
       {},
       true},
      {&ReadOptions::layerAxis,
       "layer-axis",
       "END",
       "Layer axis",
       "Which axis of a stack of matrices counts its layers.",
       {{"first", "First: layer × node × node"}, {"last", "Last: node × node × layer"}}},
  };
}

// What a flag takes besides its choices, if `value` is not such.
std::string_view otherValuesMissed(ReadSetting setting, const std::string& value) {
  if (setting == &ReadOptions::encoding && !reading::isKnownEncoding(value))
    return "another encoding that iconv knows";
  if (setting == &ReadOptions::separator &&
      (value.size() != 1 || value[0] == '"' || value[0] == '\n' || value[0] < 0))
    return "one character";
  if (setting == &ReadOptions::skipLines && !reading::parseCount(value)) return "a number of lines";
  if (setting == &ReadOptions::neighbours && reading::parseCount(value).value_or(0) < 1)
    return "a number from 1 up";
  if (setting == &ReadOptions::missing &&
      !std::ranges::all_of(reading::split(value, ','),
                           [](std::string_view code) { return reading::parseNumber(code).has_value(); }))
    return "numbers between commas";
  if (setting == &ReadOptions::timeBins && !reading::TimeBins::parse(value)) return "width:W, count:N";
  return {};
}

}  // namespace

std::span<const ReadFlag> readFlags() {
  static const std::vector<ReadFlag> flags = [] {
    std::vector<ReadFlag> all = textFlags();
    for (ReadFlag& flag : reading::shapeFlags()) all.push_back(std::move(flag));
    for (ReadFlag& flag : meaningFlags()) all.push_back(std::move(flag));
    for (ReadFlag& flag : partFlags()) all.push_back(std::move(flag));
    return all;
  }();
  return flags;
}

const ReadFlag& describe(ReadSetting setting) {
  return *std::find_if(readFlags().begin(), readFlags().end(),
                       [&](const ReadFlag& flag) { return flag.setting == setting; });
}

void ReadOptions::validate() const {
  for (const ReadFlag& flag : readFlags()) {
    const std::string& value = this->*flag.setting;
    std::vector<std::string> allowed;
    for (const ReadChoice& choice : flag.choices) allowed.emplace_back(choice.value);
    if (value.empty() || std::find(allowed.begin(), allowed.end(), value) != allowed.end()) continue;
    const std::string_view others = otherValuesMissed(flag.setting, value);
    if (flag.takesOtherValues && others.empty()) continue;
    if (!others.empty()) allowed.emplace_back(others);
    throw InputError("--" + std::string(flag.name) + " cannot be " + reading::inQuotes(value) +
                     "; it takes " + reading::listed(allowed, allowed.size()));
  }
  if (!columns.empty()) reading::shapeOfColumns(*this);
}

std::vector<std::string> toArguments(const ReadOptions& options) {
  std::vector<std::string> arguments;
  for (const ReadFlag& flag : readFlags()) {
    if ((options.*flag.setting).empty()) continue;
    arguments.push_back("--" + std::string(flag.name));
    arguments.push_back(options.*flag.setting);
  }
  return arguments;
}

ReadOptions readOptionsFrom(std::span<const std::string> arguments) {
  ReadOptions options;
  for (std::size_t at = 0; at < arguments.size(); at += 2) {
    const auto flag = std::find_if(readFlags().begin(), readFlags().end(), [&](const ReadFlag& known) {
      return arguments[at] == "--" + std::string(known.name);
    });
    if (flag == readFlags().end())
      throw InputError(reading::inQuotes(arguments[at]) + " is no flag for reading");
    if (at + 1 == arguments.size()) throw InputError(arguments[at] + " needs a value");
    options.*flag->setting = arguments[at + 1];
  }
  options.validate();
  return options;
}

ReadOptions PossibleReading::appliedTo(ReadOptions options) const {
  if (!rows.empty() || otherFlags.empty()) {
    options.rows = rows;
    options.columns = columns;
  }
  if (!header.empty()) options.header = header;
  const ReadOptions others = readOptionsFrom(otherFlags);
  for (const ReadFlag& flag : readFlags()) {
    if (!(others.*flag.setting).empty()) options.*flag.setting = others.*flag.setting;
  }
  return options;
}

std::string PossibleReading::counts() const {
  using reading::counted;
  if (nodes == 0) return "a large network";
  return counted(nodes, "node") + ", " + counted(layers, "layer") + " and " + counted(edges, "edge") +
         (sampled ? " in a sample" : "");
}

bool ReadResult::doubtful() const {
  return std::any_of(guesses.begin(), guesses.end(), [](const Guess& guess) { return guess.doubtful; });
}

const Guess* ReadResult::guess(ReadSetting setting) const {
  const auto found = std::find_if(guesses.begin(), guesses.end(),
                                  [&](const Guess& known) { return known.setting == setting; });
  return found == guesses.end() ? nullptr : &*found;
}

}  // namespace lamina
