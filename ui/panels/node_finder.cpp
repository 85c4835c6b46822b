#include "ui/panels/node_finder.h"

#include <QCompleter>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

std::vector<NodeId> nodesMatching(const Dataset& dataset, const QString& text, bool exactSuffices,
                                  Control& control) {
  std::vector<NodeId> matches;
  for (NodeId node = 0; node < dataset.network().nodeCount() && !text.isEmpty(); ++node) {
    control.throwIfStopped();
    const QString name = dataset.nodeName(node);
    if (exactSuffices && name == text) return {node};
    if (name.contains(text, Qt::CaseInsensitive)) matches.push_back(node);
  }
  return matches;
}

}  // namespace

NodeFinder::NodeFinder(Document& document) : document_(document) {
  setAccessibleName("Find a node");
  setPlaceholderText("Find a node…");
  setClearButtonEnabled(true);
  setFixedWidth(fontMetrics().averageCharWidth() * 32);
  auto* completer = new QCompleter(&suggestions_, this);
  completer->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
  setCompleter(completer);
  connect(completer, qOverload<const QString&>(&QCompleter::activated), this,
          [this](const QString& name) { search(name, true); });
  connect(this, &QLineEdit::textEdited, this, [this](const QString& typed) { search(typed, false); });
  connect(this, &QLineEdit::returnPressed, this, [this] { search(text(), true); });
  connect(&document, &Document::replaced, this, [this] {
    searches_.cancel();
    suggestions_.setStringList({});
    clear();
  });
}

void NodeFinder::search(const QString& text, bool selects) {
  if (!document_.dataset()) return;
  searches_.replace([dataset = document_.dataset(), text,
                     selects](Control& control) { return nodesMatching(*dataset, text, selects, control); },
                    [this, selects](std::vector<NodeId> nodes) {
                      if (selects) {
                        emit found(counted(std::ssize(nodes), "node") + " found");
                        return document_.reveal(std::move(nodes));
                      }
                      constexpr std::size_t kMostSuggested = 50;
                      nodes.resize(std::min(nodes.size(), kMostSuggested));
                      QStringList names;
                      for (const NodeId node : nodes) names << document_.dataset()->nodeName(node);
                      suggestions_.setStringList(names);
                      if (hasFocus()) completer()->complete();
                    });
}

}  // namespace lamina::ui
