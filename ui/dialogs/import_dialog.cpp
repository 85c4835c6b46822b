#include "ui/dialogs/import_dialog.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QTableWidget>

#include "ui/dialogs/prompts.h"
#include "ui/scene/dataset.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"
#include "ui/tables/table_view.h"

namespace lamina::ui {

ImportDialog::ImportDialog(std::vector<std::string> paths, ReadOptions options, ReadAttempt attempt,
                           QWidget* parent)
    : QDialog(parent),
      paths_(std::move(paths)),
      options_(std::move(options)),
      attempt_(std::move(attempt)),
      preview_(new QTableWidget),
      counts_(headingLabel()),
      report_(new QPlainTextEdit) {
  setWindowTitle("Import " + QFileInfo(pathText(paths_[0])).fileName());
  styleTable(*preview_);
  preview_->setAccessibleName("Preview");
  preview_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  preview_->setSelectionMode(QAbstractItemView::NoSelection);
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
  connect(&reading_, &JobTracker::failed, counts_, &QLabel::setText);

  auto* left = new QVBoxLayout;
  left->addWidget(preview_, 3);
  left->addWidget(counts_);
  left->addWidget(report_, 2);
  auto* columns = new QHBoxLayout;
  columns->addLayout(left, 1);
  columns->addWidget(buildForm());
  auto* layout = new QVBoxLayout(this);
  layout->addLayout(columns);
  layout->addWidget(buttons);
  resize(1000, 600);
  showAttempt();
  open_->setDefault(true);
  open_->setFocus();
}

QWidget* ImportDialog::buildForm() {
  auto* form = new QWidget;
  auto* grid = new QGridLayout(form);
  grid->setContentsMargins(6, 0, 0, 0);
  for (const ReadFlag& flag : readFlags()) {
    if (flag.setting == &ReadOptions::columns) continue;  // Chosen above the preview's columns.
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
  reread();
}

void ImportDialog::chooseRole(int column, const QString& role) {
  if (const int holder = roles_.indexOf(role); holder >= 0 && role != "-") roles_[holder] = roles_[column];
  roles_[column] = role;
  choose(&ReadOptions::columns, roles_.join(',').toStdString());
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
  counts_->setText(read ? sizeText(attempt_.result.network) : "It cannot be read with these choices");
  QStringList lines;
  if (!read) lines << qtext(attempt_.error);
  for (const std::string& notice : attempt_.result.notices) lines << withTitlesForFlags(qtext(notice));
  report_->setPlainText(lines.join('\n'));
  for (const Row& row : rows_) showRow(row);
  showPreview();
}

void ImportDialog::showRow(const Row& row) {
  const ReadFlag& flag = *row.flag;
  const Guess* guess = attempt_.result.guess(flag.setting);
  const std::string& chosen = options_.*flag.setting;
  const bool mends = attempt_.error.find("--" + std::string(flag.name)) != std::string::npos;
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
  row.choice->setCurrentIndex(row.choice->findData(value));
  if (row.choice->currentIndex() < 0) row.choice->setEditText(value);
  QFont font = row.label->font();
  font.setBold(mends || (guess != nullptr && guess->doubtful));
  row.label->setFont(font);
  const QString reason = guess != nullptr ? sentence(qtext(guess->reason)) : "";
  row.choice->setToolTip(tooltipText((qtext(flag.help) + ' ' + reason).trimmed() +
                                     "\nOn the command line: --" + qtext(flag.name)));
}

void ImportDialog::showPreview() {
  constexpr std::size_t kMostColumns = 60;
  const Preview& preview = attempt_.result.preview;
  const Guess* columns = attempt_.result.guess(&ReadOptions::columns);
  std::size_t width = preview.header.size();
  for (const std::vector<std::string>& row : preview.rows) width = std::max(width, row.size());
  roles_ = columns == nullptr
               ? QStringList()
               : qtext(options_.columns.empty() ? columns->value : options_.columns).split(',');
  while (columns != nullptr && roles_.size() < width) roles_ << "-";
  width = std::min(width, kMostColumns);
  const int top = columns == nullptr ? 0 : 1;
  preview_->clear();
  preview_->setRowCount(0);
  preview_->setColumnCount(static_cast<int>(width));
  preview_->setRowCount(top + static_cast<int>(preview.rows.size()));
  preview_->horizontalHeader()->setVisible(!preview.header.empty());
  for (int column = 0; column < width; ++column) {
    preview_->setHorizontalHeaderItem(
        column, new QTableWidgetItem(column < preview.header.size() ? qtext(preview.header[column]) : ""));
    for (int row = 0; row < preview.rows.size(); ++row) {
      if (column < preview.rows[row].size())
        preview_->setItem(top + row, column, new QTableWidgetItem(qtext(preview.rows[row][column])));
    }
    if (columns == nullptr) continue;
    QComboBox* role = compactCombo("Role of column " + QString::number(column + 1), 7);
    for (const ReadChoice& choice : columnRoles()) role->addItem(qtext(choice.title), qtext(choice.value));
    role->view()->setMinimumWidth(role->view()->sizeHintForColumn(0) + 20);
    role->setCurrentIndex(role->findData(roles_[column]));
    connect(role, qOverload<int>(&QComboBox::activated), this,
            [this, role, column] { chooseRole(column, role->currentData().toString()); });
    preview_->setCellWidget(0, column, role);
    preview_->setRowHeight(0, role->sizeHint().height());
  }
  preview_->resizeColumnsToContents();
  for (int column = 0; column < width && width > 1; ++column)
    preview_->setColumnWidth(column, std::min(200, preview_->columnWidth(column) + 8));
}

}  // namespace lamina::ui
