#include "ui/window/figure_batch.h"

#include <QCoreApplication>
#include <QMenu>
#include <sstream>

#include "engine/io/write/window_figures.h"
#include "engine/model/errors.h"
#include "ui/document/saved_state.h"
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

void drawFigures(std::istream& project, const QString& name, const QString& extension, std::ostream& out) {
  std::stringstream bytesOfProject;  // A pipe cannot seek.
  bytesOfProject << project.rdbuf();
  Workbench bench;
  QMenu unused;
  const WorkArea area(bench, &unused);
  Control control;
  bench.document.reset(stateOf(readProject(bytesOfProject, "the project"), {}, control));
  int written = 0;
  for (const FigureKind& kind : figureKinds()) {
    if (!name.isEmpty() && name != qtext(kind.name)) continue;
    bench.document.setStyle({.placedByTies = kind.name == "ties"});
    finishJobs();
    for (const View* view : area.views()) {
      if (view->title() != qtext(kind.view) || !view->hasFigure()) continue;
      const QByteArray bytes = figureFile(view->drawing(view->exportSize(), Theme::paper()),
                                          view->exportSize(), extension.toStdString(), kDotsOfPrint);
      writeDrawnFigure(out, kind, {bytes.constData(), static_cast<std::size_t>(bytes.size())});
      ++written;
    }
  }
  if (written == 0) throw InputError("this run has no such figure");
}

}  // namespace lamina::ui
