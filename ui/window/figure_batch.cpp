#include "ui/window/figure_batch.h"

#include <QCoreApplication>
#include <QMenu>
#include <ostream>

#include "engine/io/write/atomic_save.h"
#include "engine/io/write/window_figures.h"
#include "engine/model/errors.h"
#include "ui/export/figure_file.h"
#include "ui/style/text.h"
#include "ui/window/work_area.h"

namespace lamina::ui {
namespace {

// One job's result may post the event that starts the next.
void finishJobs() {
  do {
    QCoreApplication::processEvents(JobTracker::anyBusy() ? QEventLoop::WaitForMoreEvents
                                                          : QEventLoop::AllEvents);
  } while (JobTracker::anyBusy());
}

}  // namespace

void drawFigures(const QString& project, const QString& name, const QString& extension,
                 const QString& folder) {
  Workbench bench;
  QMenu unused;
  const WorkArea area(bench, &unused);
  Control control;
  bench.document.reset(stateOf(loadProject(nativePath(project)), {}, control));
  int written = 0;
  for (const FigureKind& kind : figureKinds()) {
    if (!name.isEmpty() && name != qtext(kind.name)) continue;
    bench.document.setStyle({.placedByTies = kind.name == "ties"});
    finishJobs();
    for (const View* view : area.views()) {
      if (view->title() != qtext(kind.view) || !view->hasFigure()) continue;
      const QByteArray bytes = figureFile(view->drawing(view->exportSize(), Theme::paper()),
                                          view->exportSize(), extension.toStdString(), kDotsOfPrint);
      saveAtomically(nativePath(folder + '/' + qtext(kind.name)),
                     [&](std::ostream& out) { out.write(bytes.constData(), bytes.size()); });
      ++written;
    }
  }
  if (written == 0) throw InputError("this run has no such figure");
}

}  // namespace lamina::ui
