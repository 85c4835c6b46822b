#include "engine/io/read/text/xml.h"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <vector>

#include "engine/io/read/limits.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

std::string_view localName(std::string_view name) {
  return name.substr(name.rfind(':') + 1);
}

struct XmlRun {
  XML_Parser parser;
  const std::string& file;
  XmlHandler& handler;
  std::int64_t linesBefore = 0;
  std::vector<std::string> open;
  std::string text;
  std::exception_ptr error;

  std::int64_t line() const {
    return linesBefore + static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser));
  }

  // Exceptions must not unwind through expat, which is C.
  template <typename Step>
  static void guarded(void* data, const Step& step) {
    XmlRun& run = *static_cast<XmlRun*>(data);
    if (run.error) return;
    try {
      step(run);
    } catch (...) {
      run.error = std::current_exception();
      XML_StopParser(run.parser, XML_FALSE);
    }
  }
};

void onOpeningTag(void* data, const char* name, const char** attributes) {
  XmlRun::guarded(data, [&](XmlRun& run) {
    if (run.open.size() >= kMaxNesting) refuseNesting(kMaxNesting, "elements", run.file, run.line());
    run.handler.open({localName(name), run.open.empty() ? std::string_view() : run.open.back(), attributes,
                      run.line(), run.text});
    run.open.emplace_back(localName(name));
    run.text.clear();
  });
}

void onClosingTag(void* data, const char* name) {
  XmlRun::guarded(data, [&](XmlRun& run) {
    run.open.pop_back();
    run.handler.close(localName(name), run.text);
    run.text.clear();
  });
}

void onCharacters(void* data, const char* text, int length) {
  XmlRun::guarded(data, [&](XmlRun& run) { run.text.append(text, length); });
}

// Expat limits how far the entities inside a file may expand. One from outside would be left out unsaid.
void refuseOutsideEntity(void* data, const char* name) {
  XmlRun::guarded(data, [&](XmlRun& run) {
    throw InputError(run.file, run.line(),
                     "the entity " + inQuotes(name) + " lies outside the file, and Lamina loads none");
  });
}

bool hasDoctype(std::string_view text) {
  const std::string_view root = xmlRootName(text);
  return contains(text.substr(0, root.empty() ? text.size() : root.data() - text.data()), "<!DOCTYPE");
}

}  // namespace

std::optional<std::string_view> XmlTag::find(std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (localName(pair[0]) == attribute) return pair[1];
  }
  return std::nullopt;
}

bool XmlTag::has(std::string_view attribute, std::string_view value) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (localName(pair[0]) == attribute && pair[1] == value) return true;
  }
  return false;
}

void parseXml(std::string_view text, const std::string& file, XmlHandler& handler, Control& control) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate("UTF-8"),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlRun run{parser.get(), file, handler};
  XML_SetUserData(run.parser, &run);
  XML_SetElementHandler(run.parser, onOpeningTag, onClosingTag);
  XML_SetCharacterDataHandler(run.parser, onCharacters);
  XML_SetSkippedEntityHandler(run.parser,
                              [](void* data, const char* name, int) { refuseOutsideEntity(data, name); });
  XML_SetEntityDeclHandler(run.parser, [](void* data, const char* name, int, const char* value, int,
                                          const char*, const char*, const char*, const char*) {
    if (value == nullptr) refuseOutsideEntity(data, name);
  });

  std::size_t at = std::min(text.find_first_not_of(" \t\n"), text.size());
  if (hasDoctype(text)) {
    // Unless the file stands alone, expat drops an undefined entity from an attribute without a word.
    constexpr std::string_view kAlone = R"(<?xml version="1.0" standalone="yes"?>)";
    XML_Parse(run.parser, kAlone.data(), kAlone.size(), 0);
    if (text.starts_with("\ufeff")) at = text.find('<');
    if (text.substr(at).starts_with("<?xml") && !text.substr(at).starts_with("<?xml-"))
      at = std::min(text.find("?>", at), text.size() - 2) + 2;
  }
  run.linesBefore = std::count(text.begin(), text.begin() + at, '\n');
  do {
    const std::string_view block = text.substr(at, 1 << 22);
    at += block.size();
    if (XML_Parse(run.parser, block.data(), static_cast<int>(block.size()), at == text.size() ? 1 : 0) !=
        XML_STATUS_OK) {
      if (run.error) std::rethrow_exception(run.error);
      if (XML_GetErrorCode(run.parser) == XML_ERROR_UNDEFINED_ENTITY) {
        throw InputError(file, run.line(),
                         "an entity such as &name; is not defined in the file, and Lamina loads none from "
                         "outside; write the character itself");
      }
      const bool cutShort = at == text.size() && XML_GetErrorCode(run.parser) == XML_ERROR_NO_ELEMENTS;
      throw InputError(file, run.line(),
                       std::string("the XML is damaged: ") +
                           (cutShort ? "it ends too early" : XML_ErrorString(XML_GetErrorCode(run.parser))));
    }
    control.setFraction(static_cast<double>(at) / text.size());
    control.throwIfStopped();
  } while (at < text.size());
}

std::string_view xmlRootName(std::string_view text) {
  if (!firstLine(text).starts_with('<')) return {};
  for (std::size_t at = text.find('<'); at < text.size() - 1; at = text.find('<', at + 1)) {
    if (text.substr(at, 4) == "<!--") {
      at = std::min(text.find("-->", at), text.size());
    } else if (isLetter(text[at + 1])) {
      return localName(text.substr(at + 1, text.find_first_of(" \t\r\n/>", at) - at - 1));
    }
  }
  return {};
}

}  // namespace lamina::reading
