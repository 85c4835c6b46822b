#include "engine/relax/kernels.h"

// Highway includes this file once for AVX-512, once for AVX2, and once for any processor.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/relax/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lamina::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<float, kTile> kTag;
constexpr int kLanes = hn::MaxLanes(kTag);
using Vector = hn::Vec<decltype(kTag)>;

HWY_INLINE Vector load(const float* values) {
  return hn::Load(kTag, values);
}

HWY_INLINE void store(Vector vector, float* values) {
  hn::Store(vector, kTag, values);
}

HWY_INLINE Vector all(float value) {
  return hn::Set(kTag, value);
}

HWY_INLINE Vector mixed(const Mix& mix, Vector stepped, Vector current, Vector anchor) {
  return hn::MulAdd(all(mix.stepped), stepped,
                    hn::MulAdd(all(mix.current), current, all(mix.anchor) * anchor));
}

void primalStep(const PrimalStep& given) {
  const PrimalStep s = given;  // A copy, which the stores below cannot alias.
  for (int entry = 0; entry < s.layerCount * kTile; entry += kLanes) store(all(0), s.layerChange + entry);
  for (std::size_t tile = s.beginTile; tile < s.endTile; ++tile) {
    for (int lane = 0; lane < kTile; lane += kLanes) {
      const std::size_t at = tile * kTile + lane;
      const float* costs = s.layerCosts + tile * kTile * s.layerCount + lane;
      Vector slope = load(s.linearCost + at);
      for (int shard = 0; shard < s.gradientCount; ++shard) {
        float* gradient = s.gradients + shard * s.gradientStride + at;
        slope += load(gradient);
        store(all(0), gradient);
      }
      for (int layer = 0; layer < s.layerCount; ++layer) {
        slope = hn::MulAdd(load(costs + layer * kTile), all(s.multipliers[layer]), slope);
      }
      const Vector x = load(s.x + at);
      const Vector anchor = load(s.anchor + at);
      const Vector stepped =
          hn::Clamp(hn::NegMulAdd(all(s.step) * load(s.stepScale + at), slope, x), all(0), all(1));
      const Vector extrapolated = stepped + stepped - x;
      store(extrapolated, s.extrapolated + at);
      // Written as a change, so that a variable that rests on a bound stays exactly there.
      store(anchor + mixed(s.mix, stepped - anchor, x - anchor, all(0)), s.x + at);
      const Vector change = extrapolated - anchor;
      if (hn::AllTrue(kTag, change == all(0))) continue;
      for (int layer = 0; layer < s.layerCount; ++layer) {
        float* sum = s.layerChange + layer * kTile + lane;
        store(hn::MulAdd(load(costs + layer * kTile), change, load(sum)), sum);
      }
    }
  }
}

// A tile of ones, then one of zeros.
alignas(64) constexpr float kLaneMask[2 * kTile] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
constexpr float kSideSigns[5] = {-1, -1, 1, -1, -1};

HWY_INLINE Vector firstLanes(int lanes, int offset) {
  return hn::LoadU(kTag, kLaneMask + kTile - lanes + offset);
}

void triangleStep(const TriangleStep& given) {
  const TriangleStep s = given;
  for (std::size_t index = 0; index < s.blockCount; ++index) {
    const TriangleBlock block = s.blocks[index];
    const float* signs = kSideSigns + 2 - block.longSide;
    const Vector sideIj = all(signs[0] * s.x[block.ij]);
    Vector total = all(0);
    for (int lane = 0; lane < kTile; lane += kLanes) {
      const Vector violation = hn::MulAdd(all(signs[1]), load(s.x + block.ik + lane),
                                          hn::MulAdd(all(signs[2]), load(s.x + block.jk + lane), sideIj));
      float* place = s.y + index * kTile + lane;
      const Vector y = load(place);
      const Vector stepped =
          hn::Max(all(0), hn::MulAdd(all(s.step) * firstLanes(block.lanes, lane), violation, y));
      const Vector next = mixed(s.mix, stepped, y, load(s.anchor + index * kTile + lane));
      store(next, place);
      float* ik = s.gradient + block.ik + lane;
      float* jk = s.gradient + block.jk + lane;
      store(hn::MulAdd(all(signs[1]), next, load(ik)), ik);
      store(hn::MulAdd(all(signs[2]), next, load(jk)), jk);
      total += next;
    }
    s.gradient[block.ij] += signs[0] * hn::GetLane(hn::SumOfLanes(kTag, total));
  }
}

