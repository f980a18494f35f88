#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace finals {

/// Replaces several files of a folder in one step.
///
/// The new files wait in a hidden folder, beside hard links to the old ones. Each name becomes a symbolic
/// link that leads through `current` to its old file. One rename turns `current` to the new files, which
/// then take the links' places. So at every moment the names give the whole old set or the whole new set.
///
/// A file system without links gets less: all old files move out before any new one moves in. A kill can
/// then leave some missing until the next settle(), but never a mix.
///
/// The caller holds the folder's lock. Failures throw std::system_error.
class Changeover {
 public:
  explicit Changeover(const std::filesystem::path& folder);

  /// Settles what a killed run left, and returns the empty folder in which to put the new files.
  std::filesystem::path begin() const;
  /// Switches these names to the new files. A name without a new file goes.
  void commit(const std::vector<std::string>& names) const;
  /// Leaves only ordinary files: the new ones after a commit, otherwise the old ones.
  void settle() const;

 private:
  bool linkOldFiles(const std::vector<std::string>& names) const;
  void placeLink(const std::filesystem::path& target, const std::filesystem::path& name) const;
  bool committed() const;

  std::filesystem::path folder_;
  std::filesystem::path stage_;
};

}  // namespace finals
