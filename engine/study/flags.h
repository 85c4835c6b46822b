#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "engine/model/errors.h"

namespace lamina {

/// Takes a flag's value; a switch gets "yes", or what follows its "=". May throw InputError.
using FlagAction = std::function<void(const std::string&)>;

struct FlagChoice {
  std::string value;
  std::string meaning;
};

/// One row serves the parser, --help and the manual page.
struct Flag {
  std::string name;   ///< With its dashes, such as "--format".
  std::string value;  ///< What --help calls its value, such as "NAME"; empty for a switch.
  std::string help;
  FlagAction apply;
  std::vector<FlagChoice> choices;
};

struct FlagGroup {
  std::string title;  ///< Empty for flags that are accepted but not listed.
  std::vector<Flag> flags;
};

/// Applies the flags among `arguments`, spelled `--flag value` or `--flag=value`, and returns the rest.
/// Everything after `--` belongs to the rest. Throws InputError, naming the flag.
std::vector<std::string> parseFlags(std::span<const std::string> arguments,
                                    std::span<const FlagGroup> groups);

/// These read a flag's value in any locale, and throw InputError unless all of it is understood.
double numberValue(const std::string& text);
int countValue(const std::string& text);
std::uint64_t seedValue(const std::string& text);
bool switchValue(const std::string& text);
std::vector<std::string> listValue(const std::string& text);

template <typename Target, typename Parse>
FlagAction store(Target& target, Parse parse) {
  return [&target, parse](const std::string& text) { target = parse(text); };
}
/// These two refuse an empty value, which is most often a shell variable that was never set.
FlagAction storeText(std::string& target);
FlagAction appendText(std::vector<std::string>& target);

/// The position of the item with this name. Throws InputError, listing the first few names of its `kind`.
template <typename Items>
std::size_t positionOfName(const std::string& name, const Items& items, const std::string& kind) {
  constexpr std::size_t kMostListed = 20;
  std::string known;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (items[index].name == name) return index;
    if (index < kMostListed) known.append(index == 0 ? "; choose from " : ", ").append(items[index].name);
  }
  throw InputError("there is no " + kind + " \"" + name + "\"" + known +
                   (items.size() > kMostListed ? ", ..." : ""));
}

}  // namespace lamina
