#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

namespace finals {

/// Replaces several files of a folder in one step. Their names are ordinary files at every moment.
///
/// The new files are made in a hidden folder inside, so that they get the folder's group. That then moves
/// beside the folder, before any private file is written. There a stand-in for the folder is made of hard
/// links, and one system call exchanges the two. The folder is brought up to date out of sight, and changes
/// places again, since shells and web servers hold on to it.
///
/// A folder that cannot be exchanged, such as one with subfolders, gets less: all old files move out before
/// any new one moves in. A kill can then leave some missing until the next settle(), but never a mix.
///
/// The caller holds the folder's lock. Failures throw std::system_error, and leave the old files in place.
class Changeover {
 public:
  explicit Changeover(const std::filesystem::path& folder);

  /// Finishes or undoes what a killed run left, and removes the hidden folders.
  void settle() const;
  /// Settles, and returns an empty hidden folder inside.
  std::filesystem::path begin() const;
  /// Switches `names` to `files`. A name without a file goes. Throws InputError where it fails half way and
  /// cannot go back either.
  void replace(const std::set<std::string>& names, const std::map<std::string, std::string>& files,
               const std::set<std::string>& ownerOnly) const;

 private:
  bool makeStandIn(const std::set<std::string>& names) const;
  bool exchangeFolders(const std::set<std::string>& names) const;
  void renameOneByOne(const std::filesystem::path& work, const std::set<std::string>& names) const;
  void restoreFrom(const std::filesystem::path& work) const;

  std::filesystem::path folder_;
  std::filesystem::path inside_;
  std::filesystem::path beside_;
};

}  // namespace finals
