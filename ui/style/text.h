#pragma once

#include <QString>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

class QFontMetricsF;

// Users' text stays text: Qt would otherwise read <b> as markup and & as a shortcut.
namespace lamina::ui {

/// UTF-8 as one line to show. Control characters, which no font draws and SVG forbids, become spaces.
QString qtext(std::string_view text);

/// Such as "1 node" or "14,065 nodes".
QString counted(std::int64_t count, std::string_view noun);
/// As the tables round it, and "∞" for infinity.
QString rounded(double value);
/// For a lower bound.
QString roundedBound(double value);
/// A setting in full, such as "2.1" or "∞".
QString exact(double value);
QString capitalised(QString text);
QString sentence(QString text);
/// With a decimal point or comma; "inf" and "∞" are infinity.
std::optional<double> typedNumber(const QString& text);
/// A reader's notice, with the import dialog's words in place of the command line's flags.
QString withTitlesForFlags(QString notice);

/// Such as "3: Ada, Bo". Its number keeps it apart from the others however it is cut.
bool isNumberedTitle(const QString& title);
/// A numbered title that is too wide loses its last members whole, as in "3: Ada, …". It may still be too
/// wide.
QString titleWithin(const QString& title, const QFontMetricsF& metrics, double width);

/// Cuts the names that are wider than `width`, in a way that leaves no two alike.
std::vector<QString> shortenedApart(const std::vector<QString>& names, const QFontMetricsF& metrics,
                                    double width);
/// The same for the titles of groups, which first lose their last members.
std::vector<QString> titlesApart(std::vector<QString> titles, const QFontMetricsF& metrics, double width);

QString tooltipText(const QString& plain);
QString menuText(QString plain);

std::string nativePath(const QString& path);
QString pathText(const std::string& path);

}  // namespace lamina::ui
