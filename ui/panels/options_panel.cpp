#include "ui/panels/options_panel.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <cmath>

#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

enum Goal { WorstLayer, InBetween, AllLayers };

}  // namespace

OptionsPanel::OptionsPanel(Document& document)
    : document_(document),
      goal_(compactCombo("Goal", 8)),
      p_(numberBox("p", 1, 1000, 0.5)),
      algorithm_(compactCombo("Algorithm", 8)),
      guarantee_(noteLabel()),
      c_(numberBox("c", 2.001, 1000, 0.1)),
      seed_(new QSpinBox),
      timeLimit_(numberBox("Time limit", 0, 86400, 5)) {
  goal_->addItems({"Worst layer (p = ∞)", "In between", "All layers (p = 1)"});
  goal_->setToolTip(
      "Which disagreement to make small: the worst layer's, the sum over all, or a mix of the two");
  p_->setPrefix("p = ");
  p_->setFixedWidth(p_->sizeHint().width() + 16);
  for (const AlgorithmInfo& algorithm : algorithms()) {
    algorithm_->addItem(
        qtext(algorithm.title) + (algorithm.origin.empty() ? "" : " (" + qtext(algorithm.origin) + ')'),
        qtext(algorithm.name));
    algorithm_->setItemData(algorithm_->count() - 1, qtext(algorithm.summary), Qt::ToolTipRole);
  }
  guarantee_->setAccessibleName("Guarantee");
  c_->setToolTip("Region growing keeps its radii within 1 / c");
  seed_->setAccessibleName("Seed");
  seed_->setToolTip("The same seed gives the same answer");
  seed_->setRange(0, INT_MAX);
  seed_->setKeyboardTracking(false);
  ignoreWheelUnlessFocused(seed_);
  timeLimit_->setSpecialValueText("None");
  timeLimit_->setSuffix(" s");
  timeLimit_->setToolTip("Automatic and Local search use all of it, unless they prove their answer the best");

  auto* choices = new QHBoxLayout;
  choices->addWidget(goal_, 1);
  choices->addWidget(p_);
  choices->addWidget(algorithm_, 1);
  auto* numbers = new QHBoxLayout;
  for (QAbstractSpinBox* box : std::initializer_list<QAbstractSpinBox*>{c_, seed_, timeLimit_}) {
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    numbers->addWidget(new QLabel(box->accessibleName()));
    numbers->addWidget(box, 1);
  }
  QVBoxLayout* layout = stackIn(this, {guarantee_});
  layout->setContentsMargins(8, 6, 8, 6);
  layout->setSpacing(4);
  layout->insertLayout(0, choices);
  layout->insertLayout(1, numbers);

  const auto edited = qOverload<double>(&QDoubleSpinBox::valueChanged);
  connect(goal_, qOverload<int>(&QComboBox::activated), this, [this](int goal) {
    document_.change(&Options::p, goal == WorstLayer  ? kInfinity
                                  : goal == AllLayers ? 1
                                  : p_->value() > 1   ? p_->value()
                                                      : 2);
  });
  connect(p_, edited, this, [this](double p) { document_.change(&Options::p, p); });
  connect(algorithm_, qOverload<int>(&QComboBox::activated), this, [this] {
    document_.change(&Options::algorithm, algorithm_->currentData().toString().toStdString());
  });
  connect(c_, edited, this, [this](double c) { document_.change(&Options::c, c); });
  connect(seed_, qOverload<int>(&QSpinBox::valueChanged), this,
          [this](int seed) { document_.change(&Options::seed, seed); });
  connect(timeLimit_, edited, this, [this](double seconds) {
    document_.change(&Options::timeLimit, seconds > 0 ? std::optional(seconds) : std::nullopt);
  });
  connect(&document, &Document::settingsChanged, this, &OptionsPanel::showSettings);
  connect(&document, &Document::instanceChanged, this, &OptionsPanel::showSettings);
}

void OptionsPanel::showSettings() {
  const Options& options = document_.options();
  const AlgorithmInfo& algorithm = algorithmNamed(options.algorithm);
  const QSignalBlocker quiet[] = {QSignalBlocker(p_), QSignalBlocker(c_), QSignalBlocker(seed_),
                                  QSignalBlocker(timeLimit_)};
  const Goal goal = std::isinf(options.p) ? WorstLayer : options.p == 1 ? AllLayers : InBetween;
  goal_->setCurrentIndex(goal);
  p_->setVisible(goal == InBetween);
  if (goal == InBetween) p_->setValue(options.p);
  algorithm_->setCurrentIndex(algorithm_->findData(qtext(algorithm.name)));
  algorithm_->setToolTip(qtext(algorithm.summary));
  guarantee_->setText(document_.instance() ? qtext(guaranteeOf(*document_.instance(), options).text) : "");
  c_->setValue(options.c);
  c_->setEnabled(algorithm.usesC);
  seed_->setValue(static_cast<int>(std::min<std::uint64_t>(options.seed, INT_MAX)));
  seed_->setEnabled(algorithm.randomised);
  timeLimit_->setValue(options.timeLimit.value_or(0));
}

}  // namespace lamina::ui
