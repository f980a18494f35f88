#pragma once

#include "write/disk/disk.hpp"

namespace finals {

/// A file's next contents, on the disk under a hidden name. Staging takes the space, so several files can be
/// staged first and then put in place, and a full disk changes none of them. Faults are InputErrors.
class StagedFile {
 public:
  /// For its owner alone. `version` tells apart two that are staged for one file.
  StagedFile(const std::filesystem::path& file, std::string_view bytes, int version = 1);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() { discard(); }

  /// Where this throws, the file is as it was.
  void putInPlace() const;

 private:
  void discard() const;

  std::filesystem::path file_;
  std::filesystem::path staged_;
  std::optional<disk::Descriptor> folder_;
};

}  // namespace finals
