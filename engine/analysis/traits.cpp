#include "engine/analysis/traits.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

#include "engine/analysis/comparison.h"

namespace lamina {
namespace {

// In standard deviations of what a random set of as many nodes would show.
constexpr double kClearScore = 3;
constexpr double kLeastShareOfMembers = 0.4;
constexpr std::size_t kMostTraits = 2;
// Numbers with no more different values than this are codes for categories.
constexpr std::size_t kMostCodes = 12;

struct Trait {
  double score;
  std::string text;
};
using Traits = std::vector<std::vector<Trait>>;

// The variance of the mean of `drawn` out of `all` values of variance 1, without replacement.
double varianceOfMean(double drawn, double all) {
  return (all - drawn) / (drawn * (all - 1));
}

std::string threeDigits(double value) {
  std::array<char, 32> text{};
  const bool isLarge = std::abs(value) >= 100 && std::abs(value) < 1e9;
  const auto format = isLarge ? std::chars_format::fixed : std::chars_format::general;
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), value, format, isLarge ? 0 : 3).ptr};
}

void addCategories(const Attribute& attribute, const Clustering& clustering, Traits& traits) {
  const Clustering categories = clusteringByAttribute(attribute);
  const std::vector<std::vector<NodeId>> ofCategory = clusterMembers(categories);
  const std::vector<NodeId> sizes = clusterSizes(clustering);
  const auto all = static_cast<double>(clustering.size());
  for (const auto& [cluster, category, nodes] : flows(clustering, categories)) {
    const double share = nodes / static_cast<double>(sizes[cluster]);
    const double overall = static_cast<double>(ofCategory[category].size()) / all;
    if (nodes < 3 || share < kLeastShareOfMembers || share <= overall) continue;
    const double score =
        (share - overall) / std::sqrt(overall * (1 - overall) * varianceOfMean(sizes[cluster], all));
    // 100 % is kept for all of them.
    const long percent = std::min(std::lround(100 * share), share < 1 ? 99L : 100L);
    traits[cluster].push_back({score, std::to_string(percent) + " % " + attribute.name + ": " +
                                          attribute.values[ofCategory[category][0]]});
  }
}

void addMeans(const std::string& name, const std::vector<double>& values, const Clustering& clustering,
              Traits& traits) {
  std::vector<double> sums(traits.size());
  std::vector<double> counts(traits.size());
  double sum = 0;
  double count = 0;
  for (std::size_t node = 0; node < values.size(); ++node) {
    if (std::isnan(values[node])) continue;
    sums[clustering[node]] += values[node];
    ++counts[clustering[node]];
    sum += values[node];
    ++count;
  }
  double variance = 0;
  for (const double value : values)
    variance += std::isnan(value) ? 0 : std::pow(value - sum / count, 2) / count;
  for (std::size_t cluster = 0; cluster < traits.size(); ++cluster) {
    if (counts[cluster] < 3 || counts[cluster] == count) continue;
    const double mean = sums[cluster] / counts[cluster];
    const double elsewhere = (sum - sums[cluster]) / (count - counts[cluster]);
    traits[cluster].push_back(
        {std::abs(mean - sum / count) / std::sqrt(variance * varianceOfMean(counts[cluster], count)),
         "mean " + name + " " + threeDigits(mean) + ", against " + threeDigits(elsewhere) + " elsewhere"});
  }
}

bool isMeasure(const std::vector<double>& values) {
  std::set<double> distinct;
  for (auto value = values.begin(); value != values.end() && distinct.size() <= kMostCodes; ++value) {
    if (!std::isnan(*value)) distinct.insert(*value);
  }
  return distinct.size() > kMostCodes;
}

}  // namespace

std::optional<std::vector<double>> numbersOf(const Attribute& attribute) {
  std::vector<double> numbers;
  for (const std::string& text : attribute.values) {
    double& number = numbers.emplace_back(std::nan(""));
    if (text.empty() || text == "NA") continue;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data(), end, number).ptr != end || !std::isfinite(number)) return std::nullopt;
  }
  return numbers;
}

std::vector<std::string> traitsOf(const Network& network, const Clustering& clustering) {
  Traits traits(clusterCount(clustering));
  for (const Attribute& attribute : network.attributes) {
    if (attribute.name == "id") continue;
    if (const auto numbers = numbersOf(attribute); numbers && isMeasure(*numbers)) {
      addMeans(attribute.name, *numbers, clustering, traits);
    } else {
      addCategories(attribute, clustering, traits);
    }
  }
  std::vector<std::string> texts;
  for (std::vector<Trait>& found : traits) {
    std::erase_if(found, [](const Trait& trait) { return !(trait.score >= kClearScore); });
    std::stable_sort(found.begin(), found.end(),
                     [](const Trait& a, const Trait& b) { return a.score > b.score; });
    std::string& text = texts.emplace_back();
    for (std::size_t index = 0; index < std::min(found.size(), kMostTraits); ++index)
      text += (index > 0 ? "; " : "") + found[index].text;
  }
  return texts;
}

}  // namespace lamina
