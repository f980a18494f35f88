#include "write/disk/changeover.hpp"

#include <system_error>
#include <vector>

#include "model/input_error.hpp"
#include "write/disk/disk.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

constexpr const char* kStageName = ".finals-writing";
constexpr const char* kStandIn = "stand-in";

bool isLinkTo(const fs::path& link, const fs::path& target) {
  std::error_code notALink;
  return fs::read_symlink(link, notALink) == target;
}

/// Release 1.0 switched files through such links, and a kill may have left them.
bool isSwitchingLink(const fs::path& path) {
  return isLinkTo(path, fs::path(kStageName) / "current" / path.filename());
}

bool nameIsTaken(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

bool isRealFolder(const fs::path& path) {
  std::error_code missing;
  return fs::is_directory(fs::symlink_status(path, missing));
}

bool isCommitted(const fs::path& work) {
  return isLinkTo(work / "current", "new") || nameIsTaken(work / "committed");
}

std::vector<fs::path> namesInFolder(const fs::path& folder) {
  std::vector<fs::path> names;
  if (!isRealFolder(folder)) return names;
  for (const fs::path& entry : fs::directory_iterator(folder)) names.push_back(entry.filename());
  return names;
}

/// What stays does no harm, and the next run tries again.
void discard(const fs::path& work) {
  std::error_code failed;
  // These go before the mark of the commit, or a kill here would bring them back.
  if (isRealFolder(work)) fs::remove_all(work / "old", failed);
  if (!failed) fs::remove_all(work, failed);
}

}  // namespace

Changeover::Changeover(const fs::path& folder)
    : folder_(fs::canonical(folder)),
      inside_(folder_ / kStageName),
      beside_(folder_.parent_path() / ("." + folder_.filename().string() + kStageName)) {}

void Changeover::settle() const {
  for (const fs::path& work : {inside_, beside_}) {
    // In a folder such as /tmp, anyone could have put one there.
    if (work == beside_ && !disk::isMine(work)) continue;
    restoreFrom(work);
    discard(work);
  }
}

fs::path Changeover::begin() const {
  settle();
  fs::create_directories(inside_ / "new");
  return inside_ / "new";
}

void Changeover::replace(const std::set<std::string>& names, const std::map<std::string, std::string>& files,
                         const std::set<std::string>& ownerOnly) const {
  fs::path work = begin().parent_path();
  const auto write = [&](bool secret) {
    for (const auto& [name, bytes] : files) {
      if (ownerOnly.contains(name) != secret) continue;
      disk::writeNew(work / "new" / name, bytes, secret);
      disk::keepAccess(folder_ / name, work / "new" / name, secret);
    }
  };
  std::exception_ptr failure;
  try {
    write(false);
    std::error_code staysInside;
    fs::permissions(inside_, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove,
                    staysInside);
    if (!staysInside) fs::rename(inside_, beside_, staysInside);
    if (!staysInside) work = beside_;
    write(true);
    if (work == beside_ && exchangeFolders(names)) return discard(work);
    renameOneByOne(work, names);
    return discard(work);
  } catch (...) {
    failure = std::current_exception();
  }
  const bool goesForward = isCommitted(work);
  try {
    restoreFrom(work);
  } catch (const std::system_error& error) {
    throw InputError("cannot_write", {work.string()},
                     "the disk failed while the files were being changed (" + error.code().message() +
                         "), so some of them still wait here",
                     "Mend that and run this again, which puts them back");
  }
  discard(work);
  if (!goesForward) std::rethrow_exception(failure);
}

bool Changeover::makeStandIn(const std::set<std::string>& names) const {
  constexpr std::size_t kMostLinks = 25'000;
  const fs::path standIn = beside_ / kStandIn;
  const std::vector<fs::path> present = namesInFolder(folder_);
  std::error_code failed;
  // A kill would leave the shell that started us in the hidden folder.
  if (present.size() > kMostLinks || fs::equivalent(".", folder_, failed)) return false;
  if (!fs::create_directory(standIn, failed) || !disk::copyAccess(folder_, standIn)) return false;
  for (const fs::path& name : present) {
    // A subfolder cannot be linked, which ends the attempt.
    if (!failed && !names.contains(name)) fs::create_hard_link(folder_ / name, standIn / name, failed);
  }
  for (const fs::path& name : namesInFolder(beside_ / "new")) {
    if (!failed) fs::create_hard_link(beside_ / "new" / name, standIn / name, failed);
  }
  if (!failed) disk::syncFolder(standIn);
  return !failed;
}

bool Changeover::exchangeFolders(const std::set<std::string>& names) const {
  if (!makeStandIn(names)) return false;
  const fs::path hidden = beside_ / kStandIn;
  std::set<std::uint64_t> linked;
  for (const fs::path& name : namesInFolder(hidden)) linked.insert(disk::inodeOf(hidden / name));
  const disk::FolderLock lock(hidden);
  if (!disk::exchange(folder_, hidden)) return false;
  try {
    for (const std::string& name : names) fs::remove(hidden / name);
    for (const fs::path& name : namesInFolder(beside_ / "new"))
      fs::rename(beside_ / "new" / name, hidden / name);
    disk::syncFolder(hidden);
    if (!disk::exchange(folder_, hidden)) return true;
    // Another program may have saved a file into the stand-in.
    for (const fs::path& name : namesInFolder(hidden)) {
      if (!linked.contains(disk::inodeOf(hidden / name))) fs::rename(hidden / name, folder_ / name);
    }
    disk::syncFolder(folder_.parent_path());
  } catch (const std::system_error&) {
    // Whichever of the two is in place holds the whole new result.
  }
  return true;
}

void Changeover::renameOneByOne(const fs::path& work, const std::set<std::string>& names) const {
  fs::create_directory(work / "old");
  for (const fs::path& part : {work / "new", work}) disk::syncFolder(part);
  for (const std::string& name : names) {
    if (nameIsTaken(folder_ / name)) fs::rename(folder_ / name, work / "old" / name);
  }
  disk::syncFolder(folder_);
  fs::create_directory(work / "committed");
  disk::syncFolder(work);
  std::vector<fs::path> moved;
  try {
    for (const fs::path& name : namesInFolder(work / "new")) {
      fs::rename(work / "new" / name, folder_ / name);
      moved.push_back(name);
    }
  } catch (const std::system_error&) {
    for (const fs::path& name : moved) fs::rename(folder_ / name, work / "new" / name);
    fs::remove(work / "committed");
    throw;
  }
  disk::syncFolder(folder_);
}

void Changeover::restoreFrom(const fs::path& work) const {
  if (!isRealFolder(work)) return;
  const fs::path kept = work / (isCommitted(work) ? "new" : "old");
  for (const fs::path& name : namesInFolder(kept)) {
    // Anything else under that name is a file that the user has saved since a kill.
    const fs::path place = folder_ / name;
    if (!nameIsTaken(place) || isSwitchingLink(place)) fs::rename(kept / name, place);
  }
  for (const fs::path& name :
       nameIsTaken(work / "current") ? namesInFolder(folder_) : std::vector<fs::path>()) {
    if (isSwitchingLink(folder_ / name)) fs::remove(folder_ / name);
  }
  disk::syncFolder(folder_);
}

}  // namespace finals
