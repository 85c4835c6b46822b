#include <algorithm>
#include <csignal>
#include <iostream>
#include <system_error>

#include "app/cli/console.h"
#include "app/cli/help.h"
#include "engine/model/errors.h"

namespace lamina {
namespace {

enum ExitStatus { Done = 0, Failure = 1, BadInput = 2 };

ExitStatus dispatch(std::vector<std::string> arguments) {
  const std::vector<Command> commands{groupsCommand(),   infoCommand(),     solveCommand(),
                                      compareCommand(),  evaluateCommand(), sweepCommand(),
                                      generateCommand(), examplesCommand()};
  if (arguments.empty()) {
    std::cerr << programHelp(commands);
    return BadInput;
  }
  const auto flagsEnd = std::find(arguments.begin(), arguments.end(), "--");
  const auto isHelp = [](const std::string& word) { return word == "--help" || word == "-h"; };
  const bool wantsHelp = arguments[0] == "help" || std::any_of(arguments.begin(), flagsEnd, isHelp);
  if (arguments[0] == "help" || isHelp(arguments[0])) arguments.erase(arguments.begin());

  if (arguments.empty()) {
    std::cout << programHelp(commands);
  } else if (arguments[0] == "--version") {
    std::cout << "Lamina " LAMINA_VERSION "\n";
  } else if (arguments[0] == "--manual") {
    std::cout << manualPage(commands);
  } else if (const Command& command = commands[positionOfName(arguments[0], commands, "command")];
             wantsHelp) {
    std::cout << commandHelp(command);
  } else {
    Request request;
    request.inputs = parseFlags(std::span(arguments).subspan(1), command.flags(request));
    command.run(request);
  }
  if (!std::cout.flush()) throw std::runtime_error("standard output could not be written");
  return Done;
}

ExitStatus statusOf(std::vector<std::string> arguments) {
  try {
    return dispatch(std::move(arguments));
  } catch (const InputError& error) {
    printError(error.what());
    return BadInput;
  } catch (const Cancelled&) {
    printError("stopped before there was an answer, so no file was written");
  } catch (const std::bad_alloc&) {
    printError("out of memory; --algorithm local-search needs the least");
  } catch (const std::system_error& error) {
    const bool noThread = error.code() == std::errc::resource_unavailable_try_again;
    printError(noThread ? "out of memory or threads; try --threads 1" : error.what());
  } catch (const std::exception& error) {
    printError(error.what());
  }
  return Failure;
}

}  // namespace
}  // namespace lamina

int main(int argc, char** argv) {
  lamina::catchInterrupts();
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails the write, which says so.
  std::ios::sync_with_stdio(false);
  const int status = lamina::statusOf({argv + std::min(argc, 1), argv + argc});
  std::cout.flush();
  lamina::passOnTerminalInterrupt();
  return status;
}
