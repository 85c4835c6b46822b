#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Past these, reading ends with a TooLargeError before the memory is taken. docs/formats.md lists them.
namespace lamina::reading {

inline constexpr std::int64_t kMaxNodes = 20'000'000;
/// A header may declare this many nodes, or one for each byte of its file if that is more.
inline constexpr std::int64_t kMaxUnlistedNodes = 1'000'000;
/// All headers together may declare kMaxUnlistedNodes and this many for each byte, up to kMaxDeclaredNodes.
inline constexpr std::int64_t kDeclaredNodesPerByte = 10;
inline constexpr std::int64_t kMaxDeclaredNodes = 100'000'000;
inline constexpr std::int64_t kMaxEdges = 100'000'000;
inline constexpr std::int64_t kMaxEdgesOfTrial = 3'000'000;
inline constexpr std::int64_t kMaxLayers = 10'000;
inline constexpr std::int64_t kMaxColumns = 100'000;
/// Nodes times attributes.
inline constexpr std::int64_t kMaxAttributeValues = 50'000'000;
/// Of XML elements, GML lists and folders.
inline constexpr int kMaxNesting = 100;
inline constexpr int kMaxArchiveNesting = 4;
inline constexpr std::int64_t kMaxFiles = 50'000;
/// Of one file, and of all that is unpacked.
inline constexpr std::int64_t kMaxBytes = std::int64_t{4} << 30;
/// Archives may unpack to this size, or to kMaxPackingRatio times their own if that is more.
inline constexpr std::int64_t kFreeUnpackedBytes = std::int64_t{256} << 20;
inline constexpr std::int64_t kMaxPackingRatio = 100;
/// Arrays may be this many times larger, since they are mostly 0 and, unlike text, do not grow when they are
/// read.
inline constexpr std::int64_t kAllowanceOfArrays = 4;

/// For input that has more than `limit` of `noun`. `advice` ends the message.
[[noreturn]] void refuseCount(std::int64_t limit, std::string_view noun, const std::string& path,
                              std::int64_t line = 0, std::string_view advice = {});
/// For `things`, such as "folders", that lie more than `limit` deep in one another.
[[noreturn]] void refuseNesting(int limit, std::string_view things, const std::string& path,
                                std::int64_t line = 0);

}  // namespace lamina::reading
