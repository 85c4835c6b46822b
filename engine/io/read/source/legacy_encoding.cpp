// uchardet proposes a code page. It is made for prose and errs on a few names, so its reading must also
// beat the Western one.
#include "engine/io/read/source/legacy_encoding.h"

#include <uchardet/uchardet.h>

#include <QString>
#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// The letters beyond ASCII of the languages whose code pages are easily confused.
constexpr const char* kAlphabets[] = {"àâæçéèêëîïôœùûüÿ", "äöüßé",       "àèéìíòóùú",  "áéíñóúüç",
                                      "áàâãçéêíóôõú",     "åäæöøéü",     "áðéíóúýþæö", "áčďéěíňóřšťúůýžäľĺôŕ",
                                      "ąćęłńóśźż",        "áéíóöőúüű",   "čćđšž",      "ăâîşţ",
                                      "çğıİöşüâî",        "āčēģīķļņšūž", "ąčęėįšųūž"};

std::string proposedEncoding(std::string_view lines) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), lines.data(), lines.size());
  uchardet_data_end(detector.get());
  std::string name = lowered(uchardet_get_charset(detector.get()));
  // What Windows writes under these names has more characters.
  if (isAmong(name, "iso-8859-1 iso-8859-15")) return kWesternEncoding;
  if (name == "iso-8859-9") return "windows-1254";
  return name == "shift_jis" ? "cp932" : name;
}

bool isAsciiChar(QChar c) {
  return c.unicode() < 0x80;
}

bool isLatinLetter(QChar c) {
  return c.isLetter() && c.script() == QChar::Script_Latin;
}

// Whether `c` is a sign of a wrong code page: a symbol or a capital inside a word, a change of script, or a
// third accented letter in a row.
bool isOutOfPlace(QChar second, QChar before, QChar c) {
  if (isAsciiChar(before) && isAsciiChar(c)) return false;
  if (before.isLetter() && c.isLetter()) {
    return (before.isLower() && c.isUpper()) || isLatinLetter(before) != isLatinLetter(c) ||
           (isLatinLetter(c) && !isAsciiChar(second) && !isAsciiChar(before) && !isAsciiChar(c));
  }
  static const QString usual = QString::fromUtf8("‘’“”«»–—…°™®©·\u00a0");
  const auto isStray = [](QChar sign) {
    return !isAsciiChar(sign) && !sign.isLetter() && !sign.isMark() && !usual.contains(sign);
  };
  const auto isWordPart = [](QChar other) { return other.isLetter() || !isAsciiChar(other); };
  return (isStray(c) && isWordPart(before)) || (isStray(before) && isWordPart(c));
}

struct Strangeness {
  std::int64_t misplaced = 0;
  bool mixesAlphabets = false;

  bool operator<(const Strangeness& other) const {
    return std::pair(misplaced, mixesAlphabets) < std::pair(other.misplaced, other.mixesAlphabets);
  }
};

std::optional<Strangeness> strangenessIn(const std::string& encoding, std::string_view lines) {
  const std::optional<std::string> converted = convertedFrom(encoding, lines);
  if (!converted) return std::nullopt;
  const QString text = "  " + QString::fromStdString(*converted);
  Strangeness found;
  QString letters;
  for (int at = 2; at < text.size(); ++at) {
    found.misplaced += isOutOfPlace(text[at - 2], text[at - 1], text[at]) ? 1 : 0;
    if (!isAsciiChar(text[at]) && isLatinLetter(text[at]) && !letters.contains(text[at])) letters += text[at];
  }
  found.mixesAlphabets = std::none_of(std::begin(kAlphabets), std::end(kAlphabets), [&](const char* known) {
    const QString alphabet = QString::fromUtf8(known);
    return std::all_of(letters.cbegin(), letters.cend(),
                       [&](QChar c) { return alphabet.contains(c, Qt::CaseInsensitive); });
  });
  return found;
}

}  // namespace

std::string guessLegacyEncoding(std::string_view lines, const std::string& earlier) {
  if (const std::optional<Strangeness> again = strangenessIn(earlier, lines); again && again->misplaced == 0)
    return earlier;
  std::string best = kWesternEncoding;
  std::optional<Strangeness> least;
  for (const std::string& encoding : {earlier, best, proposedEncoding(lines)}) {
    const std::optional<Strangeness> found = strangenessIn(encoding, lines);
    if (!found || (least && !(*found < *least))) continue;
    least = found;
    best = encoding;
  }
  if (least && least->misplaced == 0) return best;
  // uchardet knows neither the old Mac's nor DOS's Western code page.
  for (const char* encoding : {"macintosh", "cp850"}) {
    const std::optional<Strangeness> found = strangenessIn(encoding, lines);
    if (found && found->misplaced == 0) return encoding;
  }
  return best;
}

}  // namespace lamina::reading
