#pragma once

#include <QAction>
#include <QApplication>
#include <QTemporaryDir>
#include <stdexcept>

#include "ui/window/main_window.h"

namespace lamina::test {

/// A QApplication whose settings and recovery files live in a temporary folder.
class PrivateApplication {
 public:
  PrivateApplication();

 private:
  QTemporaryDir home_;
  std::unique_ptr<QApplication> application_;
};

/// After this long the window counts as hung. The thread sanitizer slows the bounds up to fifty times.
#ifdef __SANITIZE_THREAD__
inline constexpr double kSecondsOfPatience = 600;
#else
inline constexpr double kSecondsOfPatience = 120;
#endif

/// Handles events until `done` holds. Throws std::runtime_error after `seconds`.
void waitUntil(const std::function<bool()>& done, double seconds = kSecondsOfPatience);

/// Uses the real window as a person would: by the names of its controls. What cannot be done throws.
class WindowDriver {
 public:
  WindowDriver();

  ui::MainWindow window;
  ui::Document& document = window.bench().document;
  ui::RunQueue& queue = window.bench().queue;

  /// By accessible name, or for a button by its text.
  template <typename Widget>
  Widget& find(const QString& name) const {
    Widget* found = nullptr;
    for (Widget* widget : window.findChildren<Widget*>()) {
      const bool named =
          widget->accessibleName() == name || widget->property("text").toString().remove('&') == name;
      if (named && (found == nullptr || widget->isVisible())) found = widget;
    }
    if (found == nullptr) throw std::runtime_error("there is no " + name.toStdString());
    return *found;
  }

  /// Turns to the page and view that hold it, or opens its flyout.
  void bringIntoSight(QWidget& widget);
  /// The menus' action whose text begins like this, or null.
  QAction* action(const QString& text) const;
  void trigger(const QString& text);
  /// Triggers it, and waits for all that follows.
  void finish(const QString& text);
  void click(const QString& button);
  void choose(const QString& combo, const QString& entry);
  void clickRow(const QString& table, int row);
  /// A page by its title, which shows its first view, or a view by its own.
  void showPage(const QString& title);
  QString text(const QString& label) const;

  /// Waits for a file chooser and answers it.
  void chooseFile(const QString& path);
  /// These three return once all is quiet. The first accepts the import dialog if one appears.
  void open(const QString& path);
  void openExample(const std::string& name);
  void run(const QString& algorithm);
  /// Waits until no background work is left.
  void settle();
};

}  // namespace lamina::test
