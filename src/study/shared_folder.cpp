#include "study/shared_folder.hpp"

#include <fmt/format.h>

#include <random>

#include "write/disk/disk.hpp"
#include "write/disk/output_folder.hpp"

namespace finals::shared {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kScratchPrefix = ".finals-scratch-";

/// Runs `work` on a free name in `root`, and removes what it leaves there.
template <typename Work>
void withScratch(const fs::path& root, const fs::path& target, Work work) {
  std::random_device chance;
  const fs::path scratch = root / fmt::format("{}{:08x}{:08x}", kScratchPrefix, chance(), chance());
  std::error_code ignored;
  try {
    fs::create_directories(target.parent_path());
    work(scratch);
  } catch (const std::system_error& error) {
    fs::remove_all(scratch, ignored);
    throw writeFault(target, error);
  }
  fs::remove_all(scratch, ignored);
}

}  // namespace

std::set<std::string> namesIn(const fs::path& folder) {
  std::set<std::string> names;
  std::error_code fault;
  for (fs::directory_iterator entry(folder, fault); entry != fs::directory_iterator(); entry.increment(fault))
    names.insert(entry->path().filename());
  return names;
}

void addFile(const fs::path& file, const std::string& bytes) {
  withScratch(file.parent_path(), file, [&](const fs::path& scratch) {
    disk::writeNew(scratch, bytes, false);
    fs::rename(scratch, file);
  });
}

void addFolder(const fs::path& root, const fs::path& folder, const std::map<std::string, std::string>& files,
               const std::set<std::string>& ownerOnly) {
  withScratch(root, root / folder, [&](const fs::path& scratch) {
    fs::create_directory(scratch);
    for (const auto& [name, bytes] : files) disk::writeNew(scratch / name, bytes, ownerOnly.contains(name));
    disk::syncFolder(scratch);
    // It is the file server that refuses to rename onto a folder with files, whatever this machine has seen.
    std::error_code fault;
    fs::rename(scratch, root / folder, fault);
    if (fault && fault != std::errc::directory_not_empty && fault != std::errc::file_exists)
      throw std::system_error(fault);
  });
}

void removeFolder(const fs::path& root, const fs::path& folder) {
  withScratch(root, root / folder, [&](const fs::path& scratch) {
    std::error_code fault;
    fs::rename(root / folder, scratch, fault);
    if (fault && fault != std::errc::no_such_file_or_directory) throw std::system_error(fault);
  });
}

void removeLeftovers(const fs::path& root) {
  const auto longAgo = fs::file_time_type::clock::now() - std::chrono::hours(1);
  for (const std::string& name : namesIn(root)) {
    std::error_code fault;
    if (name.starts_with(kScratchPrefix) && fs::last_write_time(root / name, fault) < longAgo && !fault)
      fs::remove_all(root / name, fault);
  }
}

}  // namespace finals::shared
