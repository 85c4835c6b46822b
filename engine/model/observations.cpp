#include "engine/model/observations.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace lamina {
namespace {

using EdgeVisitor = std::function<void(const Edge&)>;

double countOf(std::span<const double> counts, std::size_t observation) {
  return counts.empty() ? 1 : counts[observation];
}

// An entry, and the observation that it belongs to.
struct Attendance {
  NodeId node;
  std::uint32_t observation;
  std::size_t entry;
};

std::vector<Attendance> attendancesByNode(const Observations& observations, std::span<const double> counts) {
  std::vector<Attendance> all;
  std::size_t entry = 0;
  for (std::uint32_t observation = 0; observation < observations.ends.size(); ++observation) {
    for (; entry < observations.ends[observation]; ++entry) {
      if (countOf(counts, observation) > 0) all.push_back({observations.nodes[entry], observation, entry});
    }
  }
  std::ranges::stable_sort(all, {}, &Attendance::node);
  return all;
}

void forEachSharingPair(const Observations& observations, std::span<const double> counts,
                        const EdgeVisitor& visit) {
  const std::vector<Attendance> all = attendancesByNode(observations, counts);
  // Members go by their rank among those who attend, so that time follows the entries and not the nodes.
  struct Member {
    NodeId node;
    double attended = 0;
    double alike = 0;  // With the member whose pairs are being counted.
    double unlike = 0;
  };
  std::vector<Member> members;
  std::vector<NodeId> memberOfEntry(observations.nodes.size());
  for (const Attendance& attendance : all) {
    if (members.empty() || members.back().node != attendance.node) members.push_back({attendance.node});
    members.back().attended += countOf(counts, attendance.observation);
    memberOfEntry[attendance.entry] = static_cast<NodeId>(members.size() - 1);
  }
  const std::vector<double>& sides = observations.values;
  std::vector<NodeId> partners;
  auto next = all.begin();
  for (NodeId own = 0; own < members.size(); ++own, partners.clear()) {
    for (; next != all.end() && next->node == members[own].node; ++next) {
      const std::size_t first = next->observation == 0 ? 0 : observations.ends[next->observation - 1];
      for (std::size_t entry = first; entry < observations.ends[next->observation]; ++entry) {
        if (memberOfEntry[entry] <= own) continue;
        Member& other = members[memberOfEntry[entry]];
        if (other.alike + other.unlike == 0) partners.push_back(memberOfEntry[entry]);
        const bool agree =
            sides.empty() || (sides[entry] == sides[next->entry] && sides[entry] != Observations::kLoneSide);
        (agree ? other.alike : other.unlike) += countOf(counts, next->observation);
      }
    }
    for (const NodeId partner : partners) {
      Member& other = members[partner];
      Edge edge{members[own].node, other.node, other.alike, other.unlike};
      const double each = members[own].attended + other.attended;
      if (observations.kind == ObservationKind::SimpleRatio) edge.positive /= each - other.alike;
      if (observations.kind == ObservationKind::HalfWeight) edge.positive *= 2 / each;
      visit(edge);
      other.alike = other.unlike = 0;
    }
  }
}

std::size_t signalCount(const Observations& moments) {
  return moments.ends.empty() ? 0 : moments.ends.front();
}

// The counted moments of one signal, with mean 0 and length 1, so that a correlation is a scalar product.
// Empty if they are all equal.
std::vector<double> standardised(const Observations& moments, std::size_t signal,
                                 std::span<const double> counts) {
  std::vector<double> values;
  std::vector<double> weights;
  for (std::size_t moment = 0; moment < moments.ends.size(); ++moment) {
    if (countOf(counts, moment) == 0) continue;
    values.push_back(moments.values[moment * signalCount(moments) + signal]);
    weights.push_back(countOf(counts, moment));
  }
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (least == values.end() || *least == *most) return {};
  const double scale = std::max(std::abs(*least), std::abs(*most));  // Or else the squares could overflow.
  for (double& value : values) value /= scale;
  const double mean = std::transform_reduce(values.begin(), values.end(), weights.begin(), 0.0) /
                      std::reduce(weights.begin(), weights.end());
  for (std::size_t at = 0; at < values.size(); ++at)
    values[at] = (values[at] - mean) * std::sqrt(weights[at]);
  const double length = std::sqrt(std::transform_reduce(values.begin(), values.end(), values.begin(), 0.0));
  if (length == 0) return {};
  for (double& value : values) value /= length;
  return values;
}

void forEachCorrelation(const Observations& moments, std::span<const double> counts,
                        const EdgeVisitor& visit) {
  std::vector<std::vector<double>> signals;
  for (std::size_t signal = 0; signal < signalCount(moments); ++signal)
    signals.push_back(standardised(moments, signal, counts));
  for (std::size_t first = 0; first < signals.size(); ++first) {
    for (std::size_t second = first + 1; second < signals.size() && !signals[first].empty(); ++second) {
      const std::vector<double>& other = signals[second];
      const double product = std::clamp(
          std::transform_reduce(other.begin(), other.end(), signals[first].begin(), 0.0), -1.0, 1.0);
      const auto [u, v] = std::minmax(moments.nodes[first], moments.nodes[second]);
      if (product != 0) visit({u, v, std::max(0.0, product), std::max(0.0, -product)});
    }
  }
}

}  // namespace

