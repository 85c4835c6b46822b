#include "engine/relax/triangle_rows.h"

#include <algorithm>

namespace lamina {
namespace {

using kernels::kTile;

constexpr float kTriangleStep = 1.0F / 3;
// Slighter violations come and go between scans, and following them would double the live triangles.
constexpr float kNoticedViolation = 1e-3F;

std::size_t tilesBelow(std::size_t j) {
  return kernels::wholeTiles(j) / kTile;
}

}  // namespace

void TriangleRows::addComponent(const std::vector<NodeId>& nodes, PairVariables& variables,
                                const std::function<void(NodeId, NodeId, VariableId)>& added) {
  std::size_t flagsOfRow = 0;
  for (int i = 0; i < nodes.size(); ++i) {
    rows_.push_back({static_cast<std::uint32_t>(variables.count()), i, static_cast<int>(nodes.size()),
                     liveSides_.size()});
    liveSides_.resize(liveSides_.size() + flagsOfRow);
    flagsOfRow += tilesBelow(i);
    for (int k = 0; k < i; ++k) added(nodes[i], nodes[k], variables.append(nodes[i], nodes[k]));
    while (variables.count() % kTile != 0) variables.append(nodes[i], nodes[i]);
  }
}

// The matrix of all triangles on n nodes has squared norm 3n − 4.
void TriangleRows::setStepScales(std::span<float> scales) const {
  for (const MatrixRow& row : rows_) {
    std::fill_n(scales.begin() + row.firstVariable, row.i,
                1 / (kTriangleStep * (3.0F * row.componentSize - 4)));
  }
}

std::size_t TriangleRows::activateViolated(const float* x, Workers& workers) {
  std::vector<std::vector<std::pair<kernels::TriangleBlock, std::size_t>>> found(rows_.size());
  workers.run(static_cast<int>(rows_.size()), [&](int index, int /*thread*/) {
    const MatrixRow& rowI = rows_[index];
    std::vector<std::uint8_t> violated(tilesBelow(rowI.i));
    std::size_t flag = rowI.firstFlag;
    for (int j = 1; j < rowI.i; ++j) {
      const std::uint32_t rowJ = rows_[index - rowI.i + j].firstVariable;
      kernels::findViolatedTriangles(x + rowI.firstVariable, x + rowJ, j, kNoticedViolation, violated.data());
      for (int k = 0; k < j; k += kTile, ++flag) {
        const unsigned fresh = violated[k / kTile] & ~liveSides_[flag];
        if (fresh == 0) continue;
        liveSides_[flag] |= fresh;
        const auto lanes = static_cast<std::uint16_t>(std::min(kTile, j - k));
        for (std::uint16_t side = 0; side < 3; ++side) {
          if ((fresh >> side & 1) == 0) continue;
          found[index].push_back(
              {{rowI.firstVariable + j, rowI.firstVariable + k, rowJ + k, side, lanes}, flag});
        }
      }
    }
  });
  const std::size_t before = blocks_.size();
  for (const auto& ofRow : found) {
    for (const auto& [block, flag] : ofRow) {
      blocks_.push_back(block);
      flags_.push_back(flag);
    }
  }
  y_.resize(blocks_.size() * kTile);
  anchor_.resize(y_.size());
  return blocks_.size() - before;
}

void TriangleRows::dropIdle() {
  std::size_t kept = 0;
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    const float* y = &y_[index * kTile];
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int lane = 0; lane < kTile; ++lane) sum += y[lane];
    if (sum == 0) {
      liveSides_[flags_[index]] &= ~(1U << blocks_[index].longSide);
      continue;
    }
    if (kept != index) std::copy_n(y, kTile, &y_[kept * kTile]);
    blocks_[kept] = blocks_[index];
    flags_[kept++] = flags_[index];
  }
  blocks_.resize(kept);
  flags_.resize(kept);
  y_.resize(kept * kTile);
}

void TriangleRows::step(int shard, int shardCount, const float* x, float step, kernels::Mix mix,
                        float* gradient) {
  const Slice slice(blocks_.size(), shard, shardCount);
  kernels::triangleStep({blocks_.data() + slice.begin, slice.size(), y_.data() + slice.begin * kTile,
                         anchor_.data() + slice.begin * kTile, x, step * kTriangleStep, mix, gradient});
}

double TriangleRows::distanceFromAnchor() const {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t index = 0; index < y_.size(); ++index)
    sum += (y_[index] - anchor_[index]) * (y_[index] - anchor_[index]);
  return sum / kTriangleStep;
}

void TriangleRows::addRowCosts(std::span<double> rowCosts) const {
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    const kernels::TriangleBlock& block = blocks_[index];
    const auto sign = [&](int side) { return block.longSide == side ? 1.0 : -1.0; };
    const float* y = &y_[index * kTile];
    double* ik = &rowCosts[block.ik];
    double* jk = &rowCosts[block.jk];
    const double signIk = sign(1);
    const double signJk = sign(2);
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (int lane = 0; lane < kTile; ++lane) {
      ik[lane] += signIk * y[lane];
      jk[lane] += signJk * y[lane];
      total += y[lane];
    }
    rowCosts[block.ij] += sign(0) * total;
  }
}

void TriangleRows::listActive(float least, std::vector<DualSolution::Row>& rows) const {
  for (std::size_t index = 0; index < blocks_.size(); ++index) {
    const kernels::TriangleBlock& block = blocks_[index];
    for (int lane = 0; lane < block.lanes; ++lane) {
      const float y = y_[index * kTile + lane];
      if (y <= least) continue;
      std::vector sides{static_cast<int>(block.ij), static_cast<int>(block.ik) + lane,
                        static_cast<int>(block.jk) + lane};
      std::swap(sides[0], sides[block.longSide]);
      rows.push_back({std::move(sides), y});
    }
  }
}

double TriangleRows::mostBytes(std::size_t nodeCount) {
  const auto n = static_cast<double>(nodeCount);
  const double blocks = 3 * (n * n / 2) * (n / 3 / kTile + 1);
  return blocks * (2.0 * kTile * sizeof(float) + sizeof(kernels::TriangleBlock) + sizeof(std::size_t));
}

}  // namespace lamina
