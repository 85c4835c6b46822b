#include "engine/io/read/build/incomplete_edges.h"

#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {

void skipEdgeOrFail(const Document& document, std::int64_t line, const std::string& cause) {
  if (document.decide({&ReadOptions::incompleteRows, "stop"}) != "skip")
    document.fail(line, cause + "; --incomplete-rows skip leaves such edges out");
  document.report().tally(1, "incomplete edge was skipped", "incomplete edges were skipped",
                          (line > 0 ? document.place(line) : document.file().name()) + ": " + cause);
}

std::optional<double> edgeWeight(const Document& document, std::string_view text, std::int64_t line) {
  const std::optional<double> weight = parseAnyNumber(text);
  if (weight) return weight;
  const std::string cause =
      text.empty() ? "the weight is missing" : "the weight " + inQuotes(text) + " is not a finite number";
  // Other text is more likely a wrong choice of the weight, which skipping would not mend.
  if (!text.empty() && !isMissingNumber(text) && document.options().incompleteRows != "skip")
    document.fail(line, cause);
  skipEdgeOrFail(document, line, cause);
  return std::nullopt;
}

}  // namespace lamina::reading
