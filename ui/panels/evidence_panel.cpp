#include "ui/panels/evidence_panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <array>
#include <cmath>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {
namespace {

constexpr std::array kResolutionSteps{0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4,  0.5,  0.65, 0.8,  1.0,
                                      1.25, 1.5,  2.0,  2.5, 3.0,  5.0, 7.0, 10.0, 20.0, 50.0, 100.0};

}  // namespace

EvidencePanel::EvidencePanel(Document& document)
    : document_(document),
      summary_(noteLabel()),
      resolution_(new QSlider(Qt::Horizontal)),
      exactResolution_(numberBox("Exact resolution", 0, 1e6, 0.05)),
      resolutionRow_(controlRow({new QLabel("Fineness (resolution)"), resolution_, exactResolution_})),
      scale_(compactCombo("Weight scale")),
      scaleRow_(controlRow({new QLabel("Edge weights"), scale_})),
      neutral_(numberBox("Neutral weight", 0, 1e9, 0.05)),
      neutralRow_(controlRow({new QLabel("Neutral weight"), neutral_})),
      draw_(countBox("Random draw", 0)),
      drawRow_(controlRow({new QLabel("Random draw"), draw_, nullptr})),
      equalTotals_(new QCheckBox("Give all layers equal total weight")),
      ignoreAbsent_(new QCheckBox("Ignore nodes absent from a layer")),
      neutralZeros_(new QCheckBox("Edges of weight 0 count nothing")),
      remarks_(plainLabel()),
      fitAgain_(new QPushButton("Fit again on the next run")),
      useSimilarity_(new QPushButton("Use similarity evidence")),
      useNeutral_(new QPushButton("Use that neutral weight")) {
  summary_->setAccessibleName("About the evidence");
  for (const WeightScaleInfo& scale : weightScales()) {
    scale_->addItem(qtext(scale.title));
    scale_->setItemData(scale_->count() - 1, qtext(scale.summary), Qt::ToolTipRole);
  }
  scale_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  resolution_->setAccessibleName("Resolution");
  resolution_->setRange(0, kResolutionSteps.size() - 1);
  resolution_->setPageStep(2);
  resolutionRow_->setToolTip("What a missing edge counts against. More gives smaller groups.");
  exactResolution_->setButtonSymbols(QAbstractSpinBox::NoButtons);
  exactResolution_->setFixedWidth(fontMetrics().horizontalAdvance("00.000") + 12);
  drawRow_->setToolTip("This evidence is drawn at random. The same number gives the same weights.");
  ignoreWheelUnlessFocused(resolution_);
  neutral_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  neutralRow_->setToolTip(
      "Edges above it count for, and weaker or missing ones against. More gives smaller groups.");
  equalTotals_->setToolTip("So that a layer with many or heavy edges does not outweigh the others");
  ignoreAbsent_->setToolTip(
      "A node that was not seen in a layer then says nothing there, instead of avoiding everyone");
  remarks_->setAccessibleName("Remarks on the evidence");
  neutralZeros_->setToolTip("Otherwise they count as the missing edges that they record");
  stackIn(this, {headingLabel("The evidence"), summary_, fitAgain_, resolutionRow_, scaleRow_, neutralRow_,
                 drawRow_, equalTotals_, ignoreAbsent_, neutralZeros_, remarks_, useSimilarity_, useNeutral_})
      ->setSpacing(4);
  connectControls();
}

