#pragma once

#include <optional>

#include "engine/io/read/shapes/shaped_rows.h"

namespace lamina::reading {

/// Whether the column has a word for yes or no, and few other values.
bool holdsVotes(const ColumnProfile& profile);

/// Numbers the votes or cluster labels of a table, as --abstentions says.
class Sides {
 public:
  /// `columns` hold them. Among `clusters`, −1 is noise unless abstentions are named.
  Sides(Document& document, const std::vector<int>& columns, bool clusters);

  /// Nothing for a blank or an abstention, which is counted.
  std::optional<std::int32_t> of(std::string_view cell, const ShapedRows& rows);

 private:
  std::optional<std::int32_t> firstSeen(std::string_view cell, const ShapedRows& rows);

  Document& document_;
  std::string rule_;
  bool clusters_;
  NameIndex cells_;
  NameIndex sides_;
  std::vector<std::optional<std::int32_t>> sideOfCell_;
};

}  // namespace lamina::reading
