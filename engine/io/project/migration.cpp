#include "engine/io/project/migration.h"

#include <algorithm>
#include <charconv>

#include "engine/model/bound_check.h"

namespace lamina {
namespace {

// The figures of format 1 count an edge of weight 0 as nothing, so its evidence goes on saying so.
void migrateFromFormat1(Project& project) {
  Workspace& workspace = project.workspace;
  workspace.evidence.neutralZeros = zerosMatter(project.network, workspace.evidence);
  for (Run& run : workspace.runs) run.evidence.neutralZeros = zerosMatter(project.network, run.evidence);
}

// The first number in the text, or 0.
int firstCountIn(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_of("0123456789"), text.size()));
  int count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

int countInView(const Workspace& workspace, const std::string& key) {
  const auto found = workspace.view.find(key);
  return found != workspace.view.end() ? firstCountIn(found->second) : 0;
}

// Up to format 3 only the window kept the next run's requirements, and only a run's notices told whether its
// bound was certain and its requirements met. Those claims were never checked, so they become verdicts.
void migrateFromFormat3(Workspace& workspace) {
  workspace.minSize = countInView(workspace, "min-size");
  if (const int groups = countInView(workspace, "groups"); groups > 0) workspace.groupCount = groups;
  for (Run& run : workspace.runs) {
    Result& result = run.result;
    const bool mentionsChance = std::ranges::count(result.notices, kNoticeOfLikelyBound) > 0;
    result.boundIsCertain = !mentionsChance || result.status == Status::Optimal;
    for (const std::string& notice : result.notices) {
      const bool claimsCount = notice.starts_with("As asked, ") && firstCountIn(notice) > 0;
      // Format 2, and a polished run of format 3, have the number nowhere else.
      if (claimsCount && !run.wantedGroups) run.wantedGroups = firstCountIn(notice);
      if (claimsCount || notice.starts_with("This clustering breaks ")) run.verdicts.push_back(notice);
    }
    const bool isAtOtherLevel = !run.levels.empty() && !run.levels[run.ownLevel()].isDefault;
    run.levelOverrulesCount =
        isAtOtherLevel && run.requirements().violatedBy(result.clustering).groupsAmiss > 0;
  }
}

}  // namespace

void migrate(Project& project, std::uint32_t version) {
  if (version <= 1) migrateFromFormat1(project);
  if (version <= 2) project.network.observationsLost = true;
  if (version <= 3) migrateFromFormat3(project.workspace);
}

}  // namespace lamina
