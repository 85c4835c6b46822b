#include "engine/io/read/source/inputs.h"

#include <algorithm>
#include <filesystem>

#include "engine/io/read/source/workbook.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

namespace fs = std::filesystem;

std::string normalPath(const std::string& path) {
  return fs::path(path).lexically_normal().string();
}

std::vector<InputFile> sortedByPath(const std::vector<InputFile>& files) {
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const InputFile& file : files) paths.push_back(file.path);
  std::vector<InputFile> sorted;
  for (const std::int32_t position : naturalOrder(paths)) sorted.push_back(files[position]);
  return sorted;
}

// `folder` is empty or ends in a slash.
std::vector<InputFile> folderEntries(const std::string& folder, std::error_code& error) {
  std::vector<InputFile> entries;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end && entries.size() <= kMaxFiles; entry.increment(error)) {
    entries.push_back({folder + entry->path().filename().string()});
  }
  return sortedByPath(entries);
}

bool isPlainFile(const std::string& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

/// Enough for the marks of archives and arrays.
constexpr std::size_t kMarkBytes = 512;

// NumPy's .npz is a zip of .npy files.
bool isNpz(const InputFile& file) {
  const std::string start = file.start(kMarkBytes);
  return start.starts_with("PK") &&
         (file.extension() == "npz" || (file.extension() != "zip" && contains(start, ".npy")));
}

}  // namespace

bool Inputs::ignores(const InputFile& file) {
  const bool madeBySystem = !file.isSheet && (file.name().starts_with('.') || file.name().starts_with("~$") ||
                                              contains(file.path, "/__MACOSX/"));
  if (madeBySystem) return true;
  if (!isAboutTheData(file)) return false;
  ignored_.push_back(file.name());
  return true;
}

void Inputs::add(const std::string& path) {
  const std::size_t before = files_.size();
  named_.insert(path);
  addFromDisk(path, 0);
  if (files_.size() == before) throw InputError(path, 0, "it is empty, or holds no file that Lamina reads");
}

void Inputs::keep(InputFile file) {
  if (files_.size() >= kMaxFiles) refuseCount(kMaxFiles, "file", file.path);
  file.holdsArrays = !file.isSheet && (isNpz(file) || isArrayFile(file, file.start(kMarkBytes)));
  positions_.try_emplace(normalPath(file.path), files_.size());
  files_.push_back(std::move(file));
}

void Inputs::addFromDisk(const std::string& path, int depth) {
  control_.throwIfStopped();
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) throw InputError(path, 0, "there is no such file or folder");
  if (error) throw InputError(path, 0, "the file cannot be opened: " + error.message());
  if (fs::is_directory(status)) return addFolder(path, depth);
  const bool isPipe = fs::is_fifo(status) && depth == 0;
  if (!isPipe && !fs::is_regular_file(status))
    throw InputError(path, 0, "this is a device or socket, not a file");
  InputFile file{path};
  if (!isPipe && (isNpz(file) || !isPacked(file.start(kMarkBytes)))) return keep(file);
  control_.setPhase("Unpacking " + file.name());
  file.bytes = std::make_shared<const std::string>(file.load(control_));
  budget_.earn(file.bytes->size());
  addLoaded(file, 0);
}

void Inputs::addFolder(const std::string& path, int depth) {
  if (depth > kMaxNesting) refuseNesting(kMaxNesting, "folders", path);
  std::error_code error;
  const std::vector<InputFile> entries = folderEntries(path.ends_with('/') ? path : path + "/", error);
  if (error) throw InputError(path, 0, "the folder cannot be opened: " + error.message());
  if (entries.size() > kMaxFiles) refuseCount(kMaxFiles, "file", path);
  for (const InputFile& entry : entries) {
    if (ignores(entry)) continue;
    const bool mayLoop = fs::is_symlink(entry.path, error) && fs::is_directory(entry.path, error);
    const bool isPackedCopy =
        entry.folder() + entry.name() != entry.path && isPlainFile(entry.folder() + entry.name());
    if (mayLoop || isPackedCopy) {
      ignored_.push_back(entry.path.substr(entry.folder().size()));
    } else {
      addFromDisk(entry.path, depth + 1);
    }
  }
}

