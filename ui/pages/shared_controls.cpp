#include "ui/pages/shared_controls.h"

#include <QCheckBox>
#include <QPushButton>

#include "ui/style/choice_switch.h"
#include "ui/style/layouts.h"

namespace lamina::ui {
namespace {

void followChart(QWidget* control, Document& document, const std::function<void()>& follow) {
  for (const auto signal : {&Document::outlookChanged, &Document::runsChanged})
    QObject::connect(&document, signal, control, follow);
}

QCheckBox* chartBox(Document& document, const QString& text, const QString& tooltip,
                    bool ChartChoice::*member) {
  auto* box = new QCheckBox(text);
  box->setToolTip(tooltip);
  followChart(box, document, [box, &document, member] { box->setChecked(document.outlook().chart.*member); });
  QObject::connect(box, &QCheckBox::clicked, &document,
                   [&document, member](bool on) { document.change(member, on); });
  return box;
}

}  // namespace

void enableWhen(QWidget* control, Workbench& bench, const std::function<bool()>& holds) {
  const auto enable = [control, holds] { control->setEnabled(holds()); };
  QObject::connect(&bench.queue, &RunQueue::busyChanged, control, enable);
  QObject::connect(&bench.document, &Document::runsChanged, control, enable);
  QObject::connect(&bench.document, &Document::instanceChanged, control, enable);
}

QWidget* levelButtons(Workbench& bench) {
  QWidget* bar = controlRow({});
  for (const int step : {-1, 1}) {
    auto* button = new QPushButton(step < 0 ? "Coarser" : "Finer");
    button->setToolTip(step < 0 ? "Fewer and larger groups (Ctrl+[)" : "More and smaller groups (Ctrl+])");
    button->setFixedWidth(button->fontMetrics().horizontalAdvance("Coarser") + 16);
    bar->layout()->addWidget(button);
    enableWhen(button, bench, [&bench, step] { return bench.queue.canStepLevel(step); });
    QObject::connect(button, &QPushButton::clicked, &bench.queue,
                     [&bench, step] { bench.queue.stepLevel(step); });
  }
  return bar;
}

QWidget* measureControls(Document& document) {
  auto* measure = new ChoiceSwitch("Measure");
  measure->addChoice(
      "Cost",
      "Each layer's disagreement, as the run counts it. A heavy layer can cost much and still fit well.");
  measure->addChoice("Share of weight",
                     "Each layer's disagreement over all its weight, which compares light and heavy layers");
  auto* avoidable = new QCheckBox("Avoidable part");
  avoidable->setToolTip(
      "A pair with weight both for and against costs something under any groups. This leaves that out.");
  followChart(measure, document, [measure, avoidable, &document] {
    const RunPtr run = document.shownRun();
    measure->setChosen(document.outlook().chart.showsShare ? 1 : 0);
    avoidable->setEnabled(run && run->hasUnavoidable());
    avoidable->setChecked(run && document.outlook().chart.partFor(*run) == CostPart::Avoidable);
  });
  QObject::connect(measure, &ChoiceSwitch::chosen, &document,
                   [&document](int index) { document.change(&ChartChoice::showsShare, index == 1); });
  QObject::connect(avoidable, &QCheckBox::clicked, &document, [&document](bool on) {
    document.change(&ChartChoice::part, on ? CostPart::Avoidable : CostPart::All);
  });
  QWidget* row = controlRow({measure, avoidable});
  row->layout()->setSpacing(12);
  return row;
}

QWidget* chartControls(Document& document) {
  QCheckBox* sorted =
      chartBox(document, "Worst first", "Sort the layers by what is shown", &ChartChoice::putsWorstFirst);
  QCheckBox* limiting = chartBox(document, "Limiting layers (λ)",
                                 "Which layers keep the bound from being lower: those with λ = 0 do not. "
                                 "Only runs that solved the relaxation have it.",
                                 &ChartChoice::showsMultipliers);
  followChart(limiting, document, [limiting, &document] {
    limiting->setEnabled(document.shownRun() && document.shownRun()->result().relaxation);
  });
  QWidget* row = controlRow({measureControls(document), sorted, limiting, nullptr});
  row->layout()->setSpacing(12);
  return row;
}

}  // namespace lamina::ui
