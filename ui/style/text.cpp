#include "ui/style/text.h"

#include <QFile>
#include <QHelpEvent>
#include <QLabel>
#include <QPainter>
#include <QRegularExpression>
#include <QStyle>
#include <QToolTip>
#include <cmath>
#include <set>

#include "engine/io/read.h"
#include "engine/io/write/text.h"
#include "ui/style/theme.h"

namespace lamina::ui {
namespace {

// It takes its colour at each painting, and so follows a change of palette.
class NoteLabel : public QLabel {
 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setPen(mutedColour(palette()));
    painter.drawText(contentsRect(), static_cast<int>(alignment()) | (wordWrap() ? Qt::TextWordWrap : 0),
                     text());
  }
};

class LineLabel : public QLabel {
 public:
  explicit LineLabel(Emphasis emphasis) : emphasis_(emphasis) {}

 protected:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.setPen(emphasis_ == Emphasis::Note ? mutedColour(palette())
                                               : palette().color(QPalette::WindowText));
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

QString qtext(std::string_view text) {
  QString line = QString::fromUtf8(text.data(), static_cast<int>(text.size()));
  for (QChar& character : line) {
    if (character < QChar::Space || character.unicode() >= 0xfffe) character = QChar::Space;
  }
  return line;
}

QString counted(std::int64_t count, std::string_view noun) {
  return qtext(countForReaders(count, noun));
}

QString rounded(double value) {
  return std::isinf(value) ? "∞" : qtext(roundedNumber(value));
}

QString roundedBound(double value) {
  return qtext(roundedDown(value));
}

QString exact(double value) {
  return std::isinf(value) ? "∞" : qtext(exactNumber(value));
}

QString capitalised(QString text) {
  if (!text.isEmpty()) text[0] = text.at(0).toUpper();
  return text;
}

QString sentence(QString text) {
  return capitalised(text.isEmpty() || text.endsWith('.') ? std::move(text) : text + '.');
}

std::optional<double> typedNumber(const QString& text) {
  bool valid = false;
  const double number = text.trimmed().replace(',', '.').replace("∞", "inf").toDouble(&valid);
  return valid && !std::isnan(number) ? std::optional(number) : std::nullopt;
}

QString withTitlesForFlags(QString notice) {
  for (const ReadFlag& flag : readFlags()) {
    const QString title = "“" + qtext(flag.title) + "” in the import dialog";
    notice.replace("use --" + qtext(flag.name), "change " + title).replace("--" + qtext(flag.name), title);
  }
  return notice;
}

QString titleWithin(const QString& title, const QFontMetricsF& metrics, double width) {
  // Only its number keeps a shortened title apart from the others.
  static const QRegularExpression kNumbered(R"(^\d+: .*, )");
  if (metrics.horizontalAdvance(title) <= width || !title.contains(kNumbered)) return title;
  return title.section(", ", 0, 0) + ", …";
}

std::vector<QString> shortenedApart(const std::vector<QString>& names, const QFontMetricsF& metrics,
                                    double width) {
  const auto distinctIn = [](const std::vector<QString>& texts) {
    return std::set(texts.begin(), texts.end()).size();
  };
  std::vector<QString> cut(names.size());
  for (const Qt::TextElideMode mode : {Qt::ElideRight, Qt::ElideMiddle, Qt::ElideLeft}) {
    std::ranges::transform(names, cut.begin(),
                           [&](const QString& name) { return metrics.elidedText(name, mode, width); });
    if (distinctIn(cut) == distinctIn(names)) return cut;
  }
  // They differ only in parts that no cut keeps, so their positions tell them apart.
  for (std::size_t index = 0; index < names.size(); ++index) {
    const QString position = QString("(%1) ").arg(index + 1);
    cut[index] = position + metrics.elidedText(names[index], Qt::ElideMiddle,
                                               width - metrics.horizontalAdvance(position));
  }
  return cut;
}

QString tooltipText(const QString& plain) {
  if (plain.isEmpty()) return {};
  constexpr int kLongestUnwrapped = 120;
  const QString wrapping = plain.size() > kLongestUnwrapped ? "pre-wrap" : "pre";
  return "<p style='white-space:" + wrapping + "'>" + plain.left(2000).toHtmlEscaped() + "</p>";
}

QString menuText(QString plain) {
  return plain.replace('&', "&&");
}

QLabel* plainLabel(const QString& text) {
  return madePlain(new QLabel, text);
}

QLabel* noteLabel(const QString& text) {
  return madePlain(new NoteLabel, text);
}

QLabel* headingLabel(const QString& text, double scale) {
  QLabel* label = plainLabel(text);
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

std::string nativePath(const QString& path) {
  return QFile::encodeName(path).toStdString();
}

QString pathText(const std::string& path) {
  return QFile::decodeName(path.c_str());
}

}  // namespace lamina::ui
