#include "engine/io/read/table/roles.h"

#include <algorithm>
#include <array>

#include "engine/io/read.h"
#include "engine/io/read/limits.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina {

std::span<const ReadChoice> columnRoles() {
  // In the order of reading::Role.
  static constexpr std::array<ReadChoice, reading::kRoleCount> kRoles = {{{"-", "Not used"},
                                                                          {"source", "Source"},
                                                                          {"target", "Target"},
                                                                          {"weight", "Weight"},
                                                                          {"layer", "Layer"},
                                                                          {"time", "Time"},
                                                                          {"end", "End time"},
                                                                          {"positive", "Weight for"},
                                                                          {"negative", "Weight against"},
                                                                          {"sign", "Sign"},
                                                                          {"target-layer", "Target's layer"},
                                                                          {"source-group", "Source's group"},
                                                                          {"target-group", "Target's group"},
                                                                          {"member", "Individual"},
                                                                          {"group", "Group"},
                                                                          {"choice", "Choice"},
                                                                          {"occasion", "Occasion"},
                                                                          {"clustering", "Clustering"},
                                                                          {"signal", "Signal"},
                                                                          {"name", "Name to show"},
                                                                          {"attribute", "Attribute"},
                                                                          {"feature", "Feature"}}};
  return kRoles;
}

std::vector<std::string> spelledOutRoles(std::string_view columns, std::size_t width) {
  std::vector<std::string> names;
  for (const reading::Role role : reading::parseRoles(columns, width)) names.emplace_back(roleName(role));
  names.resize(std::max(names.size(), width), "-");
  return names;
}

std::string columnsOfRoles(std::span<const std::string> roles) {
  std::string text;
  for (const std::string& role : roles) text += (text.empty() ? "" : ",") + role;
  return rolesText(reading::parseRoles(text, 0));
}

