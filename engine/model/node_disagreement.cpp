#include "engine/model/node_disagreement.h"

#include <algorithm>

#include "engine/model/check.h"
#include "engine/model/missing_pairs.h"

namespace lamina {
namespace {

PairWeights countedWeights(PairWeights weights, CostPart part) {
  const double shared = part == CostPart::Avoidable ? std::min(weights.positive, weights.negative) : 0;
  return {weights.positive - shared, weights.negative - shared};
}

// Unlisted pairs are too many to visit. So each node is charged as though none of its pairs were listed,
// which takes only sums of masses, and that charge is refunded for each pair that is.
class NodeAccounts {
 public:
  NodeAccounts(const Clustering& clustering, CostPart part)
      : clustering_(clustering),
        part_(part),
        accounts_(clustering.size()),
        masses_(static_cast<NodeId>(clustering.size())),
        massOfCluster_(clustering.size()) {}

  void add(const InstanceLayer& layer) {
    const PairWeights unit = countedWeights(layer.missing, part_);
    const bool hasEvenMasses = layer.masses.empty() && layer.present.empty();
    if (hasEvenMasses) {
      unitOfEvenLayers_.positive += unit.positive;
      unitOfEvenLayers_.negative += unit.negative;
    } else {
      masses_.load(layer);
      chargeAsUnlisted(unit, masses_.nodes());
    }
    for (const Edge& pair : layer.pairs) {
      const bool isTogether = clustering_[pair.u] == clustering_[pair.v];
      const PairWeights weights = countedWeights({pair.positive, pair.negative}, part_);
      const double paid = isTogether ? weights.negative : weights.positive;
      const double unitPaid = isTogether ? unit.negative : unit.positive;
      if (paid == 0 && unitPaid == 0) continue;
      const double refund = hasEvenMasses ? unitPaid : unitPaid * masses_[pair.u] * masses_[pair.v];
      for (const NodeId node : {pair.u, pair.v}) {
        accounts_[node].listed += paid;
        accounts_[node].refunded += refund;
      }
    }
  }

  std::vector<double> close() {
    if (unitOfEvenLayers_.negative > 0) {
      std::vector<NodeMass> everyone(accounts_.size());
      for (NodeId node = 0; node < everyone.size(); ++node) everyone[node] = {node, 1};
      chargeAsUnlisted(unitOfEvenLayers_, everyone);
    }
    // What is left of a charge that was refunded in full, and so counts as none.
    constexpr double kRoundingOfCharge = 1e-12;
    std::vector<double> halves;
    halves.reserve(accounts_.size());
    for (const Account& account : accounts_) {
      const double unlisted = account.charged - account.refunded;
      halves.push_back((account.listed + (unlisted > kRoundingOfCharge * account.charged ? unlisted : 0)) /
                       2);
    }
    return halves;
  }

 private:
  struct Account {
    double listed = 0;
    double charged = 0;
    double refunded = 0;
  };

  void chargeAsUnlisted(PairWeights unit, std::span<const NodeMass> nodes) {
    double massOfAll = 0;
    for (const auto& [node, mass] : nodes) {
      massOfCluster_[clustering_[node]] += mass;
      massOfAll += mass;
    }
    for (const auto& [node, mass] : nodes) {
      const double ofCluster = massOfCluster_[clustering_[node]];
      accounts_[node].charged +=
          mass * (unit.negative * (ofCluster - mass) + unit.positive * (massOfAll - ofCluster));
    }
    for (const NodeMass& entry : nodes) massOfCluster_[clustering_[entry.node]] = 0;
  }

  const Clustering& clustering_;
  CostPart part_;
  std::vector<Account> accounts_;
  LayerMasses masses_;
  std::vector<double> massOfCluster_;
  PairWeights unitOfEvenLayers_;  // Layers in which every node has mass 1 are charged in one go.
};

}  // namespace

std::vector<double> nodeDisagreements(std::span<const InstanceLayer> layers, const Clustering& clustering,
                                      CostPart part) {
  LAMINA_CHECK(clustering.empty() || std::ranges::max(clustering) < std::ssize(clustering));
  NodeAccounts accounts(clustering, part);
  for (const InstanceLayer& layer : layers) accounts.add(layer);
  return accounts.close();
}

std::vector<double> disagreementsOver(std::span<const InstanceLayer> layers, const Clustering& clustering,
                                      std::span<const NodeId> nodes, CostPart part) {
  std::vector<double> sums;
  for (const InstanceLayer& layer : layers) {
    const std::vector<double> ofNodes = nodeDisagreements({&layer, 1}, clustering, part);
    double& sum = sums.emplace_back();
    for (const NodeId node : nodes) sum += ofNodes.at(node);
  }
  return sums;
}

}  // namespace lamina
