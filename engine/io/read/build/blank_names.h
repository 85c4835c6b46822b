#pragma once

#include "engine/io/read/build/draft.h"

namespace lamina::reading {

/// Removes the nodes that --blank-names lists, with their edges. As a node, "NA" would join everyone who was
/// ever seen with someone unknown. But it may be a true name, so it goes unasked only where R wrote it.
void dropBlankNames(Draft& draft, const Document& document);

}  // namespace lamina::reading
