#include "ui/window/main_window.h"

#include <QApplication>
#include <QCloseEvent>
#include <QDialog>
#include <QLabel>
#include <QMenu>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStackedWidget>
#include <QStatusBar>

#include "ui/pages/start_page.h"
#include "ui/panels/status_strip.h"

// Q_INIT_RESOURCE works only outside namespaces.
static void loadEmbeddedFiles() {
  Q_INIT_RESOURCE(embedded);
}

namespace lamina::ui {
namespace {

QStringList droppedPaths(const QDropEvent& event) {
  QStringList paths;
  for (const QUrl& url : event.mimeData()->urls()) {
    if (url.isLocalFile()) paths << url.toLocalFile();
  }
  return paths;
}

}  // namespace

void prepareApplication() {
  loadEmbeddedFiles();
  QApplication::setApplicationName("lamina");
  QApplication::setOrganizationName("lamina");
  QApplication::setApplicationDisplayName("Lamina");
  QApplication::setApplicationVersion(LAMINA_VERSION);
  QApplication::setDesktopFileName("lamina");
  applyStyle();
  QApplication::setWindowIcon(namedIcon("lamina", QApplication::palette()));
}

MainWindow::MainWindow() : notices_(new NoticeBar) {
  auto* addRun = new QMenu("&Add known groups as a run", this);
  auto* start = new StartPage;
  area_ = new WorkArea(bench_, addRun);
  auto* screens = new QStackedWidget;
  screens->addWidget(start);
  screens->addWidget(area_);
  setCentralWidget(screens);
  fillStatusBar();
  commands_ =
      std::make_unique<Commands>(Commands::Targets{*this, bench_, files_, exporter_, *area_, *addRun});
  setAcceptDrops(true);

  connect(start, &StartPage::openRequested, &files_, &FileFlow::chooseFiles);
  connect(start, &StartPage::folderRequested, &files_, &FileFlow::chooseFolder);
  connect(start, &StartPage::recentChosen, &files_, &FileFlow::open);
  connect(start, &StartPage::exampleChosen, &files_, &FileFlow::openExample);
  connect(&files_, &FileFlow::recentChanged, start, [start] { start->setRecent(FileFlow::recent()); });
  start->setRecent(FileFlow::recent());
  connect(&bench_.document, &Document::replaced, this, [this, screens] {
    screens->setCurrentIndex(bench_.document.dataset() ? 1 : 0);
    notices_->hide();
  });
  connect(&bench_.document, &Document::modifiedChanged, this, &MainWindow::showTitle);
  connect(&bench_.document, &Document::insideRequested, this, &MainWindow::lookInside);
  for (View* view : area_->findChildren<View*>()) {
    connect(view, &View::exportRequested, this, [this, view] { exporter_.exportFigure(*view); });
    connect(view, &View::copyRequested, this, [this, view] { exporter_.copyFigure(*view); });
  }
  for (TableView* table : area_->findChildren<TableView*>()) {
    connect(table, &TableView::exportRequested, this, [this, table] { exporter_.exportTable(*table); });
    connect(table, &TableView::copyRequested, this, [this, table] { exporter_.copyTable(*table); });
  }
  routeMessages();
  if (restoreGeometry(QSettings().value("geometry").toByteArray())) return;
  const QSize comfortable(1440, 900);
  resize(comfortable.boundedTo(screen()->availableSize() * 0.9));
  if (size() != comfortable) setWindowState(Qt::WindowMaximized);
}

// The widgets refer to the members, which would otherwise go first.
MainWindow::~MainWindow() {
  bench_.queue.stop();
  commands_.reset();
  qDeleteAll(findChildren<QDialog*>(QString(), Qt::FindDirectChildrenOnly));
  delete statusBar();
  delete takeCentralWidget();
}

// A notice takes the place of the line on the next run, and a passing message that of either.
void MainWindow::fillStatusBar() {
  QLabel* nextRun = nextRunLine(bench_.document);
  auto* strip = new StatusStrip(bench_, {&files_.opening(), &files_.saving(), &exporter_.jobs()});
  for (QWidget* part : std::initializer_list<QWidget*>{nextRun, strip})
    part->setFixedHeight(notices_->usualHeight());
  QStatusBar* bar = statusBar();
  bar->setSizeGripEnabled(false);
  bar->addWidget(nextRun, 1);
  bar->addPermanentWidget(notices_, 1);
  bar->addPermanentWidget(strip);
  connect(notices_, &NoticeBar::roomChanged, nextRun, [this, bar, nextRun] {
    constexpr int kMarginsOfBar = 5;
    const bool hasNotice = !notices_->isHidden();
    if (hasNotice) bar->clearMessage();
    nextRun->setVisible(!hasNotice && bar->currentMessage().isEmpty());
    bar->setFixedHeight((hasNotice ? notices_->height() : notices_->usualHeight()) + kMarginsOfBar);
  });
  notices_->hide();
  connect(bar, &QStatusBar::messageChanged, notices_, [this, nextRun](const QString& message) {
    if (!message.isEmpty()) notices_->hide();
    nextRun->setVisible(message.isEmpty() && notices_->isHidden());
  });
}

void MainWindow::routeMessages() {
  connect(&bench_.document, &Document::failed, notices_, &NoticeBar::showError);
  connect(&bench_.queue, &RunQueue::failed, notices_, &NoticeBar::showError);
  connect(&bench_.editor, &RunEditor::failed, notices_, &NoticeBar::showError);
  connect(&files_, &FileFlow::failed, notices_, &NoticeBar::showError);
  connect(&exporter_, &Exporter::failed, notices_, &NoticeBar::showError);
  connect(&bench_.queue, &RunQueue::noticed, notices_, &NoticeBar::showNotice);
  connect(&bench_.editor, &RunEditor::noticed, notices_, &NoticeBar::showNotice);
  connect(&files_, &FileFlow::noticed, notices_, &NoticeBar::showNotice);
  const auto mention = [this](const QString& message) { statusBar()->showMessage(message, 8000); };
  connect(&files_, &FileFlow::finished, this, mention);
  connect(&exporter_, &Exporter::finished, this, mention);
  // The next run answers the last message, and needs its room.
  connect(&bench_.queue, &RunQueue::busyChanged, notices_, [this] {
    if (bench_.queue.busy()) notices_->hide();
  });
}

// The new window has no parent, so that each asks about its own unsaved work.
void MainWindow::lookInside() const {
  if (!bench_.document.shownRun() || bench_.document.selection().empty()) return;
  auto* inner = new MainWindow;
  inner->setAttribute(Qt::WA_DeleteOnClose);
  inner->show();
  inner->files().openInside(bench_.document);
}

void MainWindow::showTitle() {
  const Document& document = bench_.document;
  setWindowTitle(document.dataset() ? QString(document.dataset()->title()).replace("[*]", "[*][*]") + " [*]"
                                    : "");
  if (document.dataset()) setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
  if (mayClose_ || (!bench_.document.isModified() && !bench_.queue.isWorthKeeping() &&
                    !files_.saving().busy() && !exporter_.jobs().busy())) {
    QSettings().setValue("geometry", saveGeometry());
    return event->accept();
  }
  event->ignore();
  files_.confirmDiscarding([this] { closeWhenWritten(); });
}

void MainWindow::closeWhenWritten() {
  QTimer::singleShot(20, this, [this] {
    if (files_.saving().busy() || exporter_.jobs().busy()) return closeWhenWritten();
    mayClose_ = true;
    close();
  });
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!droppedPaths(*event).isEmpty()) event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
  files_.open(droppedPaths(*event));
}

}  // namespace lamina::ui