namespace reading {
namespace {

// Words of one rank belong together.
constexpr std::string_view kSourceWords =
    "source from src sender ego actor origin initiator focal giver quelle von origen origem sorgente bron "
    "subject head";
constexpr std::string_view kTargetWords =
    "target to dst receiver alter recipient destination responder partner taker ziel nach destino alvo "
    "destinazione doel object tail tgt trg dest cible";

// Ends only beside their own partner, since each alone could head any column.
constexpr std::string_view kEndPairs =
    "winner:loser aggressor:victim aggressor:recipient dominant:subordinate groomer:groomee donor:recipient "
    "signaler:receiver signaller:receiver caller:callee follower:followee follower:followed leader:follower "
    "nominator:nominee citing:cited predator:prey consumer:resource bait:prey regulator:target tf:target "
    "exporter:importer reporter:partner seller:buyer lender:borrower home:away hometeam:awayteam "
    "parent:child mentor:mentee speaker:addressee speaker:listener subject:modifiers subject:modifier1";

// "FromNodeId" and "source_name" become "from" and "source".
std::string withoutNodeWords(std::string word) {
  for (const std::string_view affix : {"id", "name", "label", "node", "vertex", "actor", "user"}) {
    if (word.size() > affix.size() && word.ends_with(affix)) word.resize(word.size() - affix.size());
    if (word.size() > affix.size() && word.starts_with(affix)) word.erase(0, affix.size());
  }
  return word;
}

std::optional<EndColumns> endsByWord(const std::vector<std::string>& words) {
  std::vector<std::pair<int, int>> sources;  // Rank and column.
  std::vector<std::pair<int, int>> targets;
  for (int column = 0; column < words.size(); ++column) {
    const std::string word = withoutNodeWords(words[column]);
    const int inexact = word == words[column] ? 0 : 100;
    if (const int rank = rankAmong(word, kSourceWords); rank >= 0)
      sources.emplace_back(rank + inexact, column);
    if (const int rank = rankAmong(word, kTargetWords); rank >= 0)
      targets.emplace_back(rank + inexact, column);
  }
  if (sources.empty() || targets.empty()) return std::nullopt;
  std::sort(sources.begin(), sources.end());
  std::sort(targets.begin(), targets.end());
  for (const auto& [sourceRank, source] : sources) {
    for (const auto& [targetRank, target] : targets) {
      if (sourceRank == targetRank) return EndColumns{source, target};
    }
  }
  return EndColumns{sources[0].second, targets[0].second};
}

int positionOfWord(const std::vector<std::string>& words, std::string_view word) {
  return static_cast<int>(std::find(words.begin(), words.end(), word) - words.begin());
}

std::optional<EndColumns> endsByPair(std::vector<std::string> words) {
  static const std::vector<std::string_view> pairs = split(kEndPairs, ' ');
  for (std::string& word : words) word = withoutNodeWords(word);
  for (const std::string_view pair : pairs) {
    const int source = positionOfWord(words, pair.substr(0, pair.find(':')));
    const int target = positionOfWord(words, pair.substr(pair.find(':') + 1));
    if (std::max(source, target) < words.size()) return EndColumns{source, target};
  }
  return std::nullopt;
}

std::optional<EndColumns> endsByPattern(const std::vector<std::string>& words) {
  const auto find = [&](const std::string& word) { return positionOfWord(words, word); };
  for (int source = 0; source < words.size(); ++source) {
    if (words[source].empty()) continue;
    const std::string stem = words[source].substr(0, words[source].size() - 1);
    for (const std::string_view series : {"123", "abc", "ijk", "uv-"}) {
      const bool tooPlain = stem.empty() && (series == "123" || series == "abc");
      if (words[source].back() != series[0] || tooPlain || stem.starts_with("layer")) continue;
      const int target = find(stem + series[1]);
      if (target < words.size() && find(stem + series[2]) == words.size())
        return EndColumns{source, target, true};
    }
  }
  return std::nullopt;
}

}  // namespace

int columnOf(const Roles& roles, Role role) {
  const auto found = std::find(roles.begin(), roles.end(), role);
  return found == roles.end() ? -1 : static_cast<int>(found - roles.begin());
}

std::vector<int> columnsOf(const Roles& roles, Role role) {
  std::vector<int> columns;
  for (int column = 0; column < roles.size(); ++column) {
    if (roles[column] == role) columns.push_back(column);
  }
  return columns;
}

std::string_view roleName(Role role) {
  return columnRoles()[static_cast<int>(role)].value;
}

std::string rolesText(const Roles& roles) {
  constexpr std::ptrdiff_t kLongRun = 7;
  std::string text;
  for (auto at = roles.begin(); at != roles.end();) {
    const auto end = std::find_if(at, roles.end(), [&](Role role) { return role != *at; });
    text.append(text.empty() ? "" : ",").append(roleName(*at));
    if (end - at < kLongRun) {
      ++at;
      continue;
    }
    text += end == roles.end() ? "..." : ":" + std::to_string(end - at);
    at = end;
  }
  return text;
}

std::string rolesSummary(const Roles& roles) {
  constexpr std::size_t kLongest = 120;
  Roles closed = roles;  // So that the last run is counted, and no sentence ends in four dots.
  closed.push_back(roles.back() == Role::Skip ? Role::Source : Role::Skip);
  std::string text = rolesText(closed);
  text.resize(text.rfind(','));
  return text.size() > kLongest ? text.substr(0, text.rfind(',', kLongest)) + " and more" : text;
}

Roles parseRoles(std::string_view text, std::size_t width) {
  std::string known;
  for (const ReadChoice& choice : columnRoles()) known.append(known.empty() ? "" : " ").append(choice.value);
  const auto refuse = [&](const std::string& cause) {
    throw InputError("--columns " + inQuotes(text) + " " + cause);
  };
  const bool fills = text.ends_with("...");
  Roles roles;
  for (const std::string_view part : split(text.substr(0, text.size() - (fills ? 3 : 0)), ',')) {
    const std::string_view name = part.substr(0, part.find(':'));
    const int rank = rankAmong(lowered(name), known);
    if (rank < 0) refuse("has the unknown role " + inQuotes(name) + "; the roles are: " + known);
    const std::int64_t count = name == part ? 1 : parseCount(part.substr(name.size() + 1)).value_or(0);
    if (count < 1 || count > kMaxColumns - std::ssize(roles))
      refuse("needs a number of columns from 1 to " + grouped(kMaxColumns) + " in " + inQuotes(part));
    roles.insert(roles.end(), count, static_cast<Role>(rank));
  }
  if (fills) roles.resize(std::max(roles.size(), width), Role(roles.back()));
  return roles;
}

std::optional<EndColumns> namedEnds(std::span<const std::string> names) {
  std::vector<std::string> words;
  for (const std::string& name : names.first(std::min<std::size_t>(names.size(), 200)))
    words.push_back(keyword(name));
  std::optional<EndColumns> ends = endsByWord(words);
  if (!ends) ends = endsByPair(words);
  return ends ? ends : endsByPattern(words);
}

}  // namespace reading
}  // namespace lamina
