#include "engine/io/read/source/inputs.h"

#include <algorithm>
#include <filesystem>
#include <fstream>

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

bool isPackedOnDisk(const std::string& path) {
  std::string start(512, '\0');
  std::ifstream stream(path, std::ios::binary);
  start.resize(stream.read(start.data(), start.size()).gcount());
  return isPacked(start);
}

}  // namespace

bool isAboutTheData(const InputFile& file) {
  const std::string name = lowered(file.name());
  const std::string firstWord = name.substr(0, name.find_first_of("._- "));
  if (isAmong(firstWord, "readme license licence copying citation changelog")) return true;
  if (file.isSheet) return isAmong(firstWord, "notes note about info legend description");
  const bool describesKonect = isAmong(name.substr(0, name.find('.')), "meta ent rel") &&
                               !isAmong(file.extension(), "csv tsv txt xlsx");
  return describesKonect || isAmong(file.extension(),
                                    "md rst pdf doc docx odt rtf html htm tex bib png jpg jpeg gif svg r rmd "
                                    "py ipynb m sh log ini db json lamina");
}

CompanionKind companionKindByName(const InputFile& file) {
  const std::string stem = lowered(file.stem());
  if (contains(stem, "edge") || contains(stem, "link")) return CompanionKind::None;
  const std::string lastWord = stem.substr(stem.find_last_of("_-. ") + 1);
  if (lastWord == "layers") return CompanionKind::Layers;
  if (contains(stem, "labels") || isAmong(lastWord, "names regions")) return CompanionKind::Labels;
  const bool listsNodes = isAmong(lastWord, "node nodelist vertices actors layout attributes attrs") ||
                          contains(stem, "nodes") || contains(stem, "metadata");
  return listsNodes ? CompanionKind::Nodes : CompanionKind::None;
}

bool Inputs::ignores(const InputFile& file) {
  const bool madeBySystem =
      file.name().starts_with('.') || file.name().starts_with("~$") || contains(file.path, "/__MACOSX/");
  if (!madeBySystem && isAboutTheData(file)) ignored_.push_back(file.name());
  return madeBySystem || isAboutTheData(file);
}

void Inputs::add(const std::string& path) {
  const std::size_t before = files_.size();
  addFromDisk(path, 0);
  if (files_.size() == before) throw InputError(path, 0, "it is empty, or holds no file that Lamina reads");
}

void Inputs::keep(const InputFile& file) {
  if (files_.size() >= kMaxFiles)
    throw TooLargeError(file.path, 0, "there are more than the limit of " + counted(kMaxFiles, "file"));
  files_.push_back(file);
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
  if (!isPipe && !isPackedOnDisk(path)) return keep(file);
  control_.setPhase("Unpacking " + file.name());
  file.bytes = std::make_shared<const std::string>(file.load(control_));
  budget_.earn(file.bytes->size());
  addLoaded(file, 0);
}

void Inputs::addFolder(const std::string& path, int depth) {
  if (depth > kMaxNesting)
    throw TooLargeError(path, 0, "folders are nested deeper than the limit of " + grouped(kMaxNesting));
  std::error_code error;
  const std::vector<InputFile> entries = folderEntries(path.ends_with('/') ? path : path + "/", error);
  if (error) throw InputError(path, 0, "the folder cannot be opened: " + error.message());
  if (entries.size() > kMaxFiles)
    throw TooLargeError(path, 0, "it holds more than the limit of " + counted(kMaxFiles, "file"));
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
  if (!isPacked(*file.bytes)) return keep(file);
  if (depth >= kMaxArchiveNesting) {
    throw TooLargeError(file.path, 0,
                        "archives are nested deeper than the limit of " + grouped(kMaxArchiveNesting));
  }
  const std::vector<InputFile> members = sortedByPath(unpack(file.path, *file.bytes, budget_, control_));
  if (isWorkbook(file.path, members)) {
    const std::vector<InputFile> sheets = workbookSheets(file.path, members, ignored_, budget_, control_);
    for (const InputFile& sheet : sheets) {
      if (sheets.size() == 1 || !ignores(sheet)) keep(sheet);
    }
    return;
  }
  for (const InputFile& member : members) {
    if (member.path == file.path + "/content.xml" || member.path == file.path + "/[Content_Types].xml") {
      throw InputError(file.path, 0,
                       "this is an office document that Lamina does not read; save it as .xlsx or CSV");
    }
  }
  for (const InputFile& member : members) {
    if (member.path == file.path || !ignores(member)) addLoaded(member, depth + 1);
  }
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

std::optional<InputFile> Inputs::find(const InputFile& from, const std::string& path) const {
  const std::string wanted = normalPath(path);
  for (const InputFile& file : files_) {
    if (normalPath(file.path) == wanted) return file;
  }
  if (!isPlainFile(from.path) || !isPlainFile(wanted)) return std::nullopt;
  Inputs opened(control_);
  opened.add(wanted);
  return opened.files().front();
}

void Inputs::markUsed(const InputFile& file) {
  used_.insert(normalPath(file.path));
}

bool Inputs::wasUsed(const InputFile& file) const {
  return used_.contains(normalPath(file.path));
}

}  // namespace lamina::reading
