#include "engine/io/read/build/memberships.h"

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"
#include "engine/model/instance.h"
#include "engine/model/observations.h"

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
  Joiner(Draft& draft, ObservationKind kind, ReadContext& context)
      : draft_(draft), kind_(kind), context_(context) {}

  void join() {
    for (DraftLayer& layer : draft_.layers) layer.observations = observationsOf(takeSeats(layer));
    reportRepeats();
    checkRoom();
    for (int index = 0; index < draft_.layers.size(); ++index) {
      DraftLayer& layer = draft_.layers[index];
      forEachEdgeOf(layer, [&](const Edge& edge) { draft_.addEdge(index, edge); });
      if (kind_ == ObservationKind::WholeLayer) layer.observations = {kind_};
    }
    if (kind_ == ObservationKind::Choices)
      std::ranges::for_each(draft_.layers, [&](DraftLayer& layer) { markStrangers(layer); });
  }

 private:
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
      if (kind_ != ObservationKind::WholeLayer) {
        kept.push_back(*first);
      } else if (first->side != Observations::kLoneSide) {
        kept.push_back({first->side, first->member});
      }
    }
    if (kind_ == ObservationKind::WholeLayer) std::sort(kept.begin(), kept.end());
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

  // The clusters of a whole layer are joined as gatherings are.
  Observations observationsOf(const Seats& seats) const {
    Observations observations{kind_ == ObservationKind::WholeLayer ? ObservationKind::Gatherings : kind_};
    for (std::size_t at = 0; at < seats.size(); ++at) {
      observations.nodes.push_back(seats[at].member);
      if (kind_ == ObservationKind::Choices) observations.values.push_back(seats[at].side);
      if (at + 1 == seats.size() || seats[at + 1].group != seats[at].group)
        observations.ends.push_back(at + 1);
    }
    return observations;
  }

  template <typename Visit>
  void forEachEdgeOf(const DraftLayer& layer, const Visit& visit) const {
    forEachEdge(layer.observations, {}, [&](const Edge& edge) {
      context_.control.throwIfStopped();
      visit(edge);
    });
  }

  // Pairs that share several groups are one edge, so they are counted only if the plain sum is too large.
  void checkRoom() const {
    std::int64_t most = 0;
    for (const DraftLayer& layer : draft_.layers) {
      std::uint64_t first = 0;
      for (const std::uint64_t end : layer.observations.ends) {
        const std::int64_t pairs = pairsAmong(static_cast<std::int64_t>(end - std::exchange(first, end)));
        draft_.checkRoomFor(pairs);
        most += pairs;
      }
    }
    if (kind_ == ObservationKind::WholeLayer) draft_.checkRoomFor(most);
    if (context_.edgeCount + most <= context_.mostEdges()) return;
    std::int64_t count = 0;
    for (const DraftLayer& layer : draft_.layers)
      forEachEdgeOf(layer, [&](const Edge& /*edge*/) { draft_.checkRoomFor(++count); });
  }

  // Two members who never voted on one occasion neither agree nor disagree.
  void markStrangers(DraftLayer& layer) {
    std::vector<NodeId> voters = layer.observations.nodes;
    std::ranges::sort(voters);
    voters.erase(std::unique(voters.begin(), voters.end()), voters.end());
    const std::int64_t strangers = pairsAmong(std::ssize(voters)) - std::ssize(layer.edges);
    if (strangers > 0 && draft_.takesUnobserved(strangers)) layer.markUnobservedAmong(voters);
  }

  Draft& draft_;
  ObservationKind kind_;
  ReadContext& context_;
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
    layer.unobserved.clear();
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

ObservationKind chosenAssociation(ReadContext& context) {
  const std::string name = context.options.association.empty() ? "count" : context.options.association;
  context.report.guess("", {&ReadOptions::association, name});
  return name == "count"          ? ObservationKind::Gatherings
         : name == "simple-ratio" ? ObservationKind::SimpleRatio
                                  : ObservationKind::HalfWeight;
}

void joinMembers(Draft& draft, ObservationKind kind, ReadContext& context) {
  draft.weightKind = kind == ObservationKind::Choices      ? WeightKind::ForAndAgainst
                     : kind == ObservationKind::WholeLayer ? WeightKind::Clusterings
                                                           : WeightKind::Plain;
  draft.computedPairs = true;
  Joiner(draft, kind, context).join();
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
