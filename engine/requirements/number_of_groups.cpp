#include "engine/requirements/number_of_groups.h"

#include <algorithm>
#include <map>
#include <optional>
#include <queue>

#include "engine/model/check.h"
#include "engine/model/schedule.h"
#include "engine/requirements/placing.h"

namespace lamina {
namespace {

// What the read of a link costs, for budgets. Growing a part also keeps a heap.
constexpr double kStepsOfRead = 5;
constexpr double kReadsOfGrownLink = 8;

class GroupCounter {
 public:
  GroupCounter(BlockPartition& partition, int wanted, const Job& job)
      : partition_(partition), wanted_(wanted), job_(job), tieToPart_(partition.blocks().blockCount()) {}

  void removeGroups() {
    while (count() > wanted_) {
      if (!mergeTwoGroups() && !dissolveOneGroup()) return;
    }
  }

  void addGroups() {
    while (count() < wanted_ && splitOneGroup()) continue;
    if (count() >= wanted_) return;
    GroupFounder founder(partition_);
    while (count() < wanted_ && founder.found()) continue;
  }

 private:
  struct Merger {
    double gain = -kInfinity;
    ClusterId from = -1;
    ClusterId into = -1;
  };
  struct Cut {
    double loss = kInfinity;
    std::vector<NodeId> part;  // Empty if the group cannot be cut.
  };

  int count() const { return static_cast<int>(partition_.groups().size()); }
  bool mustHurry() const {
    return kStepsOfRead * (partition_.reads() + ownReads_) > schedule::kReshaping.steps || job_.shouldStop();
  }

  // Among groups without links to it the smallest loses least, so only that one is tried.
  Merger bestMergerOf(ClusterId group) const {
    const std::vector<NodeId>& members = partition_.membersOf(group);
    std::vector<BlockPartition::Tie> ties = partition_.tiesOf(members);
    std::ranges::sort(ties, {}, &BlockPartition::Tie::cluster);
    for (const auto& [size, other] : partition_.groups()) {
      const bool isLinked = std::ranges::binary_search(ties, other, {}, &BlockPartition::Tie::cluster);
      if (other == group || isLinked || !partition_.admits(other, members)) continue;
      ties.push_back({other, 0, -partition_.chargeBetween(members, other)});
      break;
    }
    Merger best;
    for (const BlockPartition::Tie& tie : ties) {
      if (tie.gain > best.gain && partition_.isGroup(tie.cluster) && partition_.admits(tie.cluster, members))
        best = {tie.gain, group, tie.cluster};
    }
    return best;
  }

  bool mergeTwoGroups() {
    Merger best;
    for (const auto& [size, group] : partition_.groups()) {
      const Merger merger = bestMergerOf(group);
      if (merger.gain > best.gain) best = merger;
      if (best.from >= 0 && mustHurry()) break;
    }
    if (best.from < 0) return false;
    partition_.merge(best.from, best.into);
    return true;
  }

  // Where rivals forbid every merger, the blocks of one group can still go separate ways.
  bool dissolveOneGroup() {
    const BlockPartition::BySize groups = partition_.groups();
    return std::ranges::any_of(groups, [this](const auto& entry) {
      return partition_.keepIf([&] { return dissolve(entry.second); });
    });
  }

  bool dissolve(ClusterId group) {
    const int before = count();
    const std::vector<NodeId> members = partition_.membersOf(group);
    for (const NodeId block : members) partition_.isolate(block);
    for (const NodeId block : members) {
      // A block that is a group on its own may have been joined by others in the meantime.
      const bool isAlone = partition_.membersOf(partition_.clusterOf(block)).size() == 1;
      if (isAlone && !placeInGroup(partition_, block) && partition_.blocks().sizeOf(block) > 1) return false;
    }
    return count() < before && count() >= wanted_;
  }

  bool splitOneGroup() {
    const Cut* best = nullptr;
    for (const auto& [size, group] : partition_.groups()) {
      if (mustHurry()) return false;
      if (!cuts_.contains(group)) cuts_[group] = cheapestCutOf(group);
      if (best == nullptr || cuts_[group].loss < best->loss) best = &cuts_[group];
    }
    ownReads_ += count();
    if (best == nullptr || best->part.empty()) return false;
    const std::vector<NodeId> part = best->part;
    cuts_.erase(partition_.clusterOf(part.front()));
    const ClusterId founded = partition_.isolate(part.front());
    for (const NodeId block : std::span(part).subspan(1)) partition_.move(block, founded);
    return true;
  }

  // Grows a part from the group's loosest block, each time by the block that is most tied to it, and keeps
  // the part that is cheapest to cut off. A block that crosses over changes that cost by its gain with the
  // rest less its gain with the part, which is its attachment to the group less twice its gain with the part.
  Cut cheapestCutOf(ClusterId group) {
    const BlockGraph& blocks = partition_.blocks();
    const NodeId least = partition_.leastSize();
    if (partition_.sizeOf(group) / 2 < least) return {};
    std::priority_queue<std::tuple<double, double, NodeId>> mostTied;
    std::unordered_map<NodeId, double> attachmentsOfRest;
    for (const NodeId block : partition_.membersOf(group)) {
      attachmentsOfRest[block] = partition_.attachmentOf(block);
      mostTied.emplace(tieToPart_[block] = 0, -attachmentsOfRest[block], block);
    }
    std::unordered_map<int, double> massOfPart;
    std::vector<NodeId> part;
    NodeId sizeOfPart = 0;
    double loss = 0;
    std::pair<double, std::size_t> best{kInfinity, 0};
    while (!mostTied.empty() && !job_.shouldStop()) {
      const auto [tie, looseness, block] = mostTied.top();
      mostTied.pop();
      if (tie != tieToPart_[block] || attachmentsOfRest.erase(block) == 0) continue;
      sizeOfPart += blocks.sizeOf(block);
      if (partition_.sizeOf(group) - sizeOfPart < least) break;
      part.push_back(block);
      double gainWithPart = tie;
      for (const auto& [set, mass] : blocks.graph().masses.of(block)) {
        gainWithPart -= blocks.rates()[set] * mass * massOfPart[set];
        massOfPart[set] += mass;
      }
      const double attachment = -looseness;
      loss += attachment - 2 * gainWithPart;
      if (sizeOfPart >= least && loss < best.first) best = {loss, part.size()};
      for (const LevelGraph::Link& link : blocks.graph().links(block)) {
        const auto other = attachmentsOfRest.find(link.node);
        if (other != attachmentsOfRest.end())
          mostTied.emplace(tieToPart_[link.node] += link.weight, -other->second, link.node);
      }
      ownReads_ += kReadsOfGrownLink * static_cast<double>(blocks.graph().links(block).size());
    }
    part.resize(best.second);
    return {best.first, std::move(part)};
  }

  BlockPartition& partition_;
  int wanted_;
  const Job& job_;
  std::map<ClusterId, Cut> cuts_;  // Of the groups that have not changed since.
  std::vector<double> tieToPart_;
  double ownReads_ = 0;
};

}  // namespace

void reachNumberOfGroups(BlockPartition& partition, int wanted, const Job& job) {
  LAMINA_CHECK(wanted >= 1);
  GroupCounter counter(partition, wanted, job);
  counter.removeGroups();
  counter.addGroups();
}

}  // namespace lamina
