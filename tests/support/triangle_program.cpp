#include "tests/support/triangle_program.h"

#include <glpk.h>

#include <cmath>
#include <memory>
#include <stdexcept>
#include <utility>

#include "engine/model/job.h"
#include "engine/model/norm.h"

namespace lamina::test {
namespace {

// Column 1 is the objective t, the next are the layers' disagreements, and the rest are the pairs.
class TriangleProgram {
 public:
  TriangleProgram(const Instance& instance, double p) : instance_(instance), p_(p) {
    const int layers = instance.layerCount();
    glp_add_cols(lp(), 1 + layers + static_cast<int>(pairsAmong(instance.nodeCount())));
    glp_set_obj_coef(lp(), 1, 1);
    for (int column = 1; column <= glp_get_num_cols(lp()); ++column) {
      glp_set_col_bnds(lp(), column, column <= 1 + layers ? GLP_LO : GLP_DB, 0, 1);
    }
    for (int layer = 0; layer < layers; ++layer) {
      defineLayer(layer);
      if (std::isinf(p)) addRow({1, 2 + layer}, {-1, 1}, GLP_UP, 0);
    }
    if (!std::isinf(p)) addTangentAt(std::vector<double>(layers, 1));
    startAtPreferredBounds();
  }

  bool solve(double seconds) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = std::exchange(solvedOnce_, true) ? GLP_DUALP : GLP_PRIMAL;
    settings.tm_lim = static_cast<int>(std::max(seconds, 0.0) * 1000);
    const int code = glp_simplex(lp(), &settings);
    if (code == GLP_ETMLIM) return false;
    if (code != 0 || glp_get_status(lp()) != GLP_OPT) throw std::runtime_error("the simplex failed");
    return true;
  }

  double value() const { return glp_get_obj_val(lp()); }

  bool addViolatedRows() {
    const int before = glp_get_num_rows(lp());
    std::vector<double> x(glp_get_num_cols(lp()) + 1);
    for (int column = 1; column < x.size(); ++column) x[column] = glp_get_col_prim(lp(), column);
    const std::vector<double> costs(x.begin() + 2, x.begin() + 2 + instance_.layerCount());
    if (!std::isinf(p_) && norm(costs, p_) > x[1] + 1e-6 * (1 + x[1])) addTangentAt(costs);
    const auto require = [&](int longSide, int first, int second) {
      if (x[longSide] <= x[first] + x[second] + 1e-6) return;
      addRow({longSide, first, second}, {1, -1, -1}, GLP_UP, 0);
    };
    for (NodeId i = 0; i < instance_.nodeCount(); ++i) {
      for (NodeId j = 0; j < i; ++j) {
        for (NodeId k = 0; k < j; ++k) {
          require(column(i, j), column(i, k), column(j, k));
          require(column(i, k), column(i, j), column(j, k));
          require(column(j, k), column(i, j), column(i, k));
        }
      }
    }
    return glp_get_num_rows(lp()) > before;
  }

 private:
  glp_prob* lp() const { return problem_.get(); }
  int column(NodeId larger, NodeId smaller) const {
    return 2 + instance_.layerCount() + static_cast<int>(pairsAmong(larger)) + smaller;
  }

  // Each pair starts at the end that its summed weight prefers, from where the primal simplex has little to
  // do.
  void startAtPreferredBounds() {
    for (NodeId i = 0; i < instance_.nodeCount(); ++i) {
      for (NodeId j = 0; j < i; ++j) {
        double net = 0;
        for (const InstanceLayer& layer : instance_.layers())
          net += layer.weights(i, j).positive - layer.weights(i, j).negative;
        glp_set_col_stat(lp(), column(i, j), net > 0 ? GLP_NL : GLP_NU);
      }
    }
  }

  void addRow(std::vector<int> columns, std::vector<double> coefficients, int type, double limit) {
    const int row = glp_add_rows(lp(), 1);
    const int count = static_cast<int>(columns.size());
    columns.insert(columns.begin(), 0);
    coefficients.insert(coefficients.begin(), 0);
    glp_set_mat_row(lp(), row, count, columns.data(), coefficients.data());
    glp_set_row_bnds(lp(), row, type, limit, limit);
  }

  void defineLayer(int layer) {
    std::vector<int> columns{2 + layer};
    std::vector<double> coefficients{1};
    double allTogether = 0;
    for (NodeId i = 0; i < instance_.nodeCount(); ++i) {
      for (NodeId j = 0; j < i; ++j) {
        const PairWeights weights = instance_.layer(layer).weights(i, j);
        allTogether += weights.negative;
        if (weights.positive == weights.negative) continue;
        columns.push_back(column(i, j));
        coefficients.push_back(weights.negative - weights.positive);
      }
    }
    addRow(columns, coefficients, GLP_FX, allTogether);
  }

  void addTangentAt(const std::vector<double>& costs) {
    std::vector<int> columns{1};
    std::vector<double> coefficients{-1};
    for (int layer = 0; layer < costs.size(); ++layer) {
      const double slope = std::pow(std::max(costs[layer], 0.0) / norm(costs, p_), p_ - 1);
      columns.push_back(2 + layer);
      coefficients.push_back(slope > 1e-9 ? slope : 0);
    }
    addRow(columns, coefficients, GLP_UP, 0);
  }

  const Instance& instance_;
  double p_;
  bool solvedOnce_ = false;
  std::unique_ptr<glp_prob, void (*)(glp_prob*)> problem_{glp_create_prob(), glp_delete_prob};
};

struct GlpkEnvironment {
  ~GlpkEnvironment() { glp_free_env(); }
};

}  // namespace

std::optional<double> solveWithAllTriangles(const Instance& instance, double p, double seconds) {
  const Stopwatch stopwatch;
  const GlpkEnvironment environment;
  TriangleProgram program(instance, p);
  do {
    if (!program.solve(seconds - stopwatch.seconds())) return std::nullopt;
  } while (program.addViolatedRows());
  return program.value();
}

}  // namespace lamina::test
