#include "engine/io/write/window_figures.h"

#include <QFileInfo>
#include <QProcess>
#include <QTemporaryDir>
#include <stdexcept>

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

}  // namespace

std::span<const FigureKind> figureKinds() {
  return kFigureKinds;
}

bool canDrawFigures() {
  const QFileInfo program(windowProgram());
  return program.isFile() && program.isExecutable();
}

std::vector<Figure> windowFigures(const Network& network, const Run& run, const std::string& name,
                                  const std::string& extension) {
  const QTemporaryDir folder;
  if (!folder.isValid())
    throw std::runtime_error("no temporary folder for the figures: " + folder.errorString().toStdString());
  const QString project = folder.filePath("run.lamina");
  saveProject(QFile::encodeName(project).toStdString(), network, {.evidence = run.evidence, .runs = {run}});
  QProcess window;
  window.start(windowProgram(), {"--draw", project, QString::fromStdString(name),
                                 QString::fromStdString(extension), folder.path()});
  if (!window.waitForFinished(-1) || window.exitStatus() != QProcess::NormalExit || window.exitCode() != 0) {
    const QByteArray cause = window.readAllStandardOutput().trimmed();
    throw std::runtime_error(
        "the figure was not drawn: " +
        (cause.isEmpty() ? "the window's program failed: " + window.readAllStandardError().trimmed() : cause)
            .toStdString());
  }
  std::vector<Figure> figures;
  for (const FigureKind& kind : kFigureKinds) {
    QFile file(folder.filePath(QString::fromStdString(std::string(kind.name))));
    if (file.open(QIODevice::ReadOnly))
      figures.push_back({std::string(kind.caption), file.readAll().toStdString()});
  }
  return figures;
}

}  // namespace lamina