void findViolatedTriangles(const float* rowI, const float* rowJ, int j, float slack, std::uint8_t* violated) {
  const Vector ij = all(rowI[j]);
  for (int first = 0; first < j; first += kTile) {
    unsigned sides = 0;
    for (int lane = 0; lane < kTile; lane += kLanes) {
      const Vector mask = firstLanes(HWY_MIN(kTile, j - first), lane);
      const Vector ik = load(rowI + first + lane);
      const Vector jk = load(rowJ + first + lane);
      sides |= hn::AllFalse(kTag, mask * (ij - ik - jk) > all(slack)) ? 0 : 1;
      sides |= hn::AllFalse(kTag, mask * (ik - ij - jk) > all(slack)) ? 0 : 2;
      sides |= hn::AllFalse(kTag, mask * (jk - ij - ik) > all(slack)) ? 0 : 4;
    }
    violated[first / kTile] = static_cast<std::uint8_t>(sides);
  }
}

void shortenThrough(float* distances, std::size_t size, std::size_t via) {
  const std::size_t stride = wholeTiles(size);
  const float* fromVia = distances + via * stride;
  for (std::size_t from = 0; from < size; ++from) {
    if (fromVia[from] >= 1) continue;
    float* row = distances + from * stride;
    const Vector toVia = all(fromVia[from]);
    for (std::size_t to = 0; to < stride; to += kLanes)
      store(hn::Min(load(row + to), toVia + load(fromVia + to)), row + to);
  }
}

void transfer(const float* amounts, float* from, float* to, std::size_t count) {
  for (std::size_t at = 0; at < count; at += kLanes) {
    const Vector amount = load(amounts + at);
    store(load(from + at) - amount, from + at);
    store(load(to + at) + amount, to + at);
  }
}

std::size_t firstHopefulPlace(std::span<const ClusterAttractions> clusters, const float* labels,
                              const float* draws, float temperature, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin / kLanes * kLanes; at < end; at += kLanes) {
    const Vector label = load(labels + at);
    Vector home = all(0);
    Vector elsewhere = all(0);
    for (const ClusterAttractions& cluster : clusters) {
      const auto isHome = label == all(cluster.label);
      const Vector attraction = load(cluster.attractions + at);
      home = hn::IfThenElse(isHome, attraction, home);
      elsewhere = hn::Max(elsewhere, hn::IfThenZeroElse(isHome, attraction));
    }
    const auto hopeful = home - elsewhere < all(temperature) * hn::LoadU(kTag, draws + at);
    const std::intptr_t lane =
        hn::FindFirstTrue(kTag, hn::AndNot(hn::FirstN(kTag, begin - std::min(begin, at)), hopeful));
    if (lane >= 0) return at + lane;
  }
  return end;
}

const char* instructionSetName() {
  return hwy::TargetName(HWY_TARGET);
}

}  // namespace lamina::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lamina::kernels {

HWY_EXPORT(primalStep);
HWY_EXPORT(triangleStep);
HWY_EXPORT(findViolatedTriangles);
HWY_EXPORT(shortenThrough);
HWY_EXPORT(transfer);
HWY_EXPORT(firstHopefulPlace);
HWY_EXPORT(instructionSetName);

void primalStep(const PrimalStep& step) {
  HWY_DYNAMIC_DISPATCH(primalStep)(step);
}

void triangleStep(const TriangleStep& step) {
  HWY_DYNAMIC_DISPATCH(triangleStep)(step);
}

void findViolatedTriangles(const float* rowI, const float* rowJ, int j, float slack, std::uint8_t* violated) {
  HWY_DYNAMIC_DISPATCH(findViolatedTriangles)(rowI, rowJ, j, slack, violated);
}

void shortenThrough(float* distances, std::size_t size, std::size_t via) {
  HWY_DYNAMIC_DISPATCH(shortenThrough)(distances, size, via);
}

void transfer(const float* amounts, float* from, float* to, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(transfer)(amounts, from, to, count);
}

std::size_t firstHopefulPlace(std::span<const ClusterAttractions> clusters, const float* labels,
                              const float* draws, float temperature, std::size_t begin, std::size_t end) {
  return HWY_DYNAMIC_DISPATCH(firstHopefulPlace)(clusters, labels, draws, temperature, begin, end);
}

const char* instructionSetName() {
  return HWY_DYNAMIC_DISPATCH(instructionSetName)();
}

std::vector<std::int64_t> instructionSets() {
  return hwy::SupportedAndGeneratedTargets();
}

void useInstructionSet(std::int64_t set) {
  hwy::SetSupportedTargetsForTest(set);
  hwy::GetChosenTarget().Update(hwy::SupportedTargets());
}

}  // namespace lamina::kernels
#endif
