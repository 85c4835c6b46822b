#include "engine/io/read/table/roles.h"

#include <algorithm>
#include <array>

#include "engine/io/read.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina {

std::span<const ReadChoice> columnRoles() {
  // In the order of reading::Role.
  static constexpr std::array<ReadChoice, 13> kRoles = {{{"-", "Not used"},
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
                                                         {"target-group", "Target's group"}}};
  return kRoles;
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

std::optional<EndColumns> endsByPattern(const std::vector<std::string>& words) {
  const auto find = [&](const std::string& word) {
    return static_cast<int>(std::find(words.begin(), words.end(), word) - words.begin());
  };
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

std::string rolesText(const Roles& roles) {
  std::string text;
  for (const Role role : roles)
    text.append(text.empty() ? "" : ",").append(columnRoles()[static_cast<int>(role)].value);
  return text;
}

Roles parseRoles(std::string_view text) {
  std::string known;
  for (const ReadChoice& choice : columnRoles()) known.append(known.empty() ? "" : " ").append(choice.value);
  const auto refuse = [&](const std::string& cause) {
    throw InputError("--columns " + inQuotes(text) + " " + cause);
  };
  Roles roles;
  for (const std::string_view name : split(text, ',')) {
    const int rank = rankAmong(lowered(name), known);
    if (rank < 0) refuse("has the unknown role " + inQuotes(name) + "; the roles are: " + known);
    if (rank > 0 && hasRole(roles, static_cast<Role>(rank))) refuse("names " + std::string(name) + " twice");
    roles.push_back(static_cast<Role>(rank));
  }
  if (!hasRole(roles, Role::Source) || !hasRole(roles, Role::Target)) refuse("needs a source and a target");
  if (hasRole(roles, Role::Weight) && (hasRole(roles, Role::Positive) || hasRole(roles, Role::Negative))) {
    refuse("can have a weight, or positive and negative, but not both");
  }
  if (hasRole(roles, Role::End) && !hasRole(roles, Role::Time)) refuse("has an end but no time");
  if (hasRole(roles, Role::TargetLayer) && !hasRole(roles, Role::Layer))
    refuse("has a target-layer but no layer");
  return roles;
}

std::optional<EndColumns> namedEnds(std::span<const std::string> names) {
  std::vector<std::string> words;
  for (const std::string& name : names.first(std::min<std::size_t>(names.size(), 200)))
    words.push_back(keyword(name));
  const std::optional<EndColumns> ends = endsByWord(words);
  return ends ? ends : endsByPattern(words);
}

}  // namespace reading
}  // namespace lamina
