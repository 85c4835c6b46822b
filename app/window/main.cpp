#include <QApplication>
#include <QCommandLineParser>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <iostream>

#include "ui/window/figure_batch.h"
#include "ui/window/main_window.h"

namespace {

// For lamina-cli: --draw NAME EXTENSION, with the project and the figures on its standard streams.
int drawFigures(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  qputenv("QT_QPA_PLATFORM", "offscreen");
  const QApplication application(argc, argv);
  lamina::ui::prepareApplication();
  const QStringList words = QApplication::arguments();
  try {
    lamina::ui::drawFigures(std::cin, words[2], words[3], std::cout);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return std::cout.flush() ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc == 4 && std::strcmp(argv[1], "--draw") == 0) return drawFigures(argc, argv);
  // These two are answered before Qt looks for a display.
  if (argc == 2 && std::strcmp(argv[1], "--version") == 0)
    return std::puts("Lamina " LAMINA_VERSION) < 0 ? 1 : 0;
  if (argc == 2 && (std::strcmp(argv[1], "--help") == 0 || std::strcmp(argv[1], "-h") == 0)) {
    return std::puts(
               "Usage: lamina [FILE...]\n\nOpens a network, a folder of layers or a .lamina project in a "
               "window.\n"
               "lamina-cli does the same work without one.") < 0
               ? 1
               : 0;
  }
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
      qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
    std::fputs("lamina: there is no display to open a window on; lamina-cli works without one\n", stderr);
    return 1;
  }
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size then fails the write, which says so.
  QApplication::setAttribute(Qt::AA_EnableHighDpiScaling);
  QApplication::setAttribute(Qt::AA_UseHighDpiPixmaps);
  const QApplication application(argc, argv);
  lamina::ui::prepareApplication();
  QCommandLineParser parser;
  parser.process(application);

  lamina::ui::MainWindow window;
  window.show();
  window.files().open(parser.positionalArguments());
  window.files().offerRecovery();
  return QApplication::exec();
}
