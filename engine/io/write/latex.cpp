#include "engine/io/write/latex.h"

#include <QString>
#include <QStringList>
#include <QVector>
#include <set>

namespace lamina {
namespace {

/// Characters, and what stands for each in the same order, between `before` and `after`.
struct LatexGroup {
  const char* characters;
  const char* spellings;
  const char* before;
  const char* after;
};

constexpr LatexGroup kLatexGroups[] = {
    {"αβγδεζηθικλμνξπρςστυφχψωϑϕϵ",
     "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau "
     "upsilon varphi chi psi omega vartheta phi epsilon",
     "$\\", "$"},
    {"ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega", "$\\", "$"},
    {"ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "A B E Z H I K M N O P T X o", "", ""},
    {"±∞≤≥≈≠∼↔∆", "pm infty leq geq approx neq sim leftrightarrow Delta", "$\\", "$"},
    {"−′″", "- ' ''", "$", "$"},
    {"⁰⁴⁵⁶⁷⁸⁹⁺⁻", "0 4 5 6 7 8 9 + -", "$^{", "}$"},
    {"₀₁₂₃₄₅₆₇₈₉", "0 1 2 3 4 5 6 7 8 9", "$_{", "}$"},
    // LaTeX knows these, but its default fonts lack them.
    {"đĐðÐþÞŋŊ«»‹›‚„",
     "dj DJ dh DH th TH ng NG guillemotleft guillemotright guilsinglleft guilsinglright quotesinglbase "
     "quotedblbase",
     "\\UseTextSymbol{T1}{\\", "}"},
    {"ąĄęĘįĮųŲǫǪ", "a A e E i I u U o O", "\\UseTextAccent{T1}{\\k}{", "}"},
    {"˛", "~", "\\UseTextAccent{T1}{\\k}{", "}"},
};

}  // namespace

std::string latexCommandFor(std::string_view character) {
  const QString wanted = QString::fromUtf8(character.data(), static_cast<int>(character.size()));
  for (const LatexGroup& group : kLatexGroups) {
    if (const int at = QString::fromUtf8(group.characters).indexOf(wanted); at >= 0)
      return group.before + QString::fromUtf8(group.spellings).split(' ')[at].toStdString() + group.after;
  }
  return {};
}

std::string latexFallbacks(std::string_view text) {
  const QVector<uint> codes = QString::fromUtf8(text.data(), static_cast<int>(text.size())).toUcs4();
  constexpr uint kLastKnown = 0xff;  // LaTeX has all the letters of Latin-1.
  constexpr uint kFirstKnown = 0xa0;
  std::string lines;
  for (const uint code : std::set(codes.begin(), codes.end())) {
    if (code < 0x80 || (code >= kFirstKnown && code <= kLastKnown)) continue;
    lines += QString("\\expandafter\\providecommand\\csname u8:\\detokenize{%1}\\endcsname{{[U+%2]}}%\n")
                 .arg(QString::fromUcs4(&code, 1), QString::number(code, 16).toUpper().rightJustified(4, '0'))
                 .toStdString();
  }
  return lines;
}

}  // namespace lamina
