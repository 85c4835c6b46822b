#include "engine/io/read/input_totals.h"

#include <algorithm>

#include "engine/io/read/document.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {

void InputTotals::declareNodes(std::int64_t count, const std::string& path, std::int64_t fileBytes,
                               std::int64_t line) {
  if (path != lastPath_) declaringBytes_ += fileBytes;
  lastPath_ = path;
  const std::int64_t limit =
      std::min(kMaxUnlistedNodes + kDeclaredNodesPerByte * declaringBytes_, kMaxDeclaredNodes);
  nodes_ += std::min(count, kMaxDeclaredNodes + 1);
  if (nodes_ > limit) {
    throw TooLargeError(path, line,
                        "the networks up to here declare " + counted(std::max(nodes_, count), "node") +
                            ", and the limit for input of this size is " + grouped(limit));
  }
}

void InputTotals::declareNodes(std::int64_t count, const Document& document, std::int64_t line) {
  declareNodes(count, document.file().path, document.text().size(), line);
}

void InputTotals::implyValues(std::int64_t count, const std::string& path) {
  values_ += count;
  if (values_ > kMaxAttributeValues) refuseCount(kMaxAttributeValues, "attribute value", path);
}

}  // namespace lamina::reading
