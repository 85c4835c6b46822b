#include "ui/style/labels.h"

#include <QHelpEvent>
#include <QPainter>
#include <QTextLayout>
#include <QToolTip>
#include <QtMath>
#include <memory>

#include "ui/style/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

// It takes its colour at each painting, and so follows a change of palette.
QColor colourOfLabel(const QLabel& label, Emphasis emphasis) {
  return emphasis == Emphasis::Note ? mutedColour(label.palette())
                                    : label.palette().color(QPalette::WindowText);
}

// Unlike QLabel, it also breaks a word that is wider than the line, as names without spaces can be.
class WrappingLabel : public QLabel {
 public:
  explicit WrappingLabel(Emphasis emphasis) : emphasis_(emphasis) {}

  int heightForWidth(int width) const override {
    if (!wordWrap()) return QLabel::heightForWidth(width);
    const QMargins margins = contentsMargins();
    return qCeil(linesAt(width - margins.left() - margins.right())->boundingRect().height()) + margins.top() +
           margins.bottom();
  }

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setPen(colourOfLabel(*this, emphasis_));
    const std::unique_ptr<QTextLayout> lines = linesAt(contentsRect().width());
    const double spare = std::max(0.0, contentsRect().height() - lines->boundingRect().height());
    lines->draw(&painter, contentsRect().topLeft() + QPointF(0, std::floor(spare / 2)));
  }

 private:
  std::unique_ptr<QTextLayout> linesAt(int width) const {
    auto lines = std::make_unique<QTextLayout>(text().replace('\n', QChar::LineSeparator), font());
    QTextOption option;
    option.setWrapMode(wordWrap() ? QTextOption::WrapAtWordBoundaryOrAnywhere : QTextOption::NoWrap);
    lines->setTextOption(option);
    lines->beginLayout();
    double top = 0;
    for (QTextLine line = lines->createLine(); line.isValid(); line = lines->createLine()) {
      line.setLineWidth(width);
      line.setPosition({0, top});
      top += line.height();
    }
    lines->endLayout();
    return lines;
  }

  Emphasis emphasis_;
};

class LineLabel : public QLabel {
 public:
  explicit LineLabel(Emphasis emphasis) : emphasis_(emphasis) {}

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setPen(colourOfLabel(*this, emphasis_));
    painter.drawText(contentsRect(), Qt::AlignLeft | Qt::AlignVCenter, shownText());
  }

  bool event(QEvent* event) override {
    if (event->type() != QEvent::ToolTip || shownText() == text()) return QLabel::event(event);
    QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), tooltipText(text()), this);
    return true;
  }

 private:
  QString shownText() const {
    return fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width());
  }

  Emphasis emphasis_;
};

void embolden(QLabel& label, double scale) {
  QFont font = label.font();
  font.setBold(true);
  font.setPointSizeF(QFontInfo(font).pointSizeF() * scale);
  label.setFont(font);
}

QLabel* madePlain(QLabel* label, const QString& text) {
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  label->setText(text);
  // Or else one long name would widen the whole window.
  label->setMinimumWidth(1);
  return label;
}

}  // namespace

QLabel* plainLabel(const QString& text) {
  return madePlain(new QLabel, text);
}

QLabel* noteLabel(const QString& text) {
  return madePlain(new WrappingLabel(Emphasis::Note), text);
}

QLabel* headingLabel(const QString& text, double scale) {
  QLabel* label = madePlain(new WrappingLabel(Emphasis::Heading), text);
  embolden(*label, scale);
  return label;
}

QLabel* lineLabel(const QString& name, Emphasis emphasis) {
  QLabel* label = madePlain(new LineLabel(emphasis), {});
  label->setAccessibleName(name);
  label->setWordWrap(false);
  label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  if (emphasis == Emphasis::Heading) embolden(*label, 1);
  return label;
}

}  // namespace lamina::ui
