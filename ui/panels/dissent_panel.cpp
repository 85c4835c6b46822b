#include "ui/panels/dissent_panel.h"

#include <QLabel>
#include <QPushButton>

#include "ui/style/labels.h"
#include "ui/style/layouts.h"
#include "ui/style/text.h"

namespace lamina::ui {

DissentPanel::DissentPanel(Workbench& bench) : bench_(bench) {
  stackIn(this, {})->setContentsMargins(0, 2, 0, 0);
  layout()->setSpacing(4);
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
  connect(&bench.document, &Document::settingsChanged, this, &DissentPanel::follow);
  connect(&bench.queue, &RunQueue::busyChanged, this, [this] { setEnabled(!bench_.queue.busy()); });
}

void DissentPanel::follow() {
  while (const std::unique_ptr<QLayoutItem> item{layout()->takeAt(0)}) {
    item->widget()->hide();
    item->widget()->deleteLater();
  }
  Document& document = bench_.document;
  const DocumentState& state = document.state();
  const bool isFitted = state.fit && !state.pendingFit && sameWeights(state.fit->evidence, state.evidence);
  const std::vector<LayerFit> layers = isFitted ? state.fit->layers : std::vector<LayerFit>();
  constexpr int kMostOffers = 3;
  constexpr int kWidestName = 180;
  std::vector<QString> names(layers.size());
  for (int index = 0; index < layers.size(); ++index) names[index] = state.dataset->layerName(index);
  names = shortenedApart(names, QFontMetricsF(font()), kWidestName);
  for (int index = 0; index < layers.size() && layout()->count() < kMostOffers; ++index) {
    const QString name = "“" + names[index] + "”";
    if (layers[index].dissent == Dissent::OwnGroups) {
      offer("Show the groups of " + name, [this, index] {
        refit([index](int layer, LayerSetting& setting) { setting.included = layer == index; });
      });
    } else if (layers[index].dissent == Dissent::BetweenGroups) {
      offer("Count " + name + " against", [this, index] {
        refit([index](int layer, LayerSetting& setting) { setting.negative |= layer == index; });
      });
    }
  }
  if (std::ranges::count(layers, Dissent::OwnGroups, &LayerFit::dissent) > 0) {
    offer("Find a compromise (p = ∞)", [&document] {
      document.commit({"seeking a compromise"}, [](DocumentState& next) {
        const auto [evidence, options] = compromiseOf(next.evidence, next.options);
        next.chooseRule(evidence.rule);
        next.editEvidence(evidence);
        next.options = options;
      });
    });
  }
  setVisible(layout()->count() > 0);
  if (layout()->count() > 0)
    qobject_cast<QBoxLayout*>(layout())->insertWidget(
        0,
        noteLabel(
            "Some layers follow other groups than the rest, or run between them. Each button starts a run."));
}

void DissentPanel::offer(const QString& text, const std::function<void()>& change) {
  auto* button = new QPushButton(menuText(text));
  layout()->addWidget(button);
  connect(button, &QPushButton::clicked, this, [this, change] {
    change();
    bench_.queue.run();
  });
}

void DissentPanel::refit(const std::function<void(int, LayerSetting&)>& change) {
  Evidence evidence = bench_.document.evidence();
  for (int layer = 0; layer < evidence.layers.size(); ++layer) change(layer, evidence.layers[layer]);
  bench_.document.setEvidence(evidence);
}

}  // namespace lamina::ui
