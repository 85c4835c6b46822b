#include "engine/study/flags.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <sstream>

namespace lamina {
namespace {

std::size_t editDistance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t cost = std::min({row[j] + 1, row[j + 1] + 1, diagonal + (letter == b[j] ? 0 : 1)});
      diagonal = row[j + 1];
      row[j + 1] = cost;
    }
  }
  return row.back();
}

// No abbreviations: a flag added later could change what one means in a script.
const Flag& flagNamed(const std::string& name, std::span<const FlagGroup> groups) {
  std::string suggestion;
  std::size_t nearest = name.size() > 5 ? 3 : 2;
  for (const FlagGroup& group : groups) {
    for (const Flag& flag : group.flags) {
      const std::size_t distance = editDistance(name, flag.name);
      if (distance == 0) return flag;
      if (distance < nearest) {
        nearest = distance;
        suggestion = "; did you mean " + flag.name + "?";
      }
    }
  }
  throw InputError("unknown flag " + name + (suggestion.empty() ? "; --help lists the flags" : suggestion));
}

template <typename Number>
Number parsedValue(const std::string& text, const char* expected) {
  Number number{};
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end || std::isnan(static_cast<double>(number))) {
    throw InputError("\"" + text + "\" is not " + expected);
  }
  return number;
}

const std::string& nonEmpty(const std::string& text) {
  if (text.empty()) throw InputError("the value is empty");
  return text;
}

}  // namespace

std::vector<std::string> parseFlags(std::span<const std::string> arguments,
                                    std::span<const FlagGroup> groups) {
  std::vector<std::string> rest;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    if (argument == "--") {
      rest.insert(rest.end(), next, arguments.end());
      break;
    }
    if (argument.size() < 2 || argument[0] != '-') {
      rest.push_back(argument);
      continue;
    }
    const std::size_t equals = argument.find('=');
    const Flag& flag = flagNamed(argument.substr(0, equals), groups);
    std::string value = "yes";
    if (equals != std::string::npos) {
      value = argument.substr(equals + 1);
    } else if (!flag.value.empty()) {
      if (next == arguments.end()) throw InputError(flag.name + " needs a value: " + flag.value);
      value = *next++;
    }
    try {
      flag.apply(value);
    } catch (const InputError& error) {
      throw InputError(flag.name + ": " + error.what());
    }
  }
  return rest;
}

double numberValue(const std::string& text) {
  return parsedValue<double>(text == "∞" ? "inf" : text, "a number");
}

int countValue(const std::string& text) {
  constexpr const char* kExpected = "a whole number from 0 to 2147483647";
  const int count = parsedValue<int>(text, kExpected);
  if (count < 0) throw InputError("\"" + text + "\" is not " + kExpected);
  return count;
}

std::uint64_t seedValue(const std::string& text) {
  return parsedValue<std::uint64_t>(text, "a whole number from 0 to 2^64 - 1");
}

bool switchValue(const std::string& text) {
  if (text != "yes" && text != "no") throw InputError("\"" + text + "\" is neither yes nor no");
  return text == "yes";
}

std::vector<std::string> listValue(const std::string& text) {
  std::vector<std::string> items;
  std::istringstream stream(text + ",");
  for (std::string item; std::getline(stream, item, ',');) {
    const std::size_t first = item.find_first_not_of(' ');
    if (first == std::string::npos) throw InputError("the list \"" + text + "\" has an empty item");
    items.push_back(item.substr(first, item.find_last_not_of(' ') + 1 - first));
  }
  return items;
}

FlagAction storeText(std::string& target) {
  return store(target, nonEmpty);
}

FlagAction appendText(std::vector<std::string>& target) {
  return [&target](const std::string& text) { target.push_back(nonEmpty(text)); };
}

}  // namespace lamina
