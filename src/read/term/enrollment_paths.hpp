#pragma once

#include "read/term/raw_term.hpp"

namespace finals {

/// A folder's tables, by the ends of their names, in order. Other things in it are added to `others`.
std::vector<std::filesystem::path> tablesInFolder(const std::filesystem::path& folder,
                                                  std::vector<std::string>& others);

/// The files that data.enrollments names: one, several, or those of a folder.
std::vector<std::filesystem::path> enrollmentPaths(const DataSettings& settings, FileFinder& finder,
                                                   Notes& notes);

}  // namespace finals
