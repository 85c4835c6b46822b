#include "engine/io/read/source/encoding.h"

#include <iconv.h>

#include <QString>
#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "engine/io/read/source/foreign_files.h"
#include "engine/io/read/source/legacy_encoding.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

class Converter {
 public:
  explicit Converter(const std::string& encoding) : handle_(iconv_open("UTF-8", encoding.c_str())) {}
  ~Converter() {
    if (valid()) iconv_close(handle_);
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  bool valid() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  /// False if it stopped at bytes that the encoding does not have.
  bool append(std::string_view bytes, std::string& text) {
    char* in = const_cast<char*>(bytes.data());
    std::size_t left = bytes.size();
    while (left > 0) {
      char* out = buffer_.data();
      std::size_t room = buffer_.size();
      const bool failed = iconv(handle_, &in, &left, &out, &room) == kNowhere && errno != E2BIG;
      text.append(buffer_.data(), out);
      if (failed) return false;
    }
    // Some code pages hold a letter back, in case an accent follows.
    char* out = buffer_.data();
    std::size_t room = buffer_.size();
    iconv(handle_, nullptr, nullptr, &out, &room);
    text.append(buffer_.data(), out);
    return true;
  }

 private:
  iconv_t handle_;
  std::array<char, 4096> buffer_{};
};

std::int64_t lineAt(std::string_view text, std::size_t offset) {
  return 1 + std::count(text.begin(), text.begin() + offset, '\n');
}

std::size_t firstNonAscii(std::string_view text, std::size_t at) {
  for (std::uint64_t word = 0; at + 8 <= text.size(); at += 8) {
    std::memcpy(&word, text.data() + at, 8);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (at < text.size() && (text[at] & 0x80) == 0) ++at;
  return at < text.size() ? at : kNowhere;
}

// The length of the well-formed sequence of two to four bytes that `text` begins with, or 0.
std::size_t sequenceLength(std::string_view text) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  const std::size_t length = byte(0) >= 0xf0 ? 4 : byte(0) >= 0xe0 ? 3 : 2;
  if (byte(0) < 0xc2 || byte(0) > 0xf4 || text.size() < length) return 0;
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xc0) != 0x80) return 0;
  }
  const bool overlong = (byte(0) == 0xe0 && byte(1) < 0xa0) || (byte(0) == 0xf0 && byte(1) < 0x90);
  const bool outside = (byte(0) == 0xed && byte(1) >= 0xa0) || (byte(0) == 0xf4 && byte(1) >= 0x90);
  return overlong || outside ? 0 : length;
}

std::size_t firstNonUtf8(std::string_view text) {
  for (std::size_t at = firstNonAscii(text, 0); at != kNowhere;) {
    const std::size_t length = sequenceLength(text.substr(at));
    if (length == 0) return at;
    at = firstNonAscii(text, at + length);
  }
  return kNowhere;
}

// By a byte-order mark, by the NULs that UTF-16 gives Latin text, or by an XML declaration.
std::string markedEncoding(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xef\xbb\xbf")) return "";
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "utf-32le";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "utf-32be";
  if (bytes.starts_with("\xff\xfe")) return "utf-16le";
  if (bytes.starts_with("\xfe\xff")) return "utf-16be";
  const std::string_view start = bytes.substr(0, 512);
  std::array<std::size_t, 2> nuls{};
  for (std::size_t at = 0; at < start.size(); ++at) nuls[at % 2] += start[at] == 0 ? 1 : 0;
  if (nuls[1] > start.size() / 4 && nuls[0] == 0) return "utf-16le";
  if (nuls[0] > start.size() / 4 && nuls[1] == 0) return "utf-16be";
  const std::string_view declaration = start.substr(0, start.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (!start.starts_with("<?xml") || open == kNowhere) return "";
  const std::string name =
      lowered(declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1));
  return !name.starts_with("utf") && !contains(name, "ascii") && isKnownEncoding(name) ? name : "";
}

void refuseBinary(std::string_view text, const std::string& file) {
  const std::string_view start = text.substr(0, 4096);
  const auto isControl = [](unsigned char c) {
    return c < ' ' && (c < '\t' || c > '\r') && c != 0x1a && c != 0x1b;
  };
  const std::size_t nul = text.find('\0');
  if (std::count_if(start.begin(), start.end(), isControl) > 1 + start.size() / 50) {
    throw InputError(file, 0, "this is a binary file, not a network in a format that Lamina reads");
  }
  if (nul != kNowhere)
    throw InputError(file, lineAt(text, nul), "there is a NUL byte, so this is a binary or damaged file");
}

void unifyLineEnds(std::string& text) {
  std::size_t out = text.find('\r');
  if (out == kNowhere) return;
  for (std::size_t in = out; in < text.size(); ++in) {
    if (text[in] != '\r' || text[in + 1] != '\n') text[out++] = text[in] == '\r' ? '\n' : text[in];
  }
  text.resize(out);
}

