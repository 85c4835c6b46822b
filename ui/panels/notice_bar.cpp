#include "ui/panels/notice_bar.h"

#include <QAccessible>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

#include "ui/dialogs/prompts.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {

NoticeBar::NoticeBar() : label_(plainLabel()), more_(new QPushButton("Show all")) {
  label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  auto* dismiss = new QPushButton("Dismiss");
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(14, 4, 8, 4);
  layout->addWidget(label_, 1);
  layout->addWidget(more_);
  layout->addWidget(dismiss);
  connect(dismiss, &QPushButton::clicked, this, &QWidget::hide);
  connect(more_, &QPushButton::clicked, this, [this] { showText(window(), "Lamina", text_); });
  hide();
}

void NoticeBar::showMessage(const QString& text, bool isError) {
  const int longest = isError ? 600 : 300;
  text_ = text;
  isError_ = isError;
  label_->setText(text.left(longest).replace('\n', ' ') + (text.size() > longest ? "…" : ""));
  more_->setVisible(text.size() > longest);
  setVisible(!text.isEmpty());
  update();
  QAccessibleEvent alert(label_, QAccessible::Alert);
  QAccessible::updateAccessibility(&alert);
}

void NoticeBar::paintEvent(QPaintEvent* /*event*/) {
  const Theme theme = Theme::of(*this);
  const QColor colour = isError_ ? theme.apart : theme.colour(0);
  QPainter painter(this);
  painter.fillRect(rect(), theme.tint(colour, 0.15));
  painter.fillRect(0, 0, 4, height(), colour);
}

}  // namespace lamina::ui