void Inputs::addLoaded(const InputFile& file, int depth) {
  if (isNpz(file) || !isPacked(*file.bytes)) return keep(file);
  if (depth >= kMaxArchiveNesting) refuseNesting(kMaxArchiveNesting, "archives", file.path);
  const std::vector<InputFile> members = sortedByPath(unpack(file, ignored_, budget_, control_));
  if (addWorkbook(file, members)) return;
  std::set<std::string> paths;
  for (const InputFile& member : members) {
    paths.insert(member.path);
    if (member.path == file.path + "/content.xml" || member.path == file.path + "/[Content_Types].xml") {
      throw InputError(file.path, 0,
                       "this is an office document that Lamina does not read, or one with a password; save "
                       "it as .xlsx, .ods or CSV");
    }
  }
  for (const InputFile& member : members) {
    const std::string unpacked = member.folder() + member.name();
    if (member.path != file.path && unpacked != member.path && paths.contains(unpacked)) {
      ignored_.push_back(member.path.substr(member.folder().size()));
    } else if (member.path == file.path || !ignores(member)) {
      addLoaded(member, depth + 1);
    }
  }
}

bool Inputs::addWorkbook(const InputFile& file, const std::vector<InputFile>& members) {
  std::optional<Workbook> book = openXlsx(file.path, members, budget_, control_);
  if (!book) book = openOds(file.path, members, budget_, control_);
  if (!book) return false;
  ignored_.insert(ignored_.end(), book->hidden.begin(), book->hidden.end());
  for (const InputFile& sheet : book->sheets) {
    if (book->sheets.size() == 1 || !ignores(sheet)) keep(sheet);
  }
  return true;
}

const std::vector<InputFile>& Inputs::beside(const InputFile& file) {
  const std::string folder = file.folder();
  const auto [place, isNew] = companionsByFolder_.try_emplace(folder);
  std::vector<InputFile>& found = place->second;
  if (!isNew) return found;
  std::error_code unreadable;  // Then it has no companions.
  found = isPlainFile(file.path) ? folderEntries(folder, unreadable) : files_;
  std::erase_if(found, [&](const InputFile& other) {
    return other.folder() != folder || companionKindByName(other) == CompanionKind::None ||
           isAboutTheData(other) || (!other.bytes && !isPlainFile(other.path));
  });
  return found;
}

std::optional<InputFile> Inputs::find(const InputFile& from, const std::string& path) {
  const std::string wanted = normalPath(path);
  if (const auto known = positions_.find(wanted); known != positions_.end()) return files_[known->second];
  if (!isPlainFile(from.path) || !isPlainFile(wanted)) return std::nullopt;
  Inputs opened(control_);
  opened.budget_ = budget_;
  opened.add(wanted);
  budget_ = opened.budget_;
  return opened.files().front();
}

void Inputs::leaveOut(const InputFile& file) {
  std::erase_if(files_, [&](const InputFile& other) { return other.path == file.path; });
  positions_.clear();
  for (std::size_t at = 0; at < files_.size(); ++at) positions_.try_emplace(normalPath(files_[at].path), at);
}

std::vector<std::string> Inputs::paths() const {
  std::set<std::string> known = used_;
  known.insert(named_.begin(), named_.end());
  for (const InputFile& file : files_) known.insert(file.path);
  std::vector<std::string> absolute;
  absolute.reserve(known.size());
  std::error_code error;
  for (const std::string& path : known) absolute.push_back(fs::absolute(path, error).string());
  return absolute;
}

void Inputs::markUsed(const InputFile& file) {
  used_.insert(normalPath(file.path));
}

bool Inputs::wasUsed(const InputFile& file) const {
  return used_.contains(normalPath(file.path));
}

}  // namespace lamina::reading
