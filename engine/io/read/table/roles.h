#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lamina::reading {

/// What a column of a table, or an attribute of an edge, stands for.
enum class Role {
  Skip,
  Source,
  Target,
  Weight,
  Layer,
  Time,
  End,
  Positive,
  Negative,
  Sign,
  TargetLayer,
  SourceGroup,
  TargetGroup,
  Member,
  Group,
  Choice,
  Occasion,
  Clustering,
  Signal,
  Name,
  Attribute,
  Feature
};

inline constexpr std::size_t kRoleCount = static_cast<std::size_t>(Role::Feature) + 1;

using Roles = std::vector<Role>;

/// The roles of all columns, and why.
struct RoleGuess {
  Roles roles;
  std::string reason;
  bool doubtful = false;
  std::vector<int> amounts;      ///< The columns of numbers, if none of them is called the weight.
  std::vector<int> rivalLayers;  ///< Columns that could name the layer as well as the one that does.
  bool doubtsLayer = false;
};

/// The position of the column with this role, or −1.
int columnOf(const Roles& roles, Role role);
inline bool hasRole(const Roles& roles, Role role) {
  return columnOf(roles, role) >= 0;
}

std::vector<int> columnsOf(const Roles& roles, Role role);

std::string_view roleName(Role role);
/// As the value of --columns. Long runs of one role are written short.
std::string rolesText(const Roles& roles);
/// The same for a notice, cut short if it is still long.
std::string rolesSummary(const Roles& roles);
/// The roles that `text` lists, where a last one with "..." fills `width` columns. Throws InputError for an
/// unknown role.
Roles parseRoles(std::string_view text, std::size_t width);

struct EndColumns {
  int source = 0;
  int target = 0;
  bool byPattern = false;  ///< As in gene1, gene2 or u, v: names that nodes could have too.
};

/// The two columns whose names say that they hold the ends of an edge.
std::optional<EndColumns> namedEnds(std::span<const std::string> names);

}  // namespace lamina::reading