bool areSound(const Observations& observations, NodeId nodeCount) {
  const auto& [kind, ends, nodes, values] = observations;
  const bool hasValues = kind == ObservationKind::Choices || kind == ObservationKind::Moments;
  if ((!listsObservations(kind) && !ends.empty()) || !std::ranges::is_sorted(ends) ||
      nodes.size() != (ends.empty() ? 0 : ends.back()) || values.size() != (hasValues ? nodes.size() : 0) ||
      !std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
    return false;
  std::vector<NodeId> members;
  auto first = nodes.begin();
  for (const std::uint64_t end : ends) {
    members.assign(first, nodes.begin() + static_cast<std::ptrdiff_t>(end));
    first += std::ssize(members);
    if (kind == ObservationKind::Moments &&
        !std::ranges::equal(members, std::span(nodes).first(signalCount(observations))))
      return false;
    std::ranges::sort(members);
    if (!members.empty() && (members.front() < 0 || members.back() >= nodeCount)) return false;
    if (std::ranges::adjacent_find(members) != members.end()) return false;
  }
  return true;
}

void forEachEdge(const Observations& observations, std::span<const double> counts, const EdgeVisitor& visit) {
  if (observations.kind == ObservationKind::Moments) return forEachCorrelation(observations, counts, visit);
  forEachSharingPair(observations, counts, visit);
}

std::vector<Edge> edgesOf(const Observations& observations, std::span<const double> counts) {
  std::vector<Edge> edges;
  forEachEdge(observations, counts, [&](const Edge& edge) { edges.push_back(edge); });
  const auto before = [](const Edge& a, const Edge& b) { return pairBefore(a, b); };
  if (!std::ranges::is_sorted(edges, before)) std::ranges::sort(edges, before);
  return edges;
}

bool observationsHold(const Layer& layer, NodeId nodeCount) {
  const Observations& observations = layer.observations;
  if (!listsObservations(observations.kind)) return observations.kind == ObservationKind::WholeLayer;
  const auto isAlike = [](const Edge& a, const Edge& b) {
    constexpr double kRounding = 1e-9;
    return a.u == b.u && a.v == b.v &&
           std::abs(a.positive - b.positive) + std::abs(a.negative - b.negative) < kRounding;
  };
  return areSound(observations, nodeCount) && std::ranges::equal(edgesOf(observations), layer.edges, isAlike);
}

std::vector<Edge> edgesPerGathering(const Observations& gatherings) {
  Observations counted = gatherings;
  counted.kind = ObservationKind::Gatherings;
  std::vector<double> shares;
  std::uint64_t first = 0;
  for (const std::uint64_t end : gatherings.ends)
    shares.push_back(1 / std::max(static_cast<double>(end - std::exchange(first, end)) - 1, 1.0));
  return edgesOf(counted, shares);
}

double persistenceOf(const Observations& moments) {
  double sum = 0;
  for (std::size_t signal = 0; signal < signalCount(moments); ++signal) {
    const std::vector<double> values = standardised(moments, signal, {});
    if (!values.empty()) sum += std::transform_reduce(values.begin() + 1, values.end(), values.begin(), 0.0);
  }
  return sum > 0 ? sum / static_cast<double>(signalCount(moments)) : 0;
}

Observations innovationsOf(const Observations& moments) {
  if (moments.ends.empty()) return moments;
  const double persistence = persistenceOf(moments);
  const std::size_t signals = signalCount(moments);
  Observations innovations = moments;
  innovations.ends.pop_back();
  innovations.nodes.resize(moments.nodes.size() - signals);
  innovations.values.resize(moments.values.size() - signals);
  // Halved, which changes no correlation, so that a difference cannot overflow.
  for (std::size_t entry = 0; entry < innovations.values.size(); ++entry)
    innovations.values[entry] = moments.values[entry + signals] / 2 - persistence * moments.values[entry] / 2;
  return innovations;
}

}  // namespace lamina
