#include "ui/dialogs/import_dialog.h"
#include <utility>

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>

#include "ui/dialogs/import_preview.h"
#include "ui/dialogs/import_questions.h"
#include "ui/dialogs/prompts.h"
#include "ui/scene/dataset.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

ImportDialog::ImportDialog(std::vector<std::string> paths, ReadOptions options, ReadAttempt attempt,
                           QWidget* parent)
    : QDialog(parent),
      paths_(std::move(paths)),
      options_(std::move(options)),
      attempt_(std::move(attempt)),
      shapes_(new ShapeChooser),
      readings_(new ReadingChooser),
      preview_(new ImportPreview),
      counts_(headingLabel()),
      report_(new QPlainTextEdit) {
  setWindowTitle("Import " + QFileInfo(pathText(paths_[0])).fileName());
  counts_->setAccessibleName("Counts");
  report_->setAccessibleName("Import report");
  report_->setReadOnly(true);
  report_->setTabChangesFocus(true);

  auto* buttons =
      new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel | QDialogButtonBox::Reset);
  open_ = buttons->button(QDialogButtonBox::Open);
  buttons->button(QDialogButtonBox::Reset)->setText("&Guess again");
  connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(buttons->button(QDialogButtonBox::Reset), &QPushButton::clicked, this, [this] {
    options_ = {};
    reread();
  });
  connect(shapes_, &ShapeChooser::chosen, this, &ImportDialog::chooseShape);
  connect(preview_, &ImportPreview::rolesChosen, this, &ImportDialog::chooseRoles);
  connect(readings_, &ReadingChooser::chosen, this, [this](const PossibleReading& reading) {
    // The flags of the reading that was chosen before go with it.
    const ReadOptions before = readOptionsFrom(std::exchange(flagsOfReading_, reading.otherFlags));
    for (const ReadFlag& flag : readFlags()) {
      if (!(before.*flag.setting).empty()) (options_.*flag.setting).clear();
    }
    options_ = reading.appliedTo(options_);
    reread();
  });
  connect(&reading_, &JobTracker::failed, counts_, &QLabel::setText);

  auto* middle = new QVBoxLayout;
  middle->addWidget(readings_);
  middle->addWidget(preview_, 3);
  middle->addWidget(counts_);
  middle->addWidget(report_, 2);
  auto* columns = new QHBoxLayout;
  columns->addWidget(shapes_);
  columns->addLayout(middle, 1);
  columns->addWidget(buildForm());
  auto* layout = new QVBoxLayout(this);
  layout->addLayout(columns);
  layout->addWidget(buttons);
  showAttempt();
  resize(shapes_->isHidden() ? 1000 : 1260, 620);
  open_->setDefault(true);
  (readings_->isHidden() ? static_cast<QWidget*>(open_) : readings_)->setFocus();
}

QWidget* ImportDialog::buildForm() {
  auto* form = new QWidget;
  auto* grid = new QGridLayout(form);
  grid->setContentsMargins(6, 0, 0, 0);
  for (const ReadFlag& flag : readFlags()) {
    if (flag.setting == &ReadOptions::columns || flag.setting == &ReadOptions::rows)
      continue;  // Chosen beside the preview.
    const Row& row =
        rows_.emplace_back(Row{&flag, new QLabel(qtext(flag.title)), compactCombo(qtext(flag.title), 20)});
    QComboBox* choice = row.choice;
    const auto commit = [this, choice, setting = flag.setting] {
      const int index = choice->findText(choice->currentText());
      choose(
          setting,
          (index < 0 ? choice->currentText().trimmed() : choice->itemData(index).toString()).toStdString());
    };
    choice->setEditable(flag.takesOtherValues);
    choice->setInsertPolicy(QComboBox::NoInsert);
    connect(choice, qOverload<int>(&QComboBox::activated), this, commit);
    if (flag.takesOtherValues) connect(choice->lineEdit(), &QLineEdit::editingFinished, this, commit);
    const int line = grid->rowCount();
    grid->addWidget(row.label, line, 0);
    grid->addWidget(choice, line, 1);
  }
  auto* attach = new QPushButton("&Attach a node table…");
  attach->setAutoDefault(false);
  connect(attach, &QPushButton::clicked, this, [this] {
    askFileToOpen(this, "Attach a node table", {"All files (*)"},
                  [this](const QString& path) { choose(&ReadOptions::nodeTable, nativePath(path)); });
  });
  grid->addWidget(attach, grid->rowCount(), 1);
  grid->setRowStretch(grid->rowCount(), 1);
  auto* scroll = new QScrollArea;
  scroll->setFrameShape(QFrame::NoFrame);
  scroll->setWidget(form);
  scroll->setWidgetResizable(true);
  scroll->setFixedWidth(form->sizeHint().width() + 30);
  return scroll;
}

