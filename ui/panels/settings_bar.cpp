#include "ui/panels/settings_bar.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>
#include <cmath>

#include "ui/panels/constraint_panel.h"
#include "ui/panels/evidence_panel.h"
#include "ui/panels/requirements_panel.h"
#include "ui/style/flyout.h"
#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

enum Goal { WorstLayer, InBetween, AllLayers };
constexpr int kFittedEntry = -1;

// Its largest value stands for ∞.
class ExponentBox : public QDoubleSpinBox {
 public:
  static constexpr double kEndless = 1e9;

  ExponentBox() {
    setAccessibleName("p");
    setDecimals(6);
    setRange(1, kEndless);
    setSingleStep(0.5);
    setKeyboardTracking(false);
    ignoreWheelUnlessFocused(this);
  }

  QString textFromValue(double value) const override { return exact(value == kEndless ? kInfinity : value); }
  double valueFromText(const QString& text) const override {
    return std::min(typedNumber(text).value_or(1), kEndless);
  }

  QValidator::State validate(QString& text, int& /*cursor*/) const override {
    return typedNumber(text).value_or(0) >= 1 ? QValidator::Acceptable : QValidator::Intermediate;
  }

  void stepBy(int steps) override {
    constexpr double kNearlyEndless = 10;
    if (value() == kEndless && steps < 0) return setValue(kNearlyEndless);
    QDoubleSpinBox::stepBy(steps);
  }
};

Goal goalOf(double p) {
  if (std::isinf(p)) return WorstLayer;
  return p == 1 ? AllLayers : InBetween;
}

QWidget* moreSettings(Document& document) {
  auto* left = new QWidget;
  auto* right = new QWidget;
  stackIn(left, {new RequirementsPanel(document), new ConstraintPanel(document)})->addStretch();
  stackIn(right, {new EvidencePanel(document)})->addStretch();
  auto* sheet = new QWidget;
  auto* columns = new QHBoxLayout(sheet);
  columns->setContentsMargins(kPanelMargins + 4);
  columns->setSpacing(24);
  columns->addWidget(left, 1);
  columns->addWidget(right, 1);
  return sheet;
}

// Of the settings that are out of sight, those that would surprise a user who has forgotten them.
int hiddenSettingCount(const DocumentState& state) {
  const bool areSet[] = {state.options.timeLimit.has_value(), state.groupCount.has_value(), state.minSize > 0,
                         !state.ownPairs().empty(), !state.pins.empty()};
  return static_cast<int>(std::ranges::count(areSet, true));
}

QString nextRunText(const Document& document) {
  if (!document.dataset()) return {};
  if (!document.evidenceProblem().isEmpty())
    return "No run can start. " + sentence(document.evidenceProblem());
  const AlgorithmInfo& algorithm = algorithmNamed(document.options().algorithm);
  if (!algorithm.obeysConstraints && !document.evidence().constraints.empty())
    return qtext(algorithm.title) +
           " cannot keep pins or pairs. Remove them under More settings, or choose another algorithm.";
  const InstancePtr& instance = document.instance();
  return qtext(algorithm.title) + ": " + qtext(algorithm.summary) +
         (instance ? ' ' + qtext(guaranteeOf(*instance, document.options()).text) : "");
}

}  // namespace

