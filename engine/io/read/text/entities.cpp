#include "engine/io/read/text/entities.h"

#include <QString>
#include <charconv>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

/// HTML's names for consecutive characters, with a dash for one that has none.
struct EntityRun {
  char32_t first;
  std::string_view names;
};

constexpr EntityRun kEntityRuns[] = {
    {0x22, "quot"},
    {0x26, "amp apos"},
    {0x3c, "lt - gt"},
    {0xa0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
     "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
     "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
     "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
     "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
     "icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml "
     "yacute thorn yuml"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x178, "Yuml"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma "
     "Tau Upsilon Phi Chi Psi Omega"},
    {0x3b1,
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf "
     "sigma tau upsilon phi chi psi omega"},
    {0x2013, "ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo"},
};

// 0 if it is unknown.
char32_t entityCode(std::string_view name) {
  if (name.starts_with('#')) {
    const bool isHex = name.starts_with("#x") || name.starts_with("#X");
    std::uint32_t code = 0;
    const char* end = name.data() + name.size();
    return std::from_chars(name.data() + (isHex ? 2 : 1), end, code, isHex ? 16 : 10).ptr == end ? code : 0;
  }
  for (const EntityRun& run : kEntityRuns) {
    if (const int rank = rankAmong(name, run.names); rank >= 0 && name != "-") return run.first + rank;
  }
  return 0;
}

}  // namespace

std::string characterText(char32_t code) {
  if (code == 0 || code > QChar::LastValidCodePoint || QChar::isSurrogate(code)) return {};
  return QString::fromUcs4(&code, 1).toStdString();
}

std::string withoutEntities(std::string_view text) {
  constexpr std::size_t kLongestEntity = 10;
  std::string plain;
  while (!text.empty()) {
    const std::size_t end =
        text[0] == '&' ? text.substr(0, kLongestEntity).find(';') : std::string_view::npos;
    const std::string character =
        end == std::string_view::npos ? "" : characterText(entityCode(text.substr(1, end - 1)));
    plain += character.empty() ? text.substr(0, 1) : character;
    text.remove_prefix(character.empty() ? 1 : end + 1);
  }
  return plain;
}

}  // namespace lamina::reading
