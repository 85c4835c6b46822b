#include "engine/io/read/limits.h"

#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {

void refuseCount(std::int64_t limit, std::string_view noun, const std::string& path, std::int64_t line,
                 std::string_view advice) {
  throw TooLargeError(path, line,
                      "there are more than the limit of " + counted(limit, noun) + std::string(advice));
}

void refuseNesting(int limit, std::string_view things, const std::string& path, std::int64_t line) {
  throw TooLargeError(path, line,
                      std::string(things) + " are nested deeper than the limit of " + grouped(limit));
}

}  // namespace lamina::reading
