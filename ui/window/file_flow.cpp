#include "ui/window/file_flow.h"

#include <QDateTime>
#include <QDir>
#include <QSettings>
#include <variant>

#include "engine/model/errors.h"
#include "engine/study/inside.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/prompts.h"
#include "ui/document/saved_state.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QString networkTitle(const QStringList& paths) {
  const QFileInfo first(QDir::cleanPath(paths[0]));
  return paths.size() > 1 ? first.dir().dirName()
         : first.isDir()  ? first.fileName()
                          : first.completeBaseName();
}

std::vector<std::string> nativePaths(const QStringList& paths) {
  std::vector<std::string> native;
  for (const QString& path : paths) native.push_back(nativePath(path));
  return native;
}

}  // namespace

QString importReport(const Dataset& dataset) {
  QStringList lines;
  for (const std::string& notice : dataset.source().notices) lines << withTitlesForFlags(qtext(notice));
  return lines.join('\n');
}

FileFlow::FileFlow(Workbench& bench, QWidget* window)
    : bench_(bench), window_(window), recovery_(bench.document) {
  connect(&opening_, &JobTracker::failed, this, &FileFlow::failed);
  connect(&saving_, &JobTracker::failed, this,
          [this](const QString& message) { emit failed("The project was not saved: " + message); });
  connect(&recovery_, &Recovery::failed, this, &FileFlow::failed);
}

void FileFlow::chooseFiles() {
  QString patterns = "*.lamina";
  for (const std::string& pattern : networkFilePatterns()) patterns += ' ' + qtext(pattern);
  askFilesToOpen(window_, "Open a network or a project",
                 {"All files (*)", "Networks and projects (" + patterns + ')'},
                 [this](const QStringList& paths) { open(paths); });
}

void FileFlow::chooseFolder() {
  askFolder(window_, "Open a folder of layers", [this](const QString& path) { open({path}); });
}

void FileFlow::open(const QStringList& paths) {
  QStringList absolute;
  for (const QString& path : paths) absolute << QFileInfo(path).absoluteFilePath();
  if (!paths.isEmpty()) read(absolute, {}, false);
}

void FileFlow::readAgain() {
  const Source& source = bench_.document.dataset()->source();
  QStringList paths;
  for (const std::string& path : source.paths) paths << pathText(path);
  try {
    if (paths.isEmpty()) throw InputError("This network was not read from files.");
    read(paths, readOptionsFrom(source.readFlags), true);
  } catch (const InputError& error) {
    emit failed(qtext(error.what()));
  }
}

void FileFlow::read(const QStringList& paths, const ReadOptions& options, bool asks) {
  using Opened = std::variant<DocumentState, ReadAttempt>;
  opening_.replace(
      [paths, options](Control& control) -> Opened {
        const std::vector<std::string> files = nativePaths(paths);
        if (std::none_of(files.begin(), files.end(), isProjectFile))
          return tryReadNetwork(files, options, control);
        if (files.size() > 1) throw InputError("A project is opened alone, without other files.");
        control.setPhase("Opening the project");
        DocumentState state = stateOf(loadProject(files[0], &control), networkTitle(paths), control);
        state.projectPath = paths[0];
        return state;
      },
      [this, paths, options, asks](Opened opened) {
        if (const auto* state = std::get_if<DocumentState>(&opened))
          return adopt(*state, [this, paths] { remember(paths); });
        auto& attempt = std::get<ReadAttempt>(opened);
        const bool broken = !attempt.error.empty();
        if (broken && attempt.result.preview.rows.empty()) return emit failed(qtext(attempt.error));
        if (!broken && !asks && !attempt.result.doubtful())
          return adoptNetwork(paths, options, std::move(attempt.result));
        auto* dialog = new ImportDialog(nativePaths(paths), options, std::move(attempt), window_);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QDialog::accepted, this,
                [this, dialog, paths] { adoptNetwork(paths, dialog->options(), dialog->takeResult()); });
        dialog->open();
      });
}

void FileFlow::adoptNetwork(const QStringList& paths, const ReadOptions& options, ReadResult read) {
  auto project = std::make_shared<Project>(
      Project{std::move(read.network), {.source = sourceOf(read, nativePaths(paths), options)}});
  opening_.replace(
      [project, paths](Control& control) {
        useFittedEvidence(project->workspace);
        return stateOf(std::move(*project), networkTitle(paths), control);
      },
      [this, paths](const DocumentState& state) {
        adopt(state, [this, paths] {
          remember(paths);
          bench_.queue.runUnasked();
          emit noticed(importReport(*bench_.document.dataset()));
        });
      });
}

void FileFlow::openExample(const Example& example) {
  opening_.replace(
      [example](Control& control) {
        Project project = lamina::openExample(example);
        useFittedEvidence(project.workspace);
        return stateOf(std::move(project), qtext(example.title), control);
      },
      [this](const DocumentState& state) { adopt(state, [this] { bench_.queue.runUnasked(); }); });
}