// macOS writes é as e and an accent. Both spellings must name the same node.
void composeAccents(std::string& text) {
  const auto hasCombiningMark = [](std::string_view part) {
    return contains(part, "\xcc") || contains(part, "\xcd") || contains(part, "\xe1\x85") ||
           contains(part, "\u3099") || contains(part, "\u309a");
  };
  if (firstNonAscii(text, 0) == kNowhere || !hasCombiningMark(text)) return;
  std::string composed;
  for (std::string_view rest = text; !rest.empty(); composed += '\n') {
    const std::string_view line = takeLine(rest);
    if (hasCombiningMark(line) && line.size() < (1U << 28)) {
      composed += QString::fromUtf8(line.data(), static_cast<int>(line.size()))
                      .normalized(QString::NormalizationForm_C)
                      .toStdString();
    } else {
      composed += line;
    }
  }
  text = std::move(composed);
}

// The first lines that are not UTF-8. None if most of the text beyond ASCII is, and these are only strays.
std::string legacyLines(std::string_view text) {
  constexpr std::size_t kEnoughBytes = 1 << 16;
  std::string lines;
  std::int64_t validLead = 0;
  while (!text.empty() && lines.size() < kEnoughBytes) {
    const std::string_view line = takeLine(text);
    for (std::size_t at = firstNonAscii(line, 0); at != kNowhere;) {
      const std::int64_t length = sequenceLength(line.substr(at));
      validLead += length == 0 ? -1 : length;
      at = firstNonAscii(line, at + std::max<std::int64_t>(length, 1));
    }
    if (firstNonUtf8(line) == kNowhere) continue;
    const std::size_t end = line.size() > kEnoughBytes ? line.find_last_of(",;\t <", kEnoughBytes) : kNowhere;
    lines.append(line.substr(0, std::min(end, kEnoughBytes))).push_back('\n');
  }
  return validLead > 0 ? "" : lines;
}

void decodeLegacy(DecodedText& decoded, std::size_t stray, std::string& codePage) {
  const std::int64_t line = lineAt(decoded.text, stray);
  const std::string lines = legacyLines(decoded.text);
  decoded.encoding = lines.empty() ? kWesternEncoding : codePage = guessLegacyEncoding(lines, codePage);
  std::optional<std::string> text;
  if (decoded.encoding != kWesternEncoding) text = convertedFrom(decoded.encoding, decoded.text);
  if (!text) decoded.encoding = kWesternEncoding;
  decoded.text = text ? std::move(*text) : asUtf8(decoded.text);
  std::string title = decoded.encoding;
  if (title.starts_with("windows")) title[0] = 'W';
  decoded.doubt = "Line " + std::to_string(line) + " is not UTF-8, so its encoding was taken to be " + title;
}

}  // namespace

bool isKnownEncoding(const std::string& encoding) {
  return !encoding.empty() && !contains(encoding, "/") && Converter(encoding).valid();
}

std::optional<std::string> convertedFrom(const std::string& encoding, std::string_view bytes) {
  std::string text;
  if (!isKnownEncoding(encoding) || !Converter(encoding).append(bytes, text)) return std::nullopt;
  return text;
}

std::string asUtf8(std::string_view bytes, const std::string& codePage) {
  if (firstNonUtf8(bytes) == kNowhere) return std::string(bytes);
  Converter converter(codePage);
  std::string text;
  for (std::size_t stray = firstNonUtf8(bytes); stray != kNowhere; stray = firstNonUtf8(bytes)) {
    text += bytes.substr(0, stray);
    if (!converter.valid() || !converter.append(bytes.substr(stray, 1), text)) text += "\ufffd";
    bytes.remove_prefix(stray + 1);
  }
  return text += bytes;
}

DecodedText decode(std::string bytes, const std::string& encoding, const std::string& file,
                   std::string& codePage) {
  refuseForeignFile(bytes, file);
  DecodedText decoded{.encoding = encoding.empty() ? markedEncoding(bytes) : encoding};
  std::string& text = decoded.text;
  if (decoded.encoding.empty()) {
    text = std::move(bytes);
    decoded.encoding = "utf-8";
  } else if (!Converter(decoded.encoding).append(bytes, text)) {
    throw InputError(file, lineAt(text, text.size()),
                     "the text is not valid " + decoded.encoding + "; name its encoding with --encoding");
  }
  unifyLineEnds(text);
  refuseBinary(text, file);
  if (text.starts_with("\ufeff")) text.erase(0, 3);
  if (text.ends_with('\x1a')) text.pop_back();  // The end-of-file mark of DOS.
  if (const std::size_t stray = firstNonUtf8(text); stray != kNowhere) decodeLegacy(decoded, stray, codePage);
  composeAccents(text);
  return decoded;
}

}  // namespace lamina::reading