void ImportDialog::choose(ReadSetting setting, const std::string& value) {
  const Guess* guess = attempt_.result.guess(setting);
  if (value == options_.*setting ||
      ((options_.*setting).empty() && guess != nullptr && value == guess->value))
    return;
  options_.*setting = value;
  // The roles were those of another table.
  if (setting == &ReadOptions::format || setting == &ReadOptions::separator) options_.columns.clear();
  if (setting == &ReadOptions::format) options_.rows.clear();
  reread();
}

std::string ImportDialog::shape() const {
  const Guess* guess = attempt_.result.guess(&ReadOptions::rows);
  return options_.rows.empty() && guess != nullptr ? guess->value : options_.rows;
}

void ImportDialog::chooseShape(const std::string& shape) {
  options_.rows = shape;
  options_.columns.clear();
  reread();
}

void ImportDialog::chooseRoles(const std::string& columns) {
  // Roles alone could imply another shape than the one that they were chosen for.
  if (shape() != "edges") options_.rows = shape();
  options_.columns = columns;
  reread();
}

void ImportDialog::reread() {
  open_->setEnabled(false);
  counts_->setText("Reading…");
  reading_.replace([paths = paths_,
                    options = options_](Control& control) { return tryReadNetwork(paths, options, control); },
                   [this](ReadAttempt attempt) {
                     // A refused setting stops the reading before it has anything to show.
                     if (attempt.result.guesses.empty()) {
                       attempt.result.guesses = std::move(attempt_.result.guesses);
                       attempt.result.preview = std::move(attempt_.result.preview);
                     }
                     attempt_ = std::move(attempt);
                     showAttempt();
                   });
}

void ImportDialog::showAttempt() {
  const bool read = attempt_.error.empty();
  open_->setEnabled(read);
  const bool asks = !attempt_.result.readings.empty();
  counts_->setText(read   ? sizeText(attempt_.result.network)
                   : asks ? "Choose how to read it"
                          : "It cannot be read with these choices");
  QStringList lines;
  if (!read && !asks) lines << qtext(attempt_.error);
  for (const std::string& notice : attempt_.result.notices) lines << withTitlesForFlags(qtext(notice));
  report_->setPlainText(lines.join('\n'));
  for (const Row& row : rows_) showRow(row);
  if (asks) readings_->offer(attempt_.result.question, attempt_.result.readings);
  readings_->showChosen(options_);
  shapes_->setVisible(asks || !shape().empty());
  shapes_->showShape(shape());
  const Guess* columns = attempt_.result.guess(&ReadOptions::columns);
  preview_->showTable(attempt_.result.preview, shape(),
                      !options_.columns.empty() || columns == nullptr ? options_.columns : columns->value);
}

void ImportDialog::showRow(const Row& row) {
  const ReadFlag& flag = *row.flag;
  const Guess* guess = attempt_.result.guess(flag.setting);
  const std::string& chosen = options_.*flag.setting;
  const bool mends = attempt_.result.readings.empty() &&
                     attempt_.error.find("--" + std::string(flag.name)) != std::string::npos;
  const bool shown = guess != nullptr || !chosen.empty() || mends || flag.setting == &ReadOptions::format;
  row.label->setVisible(shown);
  row.choice->setVisible(shown);
  const QSignalBlocker quiet(row.choice);
  row.choice->clear();
  for (const ReadChoice& choice : flag.choices)
    row.choice->addItem(capitalised(qtext(choice.title)), qtext(choice.value));
  if (flag.setting == &ReadOptions::timeBins) {
    row.choice->addItems({"count:10", "width:6h"});
    for (const int back : {1, 2})
      row.choice->setItemData(row.choice->count() - back, row.choice->itemText(row.choice->count() - back));
  }
  for (const std::string& name : guess != nullptr ? guess->alternatives : std::vector<std::string>())
    row.choice->addItem(qtext(name), qtext(name));
  const QString value = qtext(chosen.empty() && guess != nullptr ? guess->value : chosen);
  if (flag.setting == &ReadOptions::format && value.isEmpty()) row.choice->insertItem(0, "A table", "");
  row.choice->setCurrentIndex(row.choice->findData(value));
  if (row.choice->currentIndex() < 0) row.choice->setEditText(value);
  QFont font = row.label->font();
  font.setBold(mends || (guess != nullptr && guess->doubtful));
  row.label->setFont(font);
  const QString reason = guess != nullptr ? sentence(qtext(guess->reason)) : "";
  row.choice->setToolTip(tooltipText((qtext(flag.help) + ' ' + reason).trimmed() +
                                     "\nOn the command line: --" + qtext(flag.name)));
}

}  // namespace lamina::ui
