#include "app/cli/help.h"

#include <algorithm>
#include <map>
#include <sstream>

namespace lamina {
namespace {

constexpr const char* kPurpose =
    "Lamina finds one grouping of nodes that is fair to every layer of a network, and says how far from "
    "the best possible grouping it can be.";
constexpr const char* kInputs =
    "INPUT is one file, several files or a folder (one layer a file), an archive of these, or a .lamina "
    "project. Notices and progress go to standard error. Ctrl-C ends a run with its best answer so far.";
constexpr const char* kExitStatus = "0 done, 2 bad input or usage, 1 anything else.";

/// Continues `line` with the words of `text`, all of them from column `indent` on.
std::string wrapped(const std::string& text, std::string line = {}, std::size_t indent = 0) {
  constexpr std::size_t kWidth = 80;
  std::string lines;
  std::istringstream words(text);
  bool first = true;
  for (std::string word; words >> word; first = false) {
    if (first ? line.size() > indent : line.size() + word.size() > kWidth) {
      lines += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
      line.clear();
    }
    line.resize(std::max(line.size(), indent), ' ');
    line += word + " ";
  }
  return lines + line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
}

std::string flagTerm(const Flag& flag) {
  return flag.value.empty() ? flag.name : flag.name + " " + flag.value;
}

std::string usageLine(const Command& command) {
  return "lamina-cli " + command.name + (command.arguments.empty() ? "" : " ") + command.arguments;
}

std::string roffEscaped(const std::string& text) {
  static const std::map<std::string, std::string> kEscapes{
      {"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"−", "\\(mi"}};
  std::string escaped = "\\&";
  for (std::size_t at = 0; at < text.size();) {
    const auto found = std::find_if(kEscapes.begin(), kEscapes.end(), [&](const auto& escape) {
      return text.compare(at, escape.first.size(), escape.first) == 0;
    });
    escaped += found != kEscapes.end() ? found->second : text.substr(at, 1);
    at += found != kEscapes.end() ? found->first.size() : 1;
  }
  return escaped;
}

std::string roffEntry(const std::string& term, const std::string& explanation) {
  return ".TP\n\\fB" + roffEscaped(term) + "\\fR\n" + roffEscaped(explanation) + "\n";
}

std::string roffFlags(const FlagGroup& group) {
  std::string text;
  for (const Flag& flag : group.flags) {
    text += roffEntry(flagTerm(flag), flag.help);
    if (flag.choices.empty()) continue;
    text += ".RS\n";
    for (const FlagChoice& choice : flag.choices) text += roffEntry(choice.value, choice.meaning);
    text += ".RE\n";
  }
  return text;
}

/// Flags that several commands share appear once, under the names of them all.
std::string roffOptions(std::span<const Command> commands) {
  struct Section {
    std::string title;
    std::string body;
    std::string commands;
  };
  std::vector<Section> sections;
  for (const Command& command : commands) {
    Request unused;
    for (const FlagGroup& group : command.flags(unused)) {
      if (group.title.empty()) continue;
      const std::string body = roffFlags(group);
      const auto same = std::find_if(sections.begin(), sections.end(),
                                     [&](const Section& section) { return section.body == body; });
      if (same == sections.end()) {
        sections.push_back({group.title, body, command.name});
      } else {
        same->commands += ", " + command.name;
      }
    }
  }
  std::string text;
  for (const Section& section : sections) {
    text += ".SS " + roffEscaped(section.title) + "\nFor " + section.commands + ".\n" + section.body;
  }
  return text;
}

}  // namespace

std::string helpEntry(const std::string& term, const std::string& explanation) {
  return wrapped(explanation, "  " + term + "  ", 28);
}

std::string programHelp(std::span<const Command> commands) {
  std::string text = "Usage: lamina-cli COMMAND INPUT... [FLAGS]\n\n" + wrapped(kPurpose) + "\nCommands:\n";
  for (const Command& command : commands) text += wrapped(command.summary, "  " + command.name, 12);
  text += "\n" + wrapped(kInputs) + "\nFor example:\n";
  for (const Command& command : commands) {
    if (!command.example.empty()) text += "  lamina-cli " + command.name + " " + command.example + "\n";
  }
  return text + "\n" + helpEntry("COMMAND --help", "The flags of one command.") +
         helpEntry("--manual", "The manual page, for: man -l -") + helpEntry("--version", "The version.") +
         "\nExit status: " + kExitStatus + "\n";
}

std::string commandHelp(const Command& command) {
  std::string text = "Usage: " + usageLine(command) + "\n\n" + wrapped(command.summary);
  if (!command.example.empty()) text += "\n  lamina-cli " + command.name + " " + command.example + "\n";
  Request unused;
  for (const FlagGroup& group : command.flags(unused)) {
    if (group.title.empty()) continue;
    text += "\n" + group.title + ":\n";
    for (const Flag& flag : group.flags) {
      text += helpEntry(flagTerm(flag), flag.help);
      for (const FlagChoice& choice : flag.choices) text += helpEntry("    " + choice.value, choice.meaning);
    }
  }
  return text;
}

std::string manualPage(std::span<const Command> commands) {
  std::string text = ".TH LAMINA\\-CLI 1 \"\" \"Lamina " LAMINA_VERSION
                     "\" \"User Commands\"\n.SH NAME\nlamina\\-cli \\- cluster multilayer networks\n"
                     ".SH SYNOPSIS\n\\fBlamina\\-cli\\fR \\fICOMMAND INPUT\\fR... [\\fIFLAGS\\fR]\n"
                     ".SH DESCRIPTION\n" +
                     roffEscaped(kPurpose) + "\n.PP\n" + roffEscaped(kInputs) + "\n.SH COMMANDS\n";
  for (const Command& command : commands) text += roffEntry(usageLine(command), command.summary);
  text +=
      ".SH OPTIONS\n" + roffOptions(commands) + ".SH EXIT STATUS\n" + kExitStatus + "\n.SH EXAMPLES\n.nf\n";
  for (const Command& command : commands) {
    if (!command.example.empty())
      text += roffEscaped("lamina-cli " + command.name + " " + command.example) + "\n";
  }
  return text + ".fi\n.SH SEE ALSO\n.BR lamina (1)\n";
}

}  // namespace lamina