void FileFlow::openInside(const Document& outer) {
  opening_.replace(
      [dataset = outer.dataset(), options = outer.options(), run = outer.shownRun(),
       member = outer.selection().front()](Control& control) {
        const ClusterId cluster = run->clustering()[member];
        // A pin keeps a node in its group, and says nothing of the groups within that.
        Run unpinned = run->run;
        unpinned.evidence.constraints = withoutPairsOf(run->pins, unpinned.evidence.constraints);
        return stateOf(projectInside(dataset->network(), dataset->source(), options, unpinned, cluster),
                       dataset->title() + ", inside " + run->titleOf(cluster), control);
      },
      [this](const DocumentState& state) { adopt(state, [this] { bench_.queue.runUnasked(); }); });
}

void FileFlow::offerRecovery() {
  const QString copy = Recovery::abandonedCopy();
  if (copy.isEmpty()) return;
  const auto recover = [this, copy] {
    opening_.replace([copy](Control& control) { return Recovery::load(copy, control); },
                     [this, copy](const DocumentState& state) {
                       adopt(state, [this, copy] { recovery_.takeOver(copy); });
                     });
  };
  askQuestion(window_, "Lamina ended without saving your work.",
              "It kept a copy at " + QFileInfo(copy).lastModified().toString("yyyy-MM-dd hh:mm") + '.',
              {{"&Recover it", recover}, {"&Delete it", [copy] { QFile::remove(copy); }}, {"&Later", {}}});
}

void FileFlow::close() {
  adopt({}, [] {});
}

void FileFlow::adopt(const DocumentState& state, const std::function<void()>& then) {
  confirmDiscarding([this, state, then] {
    bench_.document.reset(state);
    then();
  });
}

void FileFlow::confirmDiscarding(const std::function<void()>& proceed) {
  if (!bench_.queue.isWorthKeeping()) return confirmLosingEdits(proceed);
  const auto keep = [this, proceed] {
    bench_.queue.stop();
    confirmWhenIdle(proceed);
  };
  askQuestion(window_, "A run is still going.", "If you stop it, its best answer so far can be saved.",
              {{"&Stop it", keep},
               {"&Discard it", [this, proceed] { confirmLosingEdits(proceed); }},
               {"Cancel", {}}});
}

void FileFlow::confirmWhenIdle(const std::function<void()>& proceed) {
  if (bench_.queue.busy()) return QTimer::singleShot(10, this, [this, proceed] { confirmWhenIdle(proceed); });
  // Even a run that no one asked for is now one that the user chose to keep.
  bench_.document.markModified();
  confirmLosingEdits(proceed);
}

void FileFlow::confirmLosingEdits(const std::function<void()>& proceed) {
  const Document& document = bench_.document;
  if (!document.isModified()) return proceed();
  askQuestion(window_, "Save your work on " + document.dataset()->title() + '?',
              "Its runs and settings are lost otherwise.",
              {{"&Save", [this, proceed] { save(proceed); }}, {"&Don't save", proceed}, {"Cancel", {}}});
}

void FileFlow::save(const std::function<void()>& then) {
  const QString path = bench_.document.state().projectPath;
  if (path.isEmpty()) return saveAs(then);
  write(path, then);
}

void FileFlow::saveAs(const std::function<void()>& then) {
  if (!bench_.document.dataset()) return;
  askFileToSave(window_, "Save the project", bench_.document.dataset()->title(),
                {"Lamina project (*.lamina)"}, [this, then](const QString& path) { write(path, then); });
}

void FileFlow::write(const QString& path, const std::function<void()>& then) {
  Document& document = bench_.document;
  if (!document.dataset()) return;
  saving_.append(
      [state = document.state(), path](Control& control) {
        control.setPhase("Saving the project");
        saveProject(nativePath(path), state.dataset->network(), workspaceOf(state), &control);
        return state.dataset;
      },
      [this, &document, revision = document.revision(), path, then](const DatasetPtr& saved) {
        if (saved == document.dataset()) document.markSaved(revision, path);
        remember({path});
        emit finished("Saved " + QFileInfo(path).fileName());
        if (then) confirmLosingEdits(then);  // A run may have ended meanwhile.
      });
}

QList<QStringList> FileFlow::recent() {
  QList<QStringList> entries;
  for (const QString& entry : QSettings().value("recent").toStringList()) entries << entry.split('\n');
  return entries;
}

void FileFlow::remember(const QStringList& paths) {
  constexpr int kMostRecent = 10;
  QSettings settings;
  QStringList entries = settings.value("recent").toStringList();
  entries.prepend(paths.join('\n'));
  entries.removeDuplicates();
  settings.setValue("recent", QStringList(entries.mid(0, kMostRecent)));
  emit recentChanged();
}

}  // namespace lamina::ui
