#pragma once

#include <functional>
#include <sstream>

#include "engine/io/read.h"
#include "engine/model/random.h"
#include "tests/support/scratch_folder.h"

// Synthetic studies of the shapes that people have. Each writes one layer's rows; a strength of 0 plants
// nothing.
namespace lamina::test {

struct StudyShape {
  const char* name;
  ReadOptions reading;
  double clear;  ///< A strength at which the groups are plain.
  std::function<void(std::ostream&, const std::string& layer, const Clustering&, double strength, Random&)>
      write;
};

inline void writeFlocks(std::ostream& out, const std::string& layer, const Clustering& groups,
                        double strength, Random& random) {
  for (int flock = 0; flock < 45; ++flock) {
    const ClusterId favoured = groups[random.below(groups.size())];
    for (NodeId node = 0; node < groups.size(); ++node) {
      if (random.chance(0.12 * (groups[node] == favoured ? 1 + 2 * strength : 1 - strength)))
        out << layer << ",flock" << flock << ',' << node << '\n';
    }
  }
}

inline void writeVotes(std::ostream& out, const std::string& layer, const Clustering& groups, double strength,
                       Random& random) {
  for (int bill = 0; bill < 30; ++bill) {
    const std::uint64_t lines = random.next();
    const double popular = 0.2 + 0.6 * random.uniform();
    for (NodeId node = 0; node < groups.size(); ++node) {
      const bool yea = random.chance(strength) ? ((lines >> groups[node]) & 1) != 0 : random.chance(popular);
      // Some members miss many votes.
      if (random.chance(node % 4 == 0 ? 0.6 : 0.98))
        out << layer << ",bill" << bill << ',' << node << (yea ? ",yea\n" : ",nay\n");
    }
  }
}

inline auto signalsWithMemory(double memory) {
  return [memory](std::ostream& out, const std::string& layer, const Clustering& groups, double strength,
                  Random& random) {
    constexpr int kMoments = 90;
    const auto series = [&] {
      std::vector<double> values{random.normal()};
      while (values.size() < kMoments) values.push_back(memory * values.back() + random.normal());
      return values;
    };
    std::vector<std::vector<double>> shared(clusterCount(groups));
    std::ranges::generate(shared, series);
    for (NodeId node = 0; node < groups.size(); ++node) {
      out << layer << ',' << node;
      const std::vector<double> own = series();
      for (int moment = 0; moment < kMoments; ++moment)
        out << ',' << own[moment] + strength * shared[groups[node]][moment];
      out << '\n';
    }
  };
}

/// Every pair has a weight, and some nodes have more of it.
inline void writeFullMatrix(std::ostream& out, const std::string& layer, const Clustering& groups,
                            double strength, Random& random) {
  for (NodeId u = 0; u < groups.size(); ++u) {
    for (NodeId v = u + 1; v < groups.size(); ++v)
      out << layer << ',' << u << ',' << v << ','
          << (2 + u % 5) * (2 + v % 5) * (2 + random.uniform() + (groups[u] == groups[v] ? strength : 0))
          << '\n';
  }
}

/// The same friends in every layer, of whom each layer shows some.
inline void writeFriends(std::ostream& out, const std::string& layer, const Clustering& groups,
                         double strength, Random& random) {
  Random lasting(groups.size());
  for (NodeId u = 0; u < groups.size(); ++u) {
    for (NodeId v = u + 1; v < groups.size(); ++v) {
      if (lasting.chance(0.25 * (groups[u] == groups[v] ? 1 + 2 * strength : 1 - strength)) &&
          random.chance(0.7))
        out << layer << ',' << u << ',' << v << ",1\n";
    }
  }
}

inline std::vector<StudyShape> studyShapes() {
  const ReadOptions edges{.header = "no", .columns = "layer,source,target,weight", .rows = "edges"};
  const ReadOptions series{.header = "no", .columns = "layer,member,signal...", .rows = "series"};
  return {
      {"flocks", {.header = "no", .columns = "layer,group,member", .rows = "sightings"}, 0.9, writeFlocks},
      {"votes",
       {.header = "no", .columns = "layer,occasion,member,choice", .rows = "choices"},
       0.8,
       writeVotes},
      {"signals", series, 0.7, signalsWithMemory(0)},
      {"slow signals", series, 1, signalsWithMemory(0.9)},
      {"full matrices", edges, 0.7, writeFullMatrix},
      {"friends", edges, 0.85, writeFriends}};
}

inline Clustering threeGroups(NodeId nodes = 42) {
  Clustering groups = singletons(nodes);
  for (ClusterId& group : groups) group %= 3;
  return groups;
}

/// A layer for each clustering, named by months.
inline Network studyOf(const StudyShape& shape, const std::vector<Clustering>& layers, double strength,
                       std::uint64_t seed) {
  constexpr const char* kMonths[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun"};
  std::ostringstream text;
  Random random(seed);
  for (std::size_t layer = 0; layer < layers.size(); ++layer)
    shape.write(text, kMonths[layer], layers[layer], strength, random);
  const ScratchFolder folder;
  return readNetwork({folder.write("study.csv", text.str())}, shape.reading).network;
}

}  // namespace lamina::test
