// Makes the manual's pictures from the synthetic examples: cmake --build build --target screenshots
#include <QDialog>
#include <QDir>
#include <cstdio>

#include "tests/driver/window_driver.h"
#include "ui/views/cluster_view.h"

namespace lamina::test {
namespace {

void takeScreenshots(const QDir& folder) {
  WindowDriver driver;
  const auto shoot = [&](const QString& name, QWidget* widget) {
    const auto& picture = driver.find<ui::ClusterView>("Groups");
    driver.settle();
    waitUntil([&] { return driver.text("Progress").isEmpty() && !picture.isInMotion(); });
    driver.settle();
    if (!widget->grab().save(folder.filePath(name + ".png")))
      throw std::runtime_error("cannot write " + name.toStdString());
  };
  driver.trigger("Light");
  driver.openExample("birds");
  shoot("clusters", &driver.window);
  driver.showPage("Layers");
  driver.document.setFocusLayer(ui::LayerCosts(*driver.document.currentRun(), {}).worstFirst().front());
  shoot("layers", &driver.window);
  driver.trigger("Select nothing");
  driver.showPage("Support");
  shoot("support", &driver.window);
  driver.showPage("Levels");
  shoot("levels", &driver.window);
  driver.showPage("Groups");
  driver.document.select({driver.document.scene()->layout.discs[0].members.front()});
  driver.window.bench().editor.moveNodes(driver.document.selection(), 1);
  shoot("pin", &driver.window);
  driver.trigger("Undo");
  driver.trigger("Select nothing");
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
