// Makes the manual's pictures from the synthetic examples: cmake --build build --target screenshots
#include <QDialog>
#include <QDir>
#include <cstdio>

#include "tests/driver/window_driver.h"

namespace lamina::test {
namespace {

void takeScreenshots(const QDir& folder) {
  WindowDriver driver;
  const auto shoot = [&](const QString& name, QWidget* widget) {
    driver.settle();
    waitUntil([&] { return driver.text("Progress").isEmpty(); });
    if (!widget->grab().save(folder.filePath(name + ".png")))
      throw std::runtime_error("cannot write " + name.toStdString());
  };
  driver.trigger("Light");
  driver.openExample("birds");
  shoot("clusters", &driver.window);
  driver.showPage("Levels");
  shoot("levels", &driver.window);
  driver.showPage("Support");
  driver.document.select(driver.document.scene()->layout.discs[0].members);
  shoot("support", &driver.window);
  driver.document.select({});
  driver.trigger("Import again");
  driver.settle();
  shoot("import", driver.window.findChild<QDialog*>());
  driver.click("Cancel");
  driver.trigger("Compare all");
  shoot("compare", &driver.window);
  driver.document.reset({});
  driver.openExample("ants");
  driver.trigger("Who changes");
  shoot("changes", &driver.window);
  driver.document.reset({});
  driver.trigger("Dark");
  driver.openExample("brains");
  driver.showPage("Matrix");
  shoot("matrix", &driver.window);
}

}  // namespace
}  // namespace lamina::test

int main(int argc, char** argv) {
  try {
    const lamina::test::PrivateApplication application;
    QApplication::setFont(QFont("DejaVu Sans", 9));
    const QDir folder(argc > 1 ? argv[1] : ".");
    folder.mkpath(".");
    lamina::test::takeScreenshots(folder);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
