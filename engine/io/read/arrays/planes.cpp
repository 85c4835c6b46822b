#include "engine/io/read/arrays/planes.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "engine/io/read/text/name_index.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

/// How many times the values of the square matrices a table may have, and be passed over without a question.
constexpr std::int64_t kDwarfing = 20;

struct Axis {
  std::int64_t length = 0;
  std::int64_t stride = 0;
};

// Without those of length 1. None for an array that holds no numbers.
std::vector<Axis> axesOf(const Array& array) {
  if (array.kind == Array::Kind::Sparse && array.shape[0] > 0 && array.shape[1] > 0)
    return {{array.shape[0]}, {array.shape[1]}};
  std::vector<Axis> axes;
  if (array.kind != Array::Kind::Dense || array.size() == 0) return axes;
  std::int64_t before = 1;
  for (const std::int64_t length : array.shape) {
    if (length > 1) axes.push_back({length, array.columnMajor ? before : array.size() / before / length});
    before *= length;
  }
  return axes;
}

bool isSquareAtStart(const std::vector<Axis>& axes) {
  return axes.size() >= 2 && axes[0].length == axes[1].length;
}

bool isSquareAtEnd(const std::vector<Axis>& axes) {
  return axes.size() >= 2 && axes.back().length == axes[axes.size() - 2].length;
}

std::vector<Plane> slicesOf(const Array& array, bool layersFirst, const Document& document) {
  std::vector<Axis> axes = axesOf(array);
  if (layersFirst) std::rotate(axes.begin(), axes.end() - 2, axes.end());
  std::vector<Plane> planes{{&array, "", axes[0].length, axes[1].length, 0, axes[0].stride, axes[1].stride}};
  for (std::size_t axis = 2; axis < axes.size(); ++axis) {
    if (planes.size() * axes[axis].length > kMaxLayers)
      refuseCount(kMaxLayers, "layer", document.file().path);
    for (const Plane& outer : std::exchange(planes, {})) {
      for (std::int64_t at = 0; at < axes[axis].length; ++at) {
        Plane& plane = planes.emplace_back(outer);
        plane.offset += at * axes[axis].stride;
        plane.slice += (axis > 2 ? ", " : "") + std::to_string(at + 1);
      }
    }
  }
  return planes;
}

bool areSymmetric(const std::vector<Plane>& planes) {
  constexpr double kRounding = 1e-5;
  for (const Plane& plane : planes) {
    for (std::int64_t row = 0; row < plane.rows; ++row) {
      for (std::int64_t column = 0; column < row; ++column) {
        const double value = plane.at(row, column);
        const double mirror = plane.at(column, row);
        if (std::abs(value - mirror) > kRounding * std::abs(value + mirror)) return false;
      }
    }
  }
  return true;
}

// PyTorch Geometric and NumPy's nonzero() give the sources in one row and the targets in another.
bool isEdgeIndex(const Plane& plane) {
  if (plane.array->kind != Array::Kind::Dense || plane.rows != 2 || plane.columns <= 2) return false;
  bool exceedsOne = false;
  for (std::int64_t at = 0; at < plane.array->size(); ++at) {
    const double value = (*plane.array)[at];
    if (!(value >= 0) || value != std::floor(value)) return false;
    exceedsOne = exceedsOne || value > 1;
  }
  return exceedsOne;
}

Plane wholePlane(const Array& array, const Document& document) {
  Plane plane = slicesOf(array, false, document).front();
  if (!isUnsetOr(document.options().rows, "edges") || !isEdgeIndex(plane)) return plane;
  document.decide({&ReadOptions::rows, "edges",
                   "Its two rows were taken for the sources and the targets of edges", true});
  std::swap(plane.rows, plane.columns);
  std::swap(plane.rowStride, plane.columnStride);
  return plane;
}

