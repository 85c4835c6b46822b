#pragma once

#include <QStringList>

#include "ui/scene/run_record.h"

// What the headline says of a run. `bounded` is the record's run with the best bound that is known for it.
namespace lamina::ui {

/// One sentence on what was found.
QString sentenceOnGroups(const RunRecord& record);

/// One on how good that is.
QString sentenceOnQuality(const RunRecord& record, const Run& bounded);

/// The figures behind the two, a line each.
QStringList figuresOf(const RunRecord& record, const Run& bounded);

/// What else the run has to say, a paragraph each.
QStringList notesOn(const Network& network, const RunRecord& record);

}  // namespace lamina::ui
