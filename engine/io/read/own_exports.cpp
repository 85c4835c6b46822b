#include "engine/io/read/own_exports.h"

#include <algorithm>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

enum class Export { None, Clustering, OtherResult };

// The declarations of a graph file come before its nodes.
constexpr std::size_t kBytesOfHeading = 1 << 14;

// How the headers of our tables begin, with one space between their words.
constexpr std::string_view kResultHeaders[] = {"Layer Disagreement Similar but apart",
                                               "Algorithm Runs Lower bound Objective",
                                               "p Lower bound Objective Gap",
                                               "c Lower bound Objective Gap",
                                               "resolution Lower bound Objective Gap",
                                               "Run p Objective Gap",
                                               "Node Group Group size",
                                               "Node From To In layer",
                                               "Node Other node Keep",
                                               "Moved From To",
                                               "Level Groups Resolution Persists"};

// CSV, TSV, aligned text and a spreadsheet's copy of them differ only in what stands around the words.
std::vector<std::string_view> wordsOfHeader(std::string_view start) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  if (start.starts_with(kByteOrderMark)) start.remove_prefix(kByteOrderMark.size());
  const std::string_view line = start.substr(0, start.find_first_of("\r\n"));
  std::vector<std::string_view> words;
  for (std::size_t from = 0; from < line.size();) {
    const std::size_t end = std::min(line.find_first_of(",;\t \"", from), line.size());
    if (end > from) words.push_back(line.substr(from, end - from));
    from = end + 1;
  }
  return words;
}

bool isHeaderOfClustering(std::span<const std::string_view> words) {
  if (!words.empty() && words.front() == "layer") words = words.subspan(1);
  const auto isFurtherColumn = [](std::string_view word) {
    return isAmong(word, "cluster_name confidence runner_up") || word.starts_with("level_");
  };
  return words.size() >= 2 && words[0] == "node" && words[1] == "cluster" &&
         std::ranges::all_of(words.subspan(2), isFurtherColumn);
}

bool isGraphWithClusters(std::string_view start) {
  const bool isGraphMl = contains(start, R"(<key id="layers" for="graph" attr.name="layers")") &&
                         contains(start, R"(<key id="cluster" for="node" attr.name="cluster")");
  const bool isGexf = contains(start, "<creator>Lamina ") && contains(start, R"(<attribute id="cluster")");
  return isGraphMl || isGexf;
}

Export exportKindOf(const InputFile& file) {
  if (file.holdsArrays || file.isSheet) return Export::None;
  const std::string start = file.start(kBytesOfHeading);
  const std::vector<std::string_view> words = wordsOfHeader(start);
  if (isHeaderOfClustering(words)) return Export::Clustering;
  std::string header;
  for (const std::string_view word : words) header.append(word).append(" ");
  const auto beginsHeader = [&](std::string_view known) {
    return header.starts_with(std::string(known) + " ");
  };
  return std::ranges::any_of(kResultHeaders, beginsHeader) || isGraphWithClusters(start) ? Export::OtherResult
                                                                                         : Export::None;
}

}  // namespace

void leaveOutOwnExports(std::vector<InputFile>& networks, ReadContext& context) {
  if (networks.size() < 2 || !context.options.files.empty()) return;
  std::vector<Export> kinds;
  std::ranges::transform(networks, std::back_inserter(kinds), exportKindOf);
  // Where there are only results, the clusterings among them are the data, or else they all are.
  const Export leastKind = std::ranges::min(kinds);
  const Export lastRead = context.readsOwnClusterings ? Export::Clustering : leastKind;

  std::vector<InputFile> kept;
  std::vector<std::string> leftOut;
  std::vector<std::string> named;
  for (std::size_t at = 0; at < networks.size(); ++at) {
    const InputFile& file = networks[at];
    const bool isResult = kinds[at] > lastRead;
    if (isResult && !context.inputs.wasNamed(file)) {
      leftOut.push_back(file.name());
      context.inputs.leaveOut(file);
      context.leftOutOwnClusterings |= kinds[at] == Export::Clustering;
      continue;
    }
    if (isResult) named.push_back(file.name());
    kept.push_back(file);
  }
  networks = std::move(kept);
  if (!leftOut.empty()) {
    context.report.notice("Left out, since a result of Lamina's is no layer of the data: " + listed(leftOut) +
                          ". A file that you name is read all the same.");
  }
  if (!named.empty()) {
    context.report.notice("Read as data because it was named, although it looks like a result of Lamina's: " +
                          listed(named) + ".");
  }
}

}  // namespace lamina::reading
