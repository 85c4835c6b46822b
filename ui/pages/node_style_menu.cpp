#include "ui/pages/node_style_menu.h"

#include <QMenu>
#include <QToolButton>

#include "ui/style/text.h"

namespace lamina::ui {
namespace {

template <typename Value>
QAction* addStyleChoice(QMenu& menu, Document& document, const QString& text, Value NodeStyleChoice::*member,
                        Value value, bool chosen) {
  QAction* action = menu.addAction(text, &document, [&document, member, value] {
    NodeStyleChoice style = document.state().style;
    style.*member = value;
    document.setStyle(style);
  });
  action->setCheckable(true);
  action->setChecked(chosen);
  return action;
}

void fillStyleMenu(QMenu& menu, Document& document) {
  menu.clear();
  if (!document.dataset()) return;
  const NodeStyleChoice& style = document.state().style;
  addStyleChoice(menu, document, "Size by the weight of their ties", &NodeStyleChoice::sizedByStrength,
                 !style.sizedByStrength, style.sizedByStrength);
  addStyleChoice(menu, document, "Place by x and y", &NodeStyleChoice::placedByAttributes,
                 !style.placedByAttributes, style.placedByAttributes)
      ->setEnabled(document.dataset()->places().has_value());
  const std::vector<Attribute>& attributes = document.dataset()->network().attributes;
  for (const auto& [verb, member] : {std::pair("Colour", &NodeStyleChoice::colourAttribute),
                                     std::pair("Shape", &NodeStyleChoice::shapeAttribute)}) {
    menu.addSeparator();
    for (int index = -1; index < std::ssize(attributes); ++index) {
      const QString by = index < 0 ? "group" : menuText(qtext(attributes[index].name));
      addStyleChoice(menu, document, verb + (" by " + by), member, index, style.*member == index);
    }
  }
}

}  // namespace

QWidget* nodeStyleButton(Document& document) {
  auto* button = new QToolButton;
  auto* menu = new QMenu(button);
  button->setText("Nodes ");
  button->setToolTip("Colour, shape, size or place the nodes by their attributes");
  button->setAutoRaise(true);
  button->setPopupMode(QToolButton::InstantPopup);
  button->setMenu(menu);
  QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, &document] { fillStyleMenu(*menu, document); });
  return button;
}

}  // namespace lamina::ui
