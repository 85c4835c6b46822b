#include "ui/panels/requirements_panel.h"

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

RequirementsPanel::RequirementsPanel(Document& document)
    : document_(document),
      seed_(countBox("Seed", 0)),
      timeLimit_(numberBox("Time limit", 0, 86400, 5)),
      groups_(countBox("Number of groups", 0)),
      minSize_(countBox("Least size of a group", 2)) {
  seed_->setToolTip("It settles the algorithm's random choices. The same seed gives the same answer.");
  timeLimit_->setSpecialValueText("None");
  timeLimit_->setSuffix(" s");
  timeLimit_->setToolTip("Automatic and Local search use all of it, unless they prove their answer the best");
  groups_->setMaximum(99999);
  groups_->setSpecialValueText("Any");
  groups_->setToolTip("The next run finds this many groups, not counting lone nodes");
  minSize_->setToolTip("A smaller group joins another, or its members become lone nodes");
  auto* form = new QFormLayout(this);
  form->setContentsMargins(0, 0, 0, 8);
  form->setVerticalSpacing(4);
  form->addRow(headingLabel("The search"));
  for (QWidget* control : std::initializer_list<QWidget*>{seed_, timeLimit_})
    form->addRow(control->accessibleName(), control);
  QLabel* required = headingLabel("Requirements");
  required->setContentsMargins(0, 8, 0, 0);
  form->addRow(required);
  for (QWidget* control : {groups_, minSize_}) form->addRow(control->accessibleName(), control);

  const auto edited = qOverload<int>(&QSpinBox::valueChanged);
  connect(seed_, edited, this, [this](int seed) { document_.change(&Options::seed, seed); });
  connect(timeLimit_, qOverload<double>(&QDoubleSpinBox::valueChanged), this, [this](double seconds) {
    document_.change(&Options::timeLimit, seconds > 0 ? std::optional(seconds) : std::nullopt);
  });
  connect(groups_, edited, this,
          [this](int count) { document_.setGroupCount(count > 0 ? std::optional(count) : std::nullopt); });
  connect(minSize_, edited, this, [this](int size) { document_.setMinSize(size > 2 ? size : 0); });
  connect(&document, &Document::settingsChanged, this, &RequirementsPanel::showSettings);
}

void RequirementsPanel::showSettings() {
  const DocumentState& state = document_.state();
  const QSignalBlocker quiet[] = {QSignalBlocker(seed_), QSignalBlocker(timeLimit_), QSignalBlocker(groups_),
                                  QSignalBlocker(minSize_)};
  seed_->setValue(static_cast<int>(std::min<std::uint64_t>(state.options.seed, INT_MAX)));
  seed_->setEnabled(algorithmNamed(state.options.algorithm).randomised);
  timeLimit_->setValue(state.options.timeLimit.value_or(0));
  groups_->setValue(state.groupCount.value_or(0));
  minSize_->setValue(state.minSize);
}

}  // namespace lamina::ui
