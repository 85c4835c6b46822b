#include "ui/panels/notice_bar.h"

#include <QAccessible>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

#include "ui/dialogs/prompts.h"
#include "ui/style/labels.h"
#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {

NoticeBar::NoticeBar()
    : label_(plainLabel()), more_(new QPushButton("Show all")), dismiss_(new QPushButton("Dismiss")) {
  label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(12, 0, 4, 0);
  layout->addWidget(label_, 1);
  layout->addWidget(more_);
  layout->addWidget(dismiss_);
  connect(dismiss_, &QPushButton::clicked, this, &QWidget::hide);
  connect(more_, &QPushButton::clicked, this, [this] { showText(window(), "Lamina", text_); });
  hide();
}

int NoticeBar::usualHeight() const {
  return fontMetrics().size(0, "Two\nlines").height() + 2;
}

void NoticeBar::setVisible(bool visible) {
  QFrame::setVisible(visible);
  emit roomChanged();
}

void NoticeBar::resizeEvent(QResizeEvent* /*event*/) {
  fitText();
}

void NoticeBar::fitText() {
  constexpr int kMostLinesOfError = 6;
  constexpr int kMostCharacters = 2000;
  constexpr int kRoomOfMargins = 32;
  const QFontMetrics metrics = fontMetrics();
  const auto heightOf = [&](const QString& text, int buttons) {
    const QRect room(0, 0, std::max(width() - buttons - kRoomOfMargins, 100), INT_MAX);
    return metrics.boundingRect(room, Qt::TextWordWrap, text).height() + 2;
  };
  const int tallest = isError_ ? kMostLinesOfError * usualHeight() / 2 : usualHeight();
  QString shown = text_.left(kMostCharacters).replace('\n', ' ');
  int buttons = dismiss_->sizeHint().width();
  const bool isCut = shown.size() < text_.size() || heightOf(shown, buttons) > tallest;
  if (isCut) {
    buttons += more_->sizeHint().width();
    while (!shown.isEmpty() && heightOf(shown + " …", buttons) > tallest)
      shown.truncate(std::max(shown.lastIndexOf(' ', -2), shown.size() * 3 / 4));
    shown += " …";
  }
  label_->setText(shown);
  more_->setVisible(isCut);
  setFixedHeight(std::max(heightOf(shown, buttons), usualHeight()));
  emit roomChanged();
}

void NoticeBar::showMessage(const QString& text, bool isError) {
  text_ = text;
  isError_ = isError;
  setVisible(!text.isEmpty());
  fitText();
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
