#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

// The inner loops, compiled for several instruction sets and chosen at run time.
namespace lamina::kernels {

/// Floats are handled in tiles of this many.
inline constexpr int kTile = 16;

inline std::size_t wholeTiles(std::size_t count) {
  return (count + kTile - 1) / kTile * kTile;
}

template <typename Value>
struct TileAllocator {
  using value_type = Value;
  static constexpr std::align_val_t kAlignment{kTile * sizeof(float)};

  TileAllocator() = default;
  template <typename Other>
  explicit TileAllocator(const TileAllocator<Other>& /*other*/) {}
  Value* allocate(std::size_t count) {
    return static_cast<Value*>(::operator new(count * sizeof(Value), kAlignment));
  }
  void deallocate(Value* values, std::size_t /*count*/) { ::operator delete(values, kAlignment); }
  bool operator==(const TileAllocator&) const = default;
};

/// Every float array below starts on a tile, as these do.
using Floats = std::vector<float, TileAllocator<float>>;

/// The next iterate is a mix of the step's result, the current iterate and the last restart's.
struct Mix {
  float stepped;
  float current;
  float anchor;
};

struct PrimalStep {
  std::size_t beginTile;
  std::size_t endTile;
  int layerCount;            ///< 0 if the whole cost is in `linearCost`.
  const float* layerCosts;   ///< By tile, then layer, then lane.
  const float* multipliers;  ///< λ.
  const float* linearCost;
  const float* stepScale;
  float step;
  Mix mix;
  float* x;
  const float* anchor;
  float* extrapolated;  ///< Receives 2 × stepped − current.
  float* gradients;     ///< `gradientCount` arrays, `gradientStride` apart, which are summed and cleared.
  int gradientCount;
  std::size_t gradientStride;
  float* layerChange;  ///< A tile a layer; its sum is set to layerCosts × (extrapolated − anchor).
};
void primalStep(const PrimalStep& step);

/// One triangle inequality of the nodes i > j > k, for a tile of nodes k. The fields index variables.
struct TriangleBlock {
  std::uint32_t ij;
  std::uint32_t ik;
  std::uint32_t jk;
  std::uint16_t longSide;  ///< 0, 1 or 2: the side, in the order above, that the other two bound.
  std::uint16_t lanes;     ///< How many of the tile's k are below j.
};

struct TriangleStep {
  const TriangleBlock* blocks;
  std::size_t blockCount;
  float* y;  ///< A tile a block.
  const float* anchor;
  const float* x;
  float step;
  Mix mix;
  float* gradient;  ///< The rows' transpose times the new y is added to this.
};
void triangleStep(const TriangleStep& step);

/// For the rows i and j of a triangular matrix, sets bit `longSide` of violated[tile] if a triangle of
/// that block is violated by more than `slack`.
void findViolatedTriangles(const float* rowI, const float* rowJ, int j, float slack, std::uint8_t* violated);

/// Floyd and Warshall's shortest paths on a square matrix whose rows are wholeTiles(size) apart.
void shortenThrough(float* distances, std::size_t size, std::size_t via);

/// from −= amounts, to += amounts, over whole tiles.
void transfer(const float* amounts, float* from, float* to, std::size_t count);

/// How strongly one cluster attracts each node, and the label that its members have.
struct ClusterAttractions {
  const float* attractions;
  float label;
};
/// The first place from `begin` on whose best move, to another cluster or to be alone, loses less than
/// temperature × draws[place]. At least `end` if there is none. The arrays are whole tiles long.
std::size_t firstHopefulPlace(std::span<const ClusterAttractions> clusters, const float* labels,
                              const float* draws, float temperature, std::size_t begin, std::size_t end);

/// The instruction sets that this processor can run, best first, and the one now in use.
std::vector<std::int64_t> instructionSets();
const char* instructionSetName();
/// For tests. 0 goes back to the best.
void useInstructionSet(std::int64_t set);

}  // namespace lamina::kernels
