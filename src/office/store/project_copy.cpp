#include "office/store/project_copy.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

#include "model/limits.hpp"
#include "read/source/bytes.hpp"
#include "write/disk/disk.hpp"
#include "write/disk/output_folder.hpp"

namespace finals::office {
namespace {

constexpr const char* kScheduleFile = "workbench.json";
constexpr const char* kSettingsFile = "finals.toml";

std::string contentsOf(const disk::Descriptor& file) {
  std::string bytes;
  std::array<char, 65536> piece{};
  for (ssize_t got = 0; (got = read(file.number(), piece.data(), piece.size())) != 0;) {
    if (got < 0) throw std::system_error(errno, std::generic_category());
    bytes.append(piece.data(), got);
  }
  return bytes;
}

bool isStillAt(const disk::Descriptor& file, const std::filesystem::path& path) {
  struct stat held {};
  struct stat named {};
  return fstat(file.number(), &held) == 0 && stat(path.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

/// Returns false for a file that is there and cannot be read. One that was offered to the project and turned
/// down may go at any moment.
bool copyIfThere(const std::filesystem::path& from, const std::filesystem::path& to) {
  try {
    disk::writeNew(to, readBytes(from, limits::kFileBytes), true);
    return true;
  } catch (const InputError&) {
    return !std::filesystem::exists(from);
  }
}

}  // namespace

ProjectCopy::ProjectCopy(std::filesystem::path project) : project_(std::move(project)) {
  try {
    // A save replaces workbench.json first and last. So where that stayed, the settings go with it.
    while (changing_.empty()) {
      const disk::Descriptor schedule(project_ / kScheduleFile, O_RDONLY | O_NOFOLLOW);
      std::optional<disk::Descriptor> settings;
      if (std::filesystem::exists(project_ / kSettingsFile))
        settings.emplace(project_ / kSettingsFile, O_RDONLY | O_NOFOLLOW);
      if (!isStillAt(schedule, project_ / kScheduleFile)) continue;
      changing_[kScheduleFile] = contentsOf(schedule);
      if (settings) changing_[kSettingsFile] = contentsOf(*settings);
    }
  } catch (const std::system_error& error) {
    throw InputError("cannot_read", {project_},
                     "this project cannot be read (" + error.code().message() + ")",
                     "Its finals.toml and workbench.json must be ordinary files that you may read");
  }
}

std::vector<std::string> ProjectCopy::writeTo(const std::filesystem::path& folder) const {
  namespace fs = std::filesystem;
  std::vector<std::string> leftOut;
  try {
    fs::create_directories(folder);
    for (const auto& [name, bytes] : changing_) disk::writeNew(folder / name, bytes, true);
    std::vector<fs::path> folders{folder.parent_path(), folder};
    std::optional<disk::FolderLock> lock;
    for (auto entry = fs::recursive_directory_iterator(project_); entry != fs::end(entry); ++entry) {
      const fs::path name = entry->path().lexically_relative(project_);
      // Hidden files are locks and saves under way.
      if (name.filename().native().starts_with('.') || name == kScheduleFile || name == kSettingsFile) {
        entry.disable_recursion_pending();
        continue;
      }
      const fs::file_status status = fs::symlink_status(entry->path());
      if (entry.depth() == 0) lock.reset();
      if (fs::is_directory(status)) {
        // Publishing holds this lock while it replaces a folder's files.
        if (entry.depth() == 0) lock.emplace(entry->path());
        fs::create_directory(folders.emplace_back(folder / name));
      } else if (fs::is_regular_file(status)) {
        if (!copyIfThere(entry->path(), folder / name)) leftOut.push_back(name);
      } else if (fs::exists(status)) {
        leftOut.push_back(name);
      }
    }
    for (const fs::path& filled : folders) disk::syncFolder(filled);
  } catch (const std::system_error& error) {
    throw writeFault(folder, error);
  }
  return leftOut;
}

}  // namespace finals::office
