#include "engine/io/read/build/numbers_meaning.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "engine/io/read/build/neighbours.h"
#include "engine/io/read/readings.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// Smaller matrices can look like anything.
constexpr NodeId kTellingNodes = 6;

double weightOf(const Edge& edge) {
  return edge.positive - edge.negative;
}

bool isWrittenMatrix(const Draft& draft) {
  return draft.fromMatrix && draft.weighted && !draft.isTwoMode() && draft.ids().size() >= kTellingNodes &&
         !draft.layers.empty() && draft.layers[0].observations.ends.empty();
}

// Among the first nodes the diagonal is 0, nearly no other value is, and no detour is shorter than the direct
// way. Counts and similarities break that triangle inequality wherever there are groups.
bool looksLikeDistances(const Draft& draft) {
  constexpr NodeId kMostTested = 40;
  constexpr double kRounding = 1.02;
  const NodeId nodes = std::min(draft.ids().size(), kMostTested);
  std::vector<std::vector<double>> between(nodes, std::vector<double>(nodes));
  std::set<double> values;
  for (const Edge& edge : draft.layers[0].edges) {
    if (edge.negative > 0 || edge.u == edge.v) return false;
    if (std::max(edge.u, edge.v) < nodes)
      values.insert(between[edge.u][edge.v] = between[edge.v][edge.u] = edge.positive);
  }
  double zeros = 0;
  double detours = 0;
  for (NodeId u = 0; u < nodes; ++u) {
    for (NodeId v = 0; v < u; ++v) {
      zeros += between[u][v] == 0 ? 1 : 0;
      for (NodeId via = 0; via < nodes; ++via)
        detours += between[u][v] > kRounding * (between[u][via] + between[via][v]) ? 1 : 0;
    }
  }
  const double pairs = nodes * (nodes - 1) / 2.0;
  return values.size() > 2 && zeros <= 0.05 * pairs && detours <= 0.01 * pairs * nodes;
}

// A code fills whole rows, and lies apart from the values of the other cells.
std::set<double> codesIn(const Draft& draft) {
  std::set<double> codes;
  const NodeId nodes = draft.ids().size();
  for (const DraftLayer& layer : draft.layers) {
    constexpr std::size_t kMostValues = 20;
    std::map<double, std::vector<NodeId>> cellsByValue;
    for (const Edge& edge : layer.edges) {
      std::vector<NodeId>& ofRows = cellsByValue[weightOf(edge)];
      if (cellsByValue.size() > kMostValues) return {};
      ofRows.resize(nodes);
      ++ofRows[edge.u];
    }
    std::set<double> filling;
    double largestOther = 1;
    for (const auto& [value, ofRows] : cellsByValue) {
      if (std::abs(value) > 2 && 4 * std::ranges::max(ofRows) >= 3 * nodes) {
        filling.insert(value);
      } else {
        largestOther = std::max(largestOther, std::abs(value));
      }
    }
    std::ranges::copy_if(filling, std::inserter(codes, codes.end()),
                         [&](double value) { return std::abs(value) > largestOther + 1; });
  }
  return codes;
}

void askAboutCodes(const std::vector<Draft>& drafts, ReadContext& context) {
  std::set<double> codes;
  for (const Draft& draft : drafts) {
    if (isWrittenMatrix(draft)) codes.merge(codesIn(draft));
  }
  if (codes.empty()) return;
  std::string list;
  for (const double code : codes) list += (list.empty() ? "" : ",") + numberText(code);
  askHowToRead(drafts[0].path, "whole rows hold only " + list,
               {{.condition = "that stands for missing or impossible ties, as in RSiena",
                 .otherFlags = {"--missing", list}},
                {.condition = "it is a weight", .otherFlags = {"--missing", "none"}}},
               context);
}

void markMissing(Draft& draft, const std::string& list, ReadContext& context) {
  std::set<double> codes;
  for (const std::string_view code : split(list, ',')) codes.insert(parseNumber(code).value_or(0));
  bool anyOtherThanOne = false;
  for (DraftLayer& layer : draft.layers) {
    const auto dropped = std::erase_if(layer.edges, [&](const Edge& edge) {
      const bool isCode = codes.contains(weightOf(edge));
      if (isCode) layer.unobserved.push_back({edge.u, edge.v});
      anyOtherThanOne = anyOtherThanOne || (!isCode && edge.u != edge.v && weightOf(edge) != 1);
      return isCode;
    });
    context.report.tally(static_cast<std::int64_t>(dropped), "value is a code for missing",
                         "values are codes for missing");
  }
  if (draft.fromMatrix) draft.weighted = anyOtherThanOne;
}

}  // namespace

void settleMeaningOfNumbers(std::vector<Draft>& drafts, ReadContext& context) {
  const ReadOptions& options = context.options;
  if (options.missing.empty()) askAboutCodes(drafts, context);
  for (Draft& draft : drafts) {
    if (!isUnsetOr(options.missing, "none")) markMissing(draft, options.missing, context);
    if (options.numbers == "distances") {
      joinByDistances(draft, context);
    } else if (options.numbers.empty() &&
               (draft.namesDistances || (isWrittenMatrix(draft) && looksLikeDistances(draft)))) {
      askHowToRead(draft.path, "its numbers look like distances",
                   {{.condition = "they are distances, and each node is to be joined to its nearest",
                     .otherFlags = {"--numbers", "distances"}},
                    {.condition = "a greater number is a stronger tie", .otherFlags = {"--numbers", "ties"}}},
                   context);
    }
  }
}

}  // namespace lamina::reading
