#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/io/read/source/archive.h"
#include "engine/io/read/source/file_kinds.h"

namespace lamina::reading {

/// The files behind the paths that the user gave, with folders, archives and workbooks opened.
class Inputs {
 public:
  explicit Inputs(Control& control) : control_(control) {}

  /// Throws InputError if the path does not exist or holds nothing.
  void add(const std::string& path);
  /// A file that is in memory.
  void add(const InputFile& loaded) { addLoaded(loaded, 0); }
  const std::vector<InputFile>& files() const { return files_; }
  /// Documents, pictures, programs and hidden sheets that were passed over.
  const std::vector<std::string>& ignored() const { return ignored_; }

  /// The files in the folder of `file` that are named as companions, whether the user gave them or not.
  const std::vector<InputFile>& beside(const InputFile& file);
  /// A file that `from` refers to: in the same archive, or else on disk.
  std::optional<InputFile> find(const InputFile& from, const std::string& path);
  /// For readers that unpack the parts of a file.
  UnpackingBudget& budget() { return budget_; }

  /// Whether the user gave this very file, and not a folder or archive that holds it.
  bool wasNamed(const InputFile& file) const { return named_.contains(file.path); }
  /// Forgets a file that turned out to be no part of the data.
  void leaveOut(const InputFile& file);
  /// The absolute paths of the files, and of all that readers took beside them.
  std::vector<std::string> paths() const;

  /// Notes that a reader took this file as the companion of another.
  void markUsed(const InputFile& file);
  bool wasUsed(const InputFile& file) const;

 private:
  void addFromDisk(const std::string& path, int depth);
  void addFolder(const std::string& path, int depth);
  void addLoaded(const InputFile& file, int depth);
  bool addWorkbook(const InputFile& file, const std::vector<InputFile>& members);
  bool ignores(const InputFile& file);
  void keep(InputFile file);

  Control& control_;
  UnpackingBudget budget_;
  std::vector<InputFile> files_;
  std::map<std::string, std::size_t> positions_;  ///< In files_, by normal path.
  std::vector<std::string> ignored_;
  std::set<std::string> used_;
  std::set<std::string> named_;
  std::map<std::string, std::vector<InputFile>> companionsByFolder_;
};

}  // namespace lamina::reading
