#include "ui/style/text.h"

#include <QFile>
#include <QFontMetricsF>
#include <QRegularExpression>
#include <algorithm>
#include <cmath>
#include <set>

#include "engine/io/read.h"
#include "engine/io/write/text.h"

namespace lamina::ui {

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

bool isNumberedTitle(const QString& title) {
  static const QRegularExpression kNumbered(R"(^\d+: )");
  return title.contains(kNumbered);
}

QString titleWithin(const QString& title, const QFontMetricsF& metrics, double width) {
  if (metrics.horizontalAdvance(title) <= width || !isNumberedTitle(title) || !title.contains(", "))
    return title;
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

std::vector<QString> titlesApart(std::vector<QString> titles, const QFontMetricsF& metrics, double width) {
  for (QString& title : titles) title = titleWithin(title, metrics, width);
  return shortenedApart(titles, metrics, width);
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

std::string nativePath(const QString& path) {
  return QFile::encodeName(path).toStdString();
}

QString pathText(const std::string& path) {
  return QFile::decodeName(path.c_str());
}

}  // namespace lamina::ui
