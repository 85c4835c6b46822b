#include "engine/questions/layer_order.h"

#include <algorithm>
#include <map>
#include <string_view>

namespace lamina {
namespace {

constexpr std::string_view kWordsOfTime =
    " spring summer autumn fall winter wet dry early mid late before during after pre post morning noon "
    "afternoon evening "
    "night dawn dusk mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday "
    "jan feb mar apr "
    "may jun jul aug sep oct nov dec january february march april june july august september october "
    "november december ";
// What is numbered after one of these comes in no order.
constexpr std::string_view kWordsOfReplicates =
    " subject sub subj participant patient person animal individual site sample replicate rep run seed "
    "clustering "
    "observer rater relation type hcp ";

struct NameParts {
  std::vector<std::string> words;
  std::vector<double> numbers;
};

NameParts partsOf(const std::string& name) {
  NameParts parts;
  char previous = ' ';
  const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
  const auto isLetter = [](char letter) { return (letter | ' ') >= 'a' && (letter | ' ') <= 'z'; };
  for (const char letter : name) {
    if (isDigit(letter)) {
      if (!isDigit(previous)) parts.numbers.push_back(0);
      parts.numbers.back() = 10 * parts.numbers.back() + (letter - '0');
    } else if (isLetter(letter)) {
      if (!isLetter(previous)) parts.words.emplace_back();
      parts.words.back() += static_cast<char>(letter | ' ');
    }
    previous = letter;
  }
  return parts;
}

bool hasWordOf(const NameParts& parts, std::string_view list) {
  return std::ranges::any_of(
      parts.words, [&](const std::string& word) { return list.find(' ' + word + ' ') != list.npos; });
}

}  // namespace

std::optional<std::vector<int>> orderByNames(const Network& network, std::vector<int> layers) {
  std::map<int, NameParts> parts;
  for (const int layer : layers) parts[layer] = partsOf(network.layers[layer].name);
  const auto all = [&](const auto& holds) {
    return std::ranges::all_of(layers, [&](int layer) { return holds(parts[layer]); });
  };
  if (layers.size() < 2 || network.weightKind == WeightKind::Clusterings) return std::nullopt;
  if (all([](const NameParts& name) { return hasWordOf(name, kWordsOfTime); })) return layers;
  const NameParts& first = parts[layers[0]];
  const auto isNumberedAlike = [&](const NameParts& name) {
    return !name.numbers.empty() && name.words == first.words;
  };
  if (!all(isNumberedAlike) || hasWordOf(first, kWordsOfReplicates)) return std::nullopt;
  // In a date that ends with its year, the first number is not the most significant.
  constexpr double kEarliestYear = 1000;
  const bool yearIsLast = first.numbers.size() > 1 && first.numbers.front() < kEarliestYear &&
                          first.numbers.back() >= kEarliestYear;
  if (!yearIsLast)
    std::stable_sort(layers.begin(), layers.end(),
                     [&](int a, int b) { return parts[a].numbers < parts[b].numbers; });
  return layers;
}

}  // namespace lamina
