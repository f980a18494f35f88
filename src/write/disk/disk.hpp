#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

/// The system calls that safe writing is made of. All throw std::system_error.
namespace finals::disk {

class Descriptor {
 public:
  Descriptor(const std::filesystem::path& path, int flags, mode_t mode = 0);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  int number() const { return number_; }

 private:
  int number_;
};

/// Waits until no other thread or process holds the folder. The lock ends with the object or the process.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);

 private:
  std::optional<Descriptor> folder_;
};

/// Makes a file that must not exist yet, and returns once it is on the disk.
void writeNew(const std::filesystem::path& path, std::string_view bytes, bool ownerOnly);

/// Gives `to` the owner, group, permissions and access lists of `from`. False where some could not be given.
bool copyAccess(const std::filesystem::path& from, const std::filesystem::path& to);

/// The same for a file that will replace `old`, if there is one. What is `secret` stays closed to others.
void keepAccess(const std::filesystem::path& old, const std::filesystem::path& file, bool secret);

/// Makes two folders change places in one step. False where the system cannot.
bool exchange(const std::filesystem::path& first, const std::filesystem::path& second);

/// These do not follow a link. The first gives 0 where there is nothing of that name.
std::uint64_t inodeOf(const std::filesystem::path& path);
bool isMine(const std::filesystem::path& path);

/// Puts the folder's list of names on the disk, where the file system can.
void syncFolder(const std::filesystem::path& folder);

}  // namespace finals::disk
