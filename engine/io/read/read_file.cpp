#include "engine/io/read/read_file.h"

#include <algorithm>

#include "engine/io/read/arrays/array_network.h"
#include "engine/io/read/build/blank_names.h"
#include "engine/io/read/shapes/decide.h"
#include "engine/io/read/source/sheet.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

Drafts readNodesAndEdges(Document& document) {
  Drafts drafts = readInItsShape(document);
  for (Draft& draft : drafts) dropBlankNames(draft, document);
  return drafts;
}

// Formulas without results may stand in a column of an edge table that is not read, and nowhere else.
Drafts readDespiteFormulas(Document& document) {
  const CellFaults& cells = document.file().uncalculated;
  const auto refuse = [&] {
    document.fail(0, "the formula in " + cells.first +
                         (cells.count > 1 ? " and " + grouped(cells.count - 1) + " more were" : " was") +
                         " never calculated; open the workbook in a spreadsheet, recalculate it and save it");
  };
  const auto showsFormula = [](const Draft& draft) {
    return draft.fromMatrix || draft.weightKind == WeightKind::Clusterings ||
           draft.ids().find(kUncalculatedCell) >= 0 ||
           std::any_of(draft.layers.begin(), draft.layers.end(),
                       [](const DraftLayer& layer) { return contains(layer.name, kUncalculatedCell); });
  };
  Drafts drafts;
  try {
    drafts = readNodesAndEdges(document);
  } catch (const InputError& error) {
    if (!contains(error.what(), kUncalculatedCell)) throw;
    refuse();
  }
  if (std::any_of(drafts.begin(), drafts.end(), showsFormula)) refuse();
  return drafts;
}

}  // namespace

void reportCellFaults(const InputFile& sheet, Report& report) {
  report.tally(sheet.errors.count, "cell holds an error such as #N/A, and has no value",
               "cells hold errors such as #N/A, and have no values",
               sheet.name() + ", " + sheet.errors.first);
  report.tally(sheet.uncalculated.count, "formula was never calculated, and has no value",
               "formulas were never calculated, and have no values",
               sheet.name() + ", " + sheet.uncalculated.first);
}

Drafts readFile(const InputFile& file, ReadContext& context) {
  if (file.holdsArrays) return readArrays(file, context, readNodesAndEdges);
  Document document(file, context);
  reportCellFaults(file, context.report);
  return file.uncalculated.count > 0 ? readDespiteFormulas(document) : readNodesAndEdges(document);
}

}  // namespace lamina::reading
