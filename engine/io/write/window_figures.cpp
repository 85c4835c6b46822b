#include "engine/io/write/window_figures.h"

#include <sys/prctl.h>

#include <QFileInfo>
#include <QProcess>
#include <csignal>
#include <sstream>
#include <stdexcept>

#include "engine/model/check.h"

namespace lamina {
namespace {

constexpr FigureKind kFigureKinds[] = {
    {"groups", "Groups", "Groups"},
    {"ties", "Groups", "The groups on a layout by the ties alone"},
    {"disagreement", "Disagreement per layer", "Disagreement per layer"},
    {"support", "Support by layer", "Support by layer"},
    {"levels", "Levels", "Levels"},
    {"layers", "Layers", "Layers"},
    {"matrix", "Matrix", "Matrix"},
    {"flows", "Flows between layers", "Flows between layers"},
    {"resemblance", "How alike the layers are", "How alike the layers are"}};

QString windowProgram() {
  return QFileInfo(QFileInfo("/proc/self/exe").symLinkTarget()).path() + "/lamina";
}

// A stop request is for the program that waits for the figures, which still wants them. Should that program
// be killed, the drawing ends with it.
class DrawingProcess final : public QProcess {
 protected:
  void setupChildProcess() override {
    std::signal(SIGINT, SIG_IGN);
    std::signal(SIGTERM, SIG_IGN);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
  }
};

std::string causeOfFailure(QProcess& window) {
  if (window.error() == QProcess::FailedToStart) return "the window's program could not be started";
  if (window.exitStatus() == QProcess::CrashExit) return "the window's program crashed or was killed";
  // Its own account is its last line, after any warnings of Qt's.
  return window.readAllStandardError().trimmed().split('\n').back().toStdString();
}

}  // namespace

void writeDrawnFigure(std::ostream& out, const FigureKind& kind, std::string_view bytes) {
  out << &kind - kFigureKinds << ' ' << bytes.size() << '\n' << bytes;
}

std::span<const FigureKind> figureKinds() {
  return kFigureKinds;
}

bool canDrawFigures() {
  const QFileInfo program(windowProgram());
  return program.isFile() && program.isExecutable();
}

std::vector<Figure> windowFigures(const Network& network, const Run& run, const std::string& name,
                                  const std::string& extension) {
  // Through pipes, so that no copy of the data can be left on the disk.
  std::ostringstream project;
  writeProject(project, network, {.evidence = run.evidence, .runs = {run}});
  DrawingProcess window;
  window.start(windowProgram(), {"--draw", QString::fromStdString(name), QString::fromStdString(extension)});
  window.write(project.view().data(), static_cast<qint64>(project.view().size()));
  window.closeWriteChannel();
  if (!window.waitForFinished(-1) || window.exitStatus() != QProcess::NormalExit || window.exitCode() != 0)
    throw std::runtime_error("the figure was not drawn: " + causeOfFailure(window));

  std::istringstream drawn(window.readAllStandardOutput().toStdString());
  std::vector<Figure> figures;
  for (std::size_t kind = 0, size = 0; drawn >> kind >> size;) {
    LAMINA_CHECK(kind < figureKinds().size() && size <= drawn.view().size());
    figures.push_back({std::string(kFigureKinds[kind].caption), std::string(size, '\0')});
    drawn.ignore().read(figures.back().svg.data(), static_cast<std::streamsize>(size));
  }
  LAMINA_CHECK(!figures.empty());
  return figures;
}

}  // namespace lamina