std::vector<Plane> planesOf(const Array& array, const Document& document) {
  const std::vector<Axis> axes = axesOf(array);
  if (axes.size() == 2) return {wholePlane(array, document)};
  bool first = isSquareAtEnd(axes);
  bool last = isSquareAtStart(axes);
  std::string reason = "Only then are the matrices square";
  if (first && last) {
    first = areSymmetric(slicesOf(array, true, document));
    last = areSymmetric(slicesOf(array, false, document));
    reason = "Only then are the matrices symmetric";
  }
  Guess guess{&ReadOptions::layerAxis};
  if (first != last) guess = {&ReadOptions::layerAxis, first ? "first" : "last", reason};
  const std::string axis = document.decide(guess);
  if (axis.empty()) {
    document.fail(0,
                  array.description() +
                      " could have its layers along either end; use --layer-axis first or --layer-axis last");
  }
  return slicesOf(array, axis == "first", document);
}

using ArrayList = std::vector<const Array*>;

std::vector<std::string> variablesOf(const ArrayList& arrays) {
  NameIndex variables;
  for (const Array* array : arrays) variables.add(array->variable);
  return variables.names();
}

std::string descriptionsOf(const ArrayList& arrays) {
  constexpr std::size_t kShown = 8;
  std::vector<std::string> descriptions;
  for (const Array* array : arrays) descriptions.push_back(array->description());
  return descriptions.empty() ? "nothing" : listed(descriptions, kShown);
}

ArrayList namedArrays(const ArrayList& usable, const Document& document) {
  ArrayList named;
  for (const std::string_view name : split(document.options().variable, ',')) {
    const std::size_t before = named.size();
    std::copy_if(usable.begin(), usable.end(), std::back_inserter(named), [&](const Array* array) {
      return array->name == name || array->variable == name ||
             array->name.starts_with(std::string(name) + ".");
    });
    if (named.size() == before)
      document.fail(0, "it has no matrix " + inQuotes(name) + " (--variable), but " + descriptionsOf(usable));
  }
  return named;
}

ArrayList chooseArrays(const std::vector<Array>& arrays, const Document& document) {
  ArrayList all;
  ArrayList usable;
  ArrayList square;
  std::set<std::int64_t> nodeCounts;
  for (const Array& array : arrays) {
    const std::vector<Axis> axes = axesOf(array);
    all.push_back(&array);
    if (axes.size() >= 2) usable.push_back(&array);
    if (!isSquareAtStart(axes) && !isSquareAtEnd(axes)) continue;
    square.push_back(&array);
    nodeCounts.insert(isSquareAtStart(axes) ? axes.front().length : axes.back().length);
  }
  if (usable.empty()) document.fail(0, "it holds no matrix or table of numbers, but " + descriptionsOf(all));
  if (usable.size() == 1 && usable[0]->name.empty()) return usable;

  // --rows says that the user means a table, and a small square matrix beside a large table is seldom a
  // network.
  const std::string& rows = document.options().rows;
  const auto largest = [](const ArrayList& list) {
    return (*std::max_element(list.begin(), list.end(),
                              [](const Array* a, const Array* b) { return a->size() < b->size(); }))
        ->size();
  };
  const bool meansSquare =
      !square.empty() && (rows.empty() || rows == "matrix") && largest(square) * kDwarfing >= largest(usable);
  ArrayList& likely = meansSquare ? square : usable;
  const std::vector<std::string> variables = variablesOf(likely);
  const bool isClear = variables.size() == 1 || (meansSquare && nodeCounts.size() == 1);
  Guess guess{&ReadOptions::variable, "", "", isClear && variables.size() > 1, variablesOf(usable)};
  for (const std::string& variable : variables)
    guess.value += !isClear ? "" : (guess.value.empty() ? "" : ",") + variable;
  if (guess.doubtful)
    guess.reason = "Each of " + listed(variables) + " was taken for a layer or a stack of layers";
  document.decide(guess);
  if (!document.options().variable.empty()) return namedArrays(usable, document);
  if (!isClear)
    document.fail(
        0, "it holds " + descriptionsOf(usable) + "; choose among them, as in --variable " + variables[0]);
  return std::move(likely);
}

}  // namespace

std::vector<Plane> choosePlanes(const std::vector<Array>& arrays, const Document& document) {
  std::vector<Plane> planes;
  for (const Array* array : chooseArrays(arrays, document)) {
    for (Plane& plane : planesOf(*array, document)) planes.push_back(std::move(plane));
    if (planes.size() > kMaxLayers) refuseCount(kMaxLayers, "layer", document.file().path);
  }
  return planes;
}

}  // namespace lamina::reading
