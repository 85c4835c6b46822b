#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lamina::reading {

/// What a column of an edge table, or an attribute of an edge, stands for.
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
  TargetGroup
};

using Roles = std::vector<Role>;

/// The roles of all columns, and why.
struct RoleGuess {
  Roles roles;
  std::string reason;
  bool doubtful = false;
};

/// The position of the column with this role, or −1.
int columnOf(const Roles& roles, Role role);
inline bool hasRole(const Roles& roles, Role role) {
  return columnOf(roles, role) >= 0;
}

/// As the value of --columns.
std::string rolesText(const Roles& roles);
/// Throws InputError for an unknown role, or for roles that do not describe an edge.
Roles parseRoles(std::string_view text);

struct EndColumns {
  int source = 0;
  int target = 0;
  bool byPattern = false;  ///< As in gene1, gene2 or u, v: names that nodes could have too.
};

/// The two columns whose names say that they hold the ends of an edge.
std::optional<EndColumns> namedEnds(std::span<const std::string> names);

}  // namespace lamina::reading
