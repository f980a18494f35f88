#include "write/disk/disk.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace finals::disk {
namespace {

[[noreturn]] void throwLastError() { throw std::system_error(errno, std::generic_category()); }

}  // namespace

Descriptor::Descriptor(const std::filesystem::path& path, int flags, mode_t mode)
    : number_(open(path.c_str(), flags | O_CLOEXEC, mode)) {
  if (number_ < 0) throwLastError();
}

Descriptor::~Descriptor() { close(number_); }

FolderLock::FolderLock(const std::filesystem::path& folder) : folder_(folder, O_RDONLY | O_DIRECTORY) {
  // Some network drives have no locks, and a result without a lock is better than none.
  while (flock(folder_.number(), LOCK_EX) != 0 && errno == EINTR) continue;
}

void writeNew(const std::filesystem::path& path, std::string_view bytes, bool ownerOnly) {
  const Descriptor file(path, O_WRONLY | O_CREAT | O_EXCL, ownerOnly ? 0600 : 0666);
  while (!bytes.empty()) {
    const ssize_t written = write(file.number(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) throwLastError();
    if (written > 0) bytes.remove_prefix(written);
  }
  if (fsync(file.number()) != 0) throwLastError();
}

void syncFolder(const std::filesystem::path& folder) {
  fsync(Descriptor(folder, O_RDONLY | O_DIRECTORY).number());
}

}  // namespace finals::disk
