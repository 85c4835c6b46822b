#include "ui/dialogs/prompts.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>
#include <QVBoxLayout>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

void launch(QDialog* dialog) {
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->open();
}

QFileDialog* fileDialog(QWidget* parent, const QString& title, QFileDialog::FileMode mode,
                        const QStringList& filters, const PathsChosen& chosen) {
  auto* dialog = new QFileDialog(parent, title, QSettings().value("folder").toString());
  dialog->setFileMode(mode);
  dialog->setNameFilters(filters);
  QObject::connect(dialog, &QDialog::accepted, parent, [dialog, chosen] {
    const QStringList paths = dialog->selectedFiles();
    if (paths.isEmpty()) return;
    QSettings().setValue("folder", QFileInfo(paths[0]).absolutePath());
    chosen(paths);
  });
  return dialog;
}

PathsChosen firstPathTo(const PathChosen& chosen) {
  return [chosen](const QStringList& paths) { chosen(paths[0]); };
}

QString extensionOfFilter(const QString& filter) {
  return QRegularExpression(R"(\*\.(\w+))").match(filter).captured(1);
}

}  // namespace

void askFilesToOpen(QWidget* parent, const QString& title, const QStringList& filters,
                    const PathsChosen& chosen) {
  launch(fileDialog(parent, title, QFileDialog::ExistingFiles, filters, chosen));
}

void askFileToOpen(QWidget* parent, const QString& title, const QStringList& filters,
                   const PathChosen& chosen) {
  launch(fileDialog(parent, title, QFileDialog::ExistingFile, filters, firstPathTo(chosen)));
}

void askFolder(QWidget* parent, const QString& title, const PathChosen& chosen) {
  launch(fileDialog(parent, title, QFileDialog::Directory, {}, firstPathTo(chosen)));
}

void askFileToSave(QWidget* parent, const QString& title, const QString& stem, const QStringList& filters,
                   const PathChosen& chosen) {
  QFileDialog* dialog = fileDialog(parent, title, QFileDialog::AnyFile, filters, firstPathTo(chosen));
  dialog->setAcceptMode(QFileDialog::AcceptSave);
  dialog->setDefaultSuffix(extensionOfFilter(filters[0]));
  dialog->selectFile(QString(stem).replace('/', '-') + '.' + dialog->defaultSuffix());
  QObject::connect(dialog, &QFileDialog::filterSelected, dialog,
                   [dialog](const QString& filter) { dialog->setDefaultSuffix(extensionOfFilter(filter)); });
  launch(dialog);
}

void askText(QWidget* parent, const QString& title, const QString& label, const QString& text,
             const PathChosen& entered) {
  auto* dialog = new QInputDialog(parent);
  dialog->setWindowTitle(title);
  dialog->setLabelText(label);
  dialog->setTextValue(text);
  QObject::connect(dialog, &QInputDialog::textValueSelected, parent, entered);
  launch(dialog);
}

void askQuestion(QWidget* parent, const QString& question, const QString& details,
                 const std::vector<Reply>& replies) {
  auto* box = new QMessageBox(QMessageBox::Question, "Lamina", question + "\n\n" + details,
                              QMessageBox::NoButton, parent);
  box->setTextFormat(Qt::PlainText);
  std::vector<QAbstractButton*> buttons;
  for (const Reply& reply : replies) {
    const bool last = &reply == &replies.back();
    QPushButton* button = box->addButton(reply.text, buttons.empty() ? QMessageBox::AcceptRole
                                                     : last          ? QMessageBox::RejectRole
                                                                     : QMessageBox::DestructiveRole);
    if (buttons.empty()) box->setDefaultButton(button);
    buttons.push_back(button);
  }
  box->setEscapeButton(buttons.back());
  QObject::connect(box, &QDialog::finished, parent, [box, buttons, replies] {
    for (std::size_t index = 0; index < buttons.size(); ++index) {
      if (buttons[index] == box->clickedButton() && replies[index].act) replies[index].act();
    }
  });
  launch(box);
}

void showText(QWidget* parent, const QString& title, const QString& text) {
  auto* dialog = new QDialog(parent);
  dialog->setWindowTitle(title);
  auto* page = new QPlainTextEdit(text);
  page->setReadOnly(true);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  auto* layout = new QVBoxLayout(dialog);
  layout->addWidget(page);
  layout->addWidget(buttons);
  dialog->resize(640, 360);
  launch(dialog);
}

}  // namespace lamina::ui
