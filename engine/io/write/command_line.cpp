#include "engine/io/write/command_line.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "engine/io/write/json.h"
#include "engine/io/write/text.h"

namespace lamina {
namespace {

std::string shellQuoted(const std::string& word) {
  constexpr const char* kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

// Python reads a JSON string as the same text.
std::string pythonQuoted(const std::string& text) {
  return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string pythonValue(const Invocation::Setting& setting) {
  if (!setting.value) return setting.flag.ends_with("=no") ? "False" : "True";
  // A number is left bare only where Python would print it back just so.
  const std::string& text = *setting.value;
  const Json number = Json::parse(text, nullptr, false);
  const bool isPlain = number.is_number() && number.dump() == text && text.find('e') == std::string::npos;
  return isPlain ? text : pythonQuoted(text);
}

std::string pythonList(const std::vector<std::string>& items, const std::string& indent) {
  if (items.size() == 1) return items[0];
  std::string text = "[";
  for (const std::string& item : items) text.append("\n    ").append(indent).append(item).append(",");
  return text + "\n" + indent + "]";
}

std::string pythonCall(const Invocation& call) {
  std::vector<std::string> inputs;
  std::ranges::transform(call.inputs, std::back_inserter(inputs), pythonQuoted);
  // A flag that is given several times becomes one keyword with a list.
  std::vector<std::pair<std::string, std::vector<std::string>>> keywords;
  for (const Invocation::Setting& setting : call.settings) {
    std::string name = setting.flag.substr(0, setting.flag.find('=')).substr(2);
    std::ranges::replace(name, '-', '_');
    auto known = std::ranges::find(keywords, name, [](const auto& keyword) { return keyword.first; });
    if (known == keywords.end()) known = keywords.insert(known, {name, {}});
    known->second.push_back(pythonValue(setting));
  }
  const std::string indent = "    ";
  std::string text = "lamina." + call.command + "(\n" + indent + pythonList(inputs, indent) + ",\n";
  for (const auto& [name, values] : keywords)
    text.append(indent).append(name).append("=").append(pythonList(values, indent)).append(",\n");
  return text + ")\n";
}

}  // namespace

std::string shellCommand(const std::vector<Invocation>& calls) {
  std::string text;
  for (const Invocation& call : calls) {
    text.append(text.empty() ? "" : " &&\n").append("lamina-cli ").append(shellQuoted(call.command));
    for (const std::string& input : call.inputs) text += " " + shellQuoted(input);
    for (const auto& [flag, value] : call.settings)
      text += " " + shellQuoted(flag) + (value ? " " + shellQuoted(*value) : "");
  }
  return text;
}

std::string pythonScript(const std::vector<Invocation>& calls) {
  std::string text = "import lamina\n\n";
  for (const Invocation& call : calls) text.append("result = ").append(pythonCall(call));
  return text;
}

std::vector<std::string> caveatsOf(const std::vector<Invocation>& calls) {
  std::vector<std::string> caveats;
  for (const Invocation& call : calls) {
    for (const std::string& caveat : call.caveats) {
      if (std::ranges::find(caveats, caveat) == caveats.end()) caveats.push_back(caveat);
    }
  }
  return caveats;
}

std::string caveatComments(const std::vector<Invocation>& calls) {
  std::string text;
  for (const std::string& caveat : caveatsOf(calls))
    text.append("# ").append(terminalEscaped(caveat)).append("\n");
  return text;
}

}  // namespace lamina
