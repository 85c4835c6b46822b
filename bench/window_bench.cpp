// Opens, solves and browses each network in the real window, and prints how soon it shows clusters,
// the event loop's longest stalls and the frame rates of pan and zoom.
//   QT_QPA_PLATFORM=xcb xvfb-run -s '-screen 0 1366x768x24' build/bin/window-bench NETWORK...
#include <QFileInfo>
#include <cstdio>

#include "engine/model/job.h"
#include "tests/driver/window_driver.h"
#include "ui/views/cluster_view.h"

namespace lamina::test {
namespace {

/// In milliseconds, between the ticks of a fast timer while `work` runs.
double longestStall(const std::function<void()>& work) {
  Stopwatch sinceTick;
  double longest = 0;
  QTimer ticks;
  ticks.setTimerType(Qt::PreciseTimer);
  QObject::connect(&ticks, &QTimer::timeout,
                   [&] { longest = std::max(longest, std::exchange(sinceTick, {}).seconds()); });
  ticks.start(1);
  work();
  return 1000 * std::max(longest, sinceTick.seconds());
}

/// Counts only frames that are drawn anew, and not the last one shown moved.
double framesPerSecond(ui::ClusterView& view, const std::function<void(int frame)>& move) {
  constexpr int kFrames = 60;
  const Stopwatch stopwatch;
  QEventLoop frame;
  QObject::connect(&view, &ui::Canvas::frameReady, &frame, &QEventLoop::quit);
  for (int done = 0; done < kFrames; ++done) {
    move(done);
    frame.exec();
  }
  return kFrames / stopwatch.seconds();
}

void measureWindow(const QString& path) {
  WindowDriver driver;
  const Stopwatch sinceOpening;
  double firstClusters = kInfinity;
  QObject listener;
  QObject::connect(&driver.document, &ui::Document::sceneChanged, &listener, [&] {
    if (driver.document.scene() && driver.document.scene()->run)
      firstClusters = std::min(firstClusters, sinceOpening.seconds());
  });
  const double reading = longestStall([&] { driver.open(path); });
  const double solving = longestStall([&] { driver.run("Automatic"); });
  auto& view = driver.find<ui::ClusterView>("Groups");
  waitUntil([&] { return !view.isInMotion(); });
  const auto pan = [&](int frame) { view.panBy({frame < 30 ? 8.0 : -8.0, 2}); };
  const double panning = framesPerSecond(view, pan);
  const double zooming =
      framesPerSecond(view, [&](int /*frame*/) { view.zoomAt(view.rect().center(), 1.05); });
  const double panningClose = framesPerSecond(view, pan);
  const double browsing = longestStall([&] {
    driver.document.select(driver.document.scene()->layout.discs[0].members);
    for (const char* page : {"Matrix", "Levels", "Members", "Layers"}) driver.showPage(page);
    driver.document.setFocusLayer(0);
    driver.document.select({0});
    for (const char* page : {"Chart", "Support", "Pictures", "Groups"}) driver.showPage(page);
    driver.window.bench().editor.moveNodes({0}, kNoCluster);
    driver.settle();
    driver.trigger("Undo");
    driver.choose("Layout", "By ties");
    driver.queue.stepLevel(driver.queue.canStepLevel(1) ? 1 : -1);
    driver.settle();
  });
  std::printf("| %s | %.2f | %.0f | %.0f | %.0f | %.0f | %.0f | %.0f |\n",
              qPrintable(QFileInfo(path).fileName()), firstClusters, reading, solving, browsing, panning,
              zooming, panningClose);
}

}  // namespace
}  // namespace lamina::test

int main(int argc, char** argv) {
  try {
    const lamina::test::PrivateApplication application;
    std::puts(
        "| Network | First groups, s | Stall opening, ms | Solving and laying out | Browsing | Pan, "
        "frames/s | Zoom | Pan "
        "close up |\n|---|--:|--:|--:|--:|--:|--:|--:|");
    for (int index = 1; index < argc; ++index) lamina::test::measureWindow(argv[index]);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
