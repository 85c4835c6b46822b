#include "engine/io/read/build/blank_names.h"

#include <algorithm>
#include <set>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

constexpr std::string_view kUsualBlankNames =
    "NA N/A n/a <NA> #N/A NaN nan NULL null None none ? - unknown Unknown UNKNOWN unk UNK unid UNID "
    "unidentified Unidentified";

// R puts every text in quotes, and a missing one is NA without them.
bool isMissingToR(const Draft& draft, const Document& document) {
  const auto isQuoted = [&](const std::string& name) { return contains(document.text(), '"' + name + '"'); };
  const std::vector<std::string>& names = draft.ids().names();
  const auto plain = std::find_if(names.begin(), names.end(), [](const std::string& name) {
    return name != "NA" &&
           std::all_of(name.begin(), name.end(), [](char c) { return isLetter(c) || isDigit(c); });
  });
  return plain != names.end() && isQuoted(*plain) && !isQuoted("NA");
}

// Only tables have cells to leave blank. In other files, and in a matrix, a node is declared.
std::optional<Guess> guessBlankNames(const Draft& draft, const Document& document) {
  if (!draft.takesCompanions || draft.fromMatrix) return std::nullopt;
  std::string found;
  std::vector<std::string> shown;
  for (const std::string_view name : split(kUsualBlankNames, ' ')) {
    if (draft.ids().find(name) == NameIndex::kAbsent) continue;
    found.append(found.empty() ? "" : ",").append(name);
    shown.push_back(inQuotes(name));
  }
  if (found.empty()) return std::nullopt;
  if (found == "NA" && isMissingToR(draft, document))
    return Guess{&ReadOptions::blankNames,
                 found,
                 "NA is the only name without quotes, as R writes a missing one",
                 false,
                 {found}};
  return Guess{&ReadOptions::blankNames,
               "none",
               listed(shown) +
                   (shown.size() == 1 ? " was taken for a node's name" : " were taken for names of nodes") +
                   ", and not for nobody in particular",
               true,
               {found}};
}

}  // namespace

void dropBlankNames(Draft& draft, const Document& document) {
  const std::optional<Guess> guess = guessBlankNames(draft, document);
  if (!guess && document.options().blankNames.empty()) return;
  const std::string names = document.decide(guess.value_or(Guess{&ReadOptions::blankNames}));
  if (names == "none") return;
  std::set<NodeId> blanks;
  for (const std::string_view name : split(names, ',')) blanks.insert(draft.ids().find(name));
  blanks.erase(NameIndex::kAbsent);
  if (blanks.empty()) return;

  const std::string first = inQuotes(draft.ids()[*blanks.begin()]);
  document.report().tally(
      std::ssize(blanks), "name stands for nobody, and was left out with its edges (--blank-names)",
      "names stand for nobody, and were left out with their edges (--blank-names)", first);
  const std::vector<NodeId> place = draft.keepNodes([&](NodeId node) { return !blanks.contains(node); });
  for (DraftLayer& layer : draft.layers) {
    for (Edge& edge : layer.edges) {
      edge.u = place[edge.u];
      edge.v = place[edge.v];
      // The partner was still seen.
      if ((edge.u < 0) != (edge.v < 0)) layer.present.push_back(std::max(edge.u, edge.v));
    }
    std::erase_if(layer.edges, [](const Edge& edge) { return edge.u < 0 || edge.v < 0; });
  }
}

}  // namespace lamina::reading
