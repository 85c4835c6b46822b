#include "ui/dialogs/import_questions.h"

#include <QButtonGroup>
#include <QFontDatabase>
#include <QLabel>
#include <QListWidget>
#include <QRadioButton>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

// A button cannot wrap its text, so the end of a long condition goes on the line of the counts.
QString twoLines(const QString& condition, const QString& counts) {
  constexpr int kLineLength = 64;
  const int end = condition.size() > kLineLength ? condition.lastIndexOf(' ', kLineLength) : -1;
  if (end < 0) return condition + "\n" + counts;
  QString rest = condition.mid(end + 1);
  if (const int room = std::max(kLineLength - counts.size(), 8); rest.size() > room)
    rest = rest.left(room - 1) + "…";
  return condition.left(end) + "\n" + rest + " · " + counts;
}

}  // namespace

ShapeChooser::ShapeChooser() : list_(new QListWidget), example_(plainLabel()), outcome_(noteLabel()) {
  constexpr int kExampleLines = 4;
  list_->setAccessibleName("What does a row mean?");
  list_->setMouseTracking(true);
  list_->setSpacing(3);
  for (const RowShape& shape : rowShapes()) {
    auto* item = new QListWidgetItem(qtext(shape.title), list_);
    item->setToolTip(tooltipText("On the command line: --rows " + qtext(shape.name)));
  }
  example_->setAccessibleName("Example");
  example_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  example_->setFrameShape(QFrame::StyledPanel);
  example_->setMargin(6);
  example_->setAlignment(Qt::AlignTop);
  // The list must not move under the pointer as the texts change.
  example_->setFixedHeight((kExampleLines + 1) * example_->fontMetrics().lineSpacing() + 4);
  outcome_->setAlignment(Qt::AlignTop);
  outcome_->setFixedHeight(4 * outcome_->fontMetrics().lineSpacing());
  stackIn(this, {headingLabel("What does a row mean?"), list_, example_, outcome_})->setSpacing(6);
  setFixedWidth(std::max(list_->sizeHintForColumn(0) + 32, 30 * example_->fontMetrics().averageCharWidth()));
  connect(list_, &QListWidget::entered, this, [this](const QModelIndex& index) { showExample(index.row()); });
  connect(list_, &QListWidget::itemSelectionChanged, this, [this] {
    if (list_->selectedItems().isEmpty()) return;
    const int position = list_->row(list_->selectedItems().first());
    showExample(position);
    emit chosen(std::string(rowShapes()[position].name));
  });
}

void ShapeChooser::showShape(const std::string& name) {
  const QSignalBlocker quiet(list_);
  int position = static_cast<int>(rowShapes().size()) - 1;
  while (position >= 0 && rowShapes()[position].name != name) --position;
  list_->setCurrentRow(position, QItemSelectionModel::ClearAndSelect);
  showExample(position);
}

void ShapeChooser::leaveEvent(QEvent* /*event*/) {
  showExample(list_->selectedItems().isEmpty() ? -1 : list_->currentRow());
}

void ShapeChooser::showExample(int position) {
  const RowShape shape =
      position < 0 ? RowShape{.outcome = "Point at an answer to see an example."} : rowShapes()[position];
  example_->setText(QString::fromUtf8(shape.example.data(), static_cast<int>(shape.example.size())));
  outcome_->setText(qtext(shape.outcome));
}

ReadingChooser::ReadingChooser() : question_(plainLabel()), buttons_(new QButtonGroup(this)) {
  setFrameShape(QFrame::StyledPanel);
  question_->setAccessibleName("Question");
  (new QVBoxLayout(this))->addWidget(question_);
  connect(buttons_, &QButtonGroup::idClicked, this,
          [this](int position) { emit chosen(readings_[position]); });
  hide();
}

void ReadingChooser::offer(const std::string& question, const std::vector<PossibleReading>& readings) {
  readings_ = readings;
  question_->setText(qtext(question) + " Which is meant?");
  qDeleteAll(buttons_->buttons());
  for (int position = 0; position < readings.size(); ++position) {
    const QString condition = capitalised(qtext(readings[position].condition));
    QString flags;
    for (const std::string& word : toArguments(readings[position].appliedTo({}))) flags += ' ' + qtext(word);
    auto* button = new QRadioButton(twoLines(menuText(condition), qtext(readings[position].counts())));
    button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);  // Long names must not widen the dialog.
    button->setToolTip(tooltipText(condition + ".\nOn the command line:" + flags));
    buttons_->addButton(button, position);
    layout()->addWidget(button);
  }
  setFocusProxy(buttons_->button(0));
  show();
}

void ReadingChooser::showChosen(const ReadOptions& options) {
  buttons_->setExclusive(false);  // Or else the last one could not be unchecked.
  for (int position = 0; position < readings_.size(); ++position)
    buttons_->button(position)->setChecked(readings_[position].appliedTo(options) == options);
  buttons_->setExclusive(true);
}

}  // namespace lamina::ui
