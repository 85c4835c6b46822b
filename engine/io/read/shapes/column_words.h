#pragma once

#include <string>
#include <string_view>

#include "engine/io/read/table/roles.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/table/vocabulary.h"

// What the names and values of a table's columns say of them, outside tables of edges.
namespace lamina::reading {

/// Guesses look at no more columns than this, and take the rest to be like the last.
inline constexpr int kInspectedColumns = 200;

int inspectedWidth(const Table& table);
/// Gives the columns past the inspected ones this role.
Roles withRemainingColumns(Roles roles, const Table& table, Role role);

/// Whether the name is one of the words, which it may follow by "id", "number" and the like.
bool isNamedAs(std::string_view name, std::string_view words);
/// The skipped column with the best-ranked of the names, which may end in "id", "number" and the like; or −1.
int columnAmong(const Table& table, const Roles& roles, std::string_view words);
/// Gives it the role if there is one.
bool assignAmong(const Table& table, Roles& roles, std::string_view words, Role role);
/// Gives a skipped column of dates the role of the time, or those of a year, a month, a day and an hour.
void assignTime(Table& table, Roles& roles);
/// Gives a skipped column that is called a layer, a season or the like the role of the layer.
void assignLayer(Document& document, Roles& roles);

bool isTotal(std::string_view name);
/// Such as "leiden", "seurat_clusters" and "RNA_snn_res.0.4".
bool isClusteringName(std::string_view name);
/// "Friend 2" becomes "friend".
std::string stemOf(std::string_view name);
/// For messages: its name in quotes, or its number.
std::string columnTitle(const Table& table, int column);

/// Few values that come again, and are neither measurements nor times.
bool holdsLabels(const ColumnProfile& profile);
/// The first columns, up to `most`, whose values vary and come again and are no measurements.
std::vector<int> recurringColumns(Table& table, std::size_t most);
/// Of the sampled rows that name someone in both columns, the share that name the same one.
double shareNamingAlike(Table& table, int first, int second);
/// The share of the sampled rows that an earlier one equals in all these columns.
double shareRepeated(Table& table, const std::vector<int>& columns);

}  // namespace lamina::reading
