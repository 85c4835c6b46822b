#include "engine/io/read/build/memberships.h"

#include <algorithm>
#include <functional>
#include <tuple>

#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/instance.h"

namespace lamina::reading {
namespace {

struct Seat {
  std::int32_t group = 0;
  NodeId member = 0;
  std::int32_t side = 0;

  bool operator<(const Seat& other) const {
    return std::tie(group, member, side) < std::tie(other.group, other.member, other.side);
  }
};

/// Sorted, with each member once in a group.
using Seats = std::vector<Seat>;

class Joiner {
 public:
  Joiner(Draft& draft, Joining joining, ReadContext& context)
      : draft_(draft),
        joining_(joining),
        context_(context),
        shared_(draft.ids().size()),
        groupCount_(draft.ids().size()) {}

  void join() {
    std::vector<Seats> layers;
    for (DraftLayer& layer : draft_.layers) layers.push_back(takeSeats(layer));
    reportRepeats();
    checkRoom(layers);
    for (int layer = 0; layer < layers.size(); ++layer) {
      for (const Seat& seat : layers[layer]) ++groupCount_[seat.member];
      forEachPair(layers[layer], [&](NodeId u, NodeId v) { draft_.addEdge(layer, edgeOf(u, v)); });
      for (const Seat& seat : layers[layer]) groupCount_[seat.member] = 0;
    }
  }

 private:
  struct Shared {
    std::int32_t alike = 0;
    std::int32_t unlike = 0;
  };

  Seats takeSeats(DraftLayer& layer) {
    Seats all;
    for (const Edge& edge : std::exchange(layer.edges, {}))
      all.push_back({edge.v, edge.u, static_cast<std::int32_t>(edge.positive)});
    context_.edgeCount -= std::ssize(all);
    seatCount_ += std::ssize(all);
    std::sort(all.begin(), all.end());
    Seats kept;
    for (auto first = all.begin(), last = first; first != all.end(); first = last) {
      while (last != all.end() && last->group == first->group && last->member == first->member) ++last;
      if (first->side != (last - 1)->side) {
        if (torn_ == 0) firstTorn_ = draft_.shownName(first->member);
        torn_ += last - first;
        continue;
      }
      repeats_ += last - first - 1;
      layer.present.push_back(first->member);
      if (joining_ != Joining::Clusters) {
        kept.push_back(*first);
      } else if (first->side != kLoneSide) {
        kept.push_back({first->side, first->member});
      }
    }
    if (joining_ == Joining::Clusters) std::sort(kept.begin(), kept.end());
    return kept;
  }

  void reportRepeats() const {
    if (10 * torn_ > seatCount_ && torn_ > 2) {
      throw InputError(draft_.path, 0,
                       inQuotes(firstTorn_) + " has different choices on one occasion, as in " +
                           grouped(torn_) + " of " + counted(seatCount_, "row") +
                           "; with --columns, give the role occasion or layer to every column that tells "
                           "the occasions apart");
    }
    context_.report.tally(torn_, "choice contradicts another of the same member and was skipped",
                          "choices contradict others of the same member and were skipped", firstTorn_);
    context_.report.tally(repeats_, "entry repeats a member of its group and counts once",
                          "entries repeat a member of their group and count once");
  }

  // Pairs that share several groups are one edge, so they are counted only if the plain sum is too large.
  void checkRoom(const std::vector<Seats>& layers) {
    std::int64_t most = 0;
    for (const Seats& seats : layers) {
      for (auto first = seats.begin(), last = first; first != seats.end(); first = last) {
        while (last != seats.end() && last->group == first->group) ++last;
        draft_.checkRoomFor(pairsAmong(last - first));
        most += pairsAmong(last - first);
      }
    }
    if (joining_ == Joining::Clusters) draft_.checkRoomFor(most);
    if (context_.edgeCount + most <= kMaxEdges) return;
    std::int64_t count = 0;
    for (const Seats& seats : layers)
      forEachPair(seats, [&](NodeId, NodeId) { draft_.checkRoomFor(++count); });
  }

