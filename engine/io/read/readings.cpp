#include "engine/io/read/readings.h"

#include <algorithm>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kMostOffered = 6;
constexpr int kMostFurtherQuestions = 2;

// The answers to an error that names the flag that would mend it.
std::vector<PossibleReading> mendsOf(std::string_view error) {
  if (contains(error, "--date-order")) {
    return {{.condition = "dates have the day first", .otherFlags = {"--date-order", "day-first"}},
            {.condition = "dates have the month first", .otherFlags = {"--date-order", "month-first"}}};
  }
  if (contains(error, "--incomplete-rows skip"))
    return {{.condition = "incomplete rows are skipped", .otherFlags = {"--incomplete-rows", "skip"}}};
  return {};
}

class ReadingTester {
 public:
  ReadingTester(const ReadOptions& options, const TrialReader& read) : options_(options), read_(read) {}

  std::vector<PossibleReading> sound;

  void test(PossibleReading reading, int depth) {
    if (sound.size() == kMostOffered) return;
    ReadResult result;
    std::vector<PossibleReading> answers;
    try {
      reading.sampled = read_(result, reading.appliedTo(options_));
      return keep(std::move(reading), std::move(result.network));
    } catch (const TooLargeError& error) {
      // The trial's own limit says nothing against the reading.
      reading.sampled = contains(error.what(), "edges");
      if (reading.sampled) sound.push_back(std::move(reading));
      return;
    } catch (const QuestionError&) {
      answers = result.readings;
    } catch (const InputError& error) {
      answers = mendsOf(error.what());
    }
    for (const PossibleReading& answer :
         depth < kMostFurtherQuestions ? answers : std::vector<PossibleReading>()) {
      if (!answer.rows.empty()) continue;
      PossibleReading both = reading;
      both.condition += ", and " + answer.condition;
      both.otherFlags.insert(both.otherFlags.end(), answer.otherFlags.begin(), answer.otherFlags.end());
      test(std::move(both), depth + 1);
    }
  }

 private:
  void keep(PossibleReading reading, Network network) {
    reading.nodes = network.nodeCount();
    reading.layers = std::ssize(network.layers);
    for (const Layer& layer : network.layers) reading.edges += std::ssize(layer.edges);
    if (reading.edges == 0 || std::ranges::count(seen_, network) > 0) return;
    seen_.push_back(std::move(network));
    sound.push_back(std::move(reading));
  }

  const ReadOptions& options_;
  const TrialReader& read_;
  std::vector<Network> seen_;
};

}  // namespace

void askHowToRead(const std::string& path, const std::string& why, std::vector<PossibleReading> readings,
                  ReadContext& context) {
  context.report.ask(InputFile{path}.name() + ": " + why + ".", std::move(readings));
  throw QuestionError(path, 0, why);
}

std::vector<PossibleReading> triedReadings(const std::vector<PossibleReading>& readings,
                                           const ReadOptions& options, const TrialReader& read) {
  ReadingTester tester(options, read);
  for (const PossibleReading& reading : readings) tester.test(reading, 0);
  return std::move(tester.sound);
}

std::string adviceOn(const std::vector<PossibleReading>& readings) {
  constexpr std::size_t kMostAdvised = 3;
  if (readings.empty())
    return "No reading that was tried gives edges; say what a row means with --rows, and name its columns "
           "with --columns";
  const std::size_t count = std::min(readings.size(), kMostAdvised);
  std::string advice;
  for (std::size_t at = 0; at < count; ++at) {
    advice += at == 0 ? "Use" : at + 1 == count ? "; or" : ";";
    for (const std::string& word : toArguments(readings[at].appliedTo({}))) advice += " " + word;
    advice += " if " + readings[at].condition;
  }
  return advice + (readings.size() > count ? ". `info --readings` lists more" : "");
}

}  // namespace lamina::reading
