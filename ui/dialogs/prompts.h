#pragma once

#include <QStringList>
#include <functional>
#include <vector>

class QWidget;

// Questions that return at once and answer through a function, so that no event loop runs inside another.
namespace lamina::ui {

using PathsChosen = std::function<void(const QStringList&)>;
using PathChosen = std::function<void(const QString&)>;

void askFilesToOpen(QWidget* parent, const QString& title, const QStringList& filters,
                    const PathsChosen& chosen);
void askFileToOpen(QWidget* parent, const QString& title, const QStringList& filters,
                   const PathChosen& chosen);
void askFolder(QWidget* parent, const QString& title, const PathChosen& chosen);
/// Each filter is like "CSV (*.csv)". A name without an extension gets that of the chosen filter.
void askFileToSave(QWidget* parent, const QString& title, const QString& stem, const QStringList& filters,
                   const PathChosen& chosen);
void askText(QWidget* parent, const QString& title, const QString& label, const QString& text,
             const PathChosen& entered);

struct Reply {
  QString text;
  std::function<void()> act;  ///< May be empty.
};

/// The first reply is the default, and the last is what Escape gives.
void askQuestion(QWidget* parent, const QString& question, const QString& details,
                 const std::vector<Reply>& replies);
/// Text that can be scrolled and copied.
void showText(QWidget* parent, const QString& title, const QString& text);

}  // namespace lamina::ui
