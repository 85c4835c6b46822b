#include "engine/model/requirements.h"

#include <algorithm>
#include <cmath>

#include "engine/model/check.h"

namespace lamina {

NodeId Requirements::leastSize(NodeId nodeCount) const {
  constexpr double kShareOfCrumb = 0.05;
  const NodeId asked = std::max(minSize, 2);
  if (!groupCount) return asked;
  LAMINA_CHECK(*groupCount >= 1);
  return std::max(asked, static_cast<NodeId>(std::ceil(kShareOfCrumb * nodeCount / *groupCount)));
}

Violations Requirements::violatedBy(const Clustering& clustering) const {
  const int largeEnough = countGroups(clustering, leastSize(static_cast<NodeId>(clustering.size())));
  return {.brokenPairs = pairs.brokenBy(clustering),
          .smallGroups = lamina::groupCount(clustering) - largeEnough,
          .groupsAmiss = std::abs(groupCount.value_or(largeEnough) - largeEnough)};
}

}  // namespace lamina
