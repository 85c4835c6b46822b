#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/model/control.h"

namespace lamina::reading {

/// An opening tag. Names come without their namespace prefix.
struct XmlTag {
  std::string_view name;
  std::string_view parent;
  const char** attributes = nullptr;  ///< Name, value, name, value, ..., null.
  std::int64_t line = 0;
  std::string_view textBefore;  ///< What stands between it and the tag before it.

  std::optional<std::string_view> find(std::string_view attribute) const;
  /// Whether the attribute has this value under any prefix.
  bool has(std::string_view attribute, std::string_view value) const;
  /// Empty if the tag does not have it.
  std::string_view operator[](std::string_view attribute) const { return find(attribute).value_or(""); }
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const XmlTag& tag) = 0;
  /// `text` is what stands between this closing tag and the tag before it.
  virtual void close(std::string_view name, std::string_view text) = 0;
};

/// Parses UTF-8 text, and never loads anything that it refers to. Throws InputError naming `file`, or
/// whatever the handler throws.
void parseXml(std::string_view text, const std::string& file, XmlHandler& handler, Control& control);

/// The name of the outermost element, or nothing if the text does not begin as XML.
std::string_view xmlRootName(std::string_view text);

}  // namespace lamina::reading
