#include "write/disk/changeover.hpp"

#include <system_error>

#include "write/disk/disk.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

constexpr const char* kStageName = ".finals-writing";

fs::path throughCurrent(const fs::path& name) { return fs::path(kStageName) / "current" / name; }

bool isLinkTo(const fs::path& link, const fs::path& target) {
  std::error_code notALink;
  return fs::read_symlink(link, notALink) == target;
}

bool nameIsTaken(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

bool isRealFolder(const fs::path& path) { return fs::is_directory(fs::symlink_status(path)); }

std::vector<fs::path> namesInFolder(const fs::path& folder) {
  std::vector<fs::path> names;
  if (!isRealFolder(folder)) return names;
  for (const fs::path& entry : fs::directory_iterator(folder)) names.push_back(entry.filename());
  return names;
}

}  // namespace

Changeover::Changeover(const fs::path& folder)
    : folder_(fs::canonical(folder)), stage_(folder_ / kStageName) {}

fs::path Changeover::begin() const {
  settle();
  fs::create_directories(stage_ / "old");
  fs::create_directories(stage_ / "new");
  return stage_ / "new";
}

void Changeover::commit(const std::vector<std::string>& names) const {
  const bool linked = linkOldFiles(names);
  for (const fs::path& part : {stage_ / "new", stage_ / "old", stage_}) disk::syncFolder(part);
  for (const std::string& name : names) {
    if (linked) {
      placeLink(throughCurrent(name), folder_ / name);
    } else if (nameIsTaken(folder_ / name)) {
      fs::remove(stage_ / "old" / name);
      fs::rename(folder_ / name, stage_ / "old" / name);
    }
  }
  disk::syncFolder(folder_);
  if (linked) {
    placeLink("new", stage_ / "current");
  } else {
    fs::create_directory(stage_ / "committed");
  }
  disk::syncFolder(stage_);
}

void Changeover::settle() const {
  if (isRealFolder(stage_)) {
    const fs::path kept = stage_ / (committed() ? "new" : "old");
    for (const fs::path& name : namesInFolder(kept)) {
      // Anything else under that name is the old file itself, or one that the user has saved since a kill.
      const fs::path place = folder_ / name;
      if (!nameIsTaken(place) || isLinkTo(place, throughCurrent(name))) fs::rename(kept / name, place);
    }
    for (const fs::path& name : namesInFolder(folder_)) {
      if (isLinkTo(folder_ / name, throughCurrent(name))) fs::remove(folder_ / name);
    }
    disk::syncFolder(folder_);
    // These go before the mark of the commit, or a kill here would bring them back.
    fs::remove_all(stage_ / "old");
  }
  fs::remove_all(stage_);
}

bool Changeover::linkOldFiles(const std::vector<std::string>& names) const {
  std::error_code failed;
  for (const std::string& name : names) {
    // The user's own relative link would lead nowhere from another folder.
    if (fs::is_symlink(folder_ / name)) return false;
    if (nameIsTaken(folder_ / name)) fs::create_hard_link(folder_ / name, stage_ / "old" / name, failed);
    if (failed) return false;
  }
  fs::create_directory_symlink("old", stage_ / "current", failed);
  return !failed;
}

void Changeover::placeLink(const fs::path& target, const fs::path& name) const {
  fs::create_symlink(target, stage_ / "link");
  fs::rename(stage_ / "link", name);
}

bool Changeover::committed() const {
  return isLinkTo(stage_ / "current", "new") || nameIsTaken(stage_ / "committed");
}

}  // namespace finals