  // Calls visit(u, v) once for each u < v that share a group, while shared_[v] holds their counts.
  template <typename Visit>
  void forEachPair(const Seats& seats, const Visit& visit) {
    std::vector<std::pair<NodeId, std::size_t>> byMember(seats.size());
    for (std::size_t at = 0; at < seats.size(); ++at) byMember[at] = {seats[at].member, at};
    std::sort(byMember.begin(), byMember.end());
    std::vector<NodeId> partners;
    for (auto next = byMember.begin(); next != byMember.end(); partners.clear()) {
      context_.control.throwIfStopped();
      const NodeId member = next->first;
      for (; next != byMember.end() && next->first == member; ++next) {
        const Seat& own = seats[next->second];
        for (std::size_t at = next->second + 1; at < seats.size() && seats[at].group == own.group; ++at) {
          Shared& shared = shared_[seats[at].member];
          if (shared.alike + shared.unlike == 0) partners.push_back(seats[at].member);
          ++(seats[at].side == own.side && own.side != kLoneSide ? shared.alike : shared.unlike);
        }
      }
      for (const NodeId partner : partners) {
        visit(member, partner);
        shared_[partner] = {};
      }
    }
  }

  Edge edgeOf(NodeId u, NodeId v) const {
    const double both = shared_[v].alike;
    const double each = groupCount_[u] + groupCount_[v];
    if (joining_ == Joining::SimpleRatio) return {u, v, both / (each - both)};
    if (joining_ == Joining::HalfWeight) return {u, v, 2 * both / each};
    return {u, v, both, static_cast<double>(shared_[v].unlike)};
  }

  Draft& draft_;
  Joining joining_;
  ReadContext& context_;
  std::vector<Shared> shared_;
  std::vector<std::int32_t> groupCount_;
  std::int64_t seatCount_ = 0;
  std::int64_t repeats_ = 0;
  std::int64_t torn_ = 0;  ///< Seats of members who are on several sides at once.
  std::string firstTorn_;
};

void project(Draft& draft, bool ontoSecond, ReadContext& context) {
  const std::vector<NodeId> place =
      draft.keepNodes([&](NodeId node) { return draft.inSecondMode(node) == ontoSecond; });
  std::int64_t skipped = 0;
  std::int64_t weighed = 0;
  for (DraftLayer& layer : draft.layers) {
    context.edgeCount -= std::erase_if(layer.edges, [&](const Edge& edge) {
      const bool isWithinMode = (place[edge.u] < 0) == (place[edge.v] < 0);
      skipped += isWithinMode || edge.negative > 0 ? 1 : 0;
      return isWithinMode || edge.positive == 0 || edge.negative > 0;
    });
    for (Edge& edge : layer.edges) {
      weighed += edge.positive != 1 ? 1 : 0;
      edge = place[edge.u] < 0 ? membership(place[edge.v], edge.u) : membership(place[edge.u], edge.v);
    }
  }
  context.report.tally(skipped, "edge is negative or within one mode, and was left out of the projection",
                       "edges are negative or within one mode, and were left out of the projection");
  context.report.tally(weighed, "weight between the modes counts as 1",
                       "weights between the modes count as 1");
  draft.fromMatrix = false;
  draft.numberedByPosition = false;
  joinMembers(draft, chosenAssociation(context), context);
}

}  // namespace

Joining chosenAssociation(ReadContext& context) {
  const std::string name = context.options.association.empty() ? "count" : context.options.association;
  context.report.guess("", {&ReadOptions::association, name});
  return static_cast<Joining>(rankAmong(name, "count simple-ratio half-weight"));
}

void joinMembers(Draft& draft, Joining joining, ReadContext& context) {
  draft.weightKind = joining == Joining::Agreement  ? WeightKind::ForAndAgainst
                     : joining == Joining::Clusters ? WeightKind::Clusterings
                                                    : WeightKind::Plain;
  draft.computedPairs = true;
  Joiner(draft, joining, context).join();
}

void projectTwoModes(std::vector<Draft>& drafts, ReadContext& context) {
  const std::string& chosen = context.options.project;
  const bool projects = !chosen.empty() && chosen != "none";
  if (projects && std::none_of(drafts.begin(), drafts.end(), std::mem_fn(&Draft::isTwoMode))) {
    throw InputError(drafts.front().path, 0,
                     "--project needs a file that declares two modes; a table of members and their groups "
                     "is read with --rows sightings");
  }
  for (Draft& draft : drafts) {
    if (!draft.isTwoMode()) continue;
    context.report.guess(InputFile{draft.path}.name(),
                         chosen.empty() ? Guess{&ReadOptions::project, "none",
                                                "It has two modes, and both were kept as nodes", true}
                                        : Guess{&ReadOptions::project, chosen});
    if (projects) project(draft, chosen == "second", context);
  }
}

}  // namespace lamina::reading
