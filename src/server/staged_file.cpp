#include "server/staged_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include "write/disk/output_folder.hpp"

namespace finals {

StagedFile::StagedFile(const std::filesystem::path& file, std::string_view bytes, int version) {
  try {
    file_ = std::filesystem::weakly_canonical(file);
    staged_ = file_.parent_path() / fmt::format(".{}.staged-{}", file_.filename().string(), version);
    folder_.emplace(file_.parent_path(), O_RDONLY | O_DIRECTORY);
    // A kill may have left one.
    discard();
    disk::writeNew(staged_, bytes, true);
    disk::keepAccess(file_, staged_, true);
  } catch (const std::system_error& error) {
    discard();
    throw writeFault(file, error);
  }
}

void StagedFile::putInPlace() const {
  std::error_code fault;
  std::filesystem::rename(staged_, file_, fault);
  if (fault) throw writeFault(file_, std::system_error(fault));
  if (folder_) fsync(folder_->number());
}

void StagedFile::discard() const {
  std::error_code ignored;
  std::filesystem::remove(staged_, ignored);
}

}  // namespace finals
