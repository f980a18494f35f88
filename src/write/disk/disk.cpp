#include "write/disk/disk.hpp"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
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

FolderLock::FolderLock(const std::filesystem::path& folder) {
  for (;;) {
    const int held = folder_.emplace(folder, O_RDONLY | O_DIRECTORY).number();
    // Some network drives have no locks, and a result without a lock is better than none.
    while (flock(held, LOCK_EX) != 0 && errno == EINTR) continue;
    // The name may have passed to another folder during the wait.
    struct stat locked {};
    struct stat named {};
    if (fstat(held, &locked) != 0 || stat(folder.c_str(), &named) != 0) throwLastError();
    if (locked.st_ino == named.st_ino) return;
  }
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

bool copyAccess(const std::filesystem::path& from, const std::filesystem::path& to) {
  struct stat old {};
  if (stat(from.c_str(), &old) != 0) return false;
  const bool owner = chown(to.c_str(), old.st_uid, -1) == 0;
  const bool group = chown(to.c_str(), -1, old.st_gid) == 0;
  std::string list(XATTR_SIZE_MAX, '\0');
  for (const char* kind : {"system.posix_acl_access", "system.posix_acl_default"}) {
    const ssize_t size = getxattr(from.c_str(), kind, list.data(), list.size());
    size > 0 ? setxattr(to.c_str(), kind, list.data(), size, 0) : removexattr(to.c_str(), kind);
  }
  // Another group gets no more than everyone had.
  const mode_t mode = group ? old.st_mode : old.st_mode & (~S_IRWXG | (old.st_mode & S_IRWXO) << 3);
  return chmod(to.c_str(), mode & ALLPERMS) == 0 && owner && group;
}

void keepAccess(const std::filesystem::path& old, const std::filesystem::path& file, bool secret) {
  namespace fs = std::filesystem;
  std::error_code missing;
  const fs::file_status status = fs::status(old, missing);
  const bool open = (status.permissions() & fs::perms::others_all) != fs::perms::none;
  if (fs::is_regular_file(status) && !(secret && open)) copyAccess(old, file);
}

bool exchange(const std::filesystem::path& first, const std::filesystem::path& second) {
  return renameat2(AT_FDCWD, first.c_str(), AT_FDCWD, second.c_str(), RENAME_EXCHANGE) == 0;
}

std::uint64_t inodeOf(const std::filesystem::path& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 ? status.st_ino : 0;
}

bool isMine(const std::filesystem::path& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 && status.st_uid == geteuid();
}

void syncFolder(const std::filesystem::path& folder) {
  fsync(Descriptor(folder, O_RDONLY | O_DIRECTORY).number());
}

}  // namespace finals::disk
