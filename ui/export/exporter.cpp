#include "ui/export/exporter.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <ostream>

#include "engine/io/write/atomic_save.h"
#include "engine/io/write/command_line.h"
#include "engine/io/write/network_formats.h"
#include "engine/io/write/repeating_calls.h"
#include "engine/io/write/report.h"
#include "engine/io/write/result_json.h"
#include "engine/io/write/result_tables.h"
#include "ui/dialogs/figure_dialog.h"
#include "ui/dialogs/prompts.h"
#include "ui/document/saved_state.h"
#include "ui/export/figure_file.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QStringList tableFilters() {
  return {"CSV (*.csv)", "Tab-separated (*.tsv)", "LaTeX (*.tex)", "Aligned text (*.txt)"};
}

}  // namespace

Exporter::Exporter(Document& document, QWidget* window) : document_(document), window_(window) {
  connect(&jobs_, &JobTracker::failed, this,
          [this](const QString& message) { emit failed("Nothing was exported: " + message); });
}

void Exporter::save(const QString& what, const QStringList& filters, const Writer& writer) {
  if (!document_.dataset()) return;
  askFileToSave(
      window_, "Export " + what, document_.dataset()->title() + ' ' + what, filters,
      [this, filters, writer, source = document_.dataset()->source()](const QString& path) {
        const std::string extension = extensionOf(nativePath(path));
        if (!filters.join(' ').contains("(*" + qtext(extension) + ')'))
          return emit failed("Nothing was exported: the extension decides the format, and can be " +
                             filters.join(", ") + '.');
        jobs_.append(
            [path, extension, writer, source](Control& control) {
              control.setPhase("Exporting");
              // A reopened project knows only the paths that it was read from.
              checkNotAnInput(nativePath(path), source.paths);
              checkNotAnInput(nativePath(path), source.files);
              saveAtomically(nativePath(path), [&](std::ostream& out) { writer(out, extension); });
              return path;
            },
            [this](const QString& saved) { emit finished("Exported " + QFileInfo(saved).fileName()); });
      });
}

void Exporter::exportClustering() {
  save("groups", tableFilters(),
       [dataset = document_.dataset(), run = document_.currentRun()](std::ostream& out,
                                                                     const std::string& extension) {
         writeTable(out, clusteringTable(dataset->network(), run->run),
                    tableFormatOf("table" + extension).value_or(TableFormat::Csv));
       });
}

void Exporter::exportLayerClusters() {
  save("groups by layer", tableFilters(),
       [dataset = document_.dataset(), run = document_.currentRun()](std::ostream& out,
                                                                     const std::string& extension) {
         writeTable(out, layerClusterTable(dataset->network(), run->run),
                    tableFormatOf("table" + extension).value_or(TableFormat::Csv));
       });
}

void Exporter::copyRun(Language language) {
  const Dataset& dataset = *document_.dataset();
  const Run& run = document_.currentRun()->run;
  const std::vector<Invocation> calls = callsThatRepeat(dataset.network(), dataset.source(), run);
  const auto spell = language == Language::Shell ? shellCommand : pythonScript;
  QApplication::clipboard()->setText(QString::fromStdString(caveatComments(calls) + spell(calls)));
  emit finished(caveatsOf(calls).empty() ? "Copied the run"
                                         : "Copied the run. Please read the comments above it");
}

void Exporter::exportResult() {
  save("result", {"JSON (*.json)"},
       [dataset = document_.dataset(), run = document_.currentRun()](std::ostream& out,
                                                                     const std::string& /*extension*/) {
         writeResultJson(out, dataset->network(), run->run);
       });
}

void Exporter::exportNetwork() {
  save("network", {"GraphML (*.graphml)", "GEXF (*.gexf)", "Edge table without groups (*.csv)"},
       [dataset = document_.dataset(), run = document_.currentRun()](std::ostream& out,
                                                                     const std::string& extension) {
         if (extension == ".csv") return writeEdgeList(out, dataset->network());
         (extension == ".gexf" ? writeGexf : writeGraphMl)(
             out, dataset->network(), run ? clusteringTable(dataset->network(), run->run) : Table());
       });
}

void Exporter::exportReport(const std::vector<View*>& views) {
  struct Sketch {
    QString caption;
    Drawing drawing;
    QSize size;
  };
  std::vector<Sketch> sketches;
  for (const View* view : views) {
    if (view->hasFigure())
      sketches.push_back(
          {view->title(), view->drawing(view->exportSize(), Theme::paper()), view->exportSize()});
  }
  save("report", {"HTML (*.html)"},
       [state = document_.state(), sketches](std::ostream& out, const std::string& /*extension*/) {
         std::vector<Figure> figures;
         figures.reserve(sketches.size());
         for (const Sketch& sketch : sketches)
           figures.push_back(
               {sketch.caption.toStdString(), figureSvg(sketch.drawing, sketch.size).toStdString()});
         const Dataset& dataset = *state.dataset;
         writeReport(out, dataset.network(), dataset.source(),
                     state.runs.withBestBound(*state.runs.find(state.runs.current)), workspaceOf(state).runs,
                     figures);
       });
}

void Exporter::exportFigure(const View& view) {
  if (!view.hasFigure()) return;
  auto* dialog = new FigureDialog(view, window_);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &QDialog::accepted, this, [this, dialog, &view] {
    if (!view.hasFigure()) return;
    const QSize size = dialog->figureSize();
    save(view.title().toLower(), {"PNG (*.png)", "SVG (*.svg)", "PDF (*.pdf)"},
         [drawing = view.drawing(size, Theme::paper()), size, dots = dialog->dotsPerInch()](
             std::ostream& out, const std::string& extension) {
           const QByteArray bytes = figureFile(drawing, size, extension, dots);
           out.write(bytes.constData(), bytes.size());
         });
  });
  dialog->open();
}

void Exporter::copyFigure(const View& view) {
  if (!view.hasFigure()) return;
  const QSize size = view.exportSize();
  jobs_.append([drawing = view.drawing(size, Theme::paper()),
                size](Control& /*control*/) { return renderImage(drawing, size, 2, Qt::white); },
               [this](const QImage& image) {
                 QApplication::clipboard()->setImage(image);
                 emit finished("Copied the figure");
               });
}

void Exporter::exportTable(const TableView& table) {
  save(table.title().toLower(), tableFilters(),
       [content = table.content().table](std::ostream& out, const std::string& extension) {
         writeTable(out, content, tableFormatOf("table" + extension).value_or(TableFormat::Csv));
       });
}

void Exporter::copyTable(const TableView& table) {
  jobs_.append(
      [content = table.content().table](Control& /*control*/) {
        return QString::fromStdString(tableText(content, TableFormat::Tsv));
      },
      [this](const QString& text) {
        QApplication::clipboard()->setText(text);
        emit finished("Copied the table");
      });
}

}  // namespace lamina::ui