SettingsBar::SettingsBar(Document& document, QWidget& host)
    : document_(document),
      goal_(compactCombo("Goal", 8)),
      p_(new ExponentBox),
      algorithm_(compactCombo("Algorithm", 8)),
      c_(numberBox("c", 2.001, 1000, 0.1)),
      rule_(compactCombo("Evidence rule", 8)),
      more_(new QPushButton) {
  goal_->addItems({"Worst layer", "In between", "All layers equally"});
  goal_->setToolTip(
      "Which disagreement to make small: the worst layer's (p = ∞), the sum over all (p = 1), or a mix");
  p_->setToolTip(
      "1 counts all layers equally. The larger p is, the more the worst layer counts, and at ∞ only that.");
  for (const AlgorithmInfo& algorithm : algorithms()) {
    algorithm_->addItem(
        qtext(algorithm.title) + (algorithm.origin.empty() ? "" : " (" + qtext(algorithm.origin) + ')'),
        qtext(algorithm.name));
    algorithm_->setItemData(algorithm_->count() - 1, qtext(algorithm.summary), Qt::ToolTipRole);
  }
  c_->setToolTip(
      "Region growing keeps each group within a distance of 1 / c of its first node. A larger c gives "
      "smaller groups.");
  rule_->setToolTip("How the edges become weights for and against two nodes being in one group");
  rule_->addItem("Fitted to the data", kFittedEntry);
  for (const EvidenceRuleInfo& rule : evidenceRules()) {
    rule_->addItem(qtext(rule.title), static_cast<int>(rule.rule));
    rule_->setItemData(rule_->count() - 1, tooltipText(qtext(rule.summary)), Qt::ToolTipRole);
  }
  more_->setAccessibleName("More settings");
  more_->setToolTip("The seed, the time limit, requirements, pins and the settings of the evidence");
  more_->setFixedWidth(fontMetrics().horizontalAdvance("More settings (0 set)") + 16);
  new Flyout(host, *more_, moreSettings(document), 124);

  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(8, 4, 8, 4);
  row->setSpacing(5);
  const auto addLabelled = [row](const QString& text, QWidget* control) {
    auto* label = new QLabel(text);
    label->setBuddy(control);
    row->addWidget(label);
    row->addWidget(control);
    row->addSpacing(5);
    if (auto* combo = qobject_cast<QComboBox*>(control)) return widenToEntries(*combo);
    control->setFixedWidth(control->fontMetrics().horizontalAdvance("2.001") + 28);
  };
  addLabelled("Goal", goal_);
  addLabelled("p", p_);
  addLabelled("Algorithm", algorithm_);
  addLabelled("c", c_);
  addLabelled("Evidence", rule_);
  row->addWidget(more_);
  row->addStretch();
  connectControls();
}

void SettingsBar::addButton(QAction* action) {
  auto* button = new QToolButton;
  button->setDefaultAction(action);
  button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  button->setMinimumWidth(button->fontMetrics().horizontalAdvance("Stop") + 42);
  layout()->addWidget(button);
}

void SettingsBar::connectControls() {
  const auto edited = qOverload<double>(&QDoubleSpinBox::valueChanged);
  const auto activated = qOverload<int>(&QComboBox::activated);
  connect(goal_, activated, this, [this](int goal) {
    constexpr double kPOfGoals[] = {kInfinity, 2, 1};
    if (goal != goalOf(document_.options().p)) document_.change(&Options::p, kPOfGoals[goal]);
  });
  connect(p_, edited, this,
          [this](double p) { document_.change(&Options::p, p == ExponentBox::kEndless ? kInfinity : p); });
  connect(algorithm_, activated, this, [this] {
    document_.change(&Options::algorithm, algorithm_->currentData().toString().toStdString());
  });
  connect(c_, edited, this, [this](double c) { document_.change(&Options::c, c); });
  connect(rule_, activated, this, [this] {
    const int entry = rule_->currentData().toInt();
    if (entry != kFittedEntry) return document_.chooseRule(static_cast<EvidenceRule>(entry));
    if (!document_.state().followsFit()) document_.chooseRule(std::nullopt);
  });
  connect(&document_, &Document::settingsChanged, this, &SettingsBar::showSettings);
  connect(&document_, &Document::replaced, more_, [this] { more_->setChecked(false); });
}

void SettingsBar::showSettings() {
  const DocumentState& state = document_.state();
  const AlgorithmInfo& algorithm = algorithmNamed(state.options.algorithm);
  const QSignalBlocker quiet[] = {QSignalBlocker(p_), QSignalBlocker(c_)};
  goal_->setCurrentIndex(goalOf(state.options.p));
  p_->setValue(std::min(state.options.p, ExponentBox::kEndless));
  algorithm_->setCurrentIndex(algorithm_->findData(qtext(algorithm.name)));
  algorithm_->setToolTip(qtext(algorithm.summary));
  c_->setValue(state.options.c);
  c_->setEnabled(algorithm.usesC);
  rule_->setCurrentIndex(
      rule_->findData(state.followsFit() ? kFittedEntry : static_cast<int>(state.evidence.rule)));
  const int hidden = hiddenSettingCount(state);
  more_->setText(hidden > 0 ? QString("More settings (%1 set)").arg(hidden) : "More settings…");
}

QLabel* nextRunLine(Document& document) {
  QLabel* line = noteLabel();
  line->setAccessibleName("Guarantee");
  line->setContentsMargins(6, 0, 0, 0);
  for (const auto signal : {&Document::settingsChanged, &Document::instanceChanged})
    QObject::connect(&document, signal, line, [line, &document] { line->setText(nextRunText(document)); });
  return line;
}

}  // namespace lamina::ui
