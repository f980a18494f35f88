#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace finals::office {

/// What IT does from a shell. Both work while the server runs, and throw InputError.

struct Backup {
  int soundTerms = 0;
  /// For each other term, its id and what is wrong. The backup has as much of it as could be read.
  std::vector<std::string> faults;
};

/// Writes a new folder that can take the place of the office's own.
Backup backUp(const std::filesystem::path& officeFile, const std::filesystem::path& out);

/// Copies in a workbench's project, or a term that `finals solve` would take. Returns the new term's address.
std::string importTerm(const std::filesystem::path& officeFile, const std::filesystem::path& source,
                       const std::string& name);

}  // namespace finals::office
