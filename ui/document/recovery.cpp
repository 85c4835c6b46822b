#include "ui/document/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "ui/document/saved_state.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

QString recoveryFolder() {
  return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/recovery";
}

std::unique_ptr<QLockFile> lockOf(const QString& copy) {
  auto lock = std::make_unique<QLockFile>(copy + ".lock");
  lock->setStaleLockTime(0);  // Only the death of its owner makes it stale.
  return lock->tryLock() ? std::move(lock) : nullptr;
}

}  // namespace

Recovery::Recovery(Document& document) : document_(document) {
  delay_.setSingleShot(true);
  delay_.setInterval(1500);
  connect(&delay_, &QTimer::timeout, this, &Recovery::copy);
  connect(&document, &Document::modifiedChanged, this, &Recovery::follow);
  connect(jobs_.get(), &JobTracker::failed, this, [this](const QString& message) {
    emit failed("No copy could be kept for recovery after a crash: " + message);
  });
}

Recovery::~Recovery() {
  jobs_.reset();
  if (!path_.isEmpty()) QFile::remove(path_);
}

QString Recovery::abandonedCopy() {
  for (const QFileInfo& file : QDir(recoveryFolder()).entryInfoList({"*.lamina"}, QDir::Files, QDir::Time)) {
    if (lockOf(file.filePath())) return file.filePath();
  }
  return {};
}

DocumentState Recovery::load(const QString& copy, Control& control) {
  Project project = loadProject(nativePath(copy), &control);
  const QString title = qtext(project.workspace.view["title"]);
  const QString projectPath = QString::fromStdString(project.workspace.view["project"]);
  DocumentState state = stateOf(std::move(project), title, control);
  state.projectPath = projectPath;
  return state;
}

void Recovery::takeOver(const QString& copy) {
  claim(copy);
  document_.markModified();
}

void Recovery::claim(const QString& path) {
  path_ = path;
  lock_ = lockOf(path);
}

void Recovery::follow() {
  if (document_.isModified()) {
    if (!delay_.isActive()) delay_.start();
    return;
  }
  delay_.stop();
  if (path_.isEmpty()) return;
  // On the same thread as the copying, so that no copy arrives afterwards.
  jobs_->requestStop();
  jobs_->append([path = path_](Control& /*control*/) { return QFile::remove(path); },
                [](bool /*removed*/) {});
}

void Recovery::copy() {
  if (jobs_->busy()) return delay_.start();
  if (path_.isEmpty()) {
    QDir().mkpath(recoveryFolder());
    claim(recoveryFolder() + '/' + QUuid::createUuid().toString(QUuid::Id128) + ".lamina");
  }
  jobs_->append(
      [state = document_.state(), path = path_](Control& control) {
        Workspace workspace = workspaceOf(state);
        workspace.view["title"] = state.dataset->title().toStdString();
        workspace.view["project"] = state.projectPath.toStdString();
        saveProject(nativePath(path), state.dataset->network(), workspace, &control);
        return true;
      },
      [this](bool /*saved*/) { emit copied(); });
}

}  // namespace lamina::ui
