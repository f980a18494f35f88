#pragma once

#include <sys/types.h>

#include <filesystem>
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
  Descriptor folder_;
};

/// Makes a file that must not exist yet, and returns once it is on the disk.
void writeNew(const std::filesystem::path& path, std::string_view bytes, bool ownerOnly);

/// Puts the folder's list of names on the disk, where the file system can.
void syncFolder(const std::filesystem::path& folder);

}  // namespace finals::disk
