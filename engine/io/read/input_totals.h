#pragma once

#include <cstdint>
#include <string>

namespace lamina::reading {

class Document;

/// Counts, over all files and all their networks, what a few bytes can ask for. Throws TooLargeError before
/// it is built.
class InputTotals {
 public:
  /// Nodes that a header announces, whether the file then lists them or not. `fileBytes` is its size.
  void declareNodes(std::int64_t count, const std::string& path, std::int64_t fileBytes, std::int64_t line);
  void declareNodes(std::int64_t count, const Document& document, std::int64_t line);
  /// Values of attributes that are stated once for many nodes or networks.
  void implyValues(std::int64_t count, const std::string& path);

 private:
  std::int64_t nodes_ = 0;
  std::int64_t declaringBytes_ = 0;
  std::string lastPath_;
  std::int64_t values_ = 0;
};

}  // namespace lamina::reading
