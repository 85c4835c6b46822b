#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

namespace lamina {

/// Replaces the file at `path` with all that `write` writes, or leaves it as it was: after a full disk,
/// an exception from `write` or a killed process. It follows a symbolic link and keeps the permissions.
/// Throws InputError as checkWritable does, or std::runtime_error naming the file and the cause.
void saveAtomically(const std::string& path, const std::function<void(std::ostream&)>& write);
void saveAtomically(const std::string& path, std::string_view bytes);

/// Throws InputError if the folder is missing, or it or the file is read-only. Call it before long work.
void checkWritable(const std::string& path);

/// Whether writing to one would write to the other, through any links. They need not exist.
bool isSameFile(const std::string& first, const std::string& second);
/// Throws InputError if `path` is one of `inputs`.
void checkNotAnInput(const std::string& path, const std::vector<std::string>& inputs);

/// In lower case and with its dot, such as ".csv"; empty if there is none.
std::string extensionOf(const std::string& path);

}  // namespace lamina
