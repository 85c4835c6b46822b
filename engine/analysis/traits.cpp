#include "engine/analysis/traits.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include "engine/analysis/comparison.h"

namespace lamina {
namespace {

// In standard deviations of what a random set of as many nodes would show.
constexpr double kClearScore = 3;
constexpr double kLeastShareOfMembers = 0.4;
constexpr double kShareOfMark = 0.5;
constexpr std::size_t kMostTraits = 2;
// Numbers with no more different values than this are codes for categories.
constexpr std::size_t kMostCodes = 12;

struct Trait {
  double score;
  std::string text;
  std::string mark;  // Its value, if most members have it.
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
    const std::string& value = attribute.values[ofCategory[category][0]];
    // A code such as "2" or "F" says nothing without its attribute.
    const bool isCode = value.size() < 2 || value.find_first_not_of("0123456789.-") == std::string::npos;
    traits[cluster].push_back({score, std::to_string(percent) + " % " + attribute.name + ": " + value,
                               share <= kShareOfMark ? ""
                               : isCode              ? attribute.name + " " + value
                                                     : value});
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

// The clearest first.
Traits clearTraits(const Network& network, const Clustering& clustering) {
  Traits traits(clusterCount(clustering));
  for (const Attribute& attribute : network.attributes) {
    if (attribute.name == "id") continue;
    if (const auto numbers = numbersOf(attribute); numbers && isMeasure(*numbers)) {
      addMeans(attribute.name, *numbers, clustering, traits);
    } else {
      addCategories(attribute, clustering, traits);
    }
  }
  for (std::vector<Trait>& found : traits) {
    std::erase_if(found, [](const Trait& trait) { return !(trait.score >= kClearScore); });
    std::ranges::stable_sort(found, std::greater<>(), &Trait::score);
  }
  return traits;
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

std::vector<Mark> marksOf(const Network& network, const Clustering& clustering) {
  std::vector<Mark> marks;
  std::map<std::string, int> uses;
  for (const std::vector<Trait>& found : clearTraits(network, clustering)) {
    const auto first = std::ranges::find_if(found, [](const Trait& trait) { return !trait.mark.empty(); });
    ++uses[marks.emplace_back(Mark{first == found.end() ? "" : first->mark}).value];
  }
  for (Mark& mark : marks) mark.isShared = uses[mark.value] > 1;
  return marks;
}

std::vector<std::string> traitsOf(const Network& network, const Clustering& clustering) {
  std::vector<std::string> texts;
  for (const std::vector<Trait>& found : clearTraits(network, clustering)) {
    std::string& text = texts.emplace_back();
    for (std::size_t index = 0; index < std::min(found.size(), kMostTraits); ++index)
      text += (index > 0 ? "; " : "") + found[index].text;
  }
  return texts;
}

}  // namespace lamina