void EvidencePanel::connectControls() {
  connect(fitAgain_, &QPushButton::clicked, this, [this] { document_.chooseRule(std::nullopt); });
  connect(exactResolution_, qOverload<double>(&QDoubleSpinBox::valueChanged), this,
          [this](double resolution) { document_.change(&Evidence::resolution, resolution); });
  connect(scale_, qOverload<int>(&QComboBox::activated), this, [this](int scale) {
    Evidence evidence = document_.evidence();
    evidence.weightScale = weightScales()[scale].scale;
    for (LayerSetting& layer : evidence.layers) layer.scale.reset();
    document_.setEvidence(evidence);
  });
  connect(neutralZeros_, &QCheckBox::clicked, this,
          [this](bool on) { document_.change(&Evidence::neutralZeros, on); });
  connect(resolution_, &QSlider::valueChanged, this,
          [this](int step) { document_.change(&Evidence::resolution, kResolutionSteps.at(step)); });
  connect(draw_, qOverload<int>(&QSpinBox::valueChanged), this,
          [this](int draw) { document_.change(&Evidence::seed, draw); });
  connect(equalTotals_, &QCheckBox::clicked, this,
          [this](bool on) { document_.change(&Evidence::equalLayerTotals, on); });
  connect(ignoreAbsent_, &QCheckBox::clicked, this,
          [this](bool on) { document_.change(&Evidence::ignoreAbsentNodes, on); });
  connect(useSimilarity_, &QPushButton::clicked, this,
          [this] { document_.chooseRule(EvidenceRule::Similarity); });
  connect(neutral_, qOverload<double>(&QDoubleSpinBox::valueChanged), this,
          [this](double weight) { document_.change(&Evidence::neutralWeight, weight); });
  connect(useNeutral_, &QPushButton::clicked, this,
          [this] { document_.change(&Evidence::neutralWeight, document_.suggestedNeutral().value_or(0)); });
  connect(&document_, &Document::settingsChanged, this, &EvidencePanel::showSettings);
  connect(&document_, &Document::instanceChanged, this, &EvidencePanel::showRemarks);
}

QString EvidencePanel::summaryText() const {
  const DocumentState& state = document_.state();
  if (state.pendingFit)
    return "The next run chooses the scale of the weights, each layer's weight and the resolution.";
  if (!state.fit) return qtext(describe(state.evidence.rule).summary);
  if (!sameWeights(state.fit->evidence, state.evidence))
    return "These settings were fitted, and then changed by you.";
  QStringList sentences;
  for (const std::string& sentence : state.fit->account) sentences << qtext(sentence);
  return sentences.join(' ');
}

void EvidencePanel::showSettings() {
  const DocumentState& state = document_.state();
  const Evidence& evidence = document_.evidence();
  const EvidenceRuleInfo& rule = describe(evidence.rule);
  const QSignalBlocker quietSlider(resolution_);
  const QSignalBlocker quietDraw(draw_);
  summary_->setText(summaryText());
  fitAgain_->setVisible(!state.pendingFit && state.fit && !sameWeights(state.fit->evidence, evidence));
  scaleRow_->setVisible(state.dataset && state.dataset->isWeighted());
  scale_->setCurrentIndex(static_cast<int>(evidence.weightScale));
  resolutionRow_->setVisible(rule.usesResolution);
  resolutionRow_->setEnabled(!state.groupCount);
  resolution_->setValue(static_cast<int>(
      std::lower_bound(kResolutionSteps.begin(), kResolutionSteps.end(), evidence.resolution) -
      kResolutionSteps.begin()));
  const QSignalBlocker quietResolution(exactResolution_);
  exactResolution_->setValue(evidence.resolution);
  const QSignalBlocker quietNeutral(neutral_);
  neutralRow_->setVisible(evidence.rule == EvidenceRule::Signed);
  neutral_->setValue(evidence.neutralWeight);
  drawRow_->setVisible(rule.usesSeed);
  draw_->setValue(static_cast<int>(std::min<std::uint64_t>(evidence.seed, INT_MAX)));
  equalTotals_->setVisible(!state.followsFit());
  ignoreAbsent_->setVisible(evidence.rule != EvidenceRule::Modularity);
  neutralZeros_->setVisible(evidence.neutralZeros || (state.dataset && state.dataset->hasZeros() &&
                                                      evidence.rule == EvidenceRule::Balanced));
  neutralZeros_->setChecked(evidence.neutralZeros);
  equalTotals_->setChecked(evidence.equalLayerTotals);
  ignoreAbsent_->setChecked(evidence.ignoreAbsentNodes);
}

void EvidencePanel::showRemarks() {
  const InstancePtr& instance = document_.instance();
  QStringList remarks;
  if (!document_.evidenceProblem().isEmpty()) remarks << sentence(document_.evidenceProblem());
  for (const std::string& notice : instance ? instance->notices() : std::vector<std::string>())
    remarks << qtext(notice);
  remarks_->setText(remarks.join(' '));
  remarks_->setVisible(!remarks.isEmpty());
  useNeutral_->setVisible(document_.suggestedNeutral().has_value());
  useSimilarity_->setVisible(instance && !instance->hasRepulsion() &&
                             document_.evidence().rule != EvidenceRule::Similarity);
}

}  // namespace lamina::ui
