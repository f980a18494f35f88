#include "write/disk/replace_files.hpp"

#include <cstdint>
#include <system_error>
#include <vector>

#include "model/input_error.hpp"
#include "write/disk/disk.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;

constexpr const char* kStageName = ".finals-writing";

fs::path workBeside(const fs::path& folder) {
  const fs::path real = fs::canonical(folder);
  return real.parent_path() / ("." + real.filename().string() + kStageName);
}

bool nameIsTaken(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

std::vector<fs::path> namesInFolder(const fs::path& folder) {
  std::vector<fs::path> names;
  if (!fs::is_directory(fs::symlink_status(folder))) return names;
  for (const fs::path& entry : fs::directory_iterator(folder)) names.push_back(entry.filename());
  return names;
}

/// Moves the new files in if they were committed, and else the old ones back. Then `work` goes.
void settleFrom(const fs::path& work, const fs::path& folder) {
  // What cannot be removed does no harm, and the next run tries again.
  std::error_code failed;
  if (!namesInFolder(work).empty()) {
    const fs::path kept = work / (nameIsTaken(work / "committed") ? "new" : "old");
    for (const fs::path& name : namesInFolder(kept)) {
      // Anything under that name is a file that the user has saved since a kill.
      if (!nameIsTaken(folder / name)) fs::rename(kept / name, folder / name);
    }
    disk::syncFolder(folder);
    // These go before the mark of the commit, or a kill here would bring them back.
    fs::remove_all(work / "old", failed);
  }
  if (!failed) fs::remove_all(work, failed);
}

/// False, with nothing changed, where the folder cannot be exchanged.
bool replaceByExchange(const fs::path& folder, const fs::path& work, const std::set<std::string>& names) {
  constexpr std::size_t kMostLinks = 25'000;
  const fs::path hidden = work / "stand-in";
  const std::vector<fs::path> present = namesInFolder(folder);
  std::error_code failed;
  // A kill would leave the shell that started us in the hidden folder.
  if (present.size() > kMostLinks || fs::equivalent(".", folder, failed)) return false;
  if (!fs::create_directory(hidden, failed) || !disk::copyAccess(folder, hidden)) return false;
  std::set<std::uint64_t> linked;
  const auto link = [&](const fs::path& file) {
    // A subfolder cannot be linked, which ends the attempt.
    if (!failed) fs::create_hard_link(file, hidden / file.filename(), failed);
    linked.insert(disk::inodeOf(file));
  };
  for (const fs::path& name : present) {
    if (!names.contains(name)) link(folder / name);
  }
  for (const fs::path& name : namesInFolder(work / "new")) link(work / "new" / name);
  disk::syncFolder(hidden);
  const disk::FolderLock lock(hidden);
  if (failed || !disk::exchange(folder, hidden)) return false;
  try {
    for (const std::string& name : names) fs::remove(hidden / name);
    for (const fs::path& name : namesInFolder(work / "new")) fs::rename(work / "new" / name, hidden / name);
    disk::syncFolder(hidden);
    if (!disk::exchange(folder, hidden)) return true;
    // Another program may have saved a file into the stand-in.
    for (const fs::path& name : namesInFolder(hidden)) {
      if (!linked.contains(disk::inodeOf(hidden / name))) fs::rename(hidden / name, folder / name);
    }
    disk::syncFolder(folder.parent_path());
  } catch (const std::system_error&) {
    // Whichever of the two is in place holds the whole new result.
  }
  return true;
}

/// Settling then moves the new files in.
void moveOutAndCommit(const fs::path& folder, const fs::path& work, const std::set<std::string>& names) {
  fs::create_directory(work / "old");
  for (const fs::path& part : {work / "new", work}) disk::syncFolder(part);
  for (const std::string& name : names) {
    if (nameIsTaken(folder / name)) fs::rename(folder / name, work / "old" / name);
  }
  disk::syncFolder(folder);
  fs::create_directory(work / "committed");
  disk::syncFolder(work);
}

}  // namespace

void settleFolder(const fs::path& folder) {
  settleFrom(folder / kStageName, folder);
  // In a folder such as /tmp, anyone could have put one there.
  if (const fs::path beside = workBeside(folder); disk::isMine(beside)) settleFrom(beside, folder);
}

fs::path stagingIn(const fs::path& folder) {
  settleFolder(folder);
  // Anything that settling failed to remove would pass for a new file.
  fs::remove_all(folder / kStageName);
  fs::create_directories(folder / kStageName / "new");
  return folder / kStageName / "new";
}

void replaceFiles(const fs::path& folder, const std::set<std::string>& names,
                  const std::map<std::string, std::string>& files, const std::set<std::string>& ownerOnly) {
  const fs::path real = fs::canonical(folder);
  fs::path work = stagingIn(real).parent_path();
  std::error_code staysInside;
  fs::permissions(work, fs::perms::group_all | fs::perms::others_all, fs::perm_options::remove, staysInside);
  if (!staysInside) fs::rename(work, workBeside(real), staysInside);
  if (!staysInside) work = workBeside(real);
  std::exception_ptr failure;
  try {
    for (const auto& [name, bytes] : files) {
      disk::writeNew(work / "new" / name, bytes, ownerOnly.contains(name));
      disk::keepAccess(real / name, work / "new" / name, ownerOnly.contains(name));
    }
    if (staysInside || !replaceByExchange(real, work, names)) moveOutAndCommit(real, work, names);
  } catch (const std::system_error&) {
    if (!nameIsTaken(work / "committed")) failure = std::current_exception();
  }
  try {
    settleFrom(work, real);
  } catch (const std::system_error& error) {
    throw InputError("cannot_write", {work.string()},
                     "the disk failed while the files were being changed (" + error.code().message() +
                         "), so some of them still wait here",
                     "Mend that and run this again, which puts them back");
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace finals
